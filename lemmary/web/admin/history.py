"""An entry's history and comments, and the changes to a whole dictionary that can be undone."""

from collections.abc import Callable
from itertools import zip_longest

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from language.errors import InputError
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, check_version, keep_unsent, page, require, url
from lemmary.web.site.pages import number_in
from lexicon.access import CHIEF, has_role, people_of
from lexicon.editing import reverting
from lexicon.editing.conflicts import heir_of
from lexicon.editing.undoing import level_to_undo, obstacle_to, runs_of, undo_job
from lexicon.jobs import start
from lexicon.models import Comment, Dictionary, Entry, Run
from lexicon.plans import LARGE_SHARE
from lexicon.versions.differences import differences

PER_PAGE = 25
# Undoing a merge or a split of so few entries asks nothing, however small the dictionary is.
ASKED_FROM = 5


def history(request: Request, entry: Entry) -> HttpResponse:
    if request.method == "POST":
        check_version(request, entry)
        was_published = entry.status == Entry.Status.PUBLISHED
        if (action := request.POST.get("action")) == "delete":
            reverting.delete(entry, request.user)
        elif action == "restore":
            entry = reverting.restore(entry, request.user)
        else:
            revision = get_object_or_404(entry.history(), pk=number_in(request.POST, "revision", 0))
            entry = reverting.revert(entry, revision, request.user)
        if was_published and entry.status != Entry.Status.PUBLISHED:
            messages.warning(
                request, f"“{entry}” is a draft now, since a chief has withdrawn it. A chief can publish it."
            )
        return redirect(url("edit", entry.key))

    shown = Paginator(entry.history(), PER_PAGE).get_page(request.GET.get("page"))
    revisions = list(entry.history()[shown.start_index() - 1 : shown.end_index() + 1])
    steps = [
        (revision, before, differences(before.record, revision.record) if before else [])
        for revision, before in zip_longest(revisions[: len(shown)], revisions[1:])
    ]
    return page(request, "history", f"History of {entry}", entry.dictionary, entry=entry, steps=steps, shown=shown)


class CommentForm(forms.ModelForm):
    class Meta:
        model = Comment
        fields = ["text"]


@require_POST
def comment(request: Request, entry: Entry) -> HttpResponse:
    """It goes to the entry that this one has been merged into."""
    entry = heir_of(entry)
    form = CommentForm(request.POST, instance=Comment(entry=entry, author=request.user))
    if not form.is_valid():
        keep_unsent(request)
        raise InputError(f"The comment was not saved. {form.errors['text'][0]}")
    form.save()
    return redirect(url("edit", entry.key))


@require_POST
def assign(request: Request, entry: Entry) -> HttpResponse:
    person = people_of(entry.dictionary).filter(pk=number_in(request.POST, "assignee", 0)).first()
    reverting.assign(Entry.objects.filter(pk=entry.pk), person, entry.dictionary, request.user, f"“{entry}”")
    messages.success(request, f"The entry is assigned to {person or 'nobody'}.")
    return redirect(url("edit", entry.key))


def changes(request: Request, dictionary: Dictionary) -> HttpResponse:
    runs = runs_of(dictionary)
    if request.method == "POST":
        run = get_object_or_404(runs, pk=number_in(request.POST, "run", 0))
        require(request, level := level_to_undo(run), dictionary)
        return redirect(job_url(start(undo_job, dictionary, request.user, level, f"Undoing: {run}", run=run.pk)))

    listed = listing(request, runs, "Entries", dictionary.entries.present().count(), refusals(request, dictionary))
    return page(request, "changes", "Changes", dictionary, **listed)


def refusals(request: Request, dictionary: Dictionary) -> Callable[[Run], str]:
    is_chief = has_role(request.user, CHIEF, dictionary)
    return lambda run: "" if is_chief or level_to_undo(run) < CHIEF else "only a chief can undo this"


def listing(
    request: Request, runs: QuerySet[Run], what: str, stored: int, refusal: Callable[[Run], str] = lambda _: ""
) -> dict[str, object]:
    """Give a page of runs, each with how many entries, cards or works it has changed."""
    runs = runs.select_related("author", "undoes").defer("settings_before", "undoes__settings_before")
    shown = Paginator(runs, PER_PAGE).get_page(request.GET.get("page"))
    listed = [
        (run, count, count > max(LARGE_SHARE * stored, ASKED_FROM), obstacle_to(run) or refusal(run))
        for run in shown
        for count in [
            (run.slug and run.revisions.values("entry").distinct().count()) or run.rows.count() or run.works.count()
        ]
    ]
    return {"listed": listed, "shown": shown, "what": what}
