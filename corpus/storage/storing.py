"""Works into the database and out. They are written unseen in short transactions, and switched in by one."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, groupby

import msgspec
from django.db import connection, transaction
from django.db.models import Exists, Max, OuterRef

from corpus import records
from corpus.facsimiles.storing import store_facsimile
from corpus.models import Collection, Line, Occurrence, Term, WordList, Work
from corpus.storage.indexing import Indexer, add_counts, recount, reindex
from corpus.storage.trained import tagger_of
from corpus.words.analysing import analysed, analyser_of, with_corrections
from corpus.words.tagging import tag_lines
from language.errors import InputError
from language.grammar.description import UNKNOWN, iso_639_3
from language.grammar.word_lists import ListedWord
from language.sanskrit.sounds import script_of
from lexicon.jobs import Progress
from lexicon.jobs.sharing import shared
from lexicon.models import Dictionary
from lexicon.spool import batches
from lexicon.storage.loading import records_of

BATCH = 200
# Of text in one transaction. Fewer would write the same pages of the index over and over.
CHARACTERS = 100_000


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


def work_named(collection: Collection, code: str) -> Work:
    if work := collection.whole_works().filter(code=code).first():
        return work
    codes = ", ".join(collection.whole_works().values_list("code", flat=True)[:50]) or "none yet"
    raise InputError(f'There is no work "{code}" in {collection.slug}. There are: {codes}.')


def load_work(work: Work) -> records.Work:
    lines = [line.record for line in work.lines.order_by("position").only("content", "work").iterator()]
    about = (work.code, work.title, work.collection.language, work.levels, work.metadata, work.headings)
    return records.Work(*about, lines, work.file, pages=work.pages)


def load_works(collection: Collection) -> Iterator[records.Work]:
    return map(load_work, collection.whole_works())


def word_list_of(collection: Collection) -> list[ListedWord]:
    stored = WordList.objects.filter(collection=collection).first()
    return [ListedWord(*row) for row in stored.words] if stored else []


def store_works(
    collection: Collection,
    works: Sequence[records.Work],
    progress: Progress = lambda *_: None,
    private: Sequence[str] = (),
) -> None:
    """A work takes the place of a stored one with its code, and keeps the corrections that people have made there."""
    _remove(collection.works.filter(is_whole=False, code__in=[work.code for work in works]))
    listed = word_list_of(collection)
    progress("reading the dictionaries", 0)
    done = shared(Analysing, collection.pk, (some for work in works for some in batches(work.lines, BATCH)))
    indexer, staged, counts = Indexer(collection), [], []
    try:
        for work in works:
            lines: list[records.Line] = []
            while len(lines) < len(work.lines):
                progress(f"analysing {work.title}", len(lines))
                lines += next(done)
            work.lines = lines
            headings = {
                path: work.headings.get(path, "")
                for line in work.lines
                for path in records.with_ancestors(line.division)
            }
            values = {"title": work.title, "levels": work.levels, "metadata": work.metadata, "headings": headings}
            pages = [page.label for page in work.facsimile.pages] if work.facsimile else work.pages
            staged.append(collection.works.create(code=work.code, file=work.file, position=0, pages=pages, **values))
            counts.append(_write_lines(staged[-1], work.lines, indexer, progress))
        progress("counting", 0)
        with transaction.atomic():
            Collection.objects.select_for_update().get(pk=collection.pk)
            replaces = collection.whole_works().filter(code__in=[work.code for work in works]).exists()
            for each, work, own in zip(staged, works, counts, strict=True):
                each.is_private = each.code in private
                _switch_in(each, collection)
                add_counts(own, each.is_private)
                if work.facsimile:
                    store_facsimile(collection, work.code, work.facsimile)
            if replaces:
                recount(collection.terms.all())
    finally:
        done.close()
        _remove(collection.works.filter(is_whole=False, code__in=[work.code for work in works]))
    _finish(collection, listed)


class Analysing:
    """Finds the words of some lines of a collection, on whichever worker."""

    def __init__(self, collection: int) -> None:
        stored = Collection.objects.get(pk=collection)
        dictionaries = linked_dictionaries(stored, Dictionary.objects.all())
        self._tagger = tagger_of(stored, dictionaries) if stored.tagger else None
        if not self._tagger:
            self._analyse = analyser_of(stored.language, word_list_of(stored), map(records_of, dictionaries))

    def __call__(self, lines: list[records.Line]) -> list[records.Line]:
        if not self._tagger:
            return [analysed(line, self._analyse) for line in lines]
        tag_lines(lines, self._tagger)
        return lines


def _in_batches(lines: list[records.Line]) -> Iterator[list[tuple[int, records.Line]]]:
    sizes = list(accumulate(len(line.text) + 10 for line in lines))
    return (list(own) for _, own in groupby(enumerate(lines, 1), lambda pair: sizes[pair[0] - 1] // CHARACTERS))


def _write_lines(work: Work, lines: list[records.Line], indexer: Indexer, progress: Progress) -> Counter[int]:
    spelling, counts = work.collection.spelling, Counter[int]()
    for batch in _in_batches(lines):
        progress(f"storing {work.title}", batch[0][0] - 1)
        rows = [
            Line(
                work=work,
                position=position,
                reference=line.reference,
                division=line.division,
                page=line.page,
                content=msgspec.json.encode(line).decode(),
                key=spelling.key(line.text),
                loose=spelling.loose(line.text),
            )
            for position, line in batch
        ]
        for row, (_, line) in zip(rows, batch, strict=True):
            row.record = line
        with transaction.atomic():
            counts.update(indexer.add(Line.objects.bulk_create(rows)))
    return counts


def _switch_in(work: Work, collection: Collection) -> None:
    work.position = collection.whole_works().aggregate(last=Max("position", default=0))["last"] + 1
    if old := collection.whole_works().filter(code=work.code).first():
        work.position, work.stated, work.parallel = old.position, old.stated, old.parallel
        work.is_private |= old.is_private
        Work.objects.filter(pk=old.pk).update(is_whole=False)
    work.is_whole = True
    work.save()
    for some in batches(old.lines.filter(version__gt=0) if old else (), BATCH):
        corrected = {line.reference: line for line in some}
        lines = list(work.lines.filter(reference__in=corrected))
        for line in lines:
            line.version = corrected[line.reference].version
            with_corrections(line.record, corrected[line.reference].record)
        reindex(lines, collection)


@transaction.atomic
def set_privacy(work: Work, is_private: bool) -> None:
    Collection.objects.select_for_update().get(pk=work.collection_id)
    if Work.objects.filter(pk=work.pk).exclude(is_private=is_private).update(is_private=is_private):
        recount(work.collection.terms.all())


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
    alike = set(collection.terms.filter(in_all__gt=0).values_list("loose", flat=True) if listed else ())
    absent = [(Term.Kind.LEMMA.value, word.text) for word in listed if spelling.loose(word.text) in alike]
    first = collection.lines().first()
    with transaction.atomic():
        if not collection.works.filter(is_whole=False).exists():
            unused = collection.terms.filter(~Exists(Occurrence.objects.filter(term=OuterRef("pk"))), in_all=0)
            unused.only("pk").delete()
        Indexer(collection).add_terms(absent)
        Collection.objects.filter(pk=collection.pk).update(script=script_of(first.record.text if first else ""))
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE corpus_line, corpus_term, corpus_occurrence, corpus_work")
