"""Importing texts into a collection, by command or as a job."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from corpus.access import visible_collections
from corpus.models import Collection, WordList
from corpus.records import Work
from corpus.storage.storing import load_works, store_works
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
from language.wording import quantity
from lexicon.images.tiles import pyramid_of
from lexicon.jobs import Progress, Result
from lexicon.models import Dictionary, Job
from lexicon.storage.importing import check_slug

# An image of fewer pixels is tiled when it is first looked at.
TILED_AT_ONCE = 20_000_000


def import_texts(
    paths: Sequence[Path], slug: str, options: TextOptions, words: Path | None = None, linked: Sequence[Dictionary] = ()
) -> tuple[Collection, list[Work]]:
    """Another language, word list or set of dictionaries has the collection's other works analysed anew too."""
    check_slug(slug)
    works = read_works(paths, options)
    collection = Collection.objects.filter(slug=slug).first() or Collection(slug=slug)
    stated = [check_tag(options.language)] if options.language else []
    language = next(filter(UNKNOWN.__ne__, [*stated, collection.language, *(work.language for work in works)]), UNKNOWN)
    listed = read_word_list(words, language) if words else []

    _name(works, collection, options.report)
    _describe(works, options, language)
    for work in works if spelling_of(language).has_scripts else ():
        _into_iast(work, options.report)
    if collection.language not in (UNKNOWN, language):
        options.report.warn(f"The whole collection is now in {language}, and no longer in {collection.language}.")

    others: list[Work] = []
    if collection.pk and (listed or linked or language != collection.language):
        others = [work for work in load_works(collection) if work.code not in {each.code for each in works}]
    collection.language = language
    collection.save(update_fields=["language"] if collection.pk else None)
    if listed:
        WordList.objects.update_or_create(collection=collection, defaults={"words": listed})
    collection.dictionaries.add(*linked)
    private = [work.code for work in works if options.is_private]
    store_works(collection, [*others, *works], options.report.progress or (lambda *_: None), private)
    images = [page.image for work in works if work.facsimile for page in work.facsimile.pages]
    for image in options.report.stage(
        "tiling", (each for each in images if each.width * each.height > TILED_AT_ONCE and each.file), 1
    ):
        pyramid_of(image).close()
    return collection, works


def _name(works: Sequence[Work], collection: Collection, report: Report) -> None:
    """Files with other names get other codes, even where the names are the same in ASCII."""
    codes = dict(collection.whole_works().values_list("file", "code")) if collection.pk else {}
    for work in works:
        if work.file in codes:
            report.warn(f'"{work.title}" takes the place of the earlier work "{codes[work.file]}".')
        free = (f"{work.code[:70]}-{number}" if number > 1 else work.code for number in count(1))
        work.code = codes.setdefault(work.file, next(code for code in free if code not in codes.values()))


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
            line.text, line.split = text, split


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
    with (
        local_copies(sent["files"]) as paths,
        local_copies(sent["words"]) as lists,
        local_copies(sent["metadata"]) as tables,
    ):
        options.metadata, options.is_private = next(iter(tables), None), sent["private"]
        collection, works = import_texts(paths, job.subject, options, next(iter(lists), None))
    proposed = " ".join(proposals(works, collection, visible_collections(job.author)))
    return {"summary": proposed, "table": summary_of(works, collection), "warnings": report.warnings[:MOST_WARNINGS]}
