"""How far the dictionaries are, and what waits."""

from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from corpus.access import collections_for
from importers.runs.correcting.examples import checked_entries
from importers.runs.jobs import reparse_job
from language.errors import InputError
from lemmary.web.admin.pages import Request, page
from lemmary.web.admin.review import counted
from lexicon.access import READER, dictionaries_for, may_add_dictionaries
from lexicon.formats import WRITTEN
from lexicon.jobs import name_of
from lexicon.models import Dictionary, Entry, Job
from lexicon.review.progress import progress_of
from lexicon.review.queues import CHECKS

SHOWN = 10


def home(request: Request) -> HttpResponse:
    dictionaries = dictionaries_for(request.user, READER)
    assigned = Entry.objects.present().filter(assignee=request.user, dictionary__in=list(dictionaries))
    return page(
        request,
        "home",
        "Dictionaries",
        listed=[(dictionary, progress_of(dictionary)) for dictionary in dictionaries],
        assigned=assigned.select_related("dictionary").order_by("status", "pk")[: 5 * SHOWN],
        collections=collections_for(request.user, READER),
        may_convert=may_add_dictionaries(request.user),
    )


def overview(request: Request, dictionary: Dictionary) -> HttpResponse:
    return page(
        request,
        "overview",
        str(dictionary),
        dictionary,
        progress=progress_of(dictionary),
        queues=[(code, check.title, counted(check.entries(dictionary, None))) for code, check in CHECKS.items()],
        is_printed=dictionary.entries.filter(confidence__gte=0).exists(),
        checked=checked_entries(dictionary).count(),
        estimate=_latest_estimate(dictionary),
        formats=WRITTEN,
        is_empty=not dictionary.entries.exists(),
        jobs=dictionary.jobs.defer("arguments", "result").select_related("author")[:SHOWN],
    )


def _latest_estimate(dictionary: Dictionary) -> str:
    done = dictionary.jobs.filter(task=name_of(reparse_job), state=Job.State.DONE).order_by("-pk")
    applied = next((job for job in done.defer("result") if job.arguments.get("apply")), None)
    return str(applied.result.get("estimate", "")) if applied else ""


@require_POST
def delete(request: Request, dictionary: Dictionary) -> HttpResponse:
    if dictionary.boxes.exists():
        raise InputError("The dictionary has boxes of cards. Give those to another first.")
    if dictionary.entries.exists() or any(job.is_active for job in dictionary.jobs.all()):
        raise InputError("Only a dictionary that has never had an entry, and has no job under way, can be deleted.")
    dictionary.delete()
    return redirect("admin:index")
