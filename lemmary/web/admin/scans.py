"""A dictionary's scanned pages: their lines beside their images, learning the letters, and reading them again."""

from typing import NamedTuple

import msgspec
from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, Q
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.http import content_disposition_header

from importers.paper.labels.model import model_of
from importers.runs.correcting.examples import examples_of
from importers.runs.jobs import rescan_job
from importers.runs.letterings import lettering_of
from importers.runs.scans.jobs import letters_job, lines_job
from importers.runs.scans.lines import LONGEST_LINE, save_lines, tidied
from importers.runs.scans.slips import slips_in, with_slips
from importers.runs.storing import profile_of
from language.errors import InputError
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, page, url
from lemmary.web.site.images import image_part
from lexicon.access import EDITOR
from lexicon.images import Image
from lexicon.jobs import start
from lexicon.models import Dictionary, Scan, ScannedLine
from lexicon.storage.scans import pages_of

PAGES_LISTED = 50
# Around a line's image, as a share of its height.
PADDING = 0.15


class Row(NamedTuple):
    """`view` is the part of the page that shows the line, once the page is turned upright.

    `shown` is what is stored or read, and `text` what is in the field. They differ where the line `clashes`.
    """

    line: ScannedLine
    view: str
    shown: str
    text: str
    is_checked: bool
    clashes: bool


def scanned_pages(request: Request, dictionary: Dictionary) -> HttpResponse:
    if request.method == "POST":
        is_learning = request.POST.get("action") == "learn"
        work, title = (
            (letters_job, "Learning the letters")
            if is_learning
            else (rescan_job, "What reading the scans again would change")
        )
        return redirect(job_url(start(work, dictionary, request.user, EDITOR, title)))

    lines = ScannedLine.objects.filter(scan__dictionary=dictionary)
    counted = (
        lines.order_by()
        .values_list("scan__number", "page")
        .annotate(Count("pk"), checked=Count("pk", filter=Q(text__isnull=False)))
    )
    counts = {(file, number): (read, checked) for file, number, read, checked in counted}
    scans = Paginator(dictionary.scans.order_by("number"), PAGES_LISTED).get_page(request.GET.get("page"))
    listed = [
        (
            scan,
            dictionary.files[scan.number],
            [(image.page, counts.get((scan.number, image.page))) for image in pages_of(str(scan.file.name))],
        )
        for scan in scans
    ]
    checked = sum(checked for _, checked in counts.values())
    return page(request, "scans/pages", "Scans", dictionary, scans=scans, listed=listed, checked=checked)


def scanned_lines(request: Request, dictionary: Dictionary, file: int, number: int) -> HttpResponse:
    scan, image = _scanned(dictionary, file, number)
    lines, title = scan.lines.filter(page=number), f"{dictionary.files[file]}, page {number}"
    if request.POST.get("action") == "read":
        return redirect(
            job_url(start(lines_job, dictionary, request.user, EDITOR, f"Reading {title}", place=[file, number]))
        )

    sent = _sent(request, list(lines)) if request.method == "POST" else {}
    clashes = save_lines(scan, sent, request.user) if sent else set()
    if request.method == "POST" and not clashes:
        messages.success(
            request, f"Saved. Lines checked on this page: {lines.exclude(text=None).count()} of {lines.count()}."
        )
        return redirect(url("scanned_lines", dictionary.slug, file, number, saved=request.path))

    slips = [line.text for _, line in slips_in(dictionary, (file, number))]
    rows = [_row(line, image, slips, sent[line.pk][1] or "" if line.pk in clashes else None) for line in lines.all()]
    typed = ScannedLine.objects.filter(scan__dictionary=dictionary, text__isnull=False).values_list("text", flat=True)
    seen = "".join([*map(str, typed), *(row.shown for row in rows if not row.line.is_unsure)])
    letters = sorted({letter for letter in seen + seen.upper() + seen.lower() if not letter.isascii()})
    error = (
        "Someone has changed the marked lines since you opened them. Save again to keep yours. The others are saved."
    )
    context = {"rows": rows, "image": image, "file": file, "letters": letters, "error": error if clashes else ""}
    return page(request, "scans/lines", title, dictionary, longest=LONGEST_LINE, **context)


def scanned_image(request: Request, dictionary: Dictionary, file: int, number: int) -> HttpResponse:
    return image_part(_scanned(dictionary, file, number)[1], "large")


def download_model(request: Request, dictionary: Dictionary) -> HttpResponse:
    model = model_of(
        examples_of(dictionary), dictionary.language, profile_of(dictionary), lettering_of(dictionary.slug)
    )
    if not model.lettering:
        raise InputError("The book's letters have not been learned yet.")
    headers = {"Content-Disposition": content_disposition_header(True, f"{dictionary.slug}.model") or ""}
    return HttpResponse(msgspec.json.encode(model), "application/json", headers=headers)


def _scanned(dictionary: Dictionary, file: int, number: int) -> tuple[Scan, Image]:
    scan = get_object_or_404(dictionary.scans, number=min(file, len(dictionary.files)))
    images = pages_of(str(scan.file.name))
    if not 0 < number <= len(images):
        raise Http404
    return scan, images[number - 1]


def _sent(request: Request, lines: list[ScannedLine]) -> dict[int, tuple[str | None, str | None]]:
    """Give the changed lines, each as it was seen and as it is to be. A line that is retyped is checked."""
    changes = {}
    for line in (line for line in lines if f"text-{line.pk}" in request.POST):
        text, shown = request.POST[f"text-{line.pk}"], request.POST.get(f"shown-{line.pk}", "")
        if len(text) > LONGEST_LINE:
            raise InputError(f"A line has at most {LONGEST_LINE:,} characters.")
        seen = shown if f"was-checked-{line.pk}" in request.POST else None
        is_checked = (
            tidied(text) != shown or f"checked-{line.pk}" in request.POST or request.POST.get("action") == "all"
        )
        if (new := tidied(text) if is_checked else None) != seen:
            changes[line.pk] = (seen, new)
    return changes


def _row(line: ScannedLine, image: Image, slips: list[str], refused: str | None) -> Row:
    shown = with_slips(line.read, slips) if line.text is None else line.text
    if refused is None:
        return Row(line, _view(line, image), shown, shown, line.text is not None, False)
    return Row(line, _view(line, image), shown, refused, True, True)


def _view(line: ScannedLine, image: Image) -> str:
    left, top, right, bottom = (
        edge * side for edge, side in zip(line.box, (image.width, image.height) * 2, strict=True)
    )
    for _ in range(line.turns):
        left, top, right, bottom = top, -right, bottom, -left
    padding = PADDING * (bottom - top)
    return f"{left - padding:.0f} {top - padding:.0f} {right - left + 2 * padding:.0f} {bottom - top + 2 * padding:.0f}"
