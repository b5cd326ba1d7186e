"""Importing into a stored dictionary, and enriching one."""

from collections import Counter
from dataclasses import replace
from functools import partial

import msgspec
from django.contrib.auth.models import User
from django.db import transaction

from importers.enrichment import enrich
from importers.options import ReadingOptions
from importers.profiles.loading import load_profile
from importers.profiles.profile import Profile
from importers.report import Report
from importers.runs.reading import Conversion
from language.spelling.rules import RuleSet
from lexicon.editing.undoing import BATCH
from lexicon.jobs.sharing import shared
from lexicon.models import Dictionary, Entry, Run, SpellingRules
from lexicon.models.entries import decoded
from lexicon.spool import Spool, batches
from lexicon.storage.importing import CHANGES_SHOWN, ImportOptions, Outcome, dry_run, import_book
from lexicon.storage.saving import Edit, save_entries, start_run
from lexicon.storage.scans import store_scans
from lexicon.versions.differences import Difference


def store_book(conversion: Conversion, slug: str, options: ImportOptions, report: Report) -> Counter[Outcome]:
    """The profile is stored too, for later work on the dictionary. Records do not displace a printed book's."""
    settings = dict(options.settings)
    if conversion.is_printed or not Dictionary.objects.filter(slug=slug).values_list("profile", flat=True).first():
        settings["profile"] = msgspec.to_builtins(conversion.profile)
    files = [path.name for path in conversion.paths]
    reason = f"Imported {files[0]} and {len(files) - 1:,} more" if files[1:] else f"Imported {files[0]}"
    progress = partial(report.stage, "storing")
    options = replace(options, settings=settings, files=files, reason=reason, view=conversion.view, progress=progress)

    outcomes = import_book(conversion.book, slug, options)
    if conversion.is_printed:
        store_scans(Dictionary.objects.get(slug=slug), conversion.paths)
    return outcomes


def compare_book(
    conversion: Conversion, slug: str, options: ImportOptions, most: int | None = CHANGES_SHOWN
) -> tuple[Counter[Outcome], list[tuple[str, list[Difference]]]]:
    """Give what `store_book` would do."""
    dictionary = Dictionary.objects.filter(slug=slug).first() or Dictionary(slug=slug)
    options = replace(options, files=[path.name for path in conversion.paths], view=conversion.view)
    return dry_run(conversion.book, dictionary, options, most)


def profile_of(dictionary: Dictionary) -> Profile:
    return msgspec.convert(dictionary.profile, Profile) if dictionary.profile else load_profile()


def rules_of(slug: str) -> list[RuleSet]:
    return [row.rules for row in SpellingRules.objects.filter(dictionary__slug=slug)]


def options_of(dictionary: Dictionary, given: ReadingOptions | None = None) -> ReadingOptions:
    """Give the options for more work on a stored dictionary. Those that are `given` override its profile."""
    profile = profile_of(dictionary)
    options = msgspec.structs.replace(
        given or ReadingOptions(profile=profile), profile=profile, stored_rules=rules_of(dictionary.slug)
    )
    return options.with_overrides().with_header(dictionary.header())


def enrich_dictionary(
    dictionary: Dictionary, options: ReadingOptions, report: Report, author: User | None = None
) -> int:
    """Give the number of entries that changed. Those that a person has edited only teach the tagger."""
    rows = dictionary.entries.present().order_by("position").values_list("current", "edited", "current__content")
    stored = Spool(tuple[int, bool, str], rows.iterator())
    run: Run | None = None
    changed = 0
    enriched = enrich((decoded(content) for _, _, content in stored), options, report, shared)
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
