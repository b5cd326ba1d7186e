"""The index of a collection: its terms, and where each occurs."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import msgspec
from django.db.models import Count, OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from corpus import records
from corpus.models import Collection, Line, Occurrence, Term
from corpus.spelling import Spelling
from lexicon.models.parts import LONGEST_KEY
from lexicon.spool import batches
from lexicon.storage.rows import insert

MOST_MEMBERS = 3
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
        text, words = line.text[token.start : token.end], token.words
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
            ways = (
                ["compound"] * is_member
                + ["sandhi"] * has_sandhi
                + ["corrected"] * (token.readings[0].origin == records.PERSON)
            )

            for lemma in word.lemmas:
                how = ", ".join(
                    ["inflection"] * (form != _key(spelling, lemma.text)) + ways + ["guess"] * lemma.is_guess
                )
                yield Mention(_LEMMA, lemma.text, word.start, word.end, how or "as written")
                if lemma.hyperlemma not in ("", lemma.text):
                    yield Mention(_LEMMA, lemma.hyperlemma, word.start, word.end, "hyperlemma")
                for start in range(max(first, place - MOST_MEMBERS + 1), place) if with_compounds else ():
                    compound = spelling.compound([*(each.form for each in words[start:place]), lemma.text])
                    yield Mention(_COMPOUND, compound, words[start].start, word.end, "compound")
            if form not in keys | {_key(spelling, lemma.text) for lemma in word.lemmas}:
                yield Mention(_FORM, word.form, word.start, word.end, ", ".join(ways) or "as written")


class Indexer:
    def __init__(self, collection: Collection) -> None:
        self._collection, self._spelling = collection, collection.spelling
        self._ids: dict[tuple[int, str], int] = {}

    def write(self, lines: Iterable[tuple[int, records.Line]]) -> None:
        """Call this within a transaction. The lines are given with their ids."""
        mentions = [(pk, mention) for pk, line in lines for mention in mentions_in(line, self._spelling)]
        self.add_terms((mention.kind, mention.text) for _, mention in mentions)
        rows = [(self._ids[kind, _key(self._spelling, text)], pk, *rest) for pk, (kind, text, *rest) in mentions]
        insert(Occurrence, ("term_id", "line_id", "start", "end", "how"), rows)

    def add_terms(self, terms: Iterable[tuple[int, str]]) -> None:
        spelling, collection = self._spelling, self._collection
        Collection.objects.select_for_update().get(pk=collection.pk)
        wanted = {(kind, _key(spelling, text)): text for kind, text in terms}
        self._read_ids([key for kind, key in wanted if (kind, key) not in self._ids])
        rows = [
            (collection.pk, kind, text, key, spelling.loose(text)[:LONGEST_KEY], *self._place(kind, text), 0)
            for (kind, key), text in wanted.items()
            if (kind, key) not in self._ids
        ]
        insert(Term, ("collection_id", "kind", "text", "key", "loose", "initial", "sort_key", "count"), rows)
        self._read_ids([row[3] for row in rows])

    def _place(self, kind: int, text: str) -> tuple[str, bytes]:
        return (self._spelling.initial(text), self._spelling.sort_key(text)) if kind == _LEMMA else ("", b"")

    def _read_ids(self, keys: list[str]) -> None:
        for some in batches(keys, 5000):
            rows = self._collection.terms.filter(key__in=some).values_list("kind", "key", "pk")
            self._ids |= {(kind, key): pk for kind, key, pk in rows}


def recount(terms: QuerySet[Term]) -> None:
    whole = Occurrence.objects.filter(term=OuterRef("pk"), line__work__is_whole=True)
    terms.update(count=Coalesce(Subquery(whole.values("term").annotate(count=Count("*")).values("count")), 0))


def reindex(line: Line, record: records.Line, collection: Collection) -> None:
    """Give a stored line another record. Call this within a transaction."""
    terms = set(line.occurrences.values_list("term", flat=True))
    line.occurrences.all().delete()
    line.content, line.record = msgspec.json.encode(record).decode(), record
    line.save(update_fields=["content", "version"])
    Indexer(collection).write([(line.pk, record)])
    recount(Term.objects.filter(pk__in=terms | set(line.occurrences.values_list("term", flat=True))))
