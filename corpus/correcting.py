"""A person's correction of how a line is split into words."""

from collections.abc import Mapping

from django.db import transaction
from msgspec.structs import replace

from corpus.indexing import reindex
from corpus.models import Collection, Line
from corpus.records import PERSON, SOURCE, Lemma, Reading, Token, Word
from corpus.tokens import placed_in_order
from language.description import UPOS
from language.errors import InputError
from language.words import normal
from lexicon.storage.saving import StaleEntry


def notation_of(token: Token) -> str:
    """Write a token's words as `vāta- pittam=pitta ca`: a hyphen goes on in a compound, and `|` parts lemmas.

    What a tagger has read shows its classes too, as `koně=kůň/NOUN`.
    """
    with_classes = any(reading.confidence is not None for reading in token.readings)

    def noted(word: Word) -> str:
        lemmas = "|".join(lemma.text + f"/{lemma.upos}" * (with_classes and bool(lemma.upos)) for lemma in word.lemmas)
        return word.form + f"={lemmas}" * (lemmas not in ("", word.form)) + "-" * word.is_in_compound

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

    words = placed_in_order(words, text[token.start : token.end])
    for word in words:
        word.start, word.end = word.start + token.start, word.end + token.start
    return words


@transaction.atomic
def correct(line: Line, version: int, notations: Mapping[int, str], confirms: bool = False) -> None:
    """Give the tokens at these places a person's reading. An empty notation takes one back. Other readings stay.

    With `confirms`, the readings that are left as they are become the person's too.
    """
    collection = Collection.objects.select_for_update().get(pk=line.work.collection_id)
    stored = Line.objects.filter(pk=line.pk, version=version, work__is_whole=True).first()
    if not stored:
        raise StaleEntry(f"{line} has been changed since you opened it. Yours is below: check it, and save again.")
    record = stored.record
    for place, token in enumerate(record.tokens):
        if notations.get(place, notation_of(token)).split() != notation_of(token).split():
            words = _words_in(notations[place], token, record.text)
            token.readings = [Reading(words, PERSON)] * bool(words) + [
                each for each in token.readings if each.origin != PERSON
            ]
        elif confirms and token.readings and token.readings[0].origin not in (PERSON, SOURCE):
            token.readings.insert(0, Reading(_words_in(notation_of(token), token, record.text), PERSON))
    stored.version += 1
    reindex(stored, record, collection)
