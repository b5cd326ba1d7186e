"""How a collection's words are compared, ordered and written. Sanskrit has its own way, which spans its scripts."""

import re
from functools import cache

import regex

from corpus.records import Lemma, Line, Word
from language.sanskrit import sounds
from language.sanskrit.cases import Case, cases_of
from language.sanskrit.inflection import grammar
from language.sanskrit.joining import PAUSE, joined_key, keys_among_neighbours
from language.sanskrit.sandhi import joined, spelling_key
from language.sanskrit.sounds import Script
from language.text.collation import initial_of, initials, sort_key
from language.text.scripts import common_spellings, loose_key, romanised
from language.text.words import fold, folded_words

SANSKRIT = ("sa", "san")
# Ends the key of a word whose v is no spelling of b.
WITH_V = "²"
# A headword may have its ending, as `vibhītakaḥ` and `manaḥ` do, and `bhagavat` is also filed as `bhagavant`.
STEMS = [(sounds.HEADWORD_ENDING, ""), ("H$", "s"), ("(?<=..[vm]a)t$", "Mt"), ("(?<=..[vm]a)Mt$", "t")]
# A stem in a consonant is usually named without it: karma, ātmā, rogī, teja.
FULLER_STEMS = [("[aA]$", "an"), ("I$", "in"), ("(?<=[aiu])H?$", "s")]


class Spelling:
    """A `key` is the same for spellings that are one word, and a `loose` key for those that a reader may confuse."""

    has_scripts = False

    def __init__(self, language: str, alphabet: str) -> None:
        self.language, self.alphabet = language, alphabet
        self._order = sort_key(language, alphabet)
        self._letter = regex.compile(r"\L<letters>|\X", letters=initials(language, alphabet) or ["a"])

    def key(self, text: str) -> str:
        return " ".join(text.casefold().split())

    def loose(self, text: str) -> str:
        return " ".join(fold(next(iter(romanised(text, False)), text)).split())

    def loose_keys(self, query: str) -> list[str]:
        """Give its own first, and then those of the word's other common spellings."""
        return [self.loose(query)]

    def readings(self, query: str) -> dict[str, str]:
        """Give its key in each scheme that it may be in, the likeliest first."""
        return {"": self.key(query)}

    def with_stems(self, key: str) -> list[str]:
        return [key]

    def keys_of_headword(self, headword: str) -> list[str]:
        return list(dict.fromkeys(each for key in self.readings(headword).values() for each in self.with_stems(key)))

    def joined(self, text: str) -> str:
        """Give the key in which a phrase is looked for."""
        return folded_words(text)

    def phrase_keys(self, phrase: str) -> dict[str, set[str]]:
        """Give for each scheme the keys of which a line with the phrase has one."""
        return {"": {self.joined(phrase)}}

    def is_verb(self, lemma: Lemma) -> bool:
        """Tell whether it is a verb that is filed under a root, which may be spelt as a noun is."""
        return False

    def cases(self, word: Word) -> tuple[Case, ...]:
        return ()

    def cases_at(self, line: Line, start: int, end: int) -> tuple[Case, ...]:
        """Give those of the word in that place. Of a compound's members only the last has any."""
        words = [word for word in line.words if start <= word.start and word.end <= end] if self.has_scripts else []
        return self.cases(words[-1]) if words and all(word.is_in_compound for word in words[:-1]) else ()

    def initial(self, text: str) -> str:
        return initial_of(text, self.language, self.alphabet)

    def sort_key(self, text: str) -> bytes:
        return self._order(text)

    def retrograde_key(self, text: str) -> bytes:
        """Sort by the end. A digraph of the alphabet, and a letter with its marks, stay whole."""
        return self._order("".join(reversed(self._letter.findall(text.lower()))))

    def compound(self, members: list[str]) -> str:
        return "".join(members)

    def written(self, text: str, script: Script | None) -> str:
        return text

    def letter(self, initial: str, script: Script | None) -> str:
        return initial.capitalize()


class SanskritSpelling(Spelling):
    has_scripts = True

    def key(self, text: str) -> str:
        return self._key(sounds.sounds_of(text))

    def _key(self, letters: str) -> str:
        key = f"{' '.join(spelling_key(letters).split())} ".replace("M ", "m ")[:-1]
        return key + WITH_V if letters in grammar().spelt_with_v else key

    def loose(self, text: str) -> str:
        latin = text if text.isascii() else sounds.written(sounds.sounds_of(text), "iast")
        return " ".join(loose_key(latin).replace("b", "v").split())

    def loose_keys(self, query: str) -> list[str]:
        return list(dict.fromkeys(key.replace("b", "v") for key in common_spellings(self.loose(query))))

    def readings(self, query: str) -> dict[str, str]:
        return {scheme: self._key(letters) for scheme, letters in sounds.readings_of(query).items()}

    def with_stems(self, key: str) -> list[str]:
        return list(dict.fromkeys([key, *(re.sub(pattern, replacement, key) for pattern, replacement in STEMS)]))

    def joined(self, text: str) -> str:
        return joined_key(f"{sounds.sounds_of(text)} {PAUSE}")

    def phrase_keys(self, phrase: str) -> dict[str, set[str]]:
        readings = {scheme: regex.sub("[^a-zA-Z']", " ", each) for scheme, each in sounds.readings_of(phrase).items()}
        return {scheme: keys_among_neighbours(each.strip()) for scheme, each in readings.items() if each.strip(" '")}

    def is_verb(self, lemma: Lemma) -> bool:
        return lemma.upos == "VERB"

    def cases(self, word: Word) -> tuple[Case, ...]:
        """What a source or a person has said of it stands alone."""
        if word.is_in_compound or not word.lemmas or word.lemmas[0].features or word.lemmas[0].tag:
            return ()
        return cases_of(word.form, word.lemmas[0].text, word.lemmas[0].upos)

    def initial(self, text: str) -> str:
        return sounds.written(sounds.sounds_of(text).strip(" '")[:1], "iast") or "#"

    def sort_key(self, text: str) -> bytes:
        return bytes(sounds.SOUNDS.find(sound) + 1 for sound in sounds.sounds_of(text))

    def retrograde_key(self, text: str) -> bytes:
        return self.sort_key(text)[::-1]

    def compound(self, members: list[str]) -> str:
        letters = sounds.sounds_of(members[0])
        for member in members[1:]:
            letters = joined(letters, sounds.sounds_of(member))
        return sounds.written(letters, sounds.script_of(members[0]))

    def written(self, text: str, script: Script | None) -> str:
        return sounds.transliterated(text, script) if script else text

    def letter(self, initial: str, script: Script | None) -> str:
        return self.written(initial, script).rstrip("्")


@cache
def spelling_of(language: str, alphabet: str = "") -> Spelling:
    return (SanskritSpelling if language.partition("-")[0].lower() in SANSKRIT else Spelling)(language, alphabet)
