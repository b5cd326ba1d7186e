"""Works into the database and out. They are written unseen in short transactions, and switched in by one."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, groupby
from typing import NamedTuple

import msgspec
from django.db import connection, transaction
from django.db.models import Exists, Max, OuterRef

from corpus import records
from corpus.facsimiles.storing import store_facsimile
from corpus.models import Collection, Line, Occurrence, Term, Work
from corpus.storage.analysing import Analysing, Analysis, analysis_of, is_same_language
from corpus.storage.indexing import Indexer, add_counts, recount, reindex
from corpus.versions.aligning import Alignment, Written
from corpus.versions.carrying import carry
from corpus.words.verses import verse_keys
from language.errors import InputError
from language.grammar.word_lists import ListedWord
from language.sanskrit.sounds import script_of
from lexicon.jobs import Progress
from lexicon.jobs.sharing import shared
from lexicon.models import Dictionary
from lexicon.spool import batches

BATCH = 200
# Of text in one transaction. Fewer would write the same pages of the index over and over.
CHARACTERS = 100_000
_DISPLACED = 'Another import of "{}" has started, so this one has changed nothing.'


class _TextAlone(msgspec.Struct):
    reference: str
    text: str


_TEXT_ALONE = msgspec.json.Decoder(_TextAlone)


def collection_named(slug: str) -> Collection:
    if collection := Collection.objects.filter(slug=slug).first():
        return collection
    slugs = ", ".join(Collection.objects.values_list("slug", flat=True)) or "none yet"
    raise InputError(f'There is no collection "{slug}". There are: {slugs}.')


def linked_dictionaries(collection: Collection, among: Iterable[Dictionary]) -> list[Dictionary]:
    if named := set(collection.dictionaries.values_list("pk", flat=True)):
        return [dictionary for dictionary in among if dictionary.pk in named]
    return [dictionary for dictionary in among if is_same_language(dictionary.language, collection.language)]


def work_named(collection: Collection, code: str) -> Work:
    if work := collection.whole_works().filter(code=code).first():
        return work
    codes = ", ".join(collection.whole_works().values_list("code", flat=True)[:50]) or "none yet"
    raise InputError(f'There is no work "{code}" in {collection.slug}. There are: {codes}.')


def load_work(work: Work) -> records.Work:
    lines = [line.record for line in work.lines.order_by("position").only("content", "work").iterator()]
    about = (work.code, work.title, work.collection.language, work.levels, work.metadata, work.headings)
    return records.Work(*about, lines, work.file, pages=work.pages, notes=work.note_records)


def load_works(collection: Collection) -> Iterator[records.Work]:
    return map(load_work, collection.whole_works())


class Switched(NamedTuple):
    """A work that has just taken the place of an `old` one, whose lines are still there, or of none."""

    old: Work | None
    new: Work
    alignment: Alignment


def store_works(
    collection: Collection,
    works: Sequence[records.Work],
    progress: Progress = lambda *_: None,
    private: Sequence[str] = (),
    analysis: Analysis | None = None,
    on_switch: Callable[[list[Switched]], None] = lambda _: None,
) -> None:
    """A work takes the place of a stored one with its code, and what people have added there follows its words.

    `on_switch` is called in the transaction that switches them in, before their facsimiles are stored.
    """
    analysis = analysis or analysis_of(collection)
    _displace(collection, [work.code for work in works])
    earlier = {each.code: each for each in collection.whole_works().filter(code__in=[work.code for work in works])}
    progress("reading the dictionaries", 0)
    done = shared(Analysing, analysis, (some for work in works for some in batches(work.lines, BATCH)))
    indexer, switched, counts = Indexer(collection), list[Switched](), []
    try:
        for work in works:
            lines: list[records.Line] = []
            while len(lines) < len(work.lines):
                progress(f"analysing {work.title}", len(lines))
                lines += next(done)
            work.lines, old = lines, earlier.get(work.code)
            alignment = Alignment(_written(old), [(line.reference, line.text) for line in lines])
            switched.append(Switched(old, _staged(collection, work, work.code in private), alignment))
            counts.append(_write_lines(switched[-1].new, work.lines, indexer, progress))
        progress("counting", 0)
        with transaction.atomic():
            collection.lock()
            for each, own in zip(switched, counts, strict=True):
                _switch_in(each, collection)
                add_counts(own, each.new.is_private)
            on_switch(switched)
            for work in works:
                if work.facsimile:
                    store_facsimile(collection, work.code, work.facsimile)
            if earlier:
                recount(collection.terms.all())
    finally:
        done.close()
        own_works = [work.pk for each in switched for work in (each.old, each.new) if work]
        _remove(collection.works.filter(is_whole=False, pk__in=own_works))
    _finish(collection, analysis.words)


def _written(work: Work | None) -> list[Written]:
    contents = work.lines.order_by("position").values_list("content", flat=True).iterator() if work else ()
    return [(line.reference, line.text) for line in map(_TEXT_ALONE.decode, contents)]


def _displace(collection: Collection, codes: list[str]) -> None:
    """Clear what another import of these works has written. If it is still under way, it then stops."""
    with transaction.atomic():
        collection.lock()
        collection.works.filter(is_whole=False, code__in=codes).update(code="")
    _remove(collection.works.filter(is_whole=False, code=""))


def _hold(work: Work) -> None:
    work.collection.lock()
    if not Work.objects.filter(pk=work.pk, code=work.code).exists():
        raise InputError(_DISPLACED.format(work.code))


def _staged(collection: Collection, work: records.Work, is_private: bool) -> Work:
    paths = (path for line in work.lines for path in records.with_ancestors(line.division))
    return collection.works.create(
        code=work.code,
        file=work.file,
        position=0,
        title=work.title,
        levels=work.levels,
        metadata=work.metadata,
        headings={path: work.headings.get(path, "") for path in paths},
        pages=[page.label for page in work.facsimile.pages] if work.facsimile else work.pages,
        notes=msgspec.to_builtins(work.notes),
        is_private=is_private,
    )


def _in_batches(lines: list[records.Line]) -> Iterator[list[tuple[int, records.Line]]]:
    sizes = list(accumulate(len(line.text) + 10 for line in lines))
    return (list(own) for _, own in groupby(enumerate(lines, 1), lambda pair: sizes[pair[0] - 1] // CHARACTERS))


def _write_lines(work: Work, lines: list[records.Line], indexer: Indexer, progress: Progress) -> Counter[int]:
    spelling, counts = work.collection.spelling, Counter[int]()
    verses = list(verse_keys([(line.reference, line.text) for line in lines], spelling))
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
                verse=verses[position - 1].verse,
                joined=verses[position - 1].joined,
            )
            for position, line in batch
        ]
        for row, (_, line) in zip(rows, batch, strict=True):
            row.record = line
        with transaction.atomic():
            _hold(work)
            counts.update(indexer.add(Line.objects.bulk_create(rows)))
    return counts


def _switch_in(switched: Switched, collection: Collection) -> None:
    _hold(work := switched.new)
    if (old := collection.whole_works().filter(code=work.code).first()) != switched.old:
        raise InputError(_DISPLACED.format(work.code))
    work.position = collection.whole_works().aggregate(last=Max("position", default=0))["last"] + 1
    if old:
        work.position, work.stated, work.parallel = old.position, old.stated, old.parallel
        work.is_private |= old.is_private
        Work.objects.filter(pk=old.pk).update(is_whole=False)
    work.is_whole = True
    work.save()
    for some in batches(old.lines.filter(version__gt=0) if old else (), BATCH):
        _carry(some, work, switched.alignment)


def _carry(corrected: list[Line], work: Work, alignment: Alignment) -> None:
    wanted = filter(None, (alignment.lines.get(line.reference) for line in corrected))
    lines = {line.reference: line for line in work.lines.filter(reference__in=list(wanted))}

    def line_at(reference: str) -> records.Line | None:
        if reference not in lines and (line := work.lines.filter(reference=reference).first()):
            lines[reference] = line
        return lines[reference].record if reference in lines else None

    carry((line.record for line in corrected), alignment, line_at, f"{work.collection.slug}/{work.code}")
    for line in lines.values():
        line.version += 1
    reindex(list(lines.values()), work.collection)


@transaction.atomic
def set_privacy(work: Work, is_private: bool) -> None:
    work.collection.lock()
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
        Work.objects.filter(pk=work.pk).delete()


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
        Collection.with_pending.filter(pk=collection.pk).update(script=script_of(first.record.text if first else ""))
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE corpus_line, corpus_term, corpus_occurrence, corpus_work")
