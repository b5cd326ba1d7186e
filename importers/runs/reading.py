"""From files to a finished book: the one path that `convert`, `import` and the Python API share."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from importers.context import Context, Workers
from importers.enrichment import enrich
from importers.files.folders import files_of
from importers.files.recognising import format_named, recognise
from importers.linking import link
from importers.paper.labels.model import load_model
from importers.paper.pipeline import read_paper
from importers.profiles.loading import GENERAL, load_profile
from importers.profiles.profile import Method, Profile
from importers.profiles.sources_cited import describe_source
from importers.report import Report
from importers.structured.gathering import read_records
from language.errors import InputError
from language.grammar.description import UNKNOWN, check_tag
from language.spelling.rules import RuleSet
from lexicon.formats import Format
from lexicon.records import (
    Book,
    Entry,
    Header,
    Printed,
    cited_sources,
)
from lexicon.spool import Spool

# Files that the reader of another finds for itself.
COMPANIONS = (".lift-ranges", ".dtd", ".ent")


@dataclass(kw_only=True)
class Options:
    """The READING options of the command line. One that is left empty is decided by the profile or the file."""

    format: str = ""
    profile: str | Path | Profile = GENERAL
    model: str | Path = ""
    # Labelled entries that stand for a model.
    examples: list[Printed] = field(default_factory=list)
    pages: Sequence[range] = ()
    ocr_language: str = ""
    force_ocr: bool = False
    language: str = ""
    definition_language: str = ""
    encoding: str = ""
    columns: str = ""
    repair: bool = True
    enrich: bool | None = None
    method: Method | None = None
    analysers: dict[str, str] = field(default_factory=dict)
    phrase_rules: str = ""
    spelling: str = ""
    # The spelling rules that the stored dictionary has.
    stored_rules: Sequence[RuleSet] = ()
    workers: Workers | None = None

    def applied_to(self, profile: Profile) -> Profile:
        profile.ocr_language = self.ocr_language or profile.ocr_language
        enrichment = profile.enrichment
        enrichment.on = enrichment.on if self.enrich is None else self.enrich
        enrichment.method = self.method or enrichment.method
        enrichment.analysers |= {tag: str(Path(table).resolve()) for tag, table in self.analysers.items()}
        if self.phrase_rules:
            enrichment.phrase_rules = str(Path(self.phrase_rules).resolve())
        if self.spelling:
            enrichment.spelling = str(path.resolve()) if (path := Path(self.spelling)).exists() else self.spelling
        return profile

    def set_languages(self, header: Header) -> None:
        header.language = check_tag(self.language) if self.language else header.language
        if self.definition_language:
            header.definition_language = check_tag(self.definition_language)


def read_book(paths: Sequence[Path], options: Options, report: Report) -> tuple[Book, Context]:
    """Read all the files as one dictionary. Any fault in them is raised here, before anything is written."""
    profile = options.applied_to(
        options.profile if isinstance(options.profile, Profile) else load_profile(options.profile)
    )
    paths = files_of(paths, report)
    context = Context(
        profile, _header_of(profile), report, options.encoding, options.repair, options.pages, options.force_ocr
    )
    context.examples, context.spelling, context.workers = options.examples, options.stored_rules, options.workers
    context.columns = [name.strip() for name in options.columns.split(",")] if options.columns else []
    if options.model:
        model = load_model(Path(options.model))
        context.examples = model.printed()
        context.header.language = profile.language if profile.language != UNKNOWN else check_tag(model.language)
    options.set_languages(context.header)

    paths = [path for path in paths if path.suffix.lower() not in COMPANIONS] or paths
    named = options.format or "csv" * bool(options.columns)
    files = [(path, format_named(named)) for path in paths] if named else _recognised(paths, context)
    context.sources = [path for path, _ in files]
    if len({known.gives if known.gives != "pages" else "lines" for _, known in files}) != 1:
        raise InputError(
            "Give files of one kind: pages and printed text, or labels, or records (LMF, TEI, CSV and the like)."
        )

    entries: Iterable[Entry]
    context.is_printed = files[0][1].gives != "entries"
    if context.is_printed:
        entries = link(read_paper(files, context), context)
    elif options.pages or options.model:
        raise InputError(f"{paths[0].name}: --pages and --model are for printed text, and this file holds records.")
    else:
        entries, cited = read_records(files, context)
        options.set_languages(context.header)
        if unread := +report.unread:
            report.warn("Not kept: " + ", ".join(f"{name} ({count:,})" for name, count in unread.most_common()) + ".")
        if isinstance(entries, Spool) and not context.profile.enrichment.on:
            _list_sources(cited, context)
            return Book(context.header, entries), context
    return finished(entries, context), context


def finished(entries: Iterable[Entry], context: Context) -> Book:
    """Enrich the linked entries if the profile says so, and list the sources that they cite."""
    entries = enrich(entries, context) if context.profile.enrichment.on else entries
    return Book(context.header, Spool(Entry, _listing_sources(entries, context)))


def _recognised(paths: Sequence[Path], context: Context) -> list[tuple[Path, Format]]:
    """Among a book's pages, a file that is empty or of no known format is passed over with a warning."""
    files, errors = [], []
    for path in paths:
        try:
            files.append((path, recognise(path, bool(context.profile.xml.entry))))
        except InputError as error:
            errors.append(error)
    if errors and not (files and all(known.gives == "pages" for _, known in files) and all(map(Path.exists, paths))):
        raise errors[0]
    context.report.warnings += map(str, errors)
    return files


def _header_of(profile: Profile) -> Header:
    shared = set(Header.__struct_fields__) & set(Profile.__struct_fields__) - {"sources"}
    header = msgspec.convert({name: getattr(profile, name) for name in shared}, Header)
    header.abbreviations = {label: grammar.means for label, grammar in profile.grammar.items() if grammar.means}
    for labels in profile.qualifiers.values():
        header.abbreviations |= labels
    return header


def _listing_sources(entries: Iterable[Entry], context: Context) -> Iterator[Entry]:
    """Pass the entries on, and give each source that they cite a record in the header."""
    cited: set[str] = set()
    for entry in entries:
        cited |= cited_sources(entry)
        yield entry
    _list_sources(cited, context)


def _list_sources(cited: set[str], context: Context) -> None:
    unlisted = cited - {source.code for source in context.header.sources}
    context.header.sources += [describe_source(code, context.profile) for code in sorted(unlisted)]
