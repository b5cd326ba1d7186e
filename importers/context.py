"""What every reader is given."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import Path
from typing import Protocol, TypeVar

from importers.paper.pages.page import Page, PageError
from importers.profiles.profile import Profile
from importers.report import Report
from language.analysers import Analyser, analyser_for
from language.grammar.description import UNKNOWN
from language.spelling.analysing import modernising
from language.spelling.choosing import shipped_for
from language.spelling.rule_files import load_rules
from language.spelling.rules import RuleSet
from lexicon.formats import Format
from lexicon.records import Entry, Header, Printed
from lexicon.spool import batches

Result = TypeVar("Result")
ENTRIES_IN_BATCH = 250


class Workers(Protocol):
    """Other processes, which can take a part of the work."""

    def pages(self, wanted: list[tuple[Path, Format, int]], context: "Context") -> Iterator[Page | PageError]: ...

    def batches(
        self, work: Callable[[list[Entry], "Context"], list[Result]], given: Iterable[list[Entry]], context: "Context"
    ) -> Iterator[list[Result]]: ...


@dataclass
class Context:
    """A reader fills in the `header` with what its file says of the dictionary."""

    profile: Profile
    header: Header
    report: Report = field(default_factory=Report)
    encoding: str = ""
    repair: bool = True
    pages: Sequence[range] = ()
    force_ocr: bool = False
    # The names of the columns of a table that has no heading.
    columns: list[str] = field(default_factory=list)
    # The labelled entries of a model.
    examples: list[Printed] = field(default_factory=list)
    # Tesseract's languages and version, once a page has needed it.
    ocr: tuple[str, str] | None = None
    is_printed: bool = False
    # Set by a reader whose links have the source's ids as their targets.
    links_by_id: bool = False
    sources: list[Path] = field(default_factory=list)
    # Set by the reader of a format that holds only a part of a record: what that format would give of a whole one.
    view: Callable[[Entry], Entry] | None = None
    # The spelling rules that a stored dictionary has.
    spelling: Sequence[RuleSet] = ()
    workers: Workers | None = None

    def in_batches(
        self, work: Callable[[list[Entry], "Context"], list[Result]], entries: Iterable[Entry]
    ) -> Iterator[Result]:
        given = batches(entries, ENTRIES_IN_BATCH)
        results = self.workers.batches(work, given, self) if self.workers else (work(some, self) for some in given)
        return chain.from_iterable(results)

    def has_page(self, page: int) -> bool:
        return not self.pages or any(page in pages for pages in self.pages)

    @property
    def languages(self) -> list[str]:
        return [tag for tag in (self.header.language, self.header.definition_language) if tag != UNKNOWN]

    @cached_property
    def headword_analyser(self) -> Analyser | None:
        if self.header.language == UNKNOWN:
            return None
        if self.header.language == self.header.definition_language:
            return self.definition_analyser
        return self._analyser(self.header.language)

    @cached_property
    def modernising_analyser(self) -> Analyser | None:
        """Give the headwords' analyser, widened by spelling rules: the profile's, the dictionary's or those
        that ship.
        """
        named, analyser = self.profile.enrichment.spelling, self.headword_analyser
        sets = [load_rules(named)] if named else self.spelling or list(shipped_for(self.header.language).values())
        for rules in sets:
            modern = self.headword_analyser if rules.language == UNKNOWN else self._analyser(rules.language)
            if modern := modern or self.definition_analyser:
                analyser = modernising(analyser, modern, rules)
        return analyser

    @cached_property
    def definition_analyser(self) -> Analyser | None:
        return self._analyser(self.header.definition_language, for_definitions=True)

    def _analyser(self, language: str, for_definitions: bool = False) -> Analyser | None:
        """A table that is given with no language is for the definitions."""
        tables = self.profile.enrichment.analysers
        table = tables.get(language) or tables.get(language.partition("-")[0]) or (for_definitions and tables.get(""))
        return analyser_for(language, Path(table) if table else None)
