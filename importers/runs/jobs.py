"""The background jobs that read, parse and enrich a dictionary."""

from functools import partial
from itertools import islice

import msgspec
from msgspec.structs import replace

from importers.linking.volumes import VolumeLinker
from importers.options import ReadingOptions
from importers.paper.labels.doubt import estimate_in_words
from importers.paper.labels.rules import RuleLabeller
from importers.profiles.conventions import Conventions
from importers.profiles.profile import Answers
from importers.report import MOST_WARNINGS, Report
from importers.runs.answering import save_answers
from importers.runs.correcting.examples import examples_of
from importers.runs.correcting.reparsing import Cutting, as_corrected, as_they_are, reparsed
from importers.runs.scans.rereading import read_anew
from importers.runs.storing import compare_book, enrich_dictionary, options_of, profile_of, spellings_in, store_book
from importers.runs.summary import summarise
from importers.runs.uploads import Upload, read_upload
from importers.structured.table import UnclearColumns
from lexicon.jobs import Progress, Result, foreseen
from lexicon.models import Dictionary, Entry, Job, Run
from lexicon.storage.importing import ImportOptions, dry_run, import_book
from lexicon.storage.rebuilding import rebuild
from lexicon.volumes import volume_named

ENTRIES_TRIED = 12


def _options(job: Job, upload: Upload) -> ImportOptions:
    volume = volume_named(upload.volume or None, upload.supplement or None)
    return ImportOptions(
        volume=volume, accepted=job.arguments.get("accepted"), status=Entry.Status.DRAFT, author=job.author
    )


def trial_job(job: Job, progress: Progress) -> Result:
    """Where it has read all of the files, it also shows what importing them would change."""
    upload, report = msgspec.convert(job.arguments["upload"], Upload), Report(progress=progress, can_ask=True)
    try:
        return _trial(job, upload, report)
    except UnclearColumns as doubt:
        return {"summary": "Say which column has the headwords.", "columns": doubt.rows}


def _trial(job: Job, upload: Upload, report: Report) -> Result:
    with read_upload(upload, job.own_dictionary, report, is_trial=True) as conversion:
        result: Result = {"entries": msgspec.to_builtins(list(islice(conversion.book.entries, ENTRIES_TRIED)))}
        if not conversion.is_sample and job.own_dictionary.entries.exists():
            plan = compare_book(conversion, job.own_dictionary.slug, _options(job, upload))
            result |= foreseen(plan, "Entries would be")
    return result | {"warnings": report.warnings[:MOST_WARNINGS]}


def import_job(job: Job, progress: Progress) -> Result:
    upload, report = msgspec.convert(job.arguments["upload"], Upload), Report(progress=progress)
    with read_upload(upload, job.own_dictionary, report) as conversion:
        plan = store_book(conversion, job.own_dictionary.slug, _options(job, upload), report)
    return {
        "summary": f"Entries: {plan.in_words()}",
        "plan": msgspec.to_builtins(plan) if plan.stored else None,
        "table": summarise(conversion.book, conversion.profile, spellings_in(job.own_dictionary.slug, plan)),
        "warnings": report.warnings[:MOST_WARNINGS],
    }


def compare_job(job: Job, progress: Progress) -> Result:
    upload, report = msgspec.convert(job.arguments["upload"], Upload), Report(progress=progress)
    with read_upload(upload, job.own_dictionary, report) as conversion:
        plan = compare_book(conversion, job.own_dictionary.slug, _options(job, upload))
    return foreseen(plan, "Entries would be") | {"warnings": report.warnings[:MOST_WARNINGS]}


def reparse_job(job: Job, progress: Progress) -> Result:
    """Unless it is to `apply` them, it only shows the changes."""
    from importers.paper.labels.evaluation import accuracy_table, cross_validated

    reading = replace(options_of(job.own_dictionary), examples=examples_of(job.own_dictionary))
    progress("learning", 0)
    result = _reparse(job, reading, Report(progress=progress), job.arguments["apply"], as_corrected, "Parsed again")
    if job.arguments["apply"]:
        return result
    progress("measuring the accuracy", 0)
    accuracy = cross_validated(reading.examples, RuleLabeller(reading.profile))
    return result | {"table": accuracy_table(accuracy) if accuracy else ""}


def rescan_job(job: Job, progress: Progress) -> Result:
    """It reads the stored entries' scans again and parses them, once a person has `accepted` the plan."""
    dictionary, report, apply = job.own_dictionary, Report(progress=progress), "accepted" in job.arguments
    reading = replace(options_of(dictionary), examples=examples_of(dictionary))
    result = _reparse(job, reading, report, apply, partial(read_anew, dictionary, report), "Read the scans again")
    return result if apply else result | {"button": "Apply", "for_editors": True, "title": "Reading the scans again"}


def conventions_job(job: Job, progress: Progress) -> Result:
    """It assembles the entries by the `conventions` that a person has given, once she has `accepted` the plan."""
    reading = replace(options_of(job.own_dictionary), examples=examples_of(job.own_dictionary))
    old = reading.profile
    profile = replace(old, answered=_with_conventions(job, old.answered))
    relabel = profile.conventions_in_force.lead_words != old.conventions_in_force.lead_words
    way = (as_corrected, "Parsed again") if relabel else (as_they_are, "Changed the conventions")
    apply = "accepted" in job.arguments
    result = _reparse(job, replace(reading, profile=profile), Report(progress=progress), apply, *way)
    return result if apply else result | {"button": "Apply", "for_editors": True}


def _with_conventions(job: Job, answers: Answers) -> Answers:
    conventions = msgspec.to_builtins(answers.conventions) | job.arguments["conventions"]
    return replace(answers, conventions=msgspec.convert(conventions, Conventions))


def _reparse(job: Job, reading: ReadingOptions, report: Report, apply: bool, cutting: Cutting, reason: str) -> Result:
    dictionary = job.own_dictionary
    book, profile, changes = reparsed(dictionary, reading, report, cutting)

    def keep_conventions(stored: Dictionary, run: Run) -> None:
        if "conventions" in job.arguments:
            save_answers(stored, partial(_with_conventions, job), run)
        stored.profile = msgspec.to_builtins(replace(profile_of(stored), learned=profile.learned))

    options = ImportOptions(replace=True, reparse=changes, also=keep_conventions, author=job.author)
    options.reason = reason
    options.status, options.linker = Entry.Status.DRAFT, partial(VolumeLinker, profile.headwords)
    options.progress = partial(report.stage, "comparing")

    result: Result = {"examples": len(reading.examples), "warnings": report.warnings[:MOST_WARNINGS]}
    result["estimate"] = estimate_in_words(book.entries)
    if not apply:
        return result | foreseen(dry_run(book, dictionary, options), "If you apply this, entries will be")
    plan = import_book(book, dictionary.slug, options)
    return result | {"summary": f"Entries: {plan.in_words()}", "plan": msgspec.to_builtins(plan)}


def enrich_job(job: Job, progress: Progress) -> Result:
    report = Report(progress=progress)
    changed = enrich_dictionary(job.own_dictionary, options_of(job.own_dictionary), report, job.author)
    return {"summary": f"Entries changed: {changed:,}.", "warnings": report.warnings}


def rebuild_job(job: Job, progress: Progress) -> Result:
    progress("sorting", 0)
    rebuild(job.own_dictionary)
    return {"summary": "The entries are in their new order."}
