"""The background jobs that read a page into lines, and learn a book's letters."""

from importers.paper.pages.page import PageImage
from importers.paper.pages.scans.teaching.examples import KnownLine
from importers.paper.pages.scans.teaching.lesson import MOST_PAGES, Transcribed, taught
from importers.paper.pages.transcripts import lines_in
from importers.report import MOST_WARNINGS, Report
from importers.runs.letterings import store_lettering
from importers.runs.scans.lines import read_into_lines
from importers.runs.scans.reading import Place, local_scans, stored_names
from importers.runs.scans.slips import slips_in
from importers.runs.storing import options_of
from language.errors import InputError
from lexicon.jobs import Progress, Result
from lexicon.models import Dictionary, Job, ScannedLine


def lines_job(job: Job, progress: Progress) -> Result:
    report, (file, page) = Report(progress=progress), job.arguments["place"]
    read_into_lines(job.own_dictionary, {(file, page)}, report)
    return {"warnings": report.warnings}


def letters_job(job: Job, progress: Progress) -> Result:
    dictionary, report = job.own_dictionary, Report(progress=progress)
    known = known_lines(dictionary)
    if not known:
        raise InputError("No line has been corrected yet.")
    with local_scans(dictionary, stored_names(dictionary, known)) as files:
        pages = [
            Transcribed(PageImage(files[file].path, page, files[file].format.name == "pdf"), lines)
            for (file, page), lines in known.items()
        ]
        lesson = taught(pages, options_of(dictionary), report)
    Dictionary.objects.filter(pk=dictionary.pk).update(lettering=store_lettering(lesson.lettering))

    unchecked = ScannedLine.objects.filter(scan__dictionary=dictionary, text=None)
    read_into_lines(dictionary, set(unchecked.values_list("scan__number", "page")), report)
    return {
        "table": "\n".join(lesson.in_sentences()),
        "summary": "The entries stay as they are until you read the scans again.",
        "warnings": report.warnings[:MOST_WARNINGS],
    }


def known_lines(dictionary: Dictionary) -> dict[Place, list[KnownLine]]:
    """Of too many pages, those with the most lines are taken."""
    known: dict[Place, list[KnownLine]] = {}
    kept = set(dictionary.scans.values_list("number", flat=True))
    rows = ScannedLine.objects.filter(scan__dictionary=dictionary, text__isnull=False)
    for file, page, box, text in rows.values_list("scan__number", "page", "box", "text"):
        for line in lines_in([text or ""]):
            known.setdefault((file, page), []).append(KnownLine(line.text, line.style, tuple(box)))
    for place, slip in slips_in(dictionary):
        if place[0] in kept:
            known.setdefault(place, []).append(slip)
    return dict(sorted(known.items(), key=lambda item: -len(item[1]))[:MOST_PAGES])
