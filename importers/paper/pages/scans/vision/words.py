"""Two readings of one line made into one, word by word. Where they differ, the word keeps the other."""

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise, product
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from importers.paper.pages.lines import Styles
from importers.paper.pages.page import PrintedWord, bounding_box
from language.text.words import HYPHENS, fold

# The readings may put their spaces elsewhere: up to so many words of one stand for up to so many of the other.
MOST_JOINED = 4
# In wrong letters. It is above nothing, so that a word which only one reading has is not joined to its neighbour.
JOINING = 0.4
# The model's word is another word if it differs in a larger share of its letters, or of its length.
MOST_WRONG = 1 / 2
MOST_LONGER = 1 / 3
# The letters of a word that was read with less confidence are no evidence, and only its length counts.
UNSURE = 0.5

_STEPS = [(1, 0), (0, 1), *product(range(1, MOST_JOINED + 1), repeat=2)]
_STRAIGHT_QUOTES = str.maketrans(dict.fromkeys("“”„‟«»", '"') | dict.fromkeys("‘’‚‛‹›", "'"))
_HYPHENS = tuple(HYPHENS)


class Letter(NamedTuple):
    text: str
    styles: Styles


class _Run(NamedTuple):
    """A word of the model's, or the part of it that is in one type."""

    text: str
    styles: Styles
    attached: bool


def text_of(words: list[PrintedWord] | list[_Run]) -> str:
    return "".join(word.text if word.attached else f" {word.text}" for word in words).strip()


def compared(local: list[PrintedWord], letters: list[Letter], told: Styles) -> list[PrintedWord]:
    """`told` are the styles that are the model's to decide. A word with no box is only noted on the one beside it."""
    words: list[PrintedWord] = []
    strays: list[tuple[int, str]] = []
    for own, runs in _pairs(local, list(_runs(letters))):
        if not own:
            strays.append((len(words), text_of(runs)))
        elif runs and _is_same_word(own, runs):
            words += _taken(own, runs, told)
        else:
            words += [word._replace(other="" if place else text_of(runs)) for place, word in enumerate(own)]

    for place, group in groupby(strays, lambda stray: stray[0]):
        text, word = " ".join(text for _, text in group), words[max(place - 1, 0)]
        beside = word.text if word.other is None else word.other
        words[max(place - 1, 0)] = word._replace(other=(f"{beside} {text}" if place else f"{text} {beside}").strip())
    return words


def _runs(letters: list[Letter]) -> Iterator[_Run]:
    attached = False
    for (is_space, styles), run in groupby(letters, lambda letter: (letter.text == " ", letter.styles)):
        if not is_space:
            yield _Run("".join(letter.text for letter in run), styles, attached)
        attached = not is_space


def _pairs(local: list[PrintedWord], runs: list[_Run]) -> list[tuple[list[PrintedWord], list[_Run]]]:
    """Cut both at spaces, into the pairs that have the fewest wrong letters. One side of a pair may be empty."""
    own_cuts, own_keys = _cuts_and_keys(local)
    cuts, keys = _cuts_and_keys(runs)
    best: dict[tuple[int, int], tuple[float, int, int]] = {(0, 0): (0, 0, 0)}
    for own_end, end in list(product(range(len(own_cuts)), range(len(cuts))))[1:]:
        starts = [(own_end - own, end - other) for own, other in _STEPS if own <= own_end and other <= end]
        best[own_end, end] = min(
            (best[own_start, start][0] + _cost(own_keys[own_start:own_end], keys[start:end]), own_start, start)
            for own_start, start in starts
        )

    pairs = []
    own_end, end = len(own_keys), len(keys)
    while own_end or end:
        _, own_start, start = best[own_end, end]
        pairs.append((local[own_cuts[own_start] : own_cuts[own_end]], runs[cuts[start] : cuts[end]]))
        own_end, end = own_start, start
    return pairs[::-1]


def _cuts_and_keys(parts: list[PrintedWord] | list[_Run]) -> tuple[list[int], list[str]]:
    cuts = [0, *(place for place in range(1, len(parts)) if not parts[place].attached), len(parts)]
    return cuts, [_key(_unspaced(parts[start:end])) for start, end in pairwise(cuts)]


def _cost(own: list[str], others: list[str]) -> float:
    return Levenshtein.distance("".join(own), "".join(others)) + JOINING * max(len(own) + len(others) - 2, 0)


def _unspaced(parts: list[PrintedWord] | list[_Run]) -> str:
    return "".join(part.text for part in parts)


def _straight(text: str) -> str:
    return text.translate(_STRAIGHT_QUOTES)


def _key(text: str) -> str:
    return fold(_straight(text)) or text


def _is_same_word(words: list[PrintedWord], runs: list[_Run]) -> bool:
    """Accents and capitals do not count. A model that completes a broken word would have its end there twice."""
    own, other = _unspaced(words), _unspaced(runs)
    if own.endswith(_HYPHENS) and not other.endswith(_HYPHENS) and len(other) >= len(own) and other[-1].isalpha():
        return False

    own_key, key = _key(own), _key(other)
    length = max(len(own_key), len(key))
    is_as_long = abs(len(own_key) - len(key)) <= max(MOST_LONGER * length, 1)
    is_unsure = all(word.confidence is not None and word.confidence < UNSURE for word in words)
    return is_as_long and (is_unsure or Levenshtein.distance(own_key, key) <= max(MOST_WRONG * length, 1))


def _taken(own: list[PrintedWord], runs: list[_Run], told: Styles) -> Iterator[PrintedWord]:
    """Each run has the box of the local words whose letters it stands for."""
    reading, owners = _unspaced(own), [word for word in own for _ in word.text]
    offsets = _offsets(_straight(_unspaced(runs)), _straight(reading))
    edges = [offsets[end] for end in accumulate(len(run.text) for run in runs[:-1])]
    for run, start, end in zip(runs, [0, *edges], [*edges, len(reading)], strict=True):
        other, words = reading[start:end], owners[start:end] or [owners[max(start - 1, 0)]]
        is_agreed = _straight(other) == _straight(run.text)
        yield PrintedWord(
            # Models straighten quotation marks, and a profile may depend on the printed ones.
            other if is_agreed and run.text == _straight(run.text) else run.text,
            bounding_box([word.box for word in words]),
            run.styles | (max(words, key=lambda word: len(word.text)).styles - told),
            min((word.confidence for word in words if word.confidence is not None), default=None),
            run.attached,
            None if is_agreed else other,
        )


def _offsets(text: str, other: str) -> list[int]:
    """Give, for each letter of the text, the offset in the other that it is set against."""
    return [
        min(step.dest_start + place, step.dest_end)
        for step in Levenshtein.opcodes(text, other)
        for place in range(step.src_end - step.src_start)
    ]
