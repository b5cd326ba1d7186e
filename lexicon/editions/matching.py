"""Finding the same article in another edition, by its title and by TF-IDF with its opening weighted up."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import lru_cache
from math import log

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel
from scipy import sparse

from language.text.words import fold
from lexicon.editions.articles import Article, ArticleFacts, category_of

# The paper weighs the title by 8, and years and occupations by 12, once each. Spelling reforms are met by stems.
TITLE, YEAR, OCCUPATION, EARLY = 3.0, 4.0, 3.0, 2.0
EARLY_WORDS, CHARACTERS, STEM = 30, 2000, 6
# Candidates: the titles on each side in the alphabet, and the articles that share the most rare words.
NEIGHBOURS, BY_TEXT, MOST_HOMONYMS, RARE = 3, 3, 60, 100
LEAST_SCORE = 0.5

_WORD = re.compile(r"[^\s.,;:!?()\[\]\"„“”«»—–/-]+")
# Letters that editions exchange for each other.
_ALIKE = str.maketrans("wuqcjyzfå", "vvkkiisva", "h'’´ ")


@lru_cache(500_000)
def key_of(title: str) -> str:
    return re.sub(r"(.)\1", r"\1", fold(title).replace("ph", "f").translate(_ALIKE).replace("ae", "e"))


def _weights(article: Article) -> dict[str, float]:
    words = _WORD.findall(article.text[:CHARACTERS])
    stems = [key_of(word)[:STEM] for word in words]
    weights = {stem: 1 + log(count) for stem, count in Counter(stems).items()}
    for word, stem in zip(words[:EARLY_WORDS], stems, strict=False):
        is_year = word.isdecimal() and 2 < len(word) < 5
        weights[stem] = max(weights[stem], YEAR if is_year else OCCUPATION if category_of(word)[1] else EARLY)
    # Titles beside each other in the alphabet have the same stem, so theirs is left out.
    for word in _WORD.findall(article.title):
        weights.pop(key_of(word)[:STEM], None)
        weights[f"={key_of(word)}"] = TITLE / len(article.title.split())
    return weights


def _vectors(articles: Sequence[Article]) -> tuple[sparse.csr_array, NDArray[np.int64]]:
    """Give a row of length 1 for each, and in how many each stem is."""
    numbers: dict[str, int] = {}
    columns, values = [np.zeros(0, np.int32)], [np.zeros(0, np.float32)]
    for weights in map(_weights, articles):
        columns.append(np.array([numbers.setdefault(stem, len(numbers)) for stem in weights], np.int32))
        values.append(np.array(list(weights.values()), np.float32))
    bounds, stems = np.cumsum(list(map(len, columns))), np.concatenate(columns)
    spread = np.bincount(stems, minlength=1)
    weighted = np.concatenate(values) * np.log((len(articles) + 1) / np.maximum(spread, 1)).astype(np.float32)[stems]
    matrix = sparse.csr_array((weighted, stems, bounds), (len(articles), len(spread)))
    matrix.data /= 1e-9 + np.repeat(np.sqrt(matrix.power(2).sum(axis=1)), np.diff(bounds))
    return matrix, spread


def _by_title(old: list[str], new: list[str]) -> Iterator[tuple[int, int]]:
    order = sorted(range(len(new)), key=new.__getitem__)
    keys, seen = [new[place] for place in order], Counter[str]()
    for place, key in enumerate(old):
        start, end = bisect_left(keys, key), bisect_left(keys, key + "\0")
        # Of very many homonyms, those at about the same place in the row are tried.
        start = max(start, min(start + seen[key] - MOST_HOMONYMS // 2, end - MOST_HOMONYMS))
        seen[key] += 1
        yield from (
            (place, other) for other in order[max(start - NEIGHBOURS, 0) : min(end, start + MOST_HOMONYMS) + NEIGHBOURS]
        )


def _by_text(old: sparse.csr_array, new: sparse.csr_array) -> Iterator[tuple[int, int]]:
    turned = new.T.tocsr()
    for first in range(0, old.shape[0], 1000):
        shared = old[first : first + 1000] @ turned
        for row in range(shared.shape[0]):
            own = slice(shared.indptr[row], shared.indptr[row + 1])
            values, others = shared.data[own], shared.indices[own]
            best = others if len(others) <= BY_TEXT else others[np.argpartition(values, -BY_TEXT)[-BY_TEXT:]]
            yield from ((first + row, other) for other in best.tolist())


def _doubt(first: ArticleFacts, second: ArticleFacts) -> float:
    """Namesakes differ in their dates or their given names."""
    gaps = [abs(one - other) for one, other in ((first.born, second.born), (first.died, second.died)) if one and other]
    if gaps:
        return 0.4 if min(gaps) > 5 else -0.05
    names = [{key_of(name)[:3] for name in each.names.split()} for each in (first, second)]
    if names[0] and names[1] and names[0].isdisjoint(names[1]):
        return 0.25
    is_other_kind = first.categories and second.categories and set(first.categories).isdisjoint(second.categories)
    return (0.25 if first.is_person != second.is_person else 0.1) if is_other_kind else 0


def match(
    old: Sequence[Article], new: Sequence[Article], about_old: Sequence[ArticleFacts], about_new: Sequence[ArticleFacts]
) -> dict[int, tuple[int, float]]:
    """Give the place and the score of each old article's match. No article has two, and many have none."""
    if not (old and new):
        return {}
    vectors, spread = _vectors([*old, *new])
    rare = vectors[:, np.flatnonzero((spread > 1) & (spread <= RARE))]
    old_keys, new_keys = ([key_of(each.title) for each in side] for side in (old, new))
    pairs = sorted({*_by_title(old_keys, new_keys), *_by_text(rare[: len(old)], rare[len(old) :])})

    scored = []
    for start in range(0, len(pairs), 20_000):
        firsts, seconds = np.array(some := pairs[start : start + 20_000]).T
        cosines = vectors[firsts].multiply(vectors[seconds + len(old)]).sum(axis=1).tolist()
        for (first, second), cosine in zip(some, cosines, strict=True):
            alike = Indel.normalized_similarity(old_keys[first], new_keys[second])
            score = (0.5 if alike == 1 else min(max(alike - 0.55, 0) * 1.15, 0.46)) + cosine * (
                0.85 if alike < 0.55 else 1
            )
            if score >= LEAST_SCORE - 0.05:
                scored.append((score - _doubt(about_old[first], about_new[second]), first, second))

    found: dict[int, tuple[int, float]] = {}
    taken = set()
    for score, first, second in sorted(scored, key=lambda each: -each[0]):
        if score >= LEAST_SCORE and first not in found and second not in taken:
            found[first] = second, round(min(score / 1.5, 1), 3)
            taken.add(second)
    return found
