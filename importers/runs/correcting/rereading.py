"""Parsing one stored entry again, after a person has changed its repairs, its labels or its printed text."""

from copy import deepcopy

from msgspec.structs import replace

from importers.linking.index import HeadwordIndex
from importers.linking.references import FLAGS, resolve_references
from importers.paper.parsing import Parser
from importers.runs.storing import options_of, profile_of
from lexicon.models import Dictionary, Form
from lexicon.records import Entry, Printed, Repair, with_subentries
from lexicon.search.keys import search_key
from lexicon.versions.merging import merged


def following_repairs(record: Entry, before: list[Repair], dictionary: Dictionary) -> Entry:
    """Bring the record's fields into line with its repairs, whose states have changed from those `before`."""
    repairs = record.repairs
    if not record.printed or repairs == before:
        return record

    parser = Parser(options_of(dictionary))
    unlabelled = replace(record.printed, label=[])
    by_profile = not record.printed.checked and parser.build(unlabelled, before).printed == record.printed
    printed = unlabelled if by_profile else record.printed
    result = _with_change(record, parser.build(printed, before), parser.build(printed, repairs), dictionary)
    if [each for each in before if each.kind == "order"] != [each for each in repairs if each.kind == "order"]:
        result.flags = [flag for flag in result.flags if flag.code != "out-of-order"]
    return result


def reread(record: Entry, printed: Printed, repairs: list[Repair], dictionary: Dictionary) -> Entry:
    """Give the record as it follows from this printed text. What people have changed in its fields stays."""
    parser = Parser(options_of(dictionary))
    before = parser.build(record.printed, record.repairs) if record.printed else record
    result = _with_change(record, before, parser.build(printed, repairs), dictionary)
    if result.headword != record.headword:
        result.flags = [flag for flag in result.flags if flag.code != "out-of-order"]
    return result


def is_as_parsed(record: Entry, dictionary: Dictionary) -> bool:
    """Say whether the record has no text of its own, beyond what follows from the printed one."""
    if not record.printed:
        return False
    parsed = Parser(options_of(dictionary)).build(record.printed, record.repairs)
    _add_what_was_found(parsed, record)
    fields = ("homonym", "qualifiers", "pronunciations", "senses", "subentries", "etymologies", "notes")
    spellings = {form.text for form in record.lemma} <= {form.text for form in parsed.lemma}
    return spellings and all(getattr(parsed, name) == getattr(record, name) for name in fields)


def _with_change(record: Entry, before: Entry, after: Entry, dictionary: Dictionary) -> Entry:
    for parsed in (before, after):
        _add_what_was_found(parsed, record)
    result = merged(before, record, after)
    result.printed, result.repairs = after.printed, after.repairs
    if _references(result) != _references(record):
        result.flags = [flag for flag in result.flags if flag.code not in FLAGS]
        _resolve(result, dictionary)
    return result


def _add_what_was_found(parsed: Entry, record: Entry) -> None:
    """Parsing gives no links and no inferences. Without them, merging would take them for a person's changes."""
    parts = {part.headword: part for part in with_subentries(deepcopy(record))}
    links = {(link.text, link.homonym): link for part in parts.values() for link in part.related}
    for part in with_subentries(parsed):
        for link in part.related:
            if known := links.get((link.text, link.homonym)):
                link.targets, link.inferred = known.targets, known.inferred
        if stored := record if part is parsed else parts.get(part.headword):
            part.parts_of_speech = part.parts_of_speech or [each for each in stored.parts_of_speech if each.inferred]
            part.features += [each for each in stored.features if each.inferred]
            if stored.headword == part.headword:
                part.components = stored.components
                part.word_forms += [each for each in stored.word_forms if each.inferred]


def _references(record: Entry) -> set[str]:
    return {link.text for part in with_subentries(record) for link in part.related}


def _resolve(record: Entry, dictionary: Dictionary) -> None:
    forms = Form.objects.filter(folded__in=list(map(search_key, _references(record))))
    entries = dictionary.entries.present().filter(current__in=list(forms.values_list("revision", flat=True)))
    candidates = [entry.record for entry in entries.select_related("current").order_by("position")]
    resolve_references(record, HeadwordIndex(candidates, profile_of(dictionary).headwords))
