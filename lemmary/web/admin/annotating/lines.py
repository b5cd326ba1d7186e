"""What the pages about one line share, correcting all its words at once, and the history."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Max, Min
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect

from corpus.annotating.notation import correct, notation_of
from corpus.annotating.saving import changing, differences, restore, undo
from corpus.models import Collection, Line
from corpus.records import Token
from corpus.updating.running import runs_of, undo_job
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.history import listing
from lemmary.web.admin.pages import Request, page, require, url
from lemmary.web.site.pages import number_in
from lexicon.access import CHIEF
from lexicon.jobs import start
from lexicon.storage.saving import StaleEntry

CHANGES = 30


def line_or_404(collection: Collection, code: str, reference: str) -> Line:
    return get_object_or_404(get_object_or_404(collection.whole_works(), code=code).lines, reference=normal(reference))


def line_url(name: str, line: Line, **query: object) -> str:
    return url(name, line.work.collection.slug, line.work.code, line.reference, **query)


def correct_line(request: Request, collection: Collection, code: str, reference: str) -> HttpResponse:
    line = line_or_404(collection, code, reference)
    record, error = line.record, ""
    typed = {
        place: request.POST.get(f"token-{place}", "")
        for place in range(len(record.tokens))
        if f"token-{place}" in request.POST
    }
    if request.method == "POST":
        try:
            correct(line, request.POST.get("stamp", ""), typed, request.user, "confirm" in request.POST)
        except (InputError, StaleEntry) as refusal:
            error = str(refusal)
        else:
            return redirect(line)

    def shown(place: int) -> tuple[int, str, str, list[str]]:
        token = record.tokens[place]
        stored, text = notation_of(token), record.written(token)
        label = text if typed.get(place, stored) == stored else f"{text} (stored: {stored})"
        offered = [
            f"{notation_of(Token(token.start, token.end, [each]))} {each.confidence:.0%}"
            for each in token.readings
            if each.confidence is not None
        ]
        return place, label, typed.get(place, stored), offered

    tokens = [shown(place) for place, token in enumerate(record.tokens) if not token.is_punctuation]
    return page(
        request, "annotating/correct", f"Words of line {line}", collection, line=line, tokens=tokens, error=error
    )


def line_history(request: Request, collection: Collection, code: str, reference: str) -> HttpResponse:
    line = line_or_404(collection, code, reference)
    changes = collection.changes.filter(work=code, reference=line.reference).select_related("author")
    if request.method == "POST":
        change = get_object_or_404(changes, pk=number_in(request.POST, "change"))
        with changing(collection, request.user, f"Reverted to before {change.created:%Y-%m-%d %H:%M}") as own:
            restore(own.line(line.work, line.reference, request.POST.get("stamp", "")), change.states[0])
        return redirect(request.path)
    shown = Paginator(changes, CHANGES).get_page(number_in(request.GET, "page"))
    steps = [(change, differences(*change.states)) for change in shown]
    return page(
        request, "annotating/history", f"History of line {line}", collection, line=line, steps=steps, shown=shown
    )


def line_changes(request: Request, collection: Collection) -> HttpResponse:
    if "import" in request.POST:
        require(request, CHIEF, collection)
        run = get_object_or_404(runs_of(collection), pk=number_in(request.POST, "import"))
        job = start(undo_job, collection.slug, request.user, CHIEF, f"Undoing: {run}", run=run.pk)
        return redirect(url("text_job", collection.slug, job.pk))
    if request.method == "POST":
        done, left = undo(collection, normal(request.POST.get("run", "")), request.user)
        messages.success(
            request, f"Lines undone: {done:,}." + (f" Changed since, and left as they are: {left:,}." if left else "")
        )
        return redirect(request.path)
    runs = collection.changes.values("run", "reason", "author__username")
    runs = runs.annotate(lines=Count("pk"), last=Max("pk"), time=Min("created")).order_by("-last")
    shown = Paginator(runs, CHANGES).get_page(number_in(request.GET, "page"))
    lasts = collection.changes.only("work", "reference", "collection").in_bulk([run["last"] for run in shown])
    rows = [(run, lasts[run["last"]]) for run in shown]
    imports = listing(request, runs_of(collection), "Works", collection.whole_works().count())
    return page(request, "annotating/changes", "Changes", collection, rows=rows, shown=shown, imports=imports)
