"""Works into the database and out. They are written unseen in short transactions, and switched in by one."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

import msgspec
from django.db import connection, transaction
from django.db.models import Exists, Max, OuterRef

from corpus import records
from corpus.analysing import analysed, analyser_of, with_corrections
from corpus.facsimiles.storing import store_facsimile
from corpus.indexing import Indexer, recount, reindex
from corpus.models import Collection, Line, Occurrence, Term, WordList, Work
from corpus.tagging import tag_lines
from corpus.trained import tagger_of
from language.description import UNKNOWN, iso_639_3
from language.errors import InputError
from language.sanskrit.sounds import script_of
from language.word_lists import ListedWord
from lexicon.jobs import Progress
from lexicon.models import Dictionary
from lexicon.spool import batches
from lexicon.storage.loading import records_of

BATCH = 200
Analysing = Callable[[list[records.Line]], object]


def collection_named(slug: str) -> Collection:
    if collection := Collection.objects.filter(slug=slug).first():
        return collection
    slugs = ", ".join(Collection.objects.values_list("slug", flat=True)) or "none yet"
    raise InputError(f'There is no collection "{slug}". There are: {slugs}.')


def linked_dictionaries(collection: Collection, among: Iterable[Dictionary]) -> list[Dictionary]:
    if named := set(collection.dictionaries.values_list("pk", flat=True)):
        return [dictionary for dictionary in among if dictionary.pk in named]
    return [dictionary for dictionary in among if is_same_language(dictionary.language, collection.language)]


def is_same_language(first: str, second: str) -> bool:
    return iso_639_3(first) == iso_639_3(second) != UNKNOWN


def load_works(collection: Collection) -> Iterator[records.Work]:
    for work in collection.whole_works():
        lines = [line.record for line in work.lines.order_by("position").only("content", "work").iterator()]
        yield records.Work(
            work.code, work.title, collection.language, work.levels, work.metadata, work.headings, lines, work.file
        )


def word_list_of(collection: Collection) -> list[ListedWord]:
    stored = WordList.objects.filter(collection=collection).first()
    return [ListedWord(*row) for row in stored.words] if stored else []


def store_works(collection: Collection, works: Sequence[records.Work], progress: Progress = lambda *_: None) -> None:
    """A work takes the place of a stored one with its code, and keeps the corrections that people have made there."""
    _remove(collection.works.filter(is_whole=False, code__in=[work.code for work in works]))
    listed = word_list_of(collection)
    progress("reading the dictionaries", 0)
    dictionaries = linked_dictionaries(collection, Dictionary.objects.all())
    analyse = _analysing(collection, listed, dictionaries)
    indexer, staged = Indexer(collection), []
    try:
        for work in works:
            headings = {
                path: work.headings.get(path, "")
                for line in work.lines
                for path in records.with_ancestors(line.division)
            }
            values = {"title": work.title, "levels": work.levels, "metadata": work.metadata, "headings": headings}
            staged.append(collection.works.create(code=work.code, file=work.file, position=0, **values))
            _write_lines(staged[-1], work.lines, analyse, indexer, progress)
        progress("counting", 0)
        with transaction.atomic():
            Collection.objects.select_for_update().get(pk=collection.pk)
            for each, work in zip(staged, works, strict=True):
                _switch_in(each, collection)
                if work.facsimile:
                    store_facsimile(collection, work.code, work.facsimile)
            recount(collection.terms.all())
    finally:
        _remove(collection.works.filter(is_whole=False, code__in=[work.code for work in works]))
    _finish(collection, listed)


def _analysing(collection: Collection, listed: list[ListedWord], dictionaries: list[Dictionary]) -> Analysing:
    if collection.tagger:
        return partial(tag_lines, tagger=tagger_of(collection, dictionaries))
    analyse = analyser_of(collection.language, listed, map(records_of, dictionaries))
    return lambda lines: [analysed(line, analyse) for line in lines]


def _write_lines(
    work: Work, lines: list[records.Line], analyse: Analysing, indexer: Indexer, progress: Progress
) -> None:
    spelling = work.collection.spelling
    for batch in batches(enumerate(lines, 1), BATCH):
        progress(f"analysing {work.title}", batch[0][0] - 1)
        analyse([line for _, line in batch])
        rows = [
            Line(
                work=work,
                position=position,
                reference=line.reference,
                division=line.division,
                content=msgspec.json.encode(line).decode(),
                key=spelling.key(line.text),
                loose=spelling.loose(line.text),
            )
            for position, line in batch
        ]
        with transaction.atomic():
            Line.objects.bulk_create(rows)
            indexer.write((row.pk, line) for row, (_, line) in zip(rows, batch, strict=True))


def _switch_in(work: Work, collection: Collection) -> None:
    old = collection.whole_works().filter(code=work.code).first()
    for corrected in old.lines.filter(version__gt=0) if old else ():
        if line := work.lines.filter(reference=corrected.reference).first():
            line.version = corrected.version
            reindex(line, with_corrections(line.record, corrected.record), collection)
    last = collection.whole_works().aggregate(last=Max("position", default=0))["last"]
    collection.whole_works().filter(code=work.code).update(is_whole=False)
    collection.works.filter(pk=work.pk).update(is_whole=True, position=old.position if old else last + 1)


def remove_work(work: Work) -> None:
    with transaction.atomic():
        Work.objects.filter(pk=work.pk).update(is_whole=False)
        work.collection.facsimiles.filter(code=work.code).delete()
        recount(work.collection.terms.all())
    _remove([work])


def _remove(works: Iterable[Work]) -> None:
    for work in works:
        for ids in batches(list(work.lines.values_list("pk", flat=True)), BATCH):
            Line.objects.filter(pk__in=ids).only("pk").delete()
        work.delete()


def _finish(collection: Collection, listed: list[ListedWord]) -> None:
    """A listed word that the texts lack gets a term, where a search for it would otherwise find a look-alike."""
    spelling = collection.spelling
    alike = set(collection.terms.filter(count__gt=0).values_list("loose", flat=True))
    absent = [(Term.Kind.LEMMA.value, word.text) for word in listed if spelling.loose(word.text) in alike]
    first = collection.lines().first()
    with transaction.atomic():
        if not collection.works.filter(is_whole=False).exists():
            collection.terms.filter(~Exists(Occurrence.objects.filter(term=OuterRef("pk"))), count=0).only(
                "pk"
            ).delete()
        Indexer(collection).add_terms(absent)
        Collection.objects.filter(pk=collection.pk).update(script=script_of(first.record.text if first else ""))
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE corpus_line, corpus_term, corpus_occurrence, corpus_work")
