"""The background jobs that read, parse and enrich a dictionary."""

from functools import partial
from itertools import islice

import msgspec
from msgspec.structs import replace

from importers.paper.labels.rules import RuleLabeller
from importers.report import MOST_WARNINGS, Report
from importers.runs.correcting.reparsing import examples_of, reparsed
from importers.runs.storing import compare_book, enrich_dictionary, options_of, store_book
from importers.runs.summary import summarise
from importers.runs.uploads import Upload, read_upload
from lexicon.jobs import Progress, Result
from lexicon.models import Entry, Job
from lexicon.storage.importing import ImportOptions, dry_run, import_book, in_words
from lexicon.storage.rebuilding import rebuild

ENTRIES_TRIED = 12


def trial_job(job: Job, progress: Progress) -> Result:
    upload, report = msgspec.convert(job.arguments["upload"], Upload), Report(progress=progress)
    with read_upload(upload, job.own_dictionary, report, is_trial=True) as conversion:
        entries = msgspec.to_builtins(list(islice(conversion.book.entries, ENTRIES_TRIED)))
    return {"entries": entries, "warnings": report.warnings[:MOST_WARNINGS]}


def import_job(job: Job, progress: Progress) -> Result:
    upload, report = msgspec.convert(job.arguments["upload"], Upload), Report(progress=progress)
    with read_upload(upload, job.own_dictionary, report) as conversion:
        options = ImportOptions(status=Entry.Status.DRAFT, author=job.author)
        outcomes = store_book(conversion, job.own_dictionary.slug, options, report)
    return {
        "summary": f"Entries: {in_words(outcomes)}",
        "table": summarise(conversion.book),
        "warnings": report.warnings[:MOST_WARNINGS],
    }


def compare_job(job: Job, progress: Progress) -> Result:
    upload, report = msgspec.convert(job.arguments["upload"], Upload), Report(progress=progress)
    with read_upload(upload, job.own_dictionary, report) as conversion:
        outcomes, changes = compare_book(conversion, job.own_dictionary.slug, ImportOptions())
    return {
        "summary": f"Entries would be: {in_words(outcomes)}",
        "differences": changes,
        "warnings": report.warnings[:MOST_WARNINGS],
    }


def reparse_job(job: Job, progress: Progress) -> Result:
    """Unless it is to `apply` them, it only shows the changes."""
    from importers.paper.labels.evaluation import accuracy_table, cross_validated

    dictionary, report = job.own_dictionary, Report(progress=progress)
    reading = replace(options_of(dictionary), examples=examples_of(dictionary))
    progress("learning", 0)
    book = reparsed(dictionary, reading, report)
    options = ImportOptions(replace=True, status=Entry.Status.DRAFT, author=job.author, reason="Parsed again")
    options.progress = partial(report.stage, "comparing")
    result: Result = {"examples": len(reading.examples), "warnings": report.warnings[:MOST_WARNINGS]}
    if job.arguments["apply"]:
        return result | {"summary": f"Entries: {in_words(import_book(book, dictionary.slug, options))}"}

    outcomes, changes = dry_run(book, dictionary, options)
    progress("measuring the accuracy", 0)
    accuracy = cross_validated(reading.examples, RuleLabeller(reading.profile))
    return result | {
        "summary": f"If you apply this, entries will be: {in_words(outcomes)}",
        "table": accuracy_table(accuracy) if accuracy else "",
        "changes": changes,
    }


def enrich_job(job: Job, progress: Progress) -> Result:
    report = Report(progress=progress)
    changed = enrich_dictionary(job.own_dictionary, options_of(job.own_dictionary), report, job.author)
    return {"summary": f"Entries changed: {changed:,}.", "warnings": report.warnings}


def rebuild_job(job: Job, progress: Progress) -> Result:
    progress("sorting", 0)
    rebuild(job.own_dictionary)
    return {"summary": "The entries are in their new order."}
