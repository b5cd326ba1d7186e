"""Drafting entries from cards, by command or as a job, with the voting that enrichment has."""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import msgspec
from django.contrib.auth.models import User

from importers.cards.languages import languages_to_set
from importers.enrichment import enrich
from importers.report import MOST_WARNINGS, Report
from importers.runs.storing import options_of
from language.errors import InputError
from language.wording import quantity
from lexicon.cards.access import box_named
from lexicon.cards.drafting.boxes import Drafted, DraftOptions, draft_box
from lexicon.cards.drafting.proposing import Proposer
from lexicon.cards.storing import in_words
from lexicon.cards.words.grouping import Word
from lexicon.jobs import Progress, Result, foreseen
from lexicon.models import Box, Card, Dictionary, Job
from lexicon.plans import Plan
from lexicon.records import Entry, PartOfSpeech, Sense
from lexicon.storage.importing import check_slug


@dataclass
class BoxOptions:
    """`dictionary` is for a box that has none, and `definition_language` for a dictionary that names none."""

    dictionary: str = ""
    definition_language: str = ""
    dry_run: bool = False
    author: User | None = None
    # The words of the dictionary's other boxes are drafted too.
    all_boxes: bool = False


class DraftedBox(NamedTuple):
    summary: str
    plan: Plan


def draft_entries(box: Box, asked: BoxOptions, report: Report) -> DraftedBox:
    stored = _dictionary_for(box, asked.dictionary)
    settings = languages_to_set(box, stored, asked.definition_language, report)
    vars(dictionary := copy(stored)).update(settings)
    if box.dictionary:
        box.dictionary = dictionary
    elif dictionary.pk and not asked.dry_run:
        box.dictionary = dictionary
        box.save(update_fields=["dictionary"])

    options = DraftOptions(partial(_voted, dictionary, report), settings, asked.dry_run, author=asked.author)
    options.is_whole, options.progress = asked.dry_run and not asked.author, report.tell
    options.all_boxes = asked.all_boxes
    drafted = draft_box(box, dictionary, options)
    name = "all boxes" if asked.all_boxes else box.slug
    return DraftedBox(_summary(name, dictionary, drafted, asked.dry_run), drafted.plan)


def draft_named(slug: str, asked: BoxOptions, report: Report) -> DraftedBox:
    """A file with a `box` column has made boxes whose names begin with the slug, which then stands for them all."""
    family = Box.objects.filter(slug__startswith=f"{slug[:25]}-")
    if Box.objects.filter(slug=slug).exists() or not family.exists():
        return draft_entries(box_named(slug), asked, report)
    if (dictionaries := set(family.values_list("dictionary", flat=True))) == {None} or len(dictionaries) > 1:
        raise InputError(f'The boxes "{slug}-…" do not share a dictionary. Import their file again with --dictionary.')
    return draft_entries(family[0], replace(asked, all_boxes=True), report)


def _dictionary_for(box: Box, slug: str) -> Dictionary:
    """A box that has none becomes a private dictionary of its own name."""
    if box.dictionary:
        if slug not in ("", box.dictionary.slug):
            raise InputError(f'The box "{box.slug}" belongs to "{box.dictionary.slug}". Change that in its settings.')
        return box.dictionary
    check_slug(slug or box.slug)
    existing = Dictionary.objects.filter(slug=slug or box.slug).first()
    if existing and not slug:
        raise InputError(
            f'The box "{box.slug}" has no dictionary, and a dictionary has its name already. '
            "Give it one in its settings, or with --dictionary."
        )
    return existing or Dictionary(slug=slug or box.slug)


def _voted(dictionary: Dictionary, report: Report, records: Iterable[Entry]) -> Iterator[list[PartOfSpeech]]:
    """Only headwords and equivalents vote, so the citations are left out."""
    bare = (
        Entry(
            anchor=each.anchor,
            lemma=each.lemma[:1],
            parts_of_speech=each.parts_of_speech,
            senses=[Sense(sense.id, equivalents=sense.equivalents) for sense in each.senses],
        )
        for each in records
    )
    return (each.parts_of_speech for each in enrich(bare, options_of(dictionary), report))


def proposal(word: Word, cards: Sequence[Card], proposer: Proposer) -> Entry:
    """Give the draft that drafting the box would make of these cards."""
    record = proposer.draft(word, cards)
    if not record.parts_of_speech:
        proposer.take_votes(record, next(_voted(proposer.spelling.dictionary, Report(), [record])))
    return record


def _summary(boxes: str, dictionary: Dictionary, drafted: Drafted, is_foreseen: bool) -> str:
    plan, is_new = drafted.plan, not dictionary.pk and "added" in drafted.plan.counts
    place = f"the new dictionary {dictionary.slug}" if is_new else dictionary.slug
    sentences = [f"Words of {boxes} in {place}{' would be' if is_foreseen else ''}: {plan.in_words()}"]
    if drafted.from_other_boxes:
        sentences.append(f"The drafts take {quantity(drafted.from_other_boxes, 'card')} from other boxes too.")
    if drafted.doubtful:
        sentences.append(f"Drafts with a question for an editor: {drafted.doubtful:,}.")
    if drafted.left:
        sentences.append(f"Cards left alone: {in_words(drafted.left)}")
    return " ".join(sentences)


def draft_job(job: Job, progress: Progress) -> Result:
    """A dry run shows the plan, from which an editor goes on."""
    report, is_foreseen = Report(progress=progress), job.arguments.get("dry_run", False)
    options = BoxOptions(dry_run=is_foreseen, author=job.author)
    summary, plan = draft_entries(box_named(job.arguments["box"]), options, report)
    result: Result = {
        "summary": summary,
        "plan": msgspec.to_builtins(plan),
        "warnings": report.warnings[:MOST_WARNINGS],
    }
    if is_foreseen and plan.counts.keys() & {"added", "offered", "ambiguous"}:
        return foreseen(plan, "") | result | {"title": "Drafting entries", "button": "Draft them", "for_editors": True}
    return result
