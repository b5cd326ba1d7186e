"""What a label such as `n.` or `obs.` says, by the dictionary's own abbreviations and the usual terms."""

from functools import cache, lru_cache
from typing import NamedTuple

from importers.abbreviations.terms import MOST_WORDS, all_terms, languages_for, readings_of
from language.grammar.word_classes import class_named
from language.text.words import WORD, fold
from lexicon.records import Header


class Meaning(NamedTuple):
    is_known: bool = False
    is_grammar: bool = False
    upos: str = ""


def meaning_of(label: str, header: Header) -> Meaning:
    written_out = header.abbreviations.get(label, "")
    meaning = _meaning(written_out or label, header.definition_language)
    return meaning._replace(is_known=True) if written_out else meaning


def is_term(label: str, header: Header) -> bool:
    """Tell a label that is listed or written out from any other word."""
    if label in header.abbreviations or fold(label) in _whole_terms():
        return True
    return label.isalpha() and label not in ("a", "s") and bool(class_named(label))


@cache
def _whole_terms() -> set[str]:
    return {fold(name.strip()) for term in all_terms() for names in term.names.values() for name in names.split(",")}


@lru_cache(maxsize=8192)
def _meaning(label: str, language: str) -> Meaning:
    words = WORD.findall(label.replace("-", " "))
    if not 0 < len(words) <= MOST_WORDS:
        return Meaning()
    readings = readings_of(label, _languages(language))
    is_usage = readings and readings[0].usage and fold(label) in _whole_terms()
    if not is_usage and (upos := class_named(label)) and (readings or len(words) < 3):
        return Meaning(True, True, upos)
    if not readings:
        return Meaning()
    classes = {each.upos if each.is_class else None for each in readings}
    return Meaning(True, not readings[0].usage, (classes.pop() or "") if len(classes) == 1 else "")


_languages = lru_cache(languages_for)
