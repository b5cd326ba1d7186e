"""Starting work in the background, and the page on which it is followed."""

import msgspec
from django.contrib import messages
from django.core.files.storage import default_storage
from django.http import FileResponse, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST

from exporters.published import export_job, release_downloads, release_job
from importers.runs.jobs import compare_job, enrich_job, import_job, reparse_job, trial_job
from importers.runs.scans.jobs import letters_job, lines_job
from language.errors import InputError
from lemmary.web.admin.columns_form import ColumnsForm
from lemmary.web.admin.pages import Owner, Request, page, require, url
from lemmary.web.templatetags.editing import without_options
from lexicon import records
from lexicon.access import CHIEF, EDITOR
from lexicon.editing.bulk import BulkChange, start_bulk
from lexicon.formats import WRITTEN
from lexicon.jobs import cancel, go_on, name_of, retry, start, work_named
from lexicon.models import Dictionary, Entry, Job
from lexicon.plans import Plan
from lexicon.review.progress import progress_of

_DRAFT, _REVIEWED = Entry.Status.DRAFT, Entry.Status.REVIEWED


def job_url(job: Job) -> str:
    return url("job", job.own_dictionary.slug, job.pk)


def job(request: Request, dictionary: Dictionary, number: int) -> HttpResponse:
    job = get_object_or_404(dictionary.jobs, pk=number)
    if "columns" in job.result:
        return _ask_for_columns(request, dictionary, job)
    is_trial = job.task in (name_of(trial_job), name_of(compare_job)) or (
        "upload" in job.arguments and "accepts" in job.result
    )
    if "upload" in job.arguments and (action := request.POST.get("action")) in ("import", "compare"):
        require(request, CHIEF, dictionary)
        work, title = (import_job, "Importing") if action == "import" else (compare_job, "What importing would change")
        return redirect(job_url(go_on(job, work, request.user, title)))
    if "download" in request.GET and "file" in job.result:
        return FileResponse(default_storage.open(job.result["file"]), as_attachment=True)  # type: ignore[return-value]  # a response too
    if job.task == name_of(lines_job) and job.state == Job.State.DONE:
        for warning in job.result["warnings"]:
            messages.warning(request, without_options(warning))
        return redirect(url("scanned_lines", dictionary.slug, *job.arguments["place"]))
    entries = msgspec.convert(job.result.get("entries", []), list[records.Entry])
    is_reparse = job.task == name_of(reparse_job) and job.state == Job.State.DONE and not job.arguments["apply"]
    context = {"is_trial": is_trial, "is_reparse": is_reparse, "has_entries": dictionary.entries.exists()}
    return follow(request, job, dictionary, entries=entries, of_scans=job.task == name_of(letters_job), **context)


def _ask_for_columns(request: Request, dictionary: Dictionary, job: Job) -> HttpResponse:
    """Show a table's first rows, and try it again with what the person says that each column has."""
    require(request, CHIEF, dictionary)
    form = ColumnsForm(job.result["columns"], request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return page(request, "columns", "Which column has the headwords?", dictionary, form=form, job=job)
    upload = job.arguments["upload"] | {"columns": form.option()}
    return redirect(job_url(start(trial_job, dictionary, request.user, CHIEF, job.title, upload=upload)))


def follow(request: Request, job: Job, owner: Owner | None, **context: object) -> HttpResponse:
    """A job with no `owner` is its author's alone. One that has only shown what it would do can be told to go on."""
    if request.method != "POST":
        plan = msgspec.convert(job.result.get("plan"), Plan | None)
        return page(request, "job", job.title, owner, job=job, plan=plan, asks="accepts" in job.result, **context)
    if owner:
        require(request, job.level, owner)
    if request.POST.get("action") == "apply" and "accepts" in job.result:
        title = job.result.get("title", job.title)
        new = go_on(job, work_named(job.task), request.user, title, **job.result.get("arguments", {}))
        return redirect(f"{request.path.removesuffix(f'{job.pk}/')}{new.pk}/")
    (retry if request.POST.get("action") == "retry" else cancel)(job)
    return redirect(request.path)


@require_POST
def reparse(request: Request, dictionary: Dictionary) -> HttpResponse:
    apply = "apply" in request.POST
    title = "Parsing again" if apply else "What parsing again would change"
    return redirect(job_url(start(reparse_job, dictionary, request.user, EDITOR, title, apply=apply)))


@require_POST
def enrich(request: Request, dictionary: Dictionary) -> HttpResponse:
    return redirect(job_url(start(enrich_job, dictionary, request.user, EDITOR, "Inferring parts of speech and forms")))


@require_POST
def export(request: Request, dictionary: Dictionary) -> HttpResponse:
    if (format := request.POST.get("format", "")) not in WRITTEN:
        raise InputError("Choose a format.")
    return redirect(
        job_url(
            start(export_job, dictionary, request.user, EDITOR, f"Exporting as {WRITTEN[format].title}", format=format)
        )
    )


def publish(request: Request, dictionary: Dictionary) -> HttpResponse:
    action = request.POST.get("action")
    if action == "release":
        note = request.POST.get("note", "").replace("\0", "")
        return redirect(job_url(start(release_job, dictionary, request.user, CHIEF, "Freezing a release", note=note)))
    if action not in ("all", "reviewed", "withdraw", "show"):
        context = {"progress": progress_of(dictionary), "release_downloads": release_downloads()}
        return page(request, "publish", "Publishing", dictionary, **context)

    if action == "reviewed" and not dictionary.entries.present().exclude(status=_DRAFT).exists():
        raise InputError("No entry is marked as reviewed yet, so nothing was published.")
    Dictionary.objects.filter(pk=dictionary.pk).update(published=action != "withdraw")
    if action in ("withdraw", "show"):
        messages.success(request, f"The dictionary is {'public' if action == 'show' else 'hidden from the public'}.")
        return redirect(request.path)
    entries = dictionary.entries.present().filter(status__in=[_DRAFT, _REVIEWED] if action == "all" else [_REVIEWED])
    return redirect(job_url(start_bulk(BulkChange("status", "published"), entries, dictionary, request.user)))
