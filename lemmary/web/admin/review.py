"""The review queues: one problem at a time, settled by a key."""

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect

from importers.runs.correcting.reviewing import settle, settle_all
from language.errors import InputError
from lemmary.web.admin.pages import Request, check_version, page
from lemmary.web.site.pages import number_in
from lexicon.checks.records import RECORD_CHECKS
from lexicon.models import Dictionary, Entry
from lexicon.review.queues import CHECKS, Check
from lexicon.storage.saving import StaleEntry

MOST_COUNTED = 1000


def counted(entries: QuerySet[Entry]) -> str:
    count = entries.values("pk")[: MOST_COUNTED + 1].count()
    return f"over {MOST_COUNTED:,}" if count > MOST_COUNTED else f"{count:,}"


def queue(request: Request, dictionary: Dictionary, code: str) -> HttpResponse:
    """`after` is the place in the printed order up to which problems have been skipped."""
    if code not in CHECKS:
        raise Http404
    check = CHECKS[code]
    if "reopen" in request.POST:
        dictionary.entries.filter(is_homograph=True).update(is_homograph=False)
    elif request.method == "POST":
        try:
            _settle(request, dictionary, check)
        except (InputError, StaleEntry) as error:
            messages.error(request, str(error))
        return redirect(request.get_full_path())

    waiting = check.entries(dictionary, None)
    context: dict[str, object] = {"check": check, "waiting": counted(waiting), "may_reopen": code == "duplicates"}
    first = waiting.filter(position__gt=number_in(request.GET, "after", 0)).order_by("position").values("pk").first()
    entry = dictionary.entries.select_related("current").get(**first) if first else None
    if entry and (problem := next(check.problems(entry.current.copy_of_record(), entry), None)):
        alike = counted(check.entries(dictionary, problem.like)) if code in RECORD_CHECKS else ""
        context |= {"problem": problem, "choices": problem.choices(), "alike": alike}
    return page(request, "queue", check.title, dictionary, entry=entry, code=code, **context)


def _settle(request: Request, dictionary: Dictionary, check: Check) -> None:
    entry = get_object_or_404(dictionary.entries, pk=number_in(request.POST, "entry", 0))
    check_version(request, entry)
    # A browser rewrites the line ends of what it sends, so the likeness is taken from the entry itself.
    problem = next(check.problems(entry.current.copy_of_record(), entry), None)
    if not problem:
        raise StaleEntry(f'"{entry}" no longer has this problem.')
    choice = request.POST.get("choice", "")
    if "all" not in request.POST:
        settle(check, entry, problem.like, choice, request.user)
        return
    settled, is_whole = settle_all(check, dictionary, problem.like, choice, request.user)
    more = "" if is_whole else " There are more like these. Apply it again."
    messages.success(request, f"Entries settled: {settled:,}.{more} You can undo this under Changes.")
