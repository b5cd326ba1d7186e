"""Taking back what was done to a box: an import of cards, field by field, or the drafting of its entries."""

from collections import defaultdict
from copy import copy
from functools import partial

from django.contrib.auth.models import User
from django.db.models import F, QuerySet

from lexicon.cards.following import (
    changed_entries,
    changed_places,
    citing,
    follow_citations,
    follow_drafts,
    follow_passages,
)
from lexicon.cards.storing import check_order
from lexicon.editing.undoing import changing_runs, report_of, undo
from lexicon.jobs import Progress, Result
from lexicon.models import Box, Card, Job, RowChange, Run
from lexicon.models.cards import TEXT_FIELDS
from lexicon.plans import Plan
from lexicon.storage.journal import values_back
from lexicon.versions.differences import Difference, changed


def runs_of(box: Box) -> QuerySet[Run]:
    return changing_runs().filter(subject=box.subject, undoes=None)


def undo_job(job: Job, progress: Progress) -> Result:
    return report_of(undo_cards(Run.objects.get(pk=job.arguments["run"]), job.author, progress), "Cards and entries")


def undo_cards(run: Run, author: User | None, progress: Progress = lambda *_: None) -> Plan:
    if run.slug:
        return undo(run, author, progress)
    places: dict[Box, set[str]] = {}
    entries: dict[Box, set[int]] = defaultdict(set)
    plan = undo(run, author, progress, partial(_undo_card, places, entries))
    for box, own in places.items():
        follow_drafts(box, entries[box], run.undoings.latest("pk"))
        follow_passages(box, own)
        check_order(box)
    return plan


def _undo_card(
    places: dict[Box, set[str]], entries: dict[Box, set[int]], change: RowChange, card: Card, undoing: Run
) -> list[Difference]:
    card = Card.objects.select_for_update().get(pk=card.pk)
    own = places.setdefault(card.box, set())
    if change.before is None:
        is_sorted = card.standing == Card.Standing.SORTED and card.entry and not card.entry.removed
        if card.edited or is_sorted or (card.entry_id and citing(card)):
            return [Difference(f"it has been {'edited' if card.edited else 'cited'} since", [])]
        own |= changed_places(None, card)
        Box.objects.filter(pk=card.box_id).update(size=F("size") - 1)
        card.delete()
        return []

    before, (back, left) = copy(card), values_back(change, card)
    vars(card).update(back)
    if card.imported and "imported" not in back:
        given = change.before.get("imported") or change.before
        card.imported = card.imported | {name: text for name, text in given.items() if name in TEXT_FIELDS}
    card.version += 1
    card.derive()
    card.save()
    follow_citations(before, card, undoing)
    entries[card.box] |= changed_entries(before, card)
    own |= changed_places(before, card)
    return [changed(name, change.before[name], getattr(card, name)) for name in left if name in TEXT_FIELDS]
