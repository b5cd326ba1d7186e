"""From a word of a text to the dictionaries, and from an entry back to the texts."""

from collections.abc import Iterable
from typing import NamedTuple
from urllib.parse import quote

import regex

from corpus.models import Collection, Term
from corpus.records import Lemma
from corpus.search.meanings import may_be_verb
from corpus.storage.storing import linked_dictionaries
from corpus.words.spelling import Spelling
from language.sanskrit.sounds import Script
from lexicon import records
from lexicon.access import Scope
from lexicon.models import Entry
from lexicon.models.parts import LONGEST_KEY
from lexicon.privacy import public_part
from lexicon.search import Hit, search

MOST_ENTRIES = 60
# What stands for the word in an outside dictionary's address, and the script in which.
PLACEHOLDERS: dict[str, Script | None] = {
    "word": None, "devanagari": "devanagari", "iast": "iast", "hk": "harvard-kyoto", "slp1": "slp1", "ascii": "ascii",
}  # fmt: skip
PLACEHOLDER = regex.compile(r"\{(" + "|".join(PLACEHOLDERS) + r")\}")


def linked_scope(collection: Collection, scope: Scope) -> Scope:
    return scope.only([each.slug for each in linked_dictionaries(collection, scope.dictionaries.values())])


def without_number(lemma: str) -> str:
    """Corpora write a homonym's number after the lemma, as in `estre1`."""
    return regex.sub(r"(?<=[\p{L}\p{M}])[#_-]?[0-9]{1,2}$", "", lemma)


def entries_for(words: Iterable[str], spelling: Spelling, scope: Scope) -> list[Hit]:
    """Give the entries that have one of the words, and not those that only look like one."""
    hits: dict[str, Hit] = {}
    for word in (
        dict.fromkeys(each for one in words for each in (one, without_number(one))) if scope.dictionaries else ()
    ):
        keys = set(spelling.keys_of_headword(word))
        for hit in search(word[:LONGEST_KEY], scope, "exact", limit=MOST_ENTRIES):
            if not keys.isdisjoint(spelling.keys_of_headword(hit.text)):
                hits.setdefault(hit.key, hit)
    return list(hits.values())


def entries_for_lemmas(lemmas: Iterable[Lemma], spelling: Spelling, scope: Scope) -> list[Hit]:
    """A verb does not lead to the noun that is spelt as its root: `āpadyante` is no form of `āpad`, a misfortune."""
    hits: list[Hit] = []
    for lemma in lemmas:
        own = entries_for([lemma.text], spelling, scope)
        hits += [hit for hit, record in with_records(own) if may_be_verb(record)] if spelling.is_verb(lemma) else own
    return list({hit.key: hit for hit in hits}.values())


def with_records(hits: list[Hit]) -> list[tuple[Hit, records.Entry]]:
    entries = Entry.objects.filter(key__in=[hit.key for hit in hits]).select_related("current")
    found = {entry.key: public_part(entry.record) for entry in entries}
    return [(hit, found[hit.key]) for hit in hits if hit.key in found]


def entries_meaning(name: str, scope: Scope) -> list[Hit]:
    """Give the entries that have a name in another language, such as a plant's Latin one, among their meanings."""
    return search(name.replace("*", " "), scope, "meanings", limit=MOST_ENTRIES) if scope.dictionaries else []


class OutsideLink(NamedTuple):
    name: str
    url: str


def outside_links(word: str, patterns: dict[str, str], spelling: Spelling) -> list[OutsideLink]:
    def filled(found: regex.Match[str]) -> str:
        return quote(spelling.written(word, PLACEHOLDERS[found[1]]), safe="")

    return [OutsideLink(name, PLACEHOLDER.sub(filled, pattern)) for name, pattern in patterns.items()]


def terms_of_entry(record: records.Entry, collection: Collection) -> list[Term]:
    """Give the lemmas of the collection under which the entry is attested."""
    keys = {key for form in record.lemma for key in collection.spelling.keys_of_headword(form.text)}
    terms = list(
        collection.counted_terms().filter(key__in=keys, kind__in=[Term.Kind.LEMMA, Term.Kind.COMPOUND], count__gt=0)
    )
    return [term for term in terms if term.kind == Term.Kind.LEMMA] or terms
