"""Where words really begin and end.

The scribe's spaces are evidence, weighed against the words that they would make.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from math import exp, inf, log

import regex

from language.files.conllu import Sentence
from language.spelling.engine import lowered
from language.spelling.letters import HISTORY, OPENING, CharacterModel
from language.spelling.rules import END
from language.spelling.vocabulary import WORDS_FOR_LETTERS, frequencies_of
from language.tagging.model import SpacingCounts, TaggerModel
from language.text.words import LETTERS

LONGEST_WORD = 24
# The chances that a boundary has no space, and that a gap within a word has one, until the text shows others.
JOINED, PARTED = 0.02, 0.005
_NO_SPACES = 0.95, PARTED
# A line with fewer spaces than one in so many letters has none between its words.
UNSPACED = 15
# The model of letters is too sure of itself, and would cut new words into known ones against the spaces.
TRUST = 0.85
TOKEN = regex.compile(rf"[{LETTERS}\p{{N}}]+(?:[-'’][{LETTERS}]+)*|\.\.\.|\S")
_MARK = regex.compile(r"\p{M}")


def spacing_in(sentences: Iterable[Sentence]) -> SpacingCounts:
    before, after, parted = Counter[str](), Counter[str](), Counter[str]()
    for sentence in sentences:
        words, text = [row.form.lower() for row in sentence.words], sentence.values.get("text", sentence.spelt)
        pieces = text.lower().split()
        if "".join(pieces) == "".join(words).replace(" ", ""):
            spaces, start = set(accumulate(map(len, pieces))), 0
            for word, following in pairwise([*(each.replace(" ", "") for each in words), ""]):
                parted[word] += any(place in spaces for place in range(start + 1, start + len(word)))
                start += len(word)
                if start not in spaces and word.isalpha() and following.isalpha():
                    after[word] += 1
                    before[following] += 1
    return SpacingCounts(dict(before), dict(after), dict(+parted))


def _rates(lines: list[tuple[str, list[tuple[int, int]]]]) -> tuple[float, float]:
    """Give how often the scribe of these lines has joined words and parted them."""
    gaps = [
        end == start
        for line, own in lines
        for (_, end), (start, _) in pairwise(own)
        if line[end - 1].isalpha() and line[start].isalpha()
    ]
    tokens = [line[start:end] for line, own in lines for start, end in own]
    inner, places = sum(token.count(" ") for token in tokens), sum(len(token) - 1 for token in tokens)
    return (sum(gaps) + 100 * JOINED) / (len(gaps) + 100), (inner + 500 * PARTED) / (places + 500)


class Retokeniser:
    def __init__(self, model: TaggerModel) -> None:
        self._counts: Counter[str] = Counter()
        for word, count in model.words:
            self._counts[word.form.lower().replace(" ", "")] += count
        self._total, self._spacing = self._counts.total(), model.spacing
        self._new = max(sum(count == 1 for count in self._counts.values()) / self._total, 0.02)
        self._modern = frequencies_of(model.language)
        fitting = [word for word, count in self._counts.items() if count < 3]
        self._modern_share = 0.8 * sum(word in self._modern for word in fitting) / (len(fitting) + 1)
        modern = list(self._modern)[:WORDS_FOR_LETTERS] if self._modern_share > 0.4 else []
        # A sign is a token of its own, unless the training text has it within words.
        inner = Counter(sign for word in self._counts if any(map(str.isalnum, word)) for sign in set(word))
        part = rf"[{LETTERS}\p{{N}}{regex.escape(''.join(sign for sign, count in inner.items() if count > 2))}]+"
        self._run = regex.compile(rf"{part}(?:\s+{part})*")
        self._letters = CharacterModel([*self._counts, *self._counts, *modern])

    def spans(self, lines: Sequence[str]) -> list[list[tuple[int, int]]]:
        """Give the places of each line's tokens.

        A second pass knows the text's own new words and its scribe's rates.
        """
        is_unspaced = [len(line) > UNSPACED * (line.count(" ") + 1) for line in lines]
        first = [
            self._line(line, _NO_SPACES if flag else (JOINED, PARTED), Counter())
            for line, flag in zip(lines, is_unspaced, strict=True)
        ]
        words = [[lowered(line[start:end]) for start, end in own] for line, own in zip(lines, first, strict=True)]
        rates = _rates([(line, own) for line, own, flag in zip(lines, first, is_unspaced, strict=True) if not flag])
        seen, results = Counter(word.replace(" ", "") for own in words for word in own), []
        for line, own, flag in zip(lines, words, is_unspaced, strict=True):
            seen.subtract(joined := [word.replace(" ", "") for word in own])
            results.append(self._line(line, _NO_SPACES if flag else rates, seen))
            seen.update(joined)
        return results

    def _line(self, line: str, rates: tuple[float, float], seen: Counter[str]) -> list[tuple[int, int]]:
        spans: list[tuple[int, int]] = []
        done = 0
        for run in [*self._run.finditer(line), None]:
            spans += [found.span() for found in TOKEN.finditer(line, done, run.start() if run else len(line))]
            if run:
                places = [place for place in range(*run.span()) if not line[place].isspace()]
                spaced = [False, *(after - before > 1 for before, after in pairwise(places))]
                cuts = self._cuts(lowered("".join(line[place] for place in places)), spaced, rates, seen)
                spans += [(places[start], places[end - 1] + 1) for start, end in pairwise(cuts)]
                done = run.end()
        return spans

    def _cuts(self, text: str, spaced: list[bool], rates: tuple[float, float], seen: Counter[str]) -> list[int]:
        letters, spacing, (joined, parted) = self._letters, self._spacing, rates
        trust = TRUST if joined < 0.5 else 1
        best, origins = [0.0] + [inf] * len(text), [0] * (len(text) + 1)
        for start in (place for place in range(len(text)) if not place or not _MARK.match(text, place)):
            spelling, history, inner = 0.0, OPENING, 0
            for end in range(start + 1, min(start + LONGEST_WORD, len(text)) + 1):
                if (inner := inner + (end > start + 1 and spaced[end - 1])) > 2:
                    break
                spelling += letters[gram := history + text[end - 1]]
                history, word = gram[-HISTORY:], text[start:end]
                count = self._counts.get(word, 0)
                new = (1 - self._modern_share) * exp(
                    -trust * (spelling + letters[history + END])
                ) + self._modern_share * self._modern.get(word, 0)
                chance = (1 - self._new) * (count + 0.5 * seen.get(word, 0)) / self._total + self._new * new
                if inner:
                    chance *= max(parted, spacing.parted.get(word, 0) / (count + 1)) ** inner
                if (
                    start
                    and not spaced[start]
                    and text[start].isalnum()
                    and (text[start - 1].isalnum() or _MARK.match(text, start - 1))
                ):
                    before = text[origins[start] : start]
                    after = spacing.joined_after.get(before, 0) / (self._counts.get(before, 0) + 1)
                    chance *= max(joined, spacing.joined_before.get(word, 0) / (count + 1), after)
                if (cost := best[start] - log(chance + 1e-300)) < best[end]:
                    best[end], origins[end] = cost, start
        cuts = [len(text)]
        while cuts[-1]:
            cuts.append(origins[cuts[-1]])
        return cuts[::-1]
