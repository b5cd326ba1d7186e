"""Which lemmas are one word, and which only look alike. A diacritic can make another word, as in `kāla` and `kala`."""

from functools import cached_property, lru_cache
from typing import NamedTuple

import regex

from language.grammar.description import UNKNOWN, iso_639
from language.sanskrit.sandhi import DOUBLING
from language.sanskrit.sounds import in_iast, sounds_of, transliterated, written
from language.spelling.engine import Engine, Heuristic, Respelling
from language.spelling.rules import OPTIONAL_COST, RuleSet
from language.text.scripts import loose_key
from language.text.words import fold, number_of
from lexicon.models import Dictionary
from lexicon.models.parts import LONGEST_KEY
from lexicon.search.keys import search_key
from lexicon.spelling import expanders_of

KEYS_REMEMBERED = 50_000
# A respelling may cost as much as one ordinary rule.
_NEAR = Heuristic(margin=OPTIONAL_COST)

# A Roman number after a capitalised word is a king's.
_HOMONYM = regex.compile(
    r"(?<word>.*?\S)(?: (?<number>[1-9])| ?(?<number>[¹²³⁴-⁹])| ?\((?<number>[1-9])\))"
    r"|(?<word>\p{Ll}\S*) (?<number>I{1,3}|IV)|(?<number>[1-9])\. (?<word>.+)"
)
_ONLY_SANSKRIT = regex.compile(r"[ṛṝḷṃṁḥṭḍṇṣṅ\p{Devanagari}]")
_INNER_CAPITAL = regex.compile(r"[a-z][A-Z]|[A-Z]{2}[a-z]")
_CLASS_NASALS = {
    stop: nasal for nasal, stops in (("N", "kKgG"), ("Y", "cCjJ"), ("R", "wWqQ"), ("n", "tTdD"), ("m", "pPbB"))
    for stop in stops
}  # fmt: skip


class Lemma(NamedTuple):
    text: str
    homonym: str = ""


class Respelt(NamedTuple):
    """The key that spelling rules lead to. Unless it `is_same_word`, it is only a look-alike."""

    key: str
    rules: list[str]
    is_same_word: bool


def lemma_of(text: str) -> Lemma:
    """Part `zamek 2`, `zamek²`, `zamek (2)`, `zamek II` and `2. zamek` from their homonym numbers."""
    found = _HOMONYM.fullmatch(text := " ".join(text.split()))
    return Lemma(found["word"], str(number_of(found["number"]))) if found else Lemma(text)


def is_sure(lemma: str) -> bool:
    """A lemma with a question mark or with no letter, or one as long as a paragraph, makes no headword."""
    return "?" not in lemma and len(lemma) <= LONGEST_KEY and any(map(str.isalpha, lemma))


def folded_in_each_script(word: str) -> set[str]:
    scripts = (word, transliterated(word, "iast"), transliterated(word, "devanagari"))
    return {fold(each)[:LONGEST_KEY] for each in scripts} - {""}


class Spelling:
    """The spelling of one dictionary. `language` is that of the cards."""

    def __init__(self, dictionary: Dictionary, language: str) -> None:
        self.dictionary = dictionary
        self.is_sanskrit, self._is_unknown = iso_639(language) == "sa", language == UNKNOWN
        self.key = lru_cache(KEYS_REMEMBERED)(self._key)

    def _key(self, lemma: str) -> Lemma:
        """Lemmas with one key are one word: they differ in case, or in Sanskrit in script, anusvāra or doubling."""
        text, homonym = lemma_of(lemma)
        # In Harvard-Kyoto and SLP1, a capital is a letter of its own.
        if text.isascii() and _INNER_CAPITAL.search(text) and (self.is_sanskrit or self._is_unknown):
            return Lemma(text, homonym)
        text = text.lower()
        is_sanskrit = self.is_sanskrit or (self._is_unknown and _ONLY_SANSKRIT.search(text))
        return Lemma(" ".join(map(_standard, text.split())) if is_sanskrit else text, homonym)

    def outline(self, key: str) -> str:
        """Look-alikes share this. They differ in diacritics or signs, or in Sanskrit in scheme, ending or b and v."""
        if self.is_sanskrit and key.isascii() and _INNER_CAPITAL.search(key):
            key = _standard(in_iast([key])[0])
        is_sanskrit = self.is_sanskrit or (self._is_unknown and _ONLY_SANSKRIT.search(key))
        return loose_key(key).replace("b", "v") if is_sanskrit else search_key(key).strip(" .,*†[]")

    @cached_property
    def _rule_sets(self) -> list[tuple[RuleSet, Engine, bool]]:
        """Each comes with whether it is the dictionary's own. Those have numbers, and those that ship have names."""
        return [
            (each.rules, Engine(each.rules.rules), name.isdecimal())
            for name, each in expanders_of(self.dictionary).items()
        ]

    def respelt(self, key: str) -> list[Respelt]:
        """Give what the spelling rules make of a word, the likeliest first."""
        found = []
        for rules, engine, is_own in self._rule_sets:
            found += [Respelt(form, [f"{key} → {form}"], True) for form in rules.pairs.get(key, ())]
            found += [
                Respelt(each.text, each.changes, _is_same_word(key, each, rules if is_own else None))
                for each in engine.variants(key, _NEAR)
                if each.rules
            ]
        return [each for each in found if each.key != key]


def _is_same_word(key: str, respelling: Respelling, own: RuleSet | None) -> bool:
    """An optional rule counts only if it was chosen for this dictionary, and changes more than a diacritic."""
    if not respelling.is_optional or not own:
        return not respelling.is_optional
    is_chosen = own.origin == "written" or all(rule.obligatory or rule.state == "accepted" for rule in respelling.rules)
    return is_chosen and (fold(key), len(key)) != (fold(respelling.text), len(respelling.text))


def _standard(word: str) -> str:
    """Give a Sanskrit word in IAST, with class nasals and without doubling. Any other stays as it is."""
    sounds = sounds_of(word)
    # An accent or a nukta is no sound, and yet tells words apart.
    if " " in sounds or regex.search(r"[\u0300\u0301\u093c\u0951\u0952]", word):
        return word
    sounds = regex.sub("M(?=(.))", lambda found: _CLASS_NASALS.get(found[1], "M"), sounds)
    return written(DOUBLING.sub("", sounds), "iast")
