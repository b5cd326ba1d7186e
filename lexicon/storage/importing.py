"""Importing a book: saving's fast sibling. It is all or nothing, keeps keys, and leaves people's work alone."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction

from language.errors import InputError
from lexicon import records
from lexicon.anchors import free_anchors
from lexicon.models import Dictionary, Entry, Revision, Run
from lexicon.models.entries import IS_SEEN, State, decoded
from lexicon.privacy import MARK, shows_marked
from lexicon.records import Book, Printed, Region, rename_anchors
from lexicon.spool import batches
from lexicon.storage.headers import accumulated, save_header, with_header
from lexicon.storage.loading import exposed_entries
from lexicon.storage.matching import Fingerprint, fingerprint_of, match
from lexicon.storage.rebuilding import refresh
from lexicon.storage.saving import allowed_status
from lexicon.storage.staging import BATCH, Change, import_run, stage, switch_in
from lexicon.versions.differences import Difference, differences
from lexicon.versions.merging import merged

Outcome = Literal["added", "changed", "unchanged", "edited", "withdrawn", "kept", "removed"]
OUTCOMES: dict[Outcome, str] = {
    "added": "added",
    "changed": "changed",
    "unchanged": "unchanged",
    "edited": "left as a person has edited them",
    "withdrawn": f"left as a person has edited them, but made drafts, since these files mark parts {MARK}",
    "kept": "not in these files, and kept",
    "removed": "removed",
}
CHANGES_SHOWN = 50


class _Stored(NamedTuple):
    revision: int
    state: State


def in_words(outcomes: Counter[Outcome]) -> str:
    return "; ".join(f"{count:,} {OUTCOMES[name]}" for name, count in outcomes.items()) + "."


def check_slug(slug: str) -> None:
    try:
        Dictionary._meta.get_field("slug").clean(slug, None)
    except ValidationError:
        raise InputError(f'"{slug}" cannot be a name in addresses. Use up to 50 of a-z, 0-9, - and _.') from None


@dataclass
class ImportOptions:
    """`settings` are set on the dictionary. Stored entries that the book lacks stay, unless it is to `replace` them.

    For a format that holds only a part of a record, `view` gives that part. The rest of a stored entry is then kept.
    """

    settings: Mapping[str, object] = field(default_factory=dict)
    files: list[str] = field(default_factory=list)
    replace: bool = False
    view: Callable[[records.Entry], records.Entry] | None = None
    progress: Callable[[Iterable[Change]], Iterable[Change]] = iter
    status: int = Entry.Status.PUBLISHED
    author: User | None = None
    reason: str = "Imported"


def import_book(book: Book, slug: str, options: ImportOptions) -> Counter[Outcome]:
    check_slug(slug)
    dictionary = Dictionary.objects.filter(slug=slug).first() or Dictionary(slug=slug)
    run = Run(slug=slug, reason=options.reason, author=options.author, is_import=True, files=options.files)
    run.settings_before = {"header": dictionary.imported_header, "profile": dictionary.profile}
    with import_run(run):
        header = accumulated(dictionary, book.header)
        with_header(dictionary, header)
        plan = _Plan(book, dictionary, header.files, options)
        for changes in batches(options.progress(plan.changes()), BATCH):
            stage(run, dictionary, changes)

        with transaction.atomic():
            dictionary, _ = Dictionary.objects.select_for_update().update_or_create(
                slug=slug, defaults=options.settings
            )
            save_header(dictionary, header)
            switch_in(run, dictionary)
    refresh(dictionary)
    return plan.outcomes


def dry_run(
    book: Book, dictionary: Dictionary, options: ImportOptions, most: int | None = CHANGES_SHOWN
) -> tuple[Counter[Outcome], list[tuple[str, list[Difference]]]]:
    """Give what an import would do, and the first of its changes: each a headword with its differences."""
    plan = _Plan(book, dictionary, accumulated(dictionary, book.header).files, options)
    shown: list[tuple[str, list[Difference]]] = []
    for record, _, base, state in options.progress(plan.changes()):
        if state and (most is None or len(shown) < most):
            if state.removed or not base:
                lines = [
                    Difference("removed" if base else "added", [("gone" if base else "new", records.gloss(record))])
                ]
            else:
                lines = differences(Revision.objects.get(pk=base).record, record)
            shown.append((record.headword, lines))
    return plan.outcomes, shown


class _Plan:
    def __init__(self, book: Book, dictionary: Dictionary, files: list[str], options: ImportOptions) -> None:
        self.outcomes: Counter[Outcome] = Counter()
        self._book, self._options = book, options
        self._merged: dict[str, str] = {}
        self._files = {old: files.index(name) for old, name in enumerate(book.header.files)}
        self._stored: dict[str, _Stored] = {}
        self._exposed = set(exposed_entries(dictionary).values_list("current", flat=True))
        stored = list(self._read(dictionary)) if dictionary.pk else []

        incoming = [fingerprint_of(entry) for entry in book.entries]
        earlier = (
            Run.objects.filter(slug=dictionary.slug, is_import=True)
            .exclude(finished=None)
            .values_list("files", flat=True)
        )
        self._names = match(incoming, stored, options.replace or options.files in list(earlier))
        free = free_anchors([*self._stored, *(each.anchor for each in incoming)])
        for each in incoming:
            if each.anchor not in self._names:
                self._names[each.anchor] = next(free) if each.anchor in self._stored else each.anchor

        anchors = [self._names[each.anchor] for each in incoming]
        self._positions = {anchor: place for place, anchor in enumerate(_in_order(anchors, self._stored), 1)}

    def _read(self, dictionary: Dictionary) -> Iterator[Fingerprint]:
        """An entry that a person has changed is known both as it is and as it was imported."""
        rows = dictionary.entries.order_by("position").values_list("current", "current__content", *State._fields)
        for revision, content, *values in rows.iterator(chunk_size=BATCH):
            record, state = decoded(content), State(*values)
            self._stored[record.anchor] = _Stored(revision, state)
            if state.merged_into:
                self._merged[record.anchor] = state.merged_into.partition(".")[2]
            yield fingerprint_of(record)

        edited_entries = Entry.objects.filter(dictionary=dictionary, edited=True).values("key")
        imported = Revision.objects.filter(IS_SEEN, entry__in=edited_entries, run__is_import=True).order_by("-pk")
        yield from (fingerprint_of(revision.record) for revision in imported.iterator(chunk_size=BATCH))

    def changes(self) -> Iterator[Change]:
        for batch in batches(self._book.entries, BATCH):
            for record in batch:
                rename_anchors(record, self._names)
                if record.printed:
                    places: list[Printed | Region] = [record.printed, *record.printed.regions]
                    for place in places:
                        place.file = self._files.get(place.file, place.file)
            before = self._records([record.anchor for record in batch])
            yield from (self._change(record, before.get(record.anchor)) for record in batch)

        in_book = set(self._names.values())
        for anchors in batches((anchor for anchor in self._stored if anchor not in in_book), BATCH):
            yield from map(self._left_over, self._records(anchors).values())

    def _records(self, anchors: list[str]) -> dict[str, records.Entry]:
        revisions = Revision.objects.filter(pk__in=[self._stored[a].revision for a in anchors if a in self._stored])
        return {record.anchor: record for record in map(decoded, revisions.values_list("content", flat=True))}

    def _change(self, record: records.Entry, before: records.Entry | None) -> Change:
        position = self._positions[record.anchor]
        revision, state = self._stored[record.anchor] if before else (None, State(self._options.status))
        if before and state.edited:
            # A person's text stays, but not in public once the file says that the entry or a part of it is private.
            status = allowed_status(record, allowed_status(before, state.status))
            is_withdrawn = status == Entry.Status.PUBLISHED and not state.removed and shows_marked(before, record)
            self.outcomes["withdrawn" if is_withdrawn else "edited"] += 1
            status = Entry.Status.DRAFT if is_withdrawn else status
            is_same = status == state.status and revision not in self._exposed
            return Change(before, position, revision, None if is_same else state._replace(status=status))

        if self._merged:
            rename_anchors(record, self._merged)
        if before and self._options.view and not self._options.replace:
            record = merged(self._options.view(before), before, record)
        is_same = record == before and revision not in self._exposed
        outcome: Outcome = "added" if state.removed or not before else "unchanged" if is_same else "changed"
        self.outcomes[outcome] += 1
        state = state._replace(status=allowed_status(record, state.status), removed=False)
        return Change(record, position, revision, None if outcome == "unchanged" else state)

    def _left_over(self, record: records.Entry) -> Change:
        revision, state = self._stored[record.anchor]
        goes = self._options.replace and not state.edited and not state.removed
        if not state.removed:
            self.outcomes["removed" if goes else "edited" if state.edited else "kept"] += 1
        return Change(record, self._positions[record.anchor], revision, state._replace(removed=True) if goes else None)


def _in_order(incoming: list[str], stored: Iterable[str]) -> list[str]:
    """Take the book's order. A stored entry that the book lacks stays behind the one that it followed."""
    followers: dict[str, list[str]] = {anchor: [] for anchor in ("", *incoming)}
    leader = ""
    for anchor in stored:
        if anchor in followers:
            leader = anchor
        else:
            followers[leader].append(anchor)
    return [anchor for leader, rest in followers.items() for anchor in (leader, *rest) if anchor]
