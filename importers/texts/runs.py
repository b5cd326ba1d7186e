"""Importing texts into a collection, by command or as a job."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import msgspec
from django.contrib.auth.models import User

from corpus.access import visible_collections
from corpus.models import Collection
from corpus.records import Work
from corpus.storage.analysing import analysis_of
from corpus.storage.storing import load_works, store_works
from corpus.updating.planning import name_works, named_as_private, plan_works
from corpus.updating.running import WorksRun, update_works
from corpus.words.spelling import spelling_of
from importers.files.uploads import local_copies
from importers.options import TextOptions
from importers.report import MOST_WARNINGS, Report
from importers.texts.formats import read_works
from importers.texts.metadata import read_metadata
from importers.texts.training import proposals
from language.grammar.description import UNKNOWN, check_tag
from language.grammar.word_lists import read_word_list
from language.sanskrit.sounds import in_iast
from language.wording import listed, quantity
from lexicon.images.tiles import pyramid_of
from lexicon.jobs import Progress, Result, foreseen
from lexicon.models import Dictionary, Job
from lexicon.plans import Plan
from lexicon.storage.importing import check_slug

# An image of fewer pixels is tiled when it is first looked at.
TILED_AT_ONCE = 20_000_000


class Imported(NamedTuple):
    collection: Collection
    works: list[Work]
    plan: Plan


def import_texts(
    paths: Sequence[Path],
    slug: str,
    options: TextOptions,
    words: Path | None = None,
    linked: Sequence[Dictionary] = (),
    author: User | None = None,
) -> Imported:
    """Another language, word list or set of dictionaries has the collection's other works analysed anew too."""
    check_slug(slug)
    works, report = read_works(paths, options), options.report
    collection = Collection.with_pending.filter(slug=slug).first() or Collection(slug=slug)
    stated = [check_tag(options.language)] if options.language else []
    language = next(filter(UNKNOWN.__ne__, [*stated, collection.language, *(work.language for work in works)]), UNKNOWN)
    analysis = analysis_of(collection)
    analysis.words = (read_word_list(words, language) if words else []) or analysis.words
    analysis.language, analysis.dictionaries = language, sorted({*analysis.dictionaries, *(each.pk for each in linked)})

    _describe(works, options, language)
    for work in works if spelling_of(language).has_scripts else ():
        _into_iast(work, report)
    report.warnings += name_works(works, collection, options.replace)
    if collection.language not in (UNKNOWN, language):
        report.warn(f"The whole collection is now in {language}, and no longer in {collection.language}.")
    if options.dry_run:
        return Imported(collection, works, plan_works(works, collection, Plan(is_whole=not author)))

    files = [path.name for path in paths]
    private = [work.code for work in works if options.is_private] + named_as_private(works, collection)
    run = WorksRun(f"Imported {listed(files)}", author, analysis, private, options.accepted, files, report.tell)
    plan = update_works(collection, works, run)
    images = [page.image for work in works if work.facsimile for page in work.facsimile.pages]
    for image in report.stage(
        "tiling", (each for each in images if each.width * each.height > TILED_AT_ONCE and each.file), 1
    ):
        pyramid_of(image).close()
    return Imported(collection, works, plan)


def _describe(works: Sequence[Work], options: TextOptions, language: str) -> None:
    if not options.metadata:
        return
    described = read_metadata(options.metadata, options.encoding, language)
    described |= {name.rpartition(".")[0]: values for name, values in described.items() if "." in name} | described
    for work in works:
        if (values := described.get(work.file, described.get(work.code))) is None:
            options.report.warn(f'{options.metadata.name}: there is no row for "{work.file}".')
        work.metadata |= values or {}
        work.title = work.metadata.pop("title", work.title)


def _into_iast(work: Work, report: Report) -> None:
    texts = [text for line in work.lines for text in (line.text, line.split)]
    words = " ".join(texts).split()
    if not any(line.tokens or line.marks or line.variants for line in work.lines) and in_iast(words) != words:
        converted = in_iast(texts)
        report.warn(f"{work.title}: the text is taken for Harvard-Kyoto or SLP1, and is stored in IAST.")
        for line, text, split in zip(work.lines, converted[::2], converted[1::2], strict=True):
            for note in line.notes:
                note.start, note.end = (_edge_in(text, line.text, edge) for edge in (note.start, note.end))
            line.text, line.split = text, split


def _edge_in(converted: str, text: str, edge: int) -> int:
    """Give the same edge of the same word. One within a word goes to its end."""
    spans = [found.span() for found in re.finditer(r"\S+", converted)]
    before = len(text[:edge].split())
    if before < len(spans) and not text[edge - 1 : edge].strip():
        return spans[before][0]
    return spans[min(before, len(spans)) - 1][1] if spans else 0


def summary_of(works: Sequence[Work], collection: Collection) -> str:
    lines = []
    for work in works:
        if work.facsimile:
            hosts = ", ".join(
                sorted({page.image.host for page in work.facsimile.pages} - {"", *collection.image_hosts})
            )
            approval = f" Images at {hosts} are shown once an editor has approved the host." if hosts else ""
            lines.append(f"{work.title} ({work.code}), pages: {len(work.facsimile.pages):,}.{approval}")
        if not work.lines:
            continue
        guesses = [any(lemma.is_guess for lemma in word.lemmas) for line in work.lines for word in line.words]
        counts = f"{quantity(len(work.lines), 'line')}, {quantity(len(guesses), 'word')}, {sum(guesses):,} of them"
        lines.append(f"{work.title}: {counts} in no word list or dictionary.")
    return "\n".join(lines)


def import_job(job: Job, progress: Progress) -> Result:
    """With no files, it analyses the collection's works anew."""
    sent, report = job.arguments, Report(progress=progress)
    if not sent.get("files") and not sent.get("words"):
        collection = Collection.objects.get(slug=job.subject)
        store_works(collection, works := list(load_works(collection)), progress)
        return {"table": summary_of(works, collection)}

    options = TextOptions(sent["language"], sent["encoding"], sent["levels"], report)
    options.replace, options.dry_run = sent.get("replace", False), sent.get("dry_run", False)
    with (
        local_copies(sent["files"]) as paths,
        local_copies(sent["words"]) as lists,
        local_copies(sent["metadata"]) as tables,
    ):
        options.metadata, options.is_private, options.accepted = (
            next(iter(tables), None),
            sent["private"],
            sent.get("accepted"),
        )
        collection, works, plan = import_texts(paths, job.subject, options, next(iter(lists), None), (), job.author)
    result: Result = {"warnings": report.warnings[:MOST_WARNINGS]}
    if options.dry_run:
        return result | foreseen(plan, "Lines and pages would be") | {"title": "Importing texts"}

    said = [f"Lines and pages: {plan.in_words()}", *proposals(works, collection, visible_collections(job.author))]
    shown = msgspec.to_builtins(plan) if plan.stored else None
    return result | {"summary": " ".join(said), "table": summary_of(works, collection), "plan": shown}
