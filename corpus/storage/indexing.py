"""What is made of a line's record: its terms and where they occur, its part of the query index, and its links."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import msgspec
from django.db import connection
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from corpus import records
from corpus.models import Collection, Equivalent, Line, Occurrence, Term
from corpus.query.segments import Packer
from corpus.words.spelling import Spelling
from lexicon.models.parts import LONGEST_KEY
from lexicon.spool import batches
from lexicon.storage.rows import insert

MOST_MEMBERS = 3
# Lines of the query index that a correction writes anew.
SEGMENT = 200
# First among the ways of an occurrence whose lemma is a root, so that the noun of that spelling can be told from it.
VERB = "verb"
_LEMMA, _FORM, _COMPOUND = Term.Kind.values


class Mention(NamedTuple):
    kind: int
    text: str
    start: int
    end: int
    how: str


@lru_cache(maxsize=200_000)
def _key(spelling: Spelling, text: str) -> str:
    return spelling.key(text)[:LONGEST_KEY]


def mentions_in(line: records.Line, spelling: Spelling, with_compounds: bool = True) -> Iterator[Mention]:
    for token in line.tokens:
        if not token.is_punctuation:
            yield from _mentions(token, line, spelling, with_compounds)


def _mentions(token: records.Token, line: records.Line, spelling: Spelling, with_compounds: bool) -> Iterator[Mention]:
    """Those of the first reading, and of what another program has found besides."""
    seen = set[tuple[int, str]]()
    for reading in _indexed(token) or [records.Reading([], "")]:
        own = [each for each in _mentions_of(reading, token, line, spelling, with_compounds) if each[:2] not in seen]
        seen.update(each[:2] for each in own)
        yield from own


def _indexed(token: records.Token) -> list[records.Reading]:
    return token.readings[:1] if token.origin in (records.SOURCE, records.PERSON) else token.alternatives


def _mentions_of(
    reading: records.Reading, token: records.Token, line: records.Line, spelling: Spelling, with_compounds: bool
) -> Iterator[Mention]:
    text, words = line.text[token.start : token.end], reading.words
    keys = {_key(spelling, text)}
    if len(words) != 1 or keys.isdisjoint(_key(spelling, lemma.text) for lemma in words[0].lemmas):
        yield Mention(_FORM, text, token.start, token.end, "as written")

    for place, word in enumerate(words):
        form, first = _key(spelling, word.form), place
        while first and words[first - 1].is_in_compound:
            first -= 1
        is_member = word.is_in_compound or first < place
        is_joined = len(words) > 1 and not is_member
        has_sandhi = is_joined or form != _key(spelling, line.text[word.start : word.end])
        ways = {"compound": is_member, "sandhi": has_sandhi, "corrected": reading.origin == records.PERSON}

        for lemma in word.lemmas:
            own = {VERB: spelling.is_verb(lemma), "inflection": form != _key(spelling, lemma.text)}
            how = _how({**own, **ways, "guess": lemma.is_guess})
            yield Mention(_LEMMA, lemma.text, word.start, word.end, how)
            if lemma.hyperlemma not in ("", lemma.text):
                yield Mention(_LEMMA, lemma.hyperlemma, word.start, word.end, "hyperlemma")
            for start in range(max(first, place - MOST_MEMBERS + 1), place) if with_compounds else ():
                compound = spelling.compound([*(each.form for each in words[start:place]), lemma.text])
                yield Mention(_COMPOUND, compound, words[start].start, word.end, "compound")
        if form not in keys | {_key(spelling, lemma.text) for lemma in word.lemmas}:
            yield Mention(_FORM, word.form, word.start, word.end, _how(ways))


def _how(ways: dict[str, bool]) -> str:
    return ", ".join(way for way, holds in ways.items() if holds) or "as written"


def _kind_of(token: records.Token, text: str) -> tuple[object, ...]:
    """Give all that the mentions of a token depend on, if it is one word with one lemma."""
    if len(words := token.words) != 1 or len(words[0].lemmas) != 1 or words[0].is_in_compound:
        return ()
    word, lemma = words[0], words[0].lemmas[0]
    if word.start != token.start or word.end != token.end or (token.readings[1:] and _indexed(token)[1:]):
        return ()
    return (
        text[token.start : token.end],
        word.form,
        lemma.text,
        lemma.upos,
        lemma.is_guess,
        lemma.hyperlemma,
        token.origin,
    )


class Indexer:
    def __init__(self, collection: Collection) -> None:
        self._collection, self._spelling = collection, collection.spelling
        self._ids: dict[tuple[int, str], int] = {}
        self._packer = Packer(collection)
        # The terms and ways of each token that is just one word.
        self._plain: dict[tuple[object, ...], list[tuple[int, str]]] = {}

    def add(self, lines: Sequence[Line]) -> Counter[int]:
        """Index new lines that follow each other, within a transaction. Give how often each term is in them."""
        counts = self._write(lines)
        for some in batches(lines, SEGMENT):
            self._packer.add(some)
        return counts

    def renew(self, lines: Sequence[Line]) -> None:
        """Index lines of whole works whose records have changed, within a transaction."""
        for is_private in (False, True):
            if own := [line for line in lines if line.work.is_private == is_private]:
                earlier = Occurrence.objects.filter(line__in=own)
                gone = Counter(earlier.values_list("term", flat=True))
                earlier.delete()
                Equivalent.objects.filter(line__in=own).delete()
                counts = self._write(own)
                counts.subtract(gone)
                add_counts(counts, is_private)
        self._packer.renew(lines)

    def _write(self, lines: Sequence[Line]) -> Counter[int]:
        rows = sorted(self._occurrences(lines))
        insert(Occurrence, ("term_id", "line_id", "start", "end", "how"), rows)
        links = [
            (line.pk, link.text, f"{link.collection}/{link.work}", link.targets[0].reference, link.target_text)
            for line in lines
            for link in line.record.links
        ]
        insert(Equivalent, ("line_id", "text", "target_work", "target_reference", "target_text"), links)
        return Counter(row[0] for row in rows)

    def _occurrences(self, lines: Sequence[Line]) -> list[tuple[int, int, int, int, str]]:
        """Most tokens are one word that has been seen before, and then only their place is new."""
        plain, new, others = [], {}, []
        for pk, record in ((line.pk, line.record) for line in lines):
            for token in (each for each in record.tokens if not each.is_punctuation):
                if not (kind := _kind_of(token, record.text)):
                    others += [(pk, each) for each in _mentions(token, record, self._spelling, True)]
                    continue
                plain.append((kind, pk, token))
                if kind not in self._plain and kind not in new:
                    new[kind] = list(_mentions(token, record, self._spelling, True))

        self.add_terms(each[:2] for each in chain(*new.values(), (each for _, each in others)))
        ids, spelling = self._ids, self._spelling
        for kind, own in new.items():
            self._plain[kind] = [(ids[each.kind, _key(spelling, each.text)], each.how) for each in own]
        rows = [(term, pk, token.start, token.end, how) for kind, pk, token in plain for term, how in self._plain[kind]]
        return rows + [(ids[each.kind, _key(spelling, each.text)], pk, *each[2:]) for pk, each in others]

    def add_terms(self, terms: Iterable[tuple[int, str]]) -> None:
        spelling, collection = self._spelling, self._collection
        collection.lock()
        wanted = {(kind, _key(spelling, text)): text for kind, text in terms}
        self._read_ids([key for kind, key in wanted if (kind, key) not in self._ids])
        rows = [
            (collection.pk, kind, text, key, spelling.loose(text)[:LONGEST_KEY], *self._place(kind, text), 0, 0)
            for (kind, key), text in wanted.items()
            if (kind, key) not in self._ids
        ]
        insert(
            Term, ("collection_id", "kind", "text", "key", "loose", "initial", "sort_key", "in_all", "in_public"), rows
        )
        self._read_ids([row[3] for row in rows])

    def _place(self, kind: int, text: str) -> tuple[str, bytes]:
        return (self._spelling.initial(text), self._spelling.sort_key(text)) if kind == _LEMMA else ("", b"")

    def _read_ids(self, keys: list[str]) -> None:
        for some in batches(keys, 5000):
            rows = self._collection.terms.filter(key__in=some).values_list("kind", "key", "pk")
            self._ids |= {(kind, key): pk for kind, key, pk in rows}


def add_counts(counts: Counter[int], is_private: bool) -> None:
    with connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {Term._meta.db_table} SET in_all = in_all + %s, in_public = in_public + %s WHERE id = %s",
            [(count, 0 if is_private else count, term) for term, count in counts.items() if count],
        )


def recount(terms: QuerySet[Term]) -> None:
    def counted(occurrences: QuerySet[Occurrence]) -> Coalesce:
        return Coalesce(Subquery(occurrences.values("term").annotate(count=Count("*")).values("count")), 0)

    whole = Occurrence.objects.filter(term=OuterRef("pk"), line__work__is_whole=True)
    terms.update(in_all=counted(whole), in_public=counted(whole.filter(line__work__is_private=False)))


def reindex(lines: Sequence[Line], collection: Collection) -> None:
    """Store the changed records of lines. Call this within a transaction."""
    for line in lines:
        line.content = msgspec.json.encode(line.record).decode()
        line.save(update_fields=["content", "version"])
    Indexer(collection).renew(lines)


def resort(collection: Collection) -> None:
    """File the lemmas anew, after a change of the alphabet."""
    spelling = collection.spelling
    for terms in batches(list(collection.terms.filter(kind=_LEMMA).only("text", "collection")), 200):
        for term in terms:
            term.initial, term.sort_key = spelling.initial(term.text), spelling.sort_key(term.text)
        Term.objects.bulk_update(terms, ["initial", "sort_key"])
