"""How a collection's words are compared, ordered and written. Sanskrit has its own way, which spans its scripts."""

from functools import cache

import regex

from language.sanskrit import sounds
from language.sanskrit.sandhi import joined, spelling_key
from language.sanskrit.sounds import Script
from language.text.collation import initial_of, initials, sort_key
from language.text.scripts import loose_key, romanised
from language.text.words import fold

SANSKRIT = ("sa", "san")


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

    def keys_of_query(self, query: str) -> list[str]:
        """Give the likeliest first."""
        return [self.key(query)]

    def keys_of_headword(self, headword: str) -> list[str]:
        return [self.key(headword)]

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
        return f"{' '.join(spelling_key(letters).split())} ".replace("M ", "m ")[:-1]

    def loose(self, text: str) -> str:
        latin = text if text.isascii() else sounds.written(sounds.sounds_of(text), "iast")
        return " ".join(loose_key(latin).replace("b", "v").split())

    def keys_of_query(self, query: str) -> list[str]:
        return list(map(self._key, sounds.readings_of(query)))

    def keys_of_headword(self, headword: str) -> list[str]:
        """A headword may have its ending, as `vibhītakaḥ` and `manaḥ` do."""
        keys = self.keys_of_query(headword)
        stems = [sounds.without_ending(key) for key in keys] + [f"{key[:-1]}s" for key in keys if key.endswith("H")]
        return list(dict.fromkeys(keys + stems))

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
