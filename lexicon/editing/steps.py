"""The step back for one entry of a run: the run's change is merged out of what the entry is now."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import dropwhile
from typing import NamedTuple

from django.contrib.auth.models import User

from lexicon import records
from lexicon.editing.returning import is_chief, status_on_return
from lexicon.models import Entry, Revision, Run
from lexicon.models.entries import IS_SEEN, State
from lexicon.storage.history import traced, value_before
from lexicon.storage.saving import Edit
from lexicon.versions.differences import Difference, changed, differences
from lexicon.versions.merging import Merge
from lexicon.versions.parts import Lineage, backwards

_PUBLISHED = Entry.Status.PUBLISHED


class Step(NamedTuple):
    """`left` is what cannot be put back. `heirs` are the entries that it was merged into or split from by the run."""

    entry: Entry
    edit: Edit | None
    left: Sequence[Difference] = ()
    remarks: Sequence[Difference] = ()
    comes_or_goes: bool = False
    heirs: Sequence[str] = ()


def steps_of(run: Run, keys: list[str], author: User | None) -> list[Step]:
    histories: dict[str, list[Revision]] = defaultdict(list)
    for revision in Revision.objects.filter(IS_SEEN, entry__key__in=keys).order_by("pk"):
        histories[str(revision.entry_id)].append(revision)
    entries = Entry.objects.filter(key__in=keys).prefetch_related("dictionary").order_by("position")
    # If its undoing has been undone, the run's changes are those that were made then.
    makers = [*Run.objects.filter(undoes__undoes=run).order_by("-pk").values_list("pk", flat=True), run.pk]
    steps = [_step(run, makers, entry, histories[entry.key], author) for entry in entries]
    settlings = {key: _settling(run, history) for key, history in histories.items()}
    taking = set(filter(_has_changed_entries, set(filter(None, settlings.values()))))
    note = Difference("it keeps the file's version, which was taken in a conflict. Undo that too", [])
    return [step._replace(left=[*step.left, note]) if settlings[step.entry.key] in taking else step for step in steps]


def _settling(run: Run, history: list[Revision]) -> int | None:
    """Give the number of the run that has settled the conflict which this import brought."""
    since = list(dropwhile(lambda each: each.run_id != run.pk, history)) if run.is_import else []
    ending = next((each for each in since if each.offered != since[0].offered), None)
    return ending.run_id if ending and since[0].offered and not ending.offered else None


def _has_changed_entries(run: int) -> bool:
    """Keeping the edited version changes none."""
    own = Revision.objects.filter(run=run, run__undone=False, run__is_import=False, run__undoes=None)
    return own.exclude(content=value_before("content"), removed=value_before("removed")).exists()


def _since(what: str) -> list[Difference]:
    return [Difference(f"it has been {what} since", [])]


def _step(run: Run, makers: list[int], entry: Entry, history: list[Revision], author: User | None) -> Step:
    maker = next(each for each in makers if any(revision.run_id == each for revision in history))
    places = [place for place, revision in enumerate(history) if revision.run_id == maker]
    first, last = places[0], places[-1]
    made, now = history[last], history[-1]
    before = history[first - 1] if first else None
    if last - first >= len(places):
        return Step(entry, None, _since("saved by someone else during this change, or"))

    comes_or_goes = not before or before.removed != made.removed
    heirs = [key for key in (made.merged_into, before and before.merged_into) if key and comes_or_goes]
    if not before and run.is_whole:
        heirs = [str(run.revisions.earliest("pk").entry_id)]
    if not before or (before.removed and not made.removed):
        step = _removing(entry, before, made, now, heirs, author)
    elif now.removed != made.removed and (now.merged_into or run.is_whole or not now.removed):
        is_back = not now.removed and not run.is_whole
        what = "merged" if now.merged_into else "deleted" if now.removed else "restored"
        step = Step(entry, None, [] if is_back else _since(what))
    else:
        step = _reverting(run, entry, history[first - 1 : last + 1], history[last:], author)
    return step._replace(comes_or_goes=comes_or_goes, heirs=heirs)


def _removing(
    entry: Entry, before: Revision | None, made: Revision, now: Revision, heirs: list[str], author: User | None
) -> Step:
    """The run has added the entry. Its address leads to the one that it was split from."""
    if now.removed:
        return Step(entry, None, _since("merged" if now.merged_into else "deleted") if heirs else [])
    if now.edited and now.content != made.content:
        return Step(entry, None, differences(made.record, now.record) or _since("edited"))
    if not heirs and now.status == Entry.Status.REVIEWED != made.status:
        return Step(entry, None, _since("marked as reviewed"))
    is_withdrawn = now.status != _PUBLISHED and Entry.objects.filter(key__in=heirs, status=_PUBLISHED).exists()
    if is_withdrawn and not is_chief(author, entry):
        return Step(entry, None, _since("withdrawn"))
    earlier = before or made
    edit = Edit(earlier.record, now.pk, None, True, "".join(heirs), earlier.edited, from_file=earlier.from_file)
    return Step(entry, edit)


def _reverting(run: Run, entry: Entry, during: list[Revision], since: list[Revision], author: User | None) -> Step:
    before, made, now = during[0], during[-1], since[-1]
    record, lineage, left = _record_back(run, during, since)
    state = now.state._replace(
        **{name: was for name, was in before.state._asdict().items() if getattr(now, name) == getattr(made, name)}
    )
    if before.status not in (made.status, state.status):
        left += _since("given another status")

    status, remarks = state.status, []
    if now.removed and not state.removed:
        status = status_on_return(entry, author) if status == now.status else status
    elif status == _PUBLISHED != now.status and not is_chief(author, entry):
        status = now.status
    if status != state.status:
        remarks = [Difference("it stays unpublished, since a chief has withdrawn it", [])]

    is_as_before = record == before.record and _is_like(state, before.state)
    edited = before.edited or (now.edited and not is_as_before)
    is_files = made.from_file != before.from_file and (run.is_import or now.from_file == made.from_file)
    from_file = before.from_file if is_files else now.from_file
    edit = Edit(record, now.pk, status, state.removed, state.merged_into, edited, None, lineage, from_file)
    return Step(entry, edit, left, remarks)


def _is_like(state: State, before: State) -> bool:
    return state.removed == before.removed and (state.status != Entry.Status.REVIEWED or state.status == before.status)


def _record_back(
    run: Run, during: list[Revision], since: list[Revision]
) -> tuple[records.Entry, Lineage | None, list[Difference]]:
    before, made, now = during[0], during[-1], since[-1]
    if before.content == made.content:
        return now.record, None, []
    # What jobs have done to an import's entries goes with it.
    if now.content == made.content or (run.is_import and not now.edited):
        return before.record, None, []
    merge = Merge(made.record, now.record, before.record, traced(since), backwards(traced(during), before.record))
    return *merge.taking("ours"), [changed(each.place, each.theirs, each.ours) for each in merge.conflicts]
