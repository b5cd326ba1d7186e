"""How far the dictionaries are, and what waits."""

from django.http import HttpResponse

from importers.correcting.reparsing import checked_entries
from lexicon.access import READER, dictionaries_for, may_add_dictionaries
from lexicon.checks.table import CHECKS
from lexicon.editing.progress import progress_of
from lexicon.models import Dictionary, Entry
from web.admin.pages import Request, page
from web.admin.review import counted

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
        jobs=dictionary.jobs.defer("arguments", "result").select_related("author")[:SHOWN],
    )
