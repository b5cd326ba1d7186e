"""Storing many drafts as an import stores a book: unseen, and then all at once. Their cards are linked after that."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from django.db import transaction
from django.db.models import Max

from lexicon import records
from lexicon.cards.drafting.proposing import Proposer
from lexicon.cards.drafting.sorting import drafted_again, sort_cards
from lexicon.cards.words.grouping import in_batches
from lexicon.cards.words.headwords import Headwords
from lexicon.jobs import Progress
from lexicon.models import Box, Card, Dictionary, Entry, Run
from lexicon.models.entries import State
from lexicon.spool import Spool, batches
from lexicon.storage.journal import BATCH, change_row
from lexicon.storage.saving import save_entries
from lexicon.storage.staging import Change, stage, switch_in, unstage_saved


class Draft(NamedTuple):
    """`cited` has the version of each of its cards, by id. `others` are the cards for which it has no room."""

    record: records.Entry
    lemmas: list[str]
    cited: dict[int, int]
    others: list[int]


def _in_batches(drafts: Iterable[Draft]) -> Iterator[list[Draft]]:
    return in_batches(drafts, lambda draft: len(draft.cited))


def store_drafts(
    box: Box, drafts: Spool[Draft], proposer: Proposer, settings: Mapping[str, str], run: Run, progress: Progress
) -> list[str]:
    """Call this within `import_run`. Give the headwords that a person has made an entry for meanwhile."""
    dictionary = proposer.spelling.dictionary
    entries = Entry.objects.filter(dictionary__slug=dictionary.slug)
    last, done = entries.aggregate(last=Max("position", default=0))["last"], 0
    for some in _in_batches(drafts):
        progress("storing", done)
        places = enumerate(some, last + done + 1)
        stage(
            run,
            dictionary,
            [Change(each.record, place, None, None, State(Entry.Status.DRAFT)) for place, each in places],
        )
        done += len(some)

    with transaction.atomic():
        stored = Dictionary.objects.select_for_update().get_or_create(slug=dictionary.slug)[0]
        unstage_saved(run)
        fresh = Headwords(proposer.spelling, entries.filter(changed__gte=run.started))
        taken = [each.record for each in drafts if any(map(fresh.named, each.lemmas))] if fresh.by_id else []
        run.staged.filter(key__in=[stored.key_of(record.anchor) for record in taken]).delete()
        if settings:
            change_row(run, stored, **settings)
        Box.objects.filter(pk=box.pk, dictionary=None).update(dictionary=stored)
        switch_in(run, stored)

    box.dictionary = stored
    for some in _in_batches(drafts):
        _link(stored, some, proposer, run)
    return [f"{record.headword} {record.homonym}".strip() for record in taken]


def _link(dictionary: Dictionary, drafts: list[Draft], proposer: Proposer, run: Run) -> None:
    keys = {dictionary.key_of(each.record.anchor): each for each in drafts}
    ids = dict(Entry.objects.filter(key__in=keys).values_list("key", "pk"))
    with transaction.atomic():
        dictionary.mark_changed()
        cards = Card.objects.select_for_update().filter(pk__in=[pk for each in drafts for pk in each.cited])
        versions = dict(cards.values_list("pk", "version"))
        for key, entry in ids.items():
            is_current = keys[key].cited.items() <= versions.items()
            sort_cards(keys[key].cited if is_current else _draft_again(keys[key], entry, proposer, run), entry)
    for key, entry in ids.items():
        for some in batches(keys[key].others, BATCH):
            sort_cards(some, entry, Card.Standing.OFFERED)


def _draft_again(draft: Draft, entry_id: int, proposer: Proposer, run: Run) -> list[int]:
    """Follow the corrections that its cards have had since they were read. Give those that it still cites."""
    entry = Entry.objects.select_related("current", "dictionary").get(pk=entry_id)
    cards = list(Card.objects.filter(pk__in=draft.cited, lemma__in=draft.lemmas).prefetch_related("box"))
    if not entry.edited:
        save_entries(entry.dictionary, [drafted_again(entry, cards, proposer)], None, run.reason, run)
    return [card.pk for card in cards]
