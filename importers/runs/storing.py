"""Importing into a stored dictionary, and enriching one."""

from collections import Counter
from dataclasses import replace
from functools import partial

import msgspec
from django.contrib.auth.models import User
from django.db import transaction

from importers.context import Context
from importers.enrichment import enrich
from importers.profiles.loading import load_profile
from importers.profiles.profile import Profile
from importers.report import Report
from importers.runs.sharing import job_workers
from lexicon.editing.undoing import BATCH
from lexicon.models import Dictionary, Entry, Run
from lexicon.models.entries import decoded
from lexicon.records import Book
from lexicon.spool import Spool, batches
from lexicon.storage.importing import CHANGES_SHOWN, ImportOptions, Outcome, dry_run, import_book
from lexicon.storage.saving import Edit, save_entries, start_run
from lexicon.storage.scans import keep_scans
from lexicon.versions.differences import Line


def store_book(book: Book, context: Context, slug: str, options: ImportOptions) -> Counter[Outcome]:
    """The profile is stored too, for later work on the dictionary. Records do not displace a printed book's."""
    settings = dict(options.settings)
    if context.is_printed or not Dictionary.objects.filter(slug=slug).values_list("profile", flat=True).first():
        settings["profile"] = msgspec.to_builtins(context.profile)
    files = [path.name for path in context.sources]
    reason = f"Imported {files[0]}" + f" and {len(files) - 1:,} more" * (len(files) > 1)
    progress = partial(context.report.stage, "storing")
    outcomes = import_book(
        book,
        slug,
        replace(options, settings=settings, files=files, reason=reason, view=context.view, progress=progress),
    )
    if context.is_printed:
        keep_scans(Dictionary.objects.get(slug=slug), context.sources)
    return outcomes


def compare_book(
    book: Book, context: Context, slug: str, options: ImportOptions, most: int | None = CHANGES_SHOWN
) -> tuple[Counter[Outcome], list[tuple[str, list[Line]]]]:
    """Give what `store_book` would do."""
    dictionary = Dictionary.objects.filter(slug=slug).first() or Dictionary(slug=slug)
    options = replace(options, files=[path.name for path in context.sources], view=context.view)
    return dry_run(book, dictionary, options, most)


def profile_of(dictionary: Dictionary) -> Profile:
    return msgspec.convert(dictionary.profile, Profile) if dictionary.profile else load_profile()


def context_of(dictionary: Dictionary, report: Report | None = None) -> Context:
    spelling = [row.rules for row in dictionary.spelling_rules.all()]
    return Context(
        profile_of(dictionary), dictionary.header(), report or Report(), spelling=spelling, workers=job_workers()
    )


def enrich_dictionary(dictionary: Dictionary, context: Context, author: User | None = None) -> int:
    """Give the number of entries that changed. Those that a person has edited only teach the tagger."""
    rows = dictionary.entries.present().order_by("position").values_list("current", "edited", "current__content")
    stored = Spool(tuple[int, bool, str], rows.iterator())
    run: Run | None = None
    changed = 0
    enriched = enrich((decoded(content) for _, _, content in stored), context)
    edits = (
        Edit(record, version)
        for record, (version, edited, content) in zip(enriched, stored, strict=True)
        if not edited and record != decoded(content)
    )
    for some in batches(edits, BATCH):
        run = run or start_run(dictionary, author, "Enriched")
        with transaction.atomic():
            dictionary.mark_changed()
            current = set(
                Entry.objects.filter(current__in=[each.version for each in some]).values_list("current", flat=True)
            )
            changed += len(
                save_entries(dictionary, [each for each in some if each.version in current], None, run.reason, run)
            )
    return changed
