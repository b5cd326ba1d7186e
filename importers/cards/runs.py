"""Importing cards into boxes, by command or as a job."""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import msgspec
from django.contrib.auth.models import User
from django.utils import timezone

from importers.cards import scans, slips, table
from importers.files.folders import file_within, natural_key, visible_files
from importers.files.uploads import local_copies
from importers.options import ReadingOptions
from importers.paper.pages.page import PageError
from importers.report import MOST_WARNINGS, Report
from language.errors import InputError
from language.files.decoding import beginning_of, open_bytes
from language.grammar.description import check_tag
from language.text.words import slug_of
from language.wording import listed
from lexicon.cards.filing import range_in
from lexicon.cards.importing import Cards, Matched, NewCard, matched, plan_cards, store_cards
from lexicon.cards.matching import id_from
from lexicon.cards.storing import check_order, in_words
from lexicon.cards.undoing import undo_cards
from lexicon.formats import IMAGE_ENDINGS
from lexicon.images.storing import store_images
from lexicon.jobs import Progress, Result, foreseen
from lexicon.models import Box, Dictionary, Job, Run
from lexicon.models.cards import LONGEST_TEXT
from lexicon.plans import Plan
from lexicon.reconstruction.locations import place_of
from lexicon.spool import Spool
from lexicon.storage.importing import check_slug

_SCANS = (*IMAGE_ENDINGS, ".pdf")


@dataclass
class CardOptions:
    """A `dictionary` that is not stored yet is stored with the cards."""

    dictionary: Dictionary | None = None
    language: str = ""
    encoding: str = ""
    has_backs: bool = False
    ocr: bool = False
    publish: bool = False
    dry_run: bool = False
    # See `Plan.confirm`.
    accepted: int | None = None
    author: User | None = None


class ImportedCards(NamedTuple):
    summary: str
    plan: Plan


def import_cards(sources: Sequence[Path], slug: str, options: CardOptions, report: Report) -> ImportedCards:
    """Any fault in the files is raised before a card is stored."""
    check_slug(slug)
    if options.dictionary:
        check_slug(options.dictionary.slug)
    main = Box.objects.filter(slug=slug).first() or Box(slug=slug)
    main.dictionary = options.dictionary or main.dictionary
    main.language = check_tag(options.language) if options.language else main.language
    reading = ReadingOptions(language=main.card_language, encoding=options.encoding)
    read = _checked(_read(sources, reading, options.has_backs, report), report)
    if options.ocr:
        read = _with_ocr(read, main, report)
    cards = Spool(NewCard, report.stage("reading", (card for _, card in read)))
    if not cards:
        raise InputError(f"{sources[0].name}: there are no cards in it.")

    by_label = _by_label(cards)
    boxes = {label: _box_for(label, main, options) if label and len(by_label) > 1 else main for label in by_label}
    files, plan = [path.name for path in sources], Plan(is_whole=options.dry_run and not options.author)
    parts = [matched(boxes[label], own, files) for label, own in by_label.items()]
    for part in report.stage("comparing", parts, 1):
        plan_cards(part, plan)
    place = f"{len(boxes):,} boxes, whose names begin with {slug[:25]}-" if len(boxes) > 1 else slug
    if options.dry_run:
        return ImportedCards(f"Cards in {place} would be: {plan.in_words()}", plan)

    plan.confirm(options.accepted)
    for label, box in boxes.items():
        box.title, box.published = box.title or label, box.published or options.publish
        if not (box.first or box.last):
            box.first, box.last = range_in(box.title)
    _store(parts, files, options, report)
    order = sum(map(check_order, report.stage("checking the order", boxes.values(), 1)), Counter[str]())
    return ImportedCards(f"Cards in {place}: {plan.in_words()}" + (f" {in_words(order)}" if order else ""), plan)


def _by_label(cards: Spool[NewCard]) -> Mapping[str, Cards]:
    """The cards of a single box need not be held in memory."""
    if len(labels := {card.box for card in cards}) == 1:
        return {labels.pop(): cards}
    by_label: dict[str, list[NewCard]] = {}
    for card in cards:
        by_label.setdefault(card.box, []).append(card)
    return by_label


def _store(parts: list[Matched], files: list[str], options: CardOptions, report: Report) -> None:
    """Each box has a run. An import that fails or is cancelled takes back what it has stored."""
    runs, new_boxes = [], [part.box for part in parts if not part.box.pk]
    new_dictionary = options.dictionary if options.dictionary and not options.dictionary.pk else None
    try:
        if new_dictionary:
            new_dictionary.language = parts[0].box.language
            new_dictionary.save()
            report.warn(f'There was no dictionary "{new_dictionary.slug}", so an empty, private one has been made.')
        for part in parts:
            box = part.box
            box.save(
                update_fields=["title", "published", "first", "last", "dictionary", "language"] if box.pk else None
            )
            about = {"reason": f"Imported {listed(files)}", "author": options.author, "files": files}
            runs.append(Run.objects.create(subject=box.subject, finished=timezone.now(), **about))
            report.warnings += store_cards(part, runs[-1], report.tell)
    except BaseException:
        for run in runs:
            if not undo_cards(run, options.author).counts.get("left"):
                run.rows.all().delete()
        Box.objects.filter(pk__in=[box.pk for box in new_boxes], cards=None).delete()
        if new_dictionary:
            Dictionary.objects.filter(pk=new_dictionary.pk, boxes=None, entries=None).delete()
        raise


def _box_for(label: str, main: Box, options: CardOptions) -> Box:
    slug = f"{main.slug[:25]}-{slug_of(label)[:19].strip('-')}-{hashlib.sha256(label.encode()).hexdigest()[:4]}"
    box = Box.objects.filter(slug=slug).first() or Box(slug=slug, dictionary=main.dictionary, language=main.language)
    box.dictionary = options.dictionary or box.dictionary
    return box


def _read(
    sources: Sequence[Path], options: ReadingOptions, has_backs: bool, report: Report
) -> Iterator[tuple[str, NewCard]]:
    """Images that a table names are that table's. The others are cards of their own."""
    paths = [path for source in sources for path in (visible_files(source) if source.is_dir() else [source])]
    for folder in (each for source in sources if source.is_dir() for each in sorted(source.iterdir()) if each.is_dir()):
        report.warn(f"{folder}: of a folder within a folder, only the images that a table names are read.")
    images = {path.resolve(): path for path in paths if path.suffix.lower() in _SCANS}
    unnamed, by_name = dict(images), {path.name.casefold(): path for path in images}
    for path in (path for path in paths if path.suffix.lower() not in _SCANS):
        if path not in sources and (images and path.suffix.lower() not in (".csv", ".tsv", ".xlsx", ".xml")):
            report.warn(f"{path.name}: not read, being neither a scan nor a table.")
            continue
        with open_bytes(path) as file:
            is_xml = file.read(2) != b"PK" and beginning_of(path).lstrip("\ufeff \t\r\n").startswith("<")
        for place, card in slips.read(path, options) if is_xml else table.read(path, options, report):
            for side, image in card.images.items():
                own = image.name.replace("\\", "/").rpartition("/")[2].casefold()
                if found := file_within(path.parent, image.name) or by_name.get(own):
                    card.images[side] = store_images(found, image.name, report.warn)[0]
                    unnamed.pop(found, None)
                else:
                    report.warn(f"{place}: the image {image.name} is not in the file's folder.")
            yield place, card
    yield from scans.read(sorted(unnamed.values(), key=natural_key), report, has_backs)


def _checked(cards: Iterator[tuple[str, NewCard]], report: Report) -> Iterator[tuple[str, NewCard]]:
    """A card with neither an id nor an image is known by its text."""
    seen: Counter[str] = Counter()
    for place, card in cards:
        if any(len(text) > LONGEST_TEXT for text in chain(card.texts.values(), card.readings.values())):
            raise InputError(f"{place}: a field of a card may have {LONGEST_TEXT:,} characters.")
        if (location := card.texts.get("location")) and not place_of(location):
            report.warn(f'{place}: the location "{location[:100]}" cannot be read. The card is kept.')
        if card.id or "front" not in card.images:
            name = card.id or id_from(card.texts | card.readings)
            seen[f"{card.box} {name}"] += 1
            times = seen[f"{card.box} {name}"]
            card.id = f"{name}~{times}" if times > 1 else name
        yield place, card


def _with_ocr(cards: Iterator[tuple[str, NewCard]], box: Box, report: Report) -> Iterator[tuple[str, NewCard]]:
    from importers.cards.ocr import ocr_for, typed_on

    ocr = ocr_for(box, report)
    for place, card in cards:
        if (front := card.images.get("front")) and front.file:
            try:
                if word := typed_on(front, ocr)["lemma"]:
                    card.readings["ocr"] = word
            except PageError as error:
                report.warn(f"{place}: {error}")
        yield place, card


def import_job(job: Job, progress: Progress) -> Result:
    """With no files, it checks the order of the box."""
    sent, report, slug = job.arguments, Report(progress=progress), job.arguments["box"]
    if not sent.get("files"):
        return {"summary": f"Cards: {in_words(check_order(Box.objects.get(slug=slug)) or {'misfiled': 0})}"}
    options = CardOptions(None, sent["language"], sent["encoding"], sent["has_backs"], sent["ocr"])
    options.dry_run, options.accepted, options.author = sent.get("dry_run", False), sent.get("accepted"), job.author
    with local_copies(sent["files"]) as paths:
        summary, plan = import_cards(paths, slug, options, report)
    result: Result = {"warnings": report.warnings[:MOST_WARNINGS]}
    if options.dry_run:
        return result | foreseen(plan, "Cards would be") | {"title": "Importing cards"}
    return result | {"summary": summary, "plan": msgspec.to_builtins(plan) if plan.stored else None}
