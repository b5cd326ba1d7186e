"""A collection's tagger: what it can learn from, and its readings of a line."""

from collections.abc import Iterable, Iterator

from corpus.records import PERSON, SOURCE, Lemma, Line, Reading, Token, Word
from language.conllu import EMPTY, Row, Sentence
from language.tagging.boundaries import TOKEN
from language.tagging.bridging import Readings
from language.tagging.tagger import Choice, Tagger
from language.words import WORD
from lexicon import records

AUTOMATIC = "automatic:tagger"
ALTERNATIVES = 3


def checked_sentences(lines: Iterable[Line]) -> Iterator[Sentence]:
    """Give the words that the source or a person has given a lemma and a class."""
    for line in lines:
        words = [
            (word.form, word.lemmas[0])
            for token in line.tokens
            if token.readings and token.readings[0].origin in (SOURCE, PERSON)
            for word in token.words
            if word.lemmas and not word.lemmas[0].is_guess
        ]
        yield Sentence(
            [
                Row(str(number), form, lemma.text, lemma.upos or EMPTY, lemma.tag or EMPTY, lemma.features or EMPTY)
                for number, (form, lemma) in enumerate(words, 1)
            ]
        )


def readings_in(entries: Iterable[records.Entry]) -> Readings:
    """Make a lexicon of a dictionary's forms."""
    table: dict[str, dict[tuple[str, str], None]] = {}
    for entry in (part for whole in entries for part in records.with_subentries(whole)):
        for form in records.all_forms(entry):
            table.setdefault(form.text.lower(), {}).update(
                {(entry.headword, name): None for name in entry.upos or [""]}
            )
    return lambda form: list(table.get(form, ()))


def tag_lines(lines: list[Line], tagger: Tagger) -> None:
    """The source's own analysis stays. Punctuation is shown to the tagger, and is no token."""
    lines = [
        line for line in lines if not any(each.origin == SOURCE for token in line.tokens for each in token.readings)
    ]
    spans = [_spans(line.text) for line in lines]
    found = tagger.tag(
        [[line.text[start:end] for start, end in own] for line, own in zip(lines, spans, strict=True)], ALTERNATIVES
    )
    for line, own, choices in zip(lines, spans, found, strict=True):
        line.tokens = [
            Token(
                start,
                end,
                [
                    Reading([Word(form, start, end, [_lemma(each, tagger)])], AUTOMATIC, each.confidence)
                    for each in ranked
                ],
            )
            for (start, end), ranked in zip(own, choices, strict=True)
            if WORD.fullmatch(form := line.text[start:end])
        ]


def _spans(text: str) -> list[tuple[int, int]]:
    others = WORD.sub(lambda word: " " * len(word[0]), text)
    return sorted(found.span() for found in (*WORD.finditer(text), *TOKEN.finditer(others)))


def _lemma(choice: Choice, tagger: Tagger) -> Lemma:
    upos, tag, features = (each * (each != EMPTY) for each in choice.tag)
    return Lemma(choice.lemma, upos, False, tag, features, tagger.hyperlemma(choice.lemma))
