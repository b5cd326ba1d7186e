"""The one way to change lines, their history, and undoing."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy

import msgspec
from django.contrib.auth.models import User
from django.db import transaction

from corpus import records
from corpus.models import Collection, Line, LineChange, Work, new_name
from corpus.records import PERSON
from corpus.storage.indexing import reindex
from corpus.versions.aligning import Alignment
from corpus.versions.carrying import carry
from corpus.words.analyses import analyses_of, in_words
from language.errors import InputError
from lexicon.spool import batches
from lexicon.storage.saving import StaleEntry

BATCH = 200


class LineEditor:
    """Lines that are read under the collection's lock. Their records are changed in place."""

    def __init__(self, run: str) -> None:
        self.run, self.lines = run, dict[tuple[int, str], Line]()

    def line(self, work: Work, reference: str, stamp: str | None = None) -> records.Line:
        """With a `stamp`, the line must still be as it was when that was taken."""
        if not (line := self.find(work, reference)):
            raise StaleEntry(f'"{work}" has no line {reference[:50]}, or has just been imported anew.')
        if stamp is not None and line.stamp != stamp:
            raise StaleEntry(
                f"Line {line} has been changed since you opened it. Check yours against it, and save again."
            )
        return line.record

    def find(self, work: Work, reference: str) -> Line | None:
        if (work.pk, reference) not in self.lines:
            lines = Line.objects.filter(work=work, reference=reference, work__is_whole=True).select_related("work")
            for line in lines.defer("work__headings", "work__pages", "work__notes"):
                self.lines[work.pk, reference] = line
        return self.lines.get((work.pk, reference))


@contextmanager
def changing(collection: Collection, author: User | None, reason: str, run: str = "") -> Iterator[LineEditor]:
    """Save all the changes or none. A line that stays as it was leaves no trace in the history."""
    with transaction.atomic():
        collection.lock()
        yield (own := LineEditor(run or new_name()))
        _share_complexes(own)
        changed = [(line, line.content) for line in own.lines.values() if line.record != line.copy_of_record()]
        for line, _ in changed:
            line.version += 1
        reindex([line for line, _ in changed], collection)
        about = {"collection": collection, "author": author, "reason": reason, "run": own.run}
        LineChange.objects.bulk_create(
            LineChange(work=line.work.code, reference=line.reference, before=before, after=line.content, **about)
            for line, before in changed
        )


def _share_complexes(own: LineEditor) -> None:
    """A complex that one of its lines gains or loses is gained or lost by all."""
    for line in list(own.lines.values()):
        before, after = line.copy_of_record().complexes, line.record.complexes
        changes = [(each, False) for each in before if each not in after] + [
            (each, True) for each in after if each not in before
        ]
        for joined, is_new in changes:
            for reference in {place.reference for place in joined.places} - {line.reference}:
                if other := own.find(line.work, reference):
                    kept = [each for each in other.record.complexes if each.key != joined.key]
                    other.record.complexes = [*kept, joined] if is_new else kept


def set_readings(token: records.Token, readings: list[records.Reading]) -> None:
    """Give the token a person's readings, or with none take those back. Other readings stay behind them."""
    token.readings = readings + [each for each in token.readings if each.origin != PERSON]


def token_at(line: records.Line, offset: int) -> records.Token:
    if token := next((each for each in line.tokens if each.start <= offset < each.end), None):
        return token
    raise InputError(f"{line.reference} has no word at character {offset}.")


def restore(line: records.Line, earlier: records.Line) -> None:
    """Give the line what people had added to an earlier state of it."""
    for token in line.tokens:
        set_readings(token, [])
    line.complexes, line.links = [], []
    alignment = Alignment([(earlier.reference, earlier.text)], [(line.reference, line.text)])
    carry([deepcopy(earlier)], alignment, {line.reference: line}.get)


def undo(collection: Collection, run: str, author: User) -> tuple[int, int]:
    """Take back a run. Give how many lines are as before, and how many are left because they have changed since."""
    works, done, left, own_run = {work.code: work for work in collection.whole_works()}, 0, 0, new_name()
    ids = list(collection.changes.filter(run=run).values_list("pk", flat=True))
    for some in batches(ids, BATCH):
        changes = list(collection.changes.filter(pk__in=some))
        with changing(collection, author, f"Undone: {changes[0]}", own_run) as own:
            for change in changes:
                line = own.find(works[change.work], change.reference) if change.work in works else None
                if line and _added(line.record) == _added(change.states[1]):
                    restore(line.record, change.states[0])
                    done += 1
                else:
                    left += 1
    return done, left


def _added(line: records.Line) -> bytes:
    persons = [(token.start, token.alternatives) for token in line.tokens if token.origin == PERSON]
    return msgspec.json.encode([persons, line.complexes, line.links])


def differences(before: records.Line, after: records.Line) -> list[tuple[str, str, str]]:
    """Give what has changed, with how it was and how it is."""
    rows = [
        (
            after.written(new),
            *(
                in_words(analyses_of(each.alternatives)) + (" ✓" if each.origin == PERSON else "")
                for each in (old, new)
            ),
        )
        for old, new in zip(before.tokens, after.tokens, strict=True)
        if old.alternatives != new.alternatives
    ]
    old, new = _described(before), _described(after)
    rows += [(what, text, "") for what, text in old if (what, text) not in new]
    return rows + [(what, "", text) for what, text in new if (what, text) not in old]  # type: ignore[return-value]  # three cells


def _described(line: records.Line) -> list[tuple[str, str]]:
    complexes = [(each.kind, words_of(each.places, {line.reference: line})) for each in line.complexes]
    return complexes + [("translation link", f"{each.text} = {each.target_text}") for each in line.links]


def words_of(places: Iterable[records.Place], lines: Mapping[str, records.Line]) -> str:
    return " ".join(lines[each.reference].written(each) if each.reference in lines else "…" for each in places)


def checked_places(own: LineEditor, work: Work, places: Sequence[records.Place]) -> list[records.Place]:
    """Give them in the order of the text, each once."""
    for place in places:
        line = own.line(work, place.reference)
        spans = [(each.start, each.end) for each in line.tokens] + [(each.start, each.end) for each in line.words]
        if (place.start, place.end) not in spans:
            raise StaleEntry(f"{place.reference} has no word from character {place.start} to {place.end}.")
    return sorted(set(places), key=lambda each: (own.lines[work.pk, each.reference].position, each.start))
