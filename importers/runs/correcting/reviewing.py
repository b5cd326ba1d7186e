"""Settling the problems that the checks find, one at a time or all that are alike."""

import time

from django.contrib.auth.models import User
from django.db import transaction

from importers.runs.correcting.rereading import following_repairs
from language.errors import InputError
from lexicon.models import Dictionary, Entry, Run
from lexicon.review.queues import Check
from lexicon.storage.saving import Edit, StaleEntry, save_entries, start_run

# The person waits for the answer.
SECONDS_FOR_ALL = 10


@transaction.atomic
def settle(check: Check, entry: Entry, like: str, choice: str, author: User) -> None:
    run = start_run(entry.dictionary, author, f"{check.title}: {entry}")
    if not _settle(check, entry, like, choice, run):
        raise StaleEntry(f'"{entry}" no longer has this problem.')


def settle_all(check: Check, dictionary: Dictionary, like: str, choice: str, author: User) -> tuple[int, bool]:
    """Give the number of entries that are settled, and whether there was time for all."""
    run, settled = start_run(dictionary, author, f"{check.title}: all like “{like[:60]}”"), 0
    deadline = time.monotonic() + SECONDS_FOR_ALL
    for pk in list(check.entries(dictionary, like).order_by("position").values_list("pk", flat=True)):
        if time.monotonic() > deadline:
            return settled, False
        try:
            with transaction.atomic():
                entry = dictionary.entries.select_related("current").get(pk=pk)
                is_waiting = not entry.removed or entry.current.offered is not None
                settled += is_waiting and _settle(check, entry, like, choice, run)
        except (StaleEntry, InputError):
            # It stays in the queue, where its own attempt gives the reason.
            continue
    return settled, True


def _settle(check: Check, entry: Entry, like: str, name: str, run: Run) -> bool:
    record = entry.current.copy_of_record()
    problems = [problem for problem in check.problems(record, entry) if problem.like == like]
    choices = [choice for problem in problems for choice in problem.choices() if choice.name == name]
    for choice in choices:
        if choice.change:
            choice.change()
        if choice.act:
            choice.act(run)
    if record != entry.record:
        record = following_repairs(record, entry.record.repairs, entry.dictionary)
        save_entries(entry.dictionary, [Edit(record, entry.current_id)], run.author, run.reason, run)
    return bool(choices)
