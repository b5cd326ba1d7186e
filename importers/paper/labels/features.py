"""The features of the field labeller: a word's form, its neighbours, its brackets, its clause and its place."""

import numpy as np

from importers.paper.labels.attributes import TokenAttributes
from language.learning.crf import Integers

_MIX = np.int64(0x2545F4914F6CDD1D)


def joined(*columns: np.ndarray) -> Integers:
    result = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        result = (result + column + 1) * _MIX
        result ^= result >> 29
    return result


def _stacked(columns: list[Integers]) -> Integers:
    """Stack the columns, making the hashes of each differ from those of the others."""
    return np.stack([(column + 1) * _MIX + number for number, column in enumerate(columns)], axis=1)


def bucket(values: np.ndarray) -> Integers:
    """Count exactly up to 3, and then ever more roughly."""
    return np.searchsorted([1, 2, 3, 4, 6, 9, 14, 24, 50], values, side="right")


def own_features(token: TokenAttributes, by_rules: Integers) -> Integers:
    tokens, at, words = token.tokens, token.tokens.shifted, token.tokens.words
    in_section = token.sentences.number - token.sentences.number[token.sections.first]
    inside = token.outer_bracket > 0
    columns = [
        np.zeros(len(tokens), np.int64),
        by_rules,
        joined(by_rules, token.kind),
        token.word,
        token.shape,
        token.kind,
        token.style,
        token.before,
        token.after,
        token.is_like_headword.astype(np.int64),
        joined(token.shape, token.frequency),
        joined(token.style, token.shape),
        joined(token.shape, bucket(words.of(len))),
        joined(token.word, token.after),
        joined(token.before, token.kind, token.after),
        words.hashes(lambda word: word.lower()[-2:]),
        words.hashes(lambda word: word.lower()[-3:]),
        words.hashes(lambda word: word.lower()[:3]),
        words.hashes(lambda word: min(set(word.lower()) - set("abcdefghijklmnopqrstuvwxyz0123456789"), default="")),
        at(token.word, -1),
        at(token.word, 1),
        at(token.word, -2),
        at(token.word, 2),
        joined(at(token.kind, -1), token.before, token.kind),
        joined(at(token.kind, 1), token.after, token.kind),
        joined(at(token.style, -1), token.style, at(token.style, 1)),
        token.bracket,
        token.outer_bracket,
        joined(token.outer_bracket, token.brackets_before),
        joined(token.outer_bracket, token.word[token.bracket_start] * inside),
        joined(
            token.outer_bracket,
            bucket(token.phrases.place[token.bracket_start]) * inside,
            token.kind[token.bracket_start] * inside,
        ),
        joined(
            token.outer_bracket,
            at(token.kind, -1)[token.bracket_start] * inside,
            token.before[token.bracket_start] * inside,
        ),
        bucket(token.chunks.place),
        bucket(token.phrases.place),
        bucket(token.sentences.place),
        bucket(tokens.remaining),
        joined(bucket(token.chunks.place), token.kind),
        joined(bucket(token.runs.place), token.style),
        joined(token.sign[token.sections.first], token.stem[token.sections.first]),
        joined(token.sign[token.sections.first], token.kind[token.sections.first], bucket(in_section)),
    ]
    columns += [
        joined(token.quoted, token.paragraphs.place > 0),
        joined(token.style[token.lines.first], token.style[token.lines.last], token.lines.place > 0),
    ]
    for part in (token.lines, token.paragraphs):
        is_later = part.place > 0
        columns += [
            joined(token.kind[part.first], token.after[part.first], token.style[part.first]) * is_later,
            joined(token.before[part.first], token.after[part.last]) * is_later,
        ]
    for part in (token.phrases, token.clauses, token.sentences):
        following = at(token.kind, 1)[part.last]
        columns += [
            token.word[part.first],
            joined(token.before[part.first], token.kind[part.first]),
            joined(token.after[part.last], token.kind[part.last]),
            joined(token.after[part.last], following),
            joined(token.before[part.first], token.after[part.last]),
            joined(token.before[part.first], at(token.word, -1)[part.first]),
            joined(token.after[part.last], at(token.word, 1)[part.last]),
            joined(bucket(part.length), part.sums(token.is_number) > 0),
            joined(part.sums(token.is_like_headword.astype(np.int64)) > 0),
        ]
    return _stacked(columns)


def edge_features(token: TokenAttributes, by_rules: Integers) -> Integers:
    """Describe the edge before each word."""
    at = token.tokens.shifted
    level = joined(token.chunks.opens, token.phrases.opens, token.clauses.opens, token.sentences.opens)
    return _stacked(
        [
            np.zeros(len(token.tokens), np.int64),
            level,
            joined(by_rules, at(by_rules, -1)),
            joined(by_rules != at(by_rules, -1)),
            joined(token.lines.opens),
            joined(token.paragraphs.opens),
            joined(token.lines.opens, token.style),
            joined(token.quoted, at(token.quoted, -1)),
            token.before,
            token.word,
            at(token.word, -1),
            token.kind,
            at(token.kind, -1),
            joined(token.before, token.kind),
            joined(token.before, at(token.kind, -1)),
            joined(token.before, token.word),
            joined(token.before, at(token.word, -1)),
            joined(token.kind, token.after),
            joined(at(token.style, -1), token.style),
            joined(at(token.outer_bracket, -1), token.outer_bracket),
            joined(level, bucket(token.phrases.place)),
            joined(level, at(token.word, 1)),
        ]
    )
