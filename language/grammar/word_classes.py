"""The Universal Dependencies class of a part of speech, by the names that dictionaries and their formats use."""

import re
from functools import lru_cache

from language.text.words import fold

_NAMES = {
    "NOUN": "noun n nn s sb subst sub substantive substantivo nom nome nomen sustantivo commonnoun",
    "PROPN": "propn propernoun propername pn nprop name",
    "VERB": "verb v vb vt vi vtr vintr verbe verbo mainverb",
    "ADJ": "adjective adj a adjectif adjetivo qualifieradjective",
    "ADV": "adverb adv adverbe adverbio",
    "PRON": "pronoun pron pro pronom pronome",
    "ADP": "adposition adp preposition prep postposition postp preposicao",
    "CCONJ": "conjunction conj cconj conjonction coordinatingconjunction",
    "SCONJ": "sconj subordinatingconjunction",
    "INTJ": "interjection interj intj int excl",
    "NUM": "numeral num number",
    "DET": "determiner det article art",
    "PART": "particle ptcl prt",
    "AUX": "auxiliary aux",
}
_CLASSES = {name: upos for upos, names in _NAMES.items() for name in names.split()}


@lru_cache(maxsize=4096)
def class_named(tag: str) -> str:
    """The whole tag decides, or else its first word, or else a last word that is written out."""
    words = re.findall(r"[^\W\d_]+", fold(tag.replace("-", " ")))
    tried = ["".join(words), *words[:1], *(word for word in words[-1:] if len(word) > 3)]
    return next((_CLASSES[name] for name in tried if name in _CLASSES), "")
