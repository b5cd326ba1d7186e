"""A token's readings as flat rows, which is how forms and files have them."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from corpus.records import Lemma, Reading, Token, Word
from corpus.words.tokens import fitted


class FlatAnalysis(Struct, frozen=True, omit_defaults=True, gc=False):
    """One lemma of one rendered form. Forms of one `reading` stand side by side, and readings are alternatives."""

    form: str
    lemma: str = ""
    upos: str = ""
    tag: str = ""
    features: str = ""
    hyperlemma: str = ""
    recension: str = ""
    reading: int = 1
    word: int = 1
    is_in_compound: bool = False


TEXTS = FlatAnalysis.__struct_fields__[:7]


def analyses_of(readings: Iterable[Reading]) -> tuple[FlatAnalysis, ...]:
    """A guess is no lemma here."""
    return tuple(
        FlatAnalysis(
            word.form,
            "" if lemma.is_guess else lemma.text,
            *(lemma.upos, lemma.tag, lemma.features, lemma.hyperlemma, lemma.recension),
            *(number, place, word.is_in_compound),
        )
        for number, reading in enumerate(readings, 1)
        for place, word in enumerate(reading.words, 1)
        for lemma in word.lemmas or [Lemma("")]
    )


def word_of(rows: Sequence[FlatAnalysis]) -> Word:
    lemmas = [
        Lemma(
            row.lemma or row.form.lower(), row.upos, not row.lemma, row.tag, row.features, row.hyperlemma, row.recension
        )
        for row in rows
    ]
    return Word(rows[0].form, 0, 0, lemmas, rows[0].is_in_compound)


def readings_from(rows: Iterable[FlatAnalysis], token: Token, text: str, origin: str) -> list[Reading]:
    """A row with no form has the token's."""
    rows = [row if row.form else replace(row, form=text[token.start : token.end]) for row in rows]
    return [
        Reading(fitted([word_of(list(own)) for _, own in groupby(words, lambda row: row.word)], token, text), origin)
        for _, words in groupby(rows, lambda row: row.reading)
    ]


def in_words(rows: Iterable[FlatAnalysis]) -> str:
    """Give `de: de ADP + le: le DET | del: del X`."""

    def word(own: list[FlatAnalysis]) -> str:
        lemmas = (" ".join(filter(None, (getattr(row, name) for name in TEXTS[1:]))) for row in own)
        return ": ".join(filter(None, [own[0].form, " / ".join(filter(None, lemmas))]))

    return " | ".join(
        " + ".join(word(list(own)) for _, own in groupby(words, lambda row: row.word))
        for _, words in groupby(rows, lambda row: row.reading)
    )
