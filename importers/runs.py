"""Work on a stored dictionary: importing into it, enriching it, and changing an entry's repairs."""

from collections import Counter
from collections.abc import Sequence
from functools import partial

import msgspec
from msgspec.structs import replace

from importers.context import Context
from importers.enrichment import enrich
from importers.linking.index import Index
from importers.linking.references import FLAGS, resolve_references
from importers.paper.parsing import Parser
from importers.profile import Profile
from importers.profile_files import load_profile
from importers.report import Report
from importers.scans import keep_scans
from lexicon.merging import merged
from lexicon.models import Dictionary
from lexicon.models.entries import decoded
from lexicon.records import Book, Entry, RepairState, with_subentries
from lexicon.spool import Spool
from lexicon.storage.importing import ImportOptions, Outcome, import_book
from lexicon.storage.loading import records_of
from lexicon.storage.saving import StaleEntry, save_entry


def store_book(
    book: Book, context: Context, slug: str, publish: bool = False, replacing: bool = False
) -> Counter[Outcome]:
    """The profile is stored too, for later work on the dictionary. Records do not displace a printed book's."""
    settings: dict[str, object] = {"published": True} if publish else {}
    if context.is_printed or not Dictionary.objects.filter(slug=slug).exists():
        settings["profile"] = msgspec.to_builtins(context.profile)
    files = [path.name for path in context.sources]
    outcomes = import_book(
        book, slug, ImportOptions(settings, files, replacing, context.view, partial(context.report.stage, "storing"))
    )
    if context.is_printed:
        keep_scans(Dictionary.objects.get(slug=slug), context.sources)
    return outcomes


def context_of(dictionary: Dictionary, report: Report | None = None) -> Context:
    profile = msgspec.convert(dictionary.profile, Profile) if dictionary.profile else load_profile()
    return Context(profile, dictionary.header(), report or Report())


def enrich_dictionary(dictionary: Dictionary, context: Context) -> int:
    """Give the number of entries that changed. Those that a person has edited only teach the tagger."""
    rows = dictionary.entries.present().order_by("position").values_list("current", "edited", "current__content")
    stored = Spool(tuple[int, bool, str], rows.iterator())
    changed = 0
    enriched = enrich((decoded(content) for _, _, content in stored), context)
    for record, (version, edited, content) in zip(enriched, stored, strict=True):
        if not edited and record != decoded(content):
            try:
                save_entry(dictionary, record, version, None, "Enriched")
            except StaleEntry:
                continue
            changed += 1
    return changed


def with_repair_states(record: Entry, states: Sequence[RepairState], dictionary: Dictionary) -> Entry:
    """Make or undo repairs: parse the printed text again, and merge the difference into what the entry has become."""
    repairs = [replace(repair, state=state) for repair, state in zip(record.repairs, states, strict=True)]
    if not record.printed or repairs == record.repairs:
        return record

    context = context_of(dictionary)
    parser = Parser(context)
    unlabelled = replace(record.printed, label=[])
    by_profile = parser.build(unlabelled, record.repairs).printed == record.printed
    printed = unlabelled if by_profile else record.printed
    result = merged(parser.build(printed, record.repairs), record, parser.build(printed, repairs))

    if any(
        old.state == "proposed" != new.state
        for old, new in zip(record.repairs, repairs, strict=True)
        if old.kind == "order"
    ):
        result.flags = [flag for flag in result.flags if flag.code != "out-of-order"]
    known = {related.text for part in with_subentries(record) for related in part.related}
    if reread := [related for part in with_subentries(result) for related in part.related if related.text not in known]:
        for related in reread:
            related.targets = []
        result.flags = [flag for flag in result.flags if flag.code not in FLAGS]
        resolve_references(result, Index(records_of(dictionary), context.profile.headwords))
    return result
