"""Finding entries by the words of their definitions and citations."""

from collections.abc import Iterator

from language.text.words import WORD_OR_NUMBER, fold, folded_words
from lexicon.search.finder import Candidate, Finder, Hit
from lexicon.search.keys import equivalent_key

# The shortest texts rank first, among so many more than are asked for.
CANDIDATES = 100


def equivalent(finder: Finder, query: str, limit: int) -> Iterator[Hit]:
    """Find the old words for a modern one."""
    rows = finder.with_keys([equivalent_key(query)], limit + CANDIDATES) if folded_words(query).strip() else []
    yield from (
        finder.hit(row, "equivalent")
        for row in sorted(rows, key=lambda row: (row.text != query, len(row.gloss), row.position))
    )


def in_definitions(finder: Finder, query: str, limit: int) -> Iterator[Hit]:
    return (finder.hit(row, "definition") for row in _with_phrase(finder, "definition", query, limit))


def in_citations(finder: Finder, query: str, limit: int) -> Iterator[Hit]:
    return (finder.hit(row, "citation") for row in _with_phrase(finder, "citation", query, limit))


def _with_phrase(finder: Finder, table: str, query: str, limit: int) -> list[Candidate]:
    """The full-text index finds the texts that have all the words, and LIKE keeps those that have them in a row."""
    phrase = folded_words(query)
    words = phrase.split()
    if not words:
        return []
    if finder.is_sqlite:
        tables = f"lexicon_{table}_words i CROSS JOIN lexicon_{table} p"
        indexed = f"lexicon_{table}_words MATCH %s AND p.id = i.rowid"
        value = " ".join('"' + word.replace('"', "") + '"' for word in words)
    else:
        # With the limit in sight, PostgreSQL would read the whole table in the hope of early hits.
        tables = (
            f"(SELECT * FROM lexicon_{table} WHERE string_to_array(words, ' ') @> string_to_array(%s, ' ') OFFSET 0) p"
        )
        indexed, value = "true", phrase.strip()
    rows = finder.parts(tables, "p.text", f"{indexed} AND p.words LIKE %s", [value, f"%{phrase}%"], limit + CANDIDATES)
    return sorted(rows, key=lambda row: (len(row.text), row.dictionary, row.position))


def matching_spans(text: str, query: str) -> list[tuple[int, int]]:
    """Give the places in the text at which the query's words stand."""
    wanted = folded_words(query).split()
    words = list(WORD_OR_NUMBER.finditer(text))
    folded = [fold(word[0]) for word in words]
    spans: list[tuple[int, int]] = []
    for place in range(len(words)) if wanted else ():
        if folded[place : place + len(wanted)] == wanted and (not spans or spans[-1][1] <= words[place].start()):
            spans.append((words[place].start(), words[place + len(wanted) - 1].end()))
    return spans
