"""The plan of an import: which stored entry each incoming one is, where it stands, and what becomes of it."""

from collections import Counter
from collections.abc import Callable, Collection, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import chain
from typing import NamedTuple

import msgspec
from django.contrib.auth.models import User

from lexicon import records
from lexicon.anchors import free_anchors
from lexicon.models import Dictionary, Entry, Revision, Run
from lexicon.models.entries import State, decoded
from lexicon.plans import Outcome, Plan
from lexicon.records import Book, Header, Printed, Region, attestations_in, rename_anchors
from lexicon.spool import Spool, batches
from lexicon.storage import updating
from lexicon.storage.headers import accumulated
from lexicon.storage.loading import exposed_entries
from lexicon.storage.ordering import has_moved, in_order
from lexicon.storage.scans import numbered_files
from lexicon.storage.staging import BATCH, Change
from lexicon.storage.updating import Update, View
from lexicon.versions.matching import Batch, Fingerprint, Matches, batch_of, fingerprint_of, match
from lexicon.versions.parts import GUID
from lexicon.versions.senses import sense_ids, without_senses
from lexicon.volumes import Volume, put_into

# It gives a record's open links their targets, perhaps only among some anchors. It is told if a person has edited it.
Relink = Callable[[records.Entry, Container[str] | None, bool], None]


@dataclass
class ImportOptions:
    """`settings` are set on the dictionary. Stored entries that the book lacks stay, unless it is to `replace` them."""

    settings: Mapping[str, object] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    volume: Volume = field(default_factory=Volume)
    replace: bool = False
    view: View | None = None
    # The name in the storage of each file's scan.
    scans: Mapping[str, str] = field(default_factory=dict)
    # Where only some pages are read: whether this is one.
    has_page: Callable[[int], bool] | None = None
    # The ids and GUIDs that the files mark as deleted.
    deleted: Collection[str] = ()
    # It is given the entries of all volumes.
    linker: Callable[[Iterable[records.Entry]], Relink] | None = None
    # The book is the stored one, read anew, and has its anchors.
    is_reparse: bool = False
    # See `Plan.confirm`.
    accepted: int | None = None
    progress: Callable[[Iterable[Change]], Iterable[Change]] = iter
    status: int = Entry.Status.PUBLISHED
    author: User | None = None
    reason: str = "Imported"


class _Stored(NamedTuple):
    """`file` and `page` are where it is printed."""

    revision: int
    state: State
    known_by: Fingerprint
    file: int | None
    page: int


class Planner:
    """`origin` is the number of the run."""

    def __init__(self, book: Book, dictionary: Dictionary, options: ImportOptions, plan: Plan, origin: int = 0) -> None:
        self.plan, self._dictionary, self._options = plan, dictionary, options
        self._entries = book.entries if isinstance(book.entries, Spool) else Spool(records.Entry, book.entries)
        self._incoming_files = book.header.files
        self.files: list[str] = msgspec.convert(dictionary.imported_header, Header).files
        self.scans: dict[int, str] = dict(dictionary.scans.values_list("number", "file")) if dictionary.pk else {}
        self._exposed = set(exposed_entries(dictionary).values_list("current", flat=True))
        self._noted: dict[str, tuple[Outcome, str]] = {}

        self._edited: dict[str, Fingerprint] = {}
        self._stored = dict(self._read()) if dictionary.pk else {}
        self._merged = {
            anchor: each.state.merged_into.partition(".")[2]
            for anchor, each in self._stored.items()
            if each.state.merged_into
        }
        plan.stored = sum(not each.state.removed for each in self._stored.values())

        self._sense_guids: set[str] = set()
        self._first_page: tuple[int, int] | None = None
        incoming = list(map(self._fingerprint, self._entries))
        self._matches = self._match(incoming)
        self._name(incoming)
        self._number_files()
        self._place(incoming, origin)
        is_one_of_several = any(self._stays(each) and not self._is_of_book(each) for each in self._left_over())
        self.header = accumulated(dictionary, book.header, self.files, is_one_of_several)

    def _read(self) -> Iterator[tuple[str, _Stored]]:
        """An entry is known as files gave it last, and also as people and jobs have made it since."""
        columns = ("current", "origin", "current__content", "current__imported", "current__offered", *State._fields)
        rows = self._dictionary.entries.order_by("position").values_list(*columns)
        for revision, origin, content, imported, offered, *values in rows.iterator(chunk_size=BATCH):
            record, state = decoded(offered or imported or content), State(*values)
            printed = record.printed
            known_by = fingerprint_of(record)._replace(origin=origin, is_gone=state.removed and not state.edited)
            if printed and printed.file in self.scans:
                known_by = known_by._replace(spot=(self.scans[printed.file], _page_in_file(printed)))
            if (imported or offered) and not state.removed:
                self._edited[record.anchor] = fingerprint_of(decoded(content))._replace(origin=origin)
            place = (printed.file, printed.page) if printed else (None, 0)
            yield record.anchor, _Stored(revision, state, known_by, *place)

    def _fingerprint(self, record: records.Entry) -> Fingerprint:
        known_by, printed = fingerprint_of(record), record.printed
        if self._stored:
            self._sense_guids.update(filter(GUID.search, sense_ids(record)))
        if printed and 0 <= printed.file < len(self._incoming_files):
            self._first_page = self._first_page or (printed.file, printed.page)
            if scan := self._options.scans.get(self._incoming_files[printed.file]):
                return known_by._replace(spot=(scan, _page_in_file(printed)))
        return known_by

    def _match(self, incoming: list[Fingerprint]) -> Matches:
        options = self._options
        stored = [each.known_by for each in self._stored.values() if not self._is_on_other_pages(each)]
        if not stored:
            return Matches({}, Counter())
        if options.is_reparse:
            # Only the entries that linking adds have new anchors.
            own = {each.anchor: each.anchor for each in incoming if self._has_kept_anchor(each)}
            made = [each for each in incoming if each.anchor not in own]
            others = [each for each in stored if each.anchor not in own]
            found = match(made, others, self._edited, Volume(), lambda _: True).anchors
            return Matches(own | found, Counter(map(batch_of, stored)))

        runs = Run.objects.filter(slug=self._dictionary.slug, is_import=True).values_list("pk", "files")
        named_so = {pk for pk, files in runs if not set(files).isdisjoint(options.files)}
        return match(
            incoming, stored, self._edited, options.volume, lambda batch: options.replace or batch[0] in named_so
        )

    def _has_kept_anchor(self, entry: Fingerprint) -> bool:
        stored = self._stored.get(entry.anchor)
        now = self._edited.get(entry.anchor) or (stored and stored.known_by)
        return bool(stored and now and not stored.state.removed and (entry.printed or entry.headword == now.headword))

    def _is_on_other_pages(self, stored: _Stored) -> bool:
        options = self._options
        if not options.has_page or stored.file is None or not 0 <= stored.file < len(self.files):
            return False
        scan = self.scans.get(stored.file)
        is_same_file = scan in options.scans.values() if scan else self.files[stored.file] in options.files
        return is_same_file and not options.has_page(stored.page)

    def _name(self, incoming: list[Fingerprint]) -> None:
        """A stub gives way to another volume's entry for its word, and hands it its key."""
        self._names = names = dict(self._matches.anchors)
        self._in_book = set(names.values())
        self._dropped: set[str] = set()
        staying = {each.known_by.headword: each for each in reversed(list(self._left_over())) if self._stays(each)}
        free = free_anchors([*self._stored, *(each.anchor for each in incoming)])
        for each in (each for each in incoming if each.anchor not in names):
            other = staying.get(each.headword)
            if other and each.is_stub:
                names[each.anchor] = other.known_by.anchor
                self._dropped.add(each.anchor)
                continue
            if other and other.known_by.is_stub and not other.state.edited:
                names[each.anchor] = staying.pop(each.headword).known_by.anchor
            else:
                names[each.anchor] = next(free) if each.anchor in self._stored else each.anchor
            self._in_book.add(names[each.anchor])

    def _number_files(self) -> None:
        known = {self._stored[anchor].file for anchor in self._matches.anchors.values()}
        incoming = {name: self._options.scans.get(name) for name in self._incoming_files}
        numbers = numbered_files(self.files, self.scans, {} if self._options.is_reparse else incoming, known)
        self._file_numbers = {old: numbers.get(name, old) for old, name in enumerate(self._incoming_files)}

    def _place(self, incoming: list[Fingerprint], origin: int) -> None:
        """Batches that the files hold the most of become one with them. What else they match keeps its place."""
        stored, batches = self._stored, self._matches.batches
        sizes = Counter(batch_of(each.known_by) for each in stored.values() if not each.known_by.is_gone)
        self._joined = {batch for batch, count in batches.items() if 2 * count >= sizes[batch]}
        main: Batch = max(batches, key=batches.__getitem__, default=(None, Volume()))
        self._origin = origin if self._joined or not batches else main[0]
        self._volume = main[1] if len({volume for _, volume in batches}) == 1 else Volume()

        matched = {anchor for anchor in self._matches.anchors.values() if not stored[anchor].known_by.is_stub}
        is_elsewhere = {anchor for anchor in matched if batch_of(stored[anchor].known_by) not in batches}
        stubs = {anchor for anchor in self._in_book if anchor in stored and stored[anchor].known_by.is_stub}
        self._promoted = stubs.difference(self._matches.anchors.values())
        anchors = [self._names[each.anchor] for each in incoming if each.anchor not in self._dropped]
        anchors = [
            each for each in anchors if each not in is_elsewhere and (batches or each not in stubs - self._promoted)
        ]
        earlier = [anchor for anchor in stored if anchor not in self._promoted]
        followers = {
            anchor for anchor, each in stored.items() if each.known_by.origin is None or self._is_of_book(each)
        }
        order = in_order(anchors, earlier, followers, bool(self._joined), self._later(earlier))
        self._positions = {anchor: place for place, anchor in enumerate(order, 1)}
        self.order_before = list(stored) if has_moved(stored, order) else []

    def _later(self, anchors: list[str]) -> str | None:
        """Give the first entry of a later volume, or on a later page of the same file."""
        rank, (file, page) = self._options.volume.rank, self._first_page or (-1, 0)
        for anchor in anchors:
            stored = self._stored[anchor]
            volume = stored.known_by.volume
            is_later_volume = volume.rank > rank and (self._options.volume.kind or volume.is_supplement)
            if is_later_volume or (
                self._options.has_page and stored.file == self._file_numbers.get(file) and stored.page > page
            ):
                return anchor
        return None

    def _left_over(self) -> Iterator[_Stored]:
        return (each for anchor, each in self._stored.items() if anchor not in self._in_book)

    def _is_of_book(self, stored: _Stored) -> bool:
        return batch_of(stored.known_by) in self._matches.batches

    def _is_replaced(self, stored: _Stored) -> bool:
        is_of_volume = stored.known_by.volume.is_named_as(self._options.volume) or self._is_of_book(stored)
        return self._options.replace and is_of_volume

    def _stays(self, stored: _Stored) -> bool:
        return not stored.state.removed and (stored.state.edited or not self._is_replaced(stored))

    def _incoming(self) -> Iterator[records.Entry]:
        renamed = self._dictionary.renamed_sources
        for record in self._entries:
            if record.anchor in self._dropped:
                continue
            rename_anchors(record, self._names)
            places: list[Printed | Region] = [record.printed, *record.printed.regions] if record.printed else []
            for place in places:
                place.file = self._file_numbers.get(place.file, place.file)
            for attestation in attestations_in(record) if renamed else ():
                attestation.source = renamed.get(attestation.source, attestation.source)
            yield record

    def _revisions(self, anchors: Iterable[str]) -> dict[str, Revision]:
        ids = {self._stored[anchor].revision: anchor for anchor in anchors if anchor in self._stored}
        return {ids[each.pk]: each for each in Revision.objects.filter(pk__in=ids)} if ids else {}

    @cached_property
    def _relink(self) -> Relink | None:
        """A book that is all of the dictionary has its links already."""
        staying = [each.known_by.anchor for each in self._left_over() if self._stays(each)]
        if not (self._options.linker and (staying or any(volume.is_supplement for _, volume in self._matches.batches))):
            return None

        def with_volume(record: records.Entry) -> records.Entry:
            stored = self._stored.get(record.anchor)
            put_into(
                record, self._options.volume if self._options.volume.kind or not stored else stored.known_by.volume
            )
            return record

        stored = (each.record for some in batches(staying, BATCH) for each in self._revisions(some).values())
        return self._options.linker(Spool(records.Entry, chain(stored, map(with_volume, self._incoming()))))

    @cached_property
    def _fresh(self) -> set[str]:
        return {anchor for anchor in self._in_book if anchor not in self._stored or self._stored[anchor].state.removed}

    def changes(self, only: Container[str] | None = None) -> Iterator[Change]:
        incoming = (record for record in self._incoming() if only is None or record.anchor in only)
        for batch in batches(incoming, BATCH):
            stored = self._revisions(record.anchor for record in batch)
            for record in batch:
                yield self._change(self._update(record, stored.get(record.anchor)), stored.get(record.anchor))

        left = (each.known_by.anchor for each in self._left_over() if only is None or each.known_by.anchor in only)
        for anchors in batches(left, BATCH):
            stored = self._revisions(anchors)
            yield from (
                self._change(self._without_file(stored[each], self._stored[each]), stored[each]) for each in anchors
            )

    def again(self, keys: list[str]) -> list[Change]:
        """Plan anew for entries that have been saved meanwhile."""
        anchors = set()
        for entry in Entry.objects.filter(key__in=keys):
            self._stored[entry.anchor] = self._stored[entry.anchor]._replace(
                revision=entry.current_id, state=entry.state
            )
            anchors.add(entry.anchor)
            if noted := self._noted.get(entry.anchor):
                self.plan.take_back(*noted)
        return list(self.changes(anchors))

    def _update(self, record: records.Entry, current: Revision | None) -> Update:
        options = self._options
        if not current:
            put_into(record, options.volume if options.volume.kind else self._volume)
            update = updating.added(record, options.status)
        elif options.is_reparse:
            update = updating.reparsed(current, record)
        else:
            update = updating.updated(current, record, options.volume, None if options.replace else options.view)
        if self._merged and not update.state.removed:
            rename_anchors(update.record, self._merged)
        return update

    def _without_file(self, current: Revision, stored: _Stored) -> Update:
        known_by = stored.known_by
        if self._is_replaced(stored) and not current.edited and not current.removed:
            return updating.left_alone(current, "removed")._replace(state=current.state._replace(removed=True))

        update = updating.left_alone(current, "edited" if current.edited and self._is_replaced(stored) else "kept")
        if (
            self._sense_guids
            and (content := current.from_file.base)
            and self._is_of_book(stored)
            and not current.removed
        ):
            # The files may have some of its senses in other entries.
            rest = without_senses(decoded(content), self._sense_guids)
            update = update if rest == decoded(content) else updating.updated(current, rest, Volume(), None)
        is_deleted = any(name in self._options.deleted for name in (known_by.guid, known_by.id) if name)
        return updating.marked_as_deleted(current, update) if is_deleted else update

    def _change(self, update: Update, current: Revision | None) -> Change:
        record = update.record
        if self._relink and not update.state.removed:
            is_read_anew = update.outcome in ("added", "changed", "renumbered") and not update.state.edited
            self._relink(record, None if is_read_anew else self._fresh | self._promoted, update.state.edited)

        is_same = bool(current and record == current.record)
        outcome = update.outcome
        if outcome in ("unchanged", "kept", "edited") and not is_same:
            outcome = "linked"
        elif outcome == "changed" and is_same:
            outcome = "unchanged"
        if current and outcome == "unchanged" and current.pk in self._exposed:
            outcome = "changed"

        name = f"{record.headword} {record.homonym}".strip()
        if not (current and current.removed and record.anchor not in self._in_book):
            lines = partial(updating.lines_of, update._replace(outcome=outcome), current and current.record)
            self.plan.add(outcome, name, lines)
        is_new = not current or not is_same or (update.state, update.from_file) != (current.state, current.from_file)
        is_new = is_new or bool(current and current.pk in self._exposed and record.anchor in self._in_book)
        if current and is_new:
            self._noted[record.anchor] = outcome, name
        place = self._positions[record.anchor], self._origin_of(record.anchor), current and current.pk
        return Change(record, *place, update.state if is_new else None, update.from_file)

    def _origin_of(self, anchor: str) -> int | None:
        if anchor not in self._stored or anchor in self._promoted:
            return self._origin
        known_by = self._stored[anchor].known_by
        joins = anchor in self._in_book if known_by.origin is None else batch_of(known_by) in self._joined
        return self._origin if joins and not self._options.is_reparse else known_by.origin


def _page_in_file(printed: Printed) -> int:
    return printed.regions[0].page if printed.regions else printed.page
