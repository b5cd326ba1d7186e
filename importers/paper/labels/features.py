"""The features of the field labeller: a word's form, its neighbours, its brackets, its clause and its place."""

import numpy as np

from importers.paper.labels.attributes import Reading
from language.learning.crf import Integers

_MIX = np.int64(0x2545F4914F6CDD1D)


def joined(*columns: np.ndarray) -> Integers:
    result = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        result = (result + column + 1) * _MIX
        result ^= result >> 29
    return result


def table(columns: list[Integers]) -> Integers:
    """Stack the columns, making the hashes of each differ from those of the others."""
    return np.stack([(column + 1) * _MIX + number for number, column in enumerate(columns)], axis=1)


def bucket(values: np.ndarray) -> Integers:
    """Count exactly up to 3, and then ever more roughly."""
    return np.searchsorted([1, 2, 3, 4, 6, 9, 14, 24, 50], values, side="right")


def own_features(read: Reading) -> Integers:
    tokens, at, words = read.tokens, read.tokens.shifted, read.tokens.words
    in_section = read.sentences.number - read.sentences.number[read.sections.first]
    inside = read.outer_bracket > 0
    columns = [
        np.zeros(len(tokens), np.int64),
        read.word,
        read.shape,
        read.kind,
        read.style,
        read.before,
        read.after,
        read.is_like_headword.astype(np.int64),
        joined(read.shape, read.frequency),
        joined(read.style, read.shape),
        joined(read.shape, bucket(words.of(len))),
        joined(read.word, read.after),
        joined(read.before, read.kind, read.after),
        words.hashes(lambda word: word.lower()[-2:]),
        words.hashes(lambda word: word.lower()[-3:]),
        words.hashes(lambda word: word.lower()[:3]),
        words.hashes(lambda word: min(set(word.lower()) - set("abcdefghijklmnopqrstuvwxyz0123456789"), default="")),
        at(read.word, -1),
        at(read.word, 1),
        at(read.word, -2),
        at(read.word, 2),
        joined(at(read.kind, -1), read.before, read.kind),
        joined(at(read.kind, 1), read.after, read.kind),
        joined(at(read.style, -1), read.style, at(read.style, 1)),
        read.bracket,
        read.outer_bracket,
        joined(read.outer_bracket, read.brackets_before),
        joined(read.outer_bracket, read.word[read.bracket_start] * inside),
        joined(
            read.outer_bracket,
            bucket(read.phrases.place[read.bracket_start]) * inside,
            read.kind[read.bracket_start] * inside,
        ),
        joined(
            read.outer_bracket, at(read.kind, -1)[read.bracket_start] * inside, read.before[read.bracket_start] * inside
        ),
        bucket(read.chunks.place),
        bucket(read.phrases.place),
        bucket(read.sentences.place),
        bucket(tokens.remaining),
        joined(bucket(read.chunks.place), read.kind),
        joined(bucket(read.runs.place), read.style),
        joined(read.sign[read.sections.first], read.stem[read.sections.first]),
        joined(read.sign[read.sections.first], read.kind[read.sections.first], bucket(in_section)),
    ]
    for part in (read.phrases, read.clauses, read.sentences):
        following = at(read.kind, 1)[part.last]
        columns += [
            read.word[part.first],
            joined(read.before[part.first], read.kind[part.first]),
            joined(read.after[part.last], read.kind[part.last]),
            joined(read.after[part.last], following),
            joined(read.before[part.first], read.after[part.last]),
            joined(read.before[part.first], at(read.word, -1)[part.first]),
            joined(read.after[part.last], at(read.word, 1)[part.last]),
            joined(bucket(part.length), part.sums(read.is_number) > 0),
            joined(part.sums(read.is_like_headword.astype(np.int64)) > 0),
        ]
    return table(columns)


def edge_features(read: Reading) -> Integers:
    """Describe the edge before each word."""
    at = read.tokens.shifted
    level = joined(read.chunks.opens, read.phrases.opens, read.clauses.opens, read.sentences.opens)
    return table(
        [
            np.zeros(len(read.tokens), np.int64),
            level,
            read.before,
            read.word,
            at(read.word, -1),
            read.kind,
            at(read.kind, -1),
            joined(read.before, read.kind),
            joined(read.before, at(read.kind, -1)),
            joined(read.before, read.word),
            joined(read.before, at(read.word, -1)),
            joined(read.kind, read.after),
            joined(at(read.style, -1), read.style),
            joined(at(read.outer_bracket, -1), read.outer_bracket),
            joined(level, bucket(read.phrases.place)),
            joined(level, at(read.word, 1)),
        ]
    )
