"""An entry's history and comments, and the changes to a whole dictionary that can be undone."""

from itertools import zip_longest

from django import forms
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Exists, OuterRef
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from language.errors import InputError
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, check_version, page, require, url
from lemmary.web.site.pages import number_in
from lexicon.access import people_of
from lexicon.editing.undoing import can_be_undone, level_to_undo, revert, undo_job
from lexicon.jobs import start
from lexicon.models import Comment, Dictionary, Entry, Revision, Run
from lexicon.storage.saving import Edit, save_entry
from lexicon.versions.differences import differences

PER_PAGE = 25


def history(request: Request, entry: Entry) -> HttpResponse:
    if request.method == "POST":
        check_version(request, entry)
        if (action := request.POST.get("action")) in ("delete", "restore"):
            edit = Edit(entry.record, entry.current_id, removed=action == "delete")
            save_entry(entry.dictionary, edit, request.user, f"{action.capitalize()}d")
        else:
            revision = get_object_or_404(entry.history(), pk=number_in(request.POST, "revision", 0))
            revert(entry, revision, entry.current_id, request.user)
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
    form = CommentForm(request.POST, instance=Comment(entry=entry, author=request.user))
    if not form.is_valid():
        raise InputError(f"The comment was not saved. {form.errors['text'][0]}")
    form.save()
    return redirect(url("edit", entry.key))


@require_POST
def assign(request: Request, entry: Entry) -> HttpResponse:
    person = people_of(entry.dictionary).filter(pk=number_in(request.POST, "assignee", 0)).first()
    Entry.objects.filter(pk=entry.pk).update(assignee=person)
    messages.success(request, f"The entry is assigned to {person or 'nobody'}.")
    return redirect(url("edit", entry.key))


def changes(request: Request, dictionary: Dictionary) -> HttpResponse:
    has_revisions = Exists(Revision.objects.filter(run=OuterRef("pk")))
    runs = Run.objects.filter(has_revisions, slug=dictionary.slug).exclude(finished=None).order_by("-pk")
    if request.method == "POST":
        run = get_object_or_404(runs, pk=number_in(request.POST, "run", 0))
        require(request, level := level_to_undo(run), dictionary)
        return redirect(job_url(start(undo_job, dictionary, request.user, level, f"Undoing: {run}", run=run.pk)))

    shown = Paginator(runs.select_related("author").defer("settings_before"), PER_PAGE).get_page(
        request.GET.get("page")
    )
    listed = [(run, run.revisions.count(), can_be_undone(run)) for run in shown]
    return page(request, "changes", "Changes", dictionary, listed=listed, shown=shown)
