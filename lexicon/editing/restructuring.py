"""Merging two entries into one, and splitting one into two."""

from collections.abc import Collection, Iterator
from copy import deepcopy
from itertools import count

from django.contrib.auth.models import User
from django.db import transaction

from language.errors import InputError
from lexicon import records
from lexicon.models import Component, Entry, RelatedForm, Run
from lexicon.records import all_senses, meanings, rename_anchors, with_subentries
from lexicon.storage.saving import Edit, save_entries, start_run

# The other lists of an entry, whose items are added where they are not there already.
_GATHERED = (
    "grammar", "qualifiers", "pronunciations", "word_forms", "behaviours", "senses", "related", "subentries",
    "etymologies", "notes", "features", "flags",
)  # fmt: skip


def free_sense_ids(record: records.Entry) -> Iterator[str]:
    ids = [sense.id for part in with_subentries(record) for sense in all_senses(part.senses)]
    return map(str, count(max((int(each) for each in ids if each.isdecimal() and len(each) < 10), default=0) + 1))


def combined(kept: records.Entry, other: records.Entry) -> records.Entry:
    """Give the first entry with all that the other says. The other's printed text stays in its own history."""
    record, other = deepcopy(kept), deepcopy(other)
    if other.senses != record.senses:
        _renumber(other, free_sense_ids(record))
    for name in _GATHERED:
        setattr(
            record,
            name,
            getattr(record, name) + [item for item in getattr(other, name) if item not in getattr(kept, name)],
        )

    for form in other.lemma:
        if same := next((own for own in record.lemma if own.text == form.text), None):
            same.endings += [ending for ending in form.endings if ending not in same.endings]
            same.sources += [source for source in form.sources if source not in same.sources]
        else:
            record.lemma.append(form)
    tags = {part.tag for part in record.parts_of_speech}
    record.parts_of_speech += [part for part in other.parts_of_speech if part.tag not in tags]

    both = {kept.anchor, other.anchor}
    record.related = [link for link in record.related if not link.targets or not both.issuperset(link.targets)]
    rename_anchors(record, {other.anchor: kept.anchor})
    return with_fitting_kind(record)


def with_fitting_kind(record: records.Entry) -> records.Entry:
    """A stub or a mere reference that is given a meaning becomes an ordinary entry."""
    if record.kind in ("stub", "reference") and meanings(record):
        record.kind, record.inferred = "", None
    return record


def _renumber(record: records.Entry, free: Iterator[str]) -> None:
    parts = list(with_subentries(record))
    ids = {}
    for sense in (sense for part in parts for sense in all_senses(part.senses)):
        old, sense.id = sense.id, next(free)
        ids[old] = sense.id if old else ""
    for part in parts:
        part.under = ids.get(part.under, "")
        for link in part.related:
            link.sense = ids.get(link.sense, "")
        for behaviour in part.behaviours:
            behaviour.senses = [ids[each] for each in behaviour.senses if each in ids]


def merging_edits(kept: Entry, record: records.Entry, gone: Entry) -> list[Edit]:
    """Give `kept` this record, delete the other so that its address leads there, and move the links to it."""
    if kept.pk == gone.pk or kept.dictionary_id != gone.dictionary_id or kept.removed or gone.removed:
        raise InputError("Choose another entry of the same dictionary, which is not deleted.")
    if (kept.status == Entry.Status.PUBLISHED) != (gone.status == Entry.Status.PUBLISHED):
        raise InputError("Only one of these entries is published. Publish or withdraw the other first.")
    edits = [Edit(record, kept.current_id), Edit(gone.record, gone.current_id, removed=True, merged_into=kept.key)]
    linking = [
        revision
        for model in (RelatedForm, Component)
        for revision in model.objects.filter(target=gone.key).values_list("revision", flat=True)
    ]
    for entry in Entry.objects.present().filter(current__in=linking).exclude(pk__in=[kept.pk, gone.pk]):
        relinked = entry.current.copy_of_record()
        rename_anchors(relinked, {gone.anchor: kept.anchor})
        edits.append(Edit(relinked, entry.current_id, edited=entry.edited))
    return edits


@transaction.atomic
def merge(kept: Entry, gone: Entry, author: User | None, run: Run | None = None) -> None:
    edits = merging_edits(kept, combined(kept.record, gone.record), gone)
    reason = f"Merged “{gone}” into “{kept}”"
    save_entries(kept.dictionary, edits, author, reason, run or start_run(kept.dictionary, author, reason))


@transaction.atomic
def split(entry: Entry, headword: str, senses: Collection[int], subentries: Collection[int], author: User) -> Entry:
    """Move the senses and subentries at these places to a new entry, with what belongs to those senses."""
    rest = entry.current.copy_of_record()
    new = records.Entry(lemma=[records.Form(headword)], grammar=rest.grammar, parts_of_speech=rest.parts_of_speech)
    new.senses = [sense for place, sense in enumerate(rest.senses) if place in senses]
    ids = {sense.id for sense in all_senses(new.senses)} - {""}
    new.subentries = [part for place, part in enumerate(rest.subentries) if place in subentries or part.under in ids]
    new.related = [link for link in rest.related if link.sense in ids]
    new.behaviours = [each for each in rest.behaviours if each.senses and ids.issuperset(each.senses)]
    if not (new.senses or new.subentries):
        raise InputError("Choose the senses or subentries that go to the new entry.")

    for name in ("senses", "subentries", "related", "behaviours"):
        moved = set(map(id, getattr(new, name)))
        setattr(rest, name, [item for item in getattr(rest, name) if id(item) not in moved])
    for part in new.subentries:
        part.under = part.under if part.under in ids else ""
    run = start_run(entry.dictionary, author, f"Split “{headword}” from “{entry}”")
    edits = [Edit(rest, entry.current_id), Edit(new, None, entry.status, after=entry)]
    return save_entries(entry.dictionary, edits, author, run.reason, run)[1]
