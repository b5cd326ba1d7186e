"""Correcting a whole line at once, with each token's words in a short notation."""

from collections.abc import Mapping

from django.contrib.auth.models import User
from msgspec.structs import replace

from corpus.annotating.saving import changing, set_readings
from corpus.models import Line
from corpus.records import PERSON, SOURCE, Lemma, Reading, Token, Word
from corpus.words.tokens import fitted
from language.errors import InputError
from language.grammar.description import UPOS
from language.text.words import normal


def notation_of(token: Token) -> str:
    """Write a token's words as `vāta- pittam=pitta ca`: a hyphen goes on in a compound, and `|` parts lemmas.

    What a tagger has read shows its classes too, as `koně=kůň/NOUN`.
    """
    with_classes = any(reading.confidence is not None for reading in token.readings)

    def noted(word: Word) -> str:
        lemmas = "|".join(
            f"{each.text}/{each.upos}" if with_classes and each.upos else each.text for each in word.lemmas
        )
        text = word.form if lemmas in ("", word.form) else f"{word.form}={lemmas}"
        return f"{text}-" if word.is_in_compound else text

    return " ".join(map(noted, token.words))


def _words_in(notation: str, token: Token, text: str) -> list[Word]:
    known = [lemma for reading in token.readings for word in reading.words for lemma in word.lemmas]

    def lemma_of(noted: str) -> Lemma:
        name, _, upos = (
            noted.rpartition("/")
            if "/" in noted[1:-1] and all(each.text != noted for each in known)
            else (noted, "", "")
        )
        if (upos := upos.upper()) and upos not in UPOS:
            raise InputError(f'"{noted}" has no word class after its slash. There are: {", ".join(UPOS)}.')
        same = (each for each in known if each.text == name and upos in ("", each.upos))
        return replace(next(same, Lemma(name, upos)), is_guess=False)

    words = []
    for noted in normal(notation).split():
        form, _, lemmas = noted.removesuffix("-").partition("=")
        if not form or "=" in lemmas:
            raise InputError(f'"{noted}" cannot be read. Write a word as form=lemma, with spaces between the words.')
        names = [name for name in lemmas.split("|") if name] or [form]
        words.append(Word(form, 0, 0, list(map(lemma_of, names)), noted.endswith("-")))

    return fitted(words, token, text)


def correct(line: Line, stamp: str, notations: Mapping[int, str], author: User, confirms: bool = False) -> None:
    """Give the tokens at these places a person's reading. An empty notation takes one back.

    With `confirms`, the readings that are left as they are become the person's too.
    """
    with changing(line.work.collection, author, "Corrected the words") as own:
        record = own.line(line.work, line.reference, stamp)
        for place, token in enumerate(record.tokens):
            is_changed = notations.get(place, notation_of(token)).split() != notation_of(token).split()
            if is_changed or (confirms and token.origin not in ("", PERSON, SOURCE)):
                words = _words_in(notations.get(place, notation_of(token)), token, record.text)
                set_readings(token, [Reading(words, PERSON)] if words else [])
