"""The records of several files as one book, with anchors and links. A pass that has nothing to do is left out."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from importers.context import Context
from importers.linking import link
from importers.linking.by_id import with_ids_resolved
from importers.report import Report
from language.errors import InputError
from lexicon.anchors import ANCHOR, free_anchors
from lexicon.formats import Format
from lexicon.records import DEEPEST, Entry, Sense, cited_sources, linked_anchors, rename_anchors
from lexicon.spool import Spool


class _Survey:
    """What is noted of the entries while they are read."""

    def __init__(self, report: Report) -> None:
        self.cited: set[str] = set()
        self.linked: set[str] = set()
        self.has_links = self.has_anchors = False
        self._report = report

    def of(
        self, entries: Iterable[Entry], path: Path, anchors: list[str], numbers: Iterator[str] | None
    ) -> Iterator[Entry]:
        """With `numbers`, an entry that has no anchor gets the next."""
        ids: set[str] = set()
        for entry in entries:
            if entry.id:
                if entry.id in ids and entry.id != entry.anchor:
                    self._report.warn(
                        f'{path.name}, "{entry.headword}": the id "{entry.id}" is used twice. Links go to the first.'
                    )
                ids.add(entry.id)
            if entry.anchor or not numbers:
                self.has_anchors = True
            else:
                entry.anchor = next(numbers)
            anchors.append(entry.anchor)
            if _depth(entry) > DEEPEST:
                raise InputError(
                    f'{path.name}, "{entry.headword}": senses and subentries may be nested {DEEPEST} deep.'
                )
            if entry.related or entry.subentries or entry.components:
                self.has_links = True
                self.linked |= linked_anchors(entry)
            self.cited |= cited_sources(entry)
            yield entry


def _depth(part: Entry | Sense) -> int:
    inner: list[Entry | Sense] = [sense for sense in part.senses if sense.senses]
    inner += part.subentries if isinstance(part, Entry) else []
    return 1 + max(map(_depth, inner)) if inner else 1


def read_records(files: Sequence[tuple[Path, Format]], context: Context) -> tuple[Iterable[Entry], set[str]]:
    """Give the entries, and the sources that they cite."""
    survey, spools = _Survey(context.report), []
    holds_links = any(known.holds_links for _, known in files)
    for path, known in files:
        anchors: list[str] = []
        read = context.report.stage("reading", known.load().read(path, context))
        if not (
            spool := Spool(Entry, survey.of(read, path, anchors, None if holds_links or files[1:] else free_anchors()))
        ):
            raise InputError(f"{path.name}: there are no entries in the file.")
        spools.append((path, spool, anchors))

    entries, taken = spools[0][1], set[str]()
    if survey.has_anchors:
        entries = Spool(Entry, (entry for each in spools for entry in _anchored(*each, taken, context.report)))
    if context.links_by_id and survey.linked:
        entries = Spool(Entry, with_ids_resolved(entries, survey.linked, holds_links))
    conventions = context.profile.headwords
    needs_linking = not holds_links and (survey.has_links or conventions.components or conventions.reflexive)
    return link(entries, context) if needs_linking else entries, survey.cited


def _anchored(path: Path, entries: Spool[Entry], own: list[str], taken: set[str], report: Report) -> Iterator[Entry]:
    """Give a new anchor to each entry whose own is missing, unusable or taken."""
    free = free_anchors([*taken, *own])
    names = {anchor: next(free) for anchor in own if anchor and (anchor in taken or not ANCHOR.fullmatch(anchor))}
    for entry in entries:
        if names:
            rename_anchors(entry, names)
        if entry.anchor in taken:
            report.warn(
                f'{path.name}, "{entry.headword}": the id "{entry.anchor}" is used twice. Links go to the first.'
            )
        if not entry.anchor or entry.anchor in taken:
            entry.anchor = next(free)
        taken.add(entry.anchor)
        yield entry
