"""The background jobs that read, parse and enrich a dictionary."""

from functools import partial
from itertools import islice

import msgspec
from msgspec.structs import replace

from importers.linking.volumes import VolumeLinker
from importers.paper.labels.rules import RuleLabeller
from importers.report import MOST_WARNINGS, Report
from importers.runs.correcting.reparsing import examples_of, reparsed
from importers.runs.storing import compare_book, enrich_dictionary, options_of, spellings_in, store_book
from importers.runs.summary import summarise
from importers.runs.uploads import Upload, read_upload
from lexicon.jobs import Progress, Result, foreseen
from lexicon.models import Entry, Job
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
    upload, report = msgspec.convert(job.arguments["upload"], Upload), Report(progress=progress)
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

    dictionary, report = job.own_dictionary, Report(progress=progress)
    reading = replace(options_of(dictionary), examples=examples_of(dictionary))
    progress("learning", 0)
    book = reparsed(dictionary, reading, report)
    options = ImportOptions(replace=True, is_reparse=True, status=Entry.Status.DRAFT, author=job.author)
    options.reason, options.linker = "Parsed again", partial(VolumeLinker, reading.profile.headwords)
    options.progress = partial(report.stage, "comparing")
    result: Result = {"examples": len(reading.examples), "warnings": report.warnings[:MOST_WARNINGS]}
    if job.arguments["apply"]:
        plan = import_book(book, dictionary.slug, options)
        return result | {"summary": f"Entries: {plan.in_words()}", "plan": msgspec.to_builtins(plan)}

    result |= foreseen(dry_run(book, dictionary, options), "If you apply this, entries will be")
    progress("measuring the accuracy", 0)
    accuracy = cross_validated(reading.examples, RuleLabeller(reading.profile))
    return result | {"table": accuracy_table(accuracy) if accuracy else ""}


def enrich_job(job: Job, progress: Progress) -> Result:
    report = Report(progress=progress)
    changed = enrich_dictionary(job.own_dictionary, options_of(job.own_dictionary), report, job.author)
    return {"summary": f"Entries changed: {changed:,}.", "warnings": report.warnings}


def rebuild_job(job: Job, progress: Progress) -> Result:
    progress("sorting", 0)
    rebuild(job.own_dictionary)
    return {"summary": "The entries are in their new order."}
