"""Letters and diacritics that OCR confuses."""

from collections.abc import Iterator
from functools import cached_property
from itertools import islice, product
from string import ascii_lowercase

import regex

from importers.options import ReadingOptions
from importers.paper.repair.vocabulary import KnownWords
from language.text.collation import letters_of
from language.text.words import HYPHENS, WORD, WORD_OR_NUMBER, fold
from lexicon.records import Printed, Repair, RepairState

# Shorter words turn into other real words by any change, and longer ones are not words.
WORD_LENGTHS = range(4, 40)
MOST_READINGS = 64


class LetterRepairs:
    def __init__(self, options: ReadingOptions, vocabulary: KnownWords) -> None:
        self._confusions = options.profile.repair.confusions
        self._languages = options.languages
        self._alphabet = options.profile.alphabet
        self.vocabulary = vocabulary

    @cached_property
    def _impossible(self) -> dict[str, list[str]]:
        """The characters that no word of the book's languages has, with the letters that each may stand for."""
        letters = set(ascii_lowercase + self._alphabet).union(*map(letters_of, self._languages))
        impossible: dict[str, list[str]] = {}
        for read, meant in self._confusions:
            if len(read) == 1 and read.lower() not in letters:
                impossible.setdefault(read, []).append(meant)
        return impossible

    def readings(self, word: str) -> set[str]:
        """Give what the word may have been, before one confusion and perhaps one more lost diacritic."""
        once = set(_changed(word, self._confusions))
        diacritics = [(read, meant) for read, meant in self._confusions if fold(read) == fold(meant)]
        return (once | {again for reading in once for again in _changed(reading, diacritics)}) - {word}

    def impossible_letters(self, text: str) -> Iterator[Repair]:
        """Mend words such as `sk0ro`, in any field."""
        if self._impossible.keys().isdisjoint(text):
            return
        for found in WORD_OR_NUMBER.finditer(text):
            word = found[0]
            if self._impossible.keys().isdisjoint(word) or not regex.search(r"\p{Ll}.*\p{Ll}", word):
                continue
            choices = product(*(self._impossible.get(letter, [letter]) for letter in word))
            readings = ["".join(choice) for choice in islice(choices, MOST_READINGS)]
            known = [reading for reading in readings if self.vocabulary.knows(reading)]
            # A digit at the end is likelier a homonym's number, or part of a source's code.
            may_be_number = word[-1] != "0" and (found.start() == 0 or not word.islower())
            if word[-1].isdigit() and (not known or may_be_number):
                continue
            state: RepairState = "made" if len(known) == 1 else "proposed"
            reason = f'"{word}" has a character that no word has'
            yield Repair("letter", *found.span(), word, (known or readings)[0], state, reason)

    def misspelt_definitions(self, printed: Printed) -> Iterator[Repair]:
        """Definitions are in the modern language, so an analyser can judge them. It cannot judge the citations."""
        vocabulary = self.vocabulary
        spans = [(start, end) for start, end, label in printed.label if label in ("definition", "translation")]
        for found in (found for span in spans for found in WORD.finditer(printed.text, *span)):
            word = found[0]
            is_cut = printed.text.startswith((*HYPHENS, "."), found.end()) or printed.text.endswith(
                tuple(f"{hyphen} " for hyphen in HYPHENS), 0, found.start()
            )
            if is_cut or len(word) not in WORD_LENGTHS or not word.islower() or vocabulary.is_modern(word):
                continue
            known = sorted(filter(vocabulary.is_modern, self.readings(word)), key=lambda w: (-vocabulary.count(w), w))
            if known:
                # The word may be an old one that the analyser lacks. Only the book's own use of the other settles it.
                is_sure = len(known) == 1 and vocabulary.count(known[0]) > vocabulary.count(word)
                reason = f'the analyser knows "{known[0]}" but not "{word}"'
                yield Repair("letter", *found.span(), word, known[0], "made" if is_sure else "proposed", reason)


def _changed(word: str, confusions: list[tuple[str, str]]) -> Iterator[str]:
    for read, meant in confusions:
        place = word.find(read)
        while place >= 0:
            yield word[:place] + meant + word[place + len(read) :]
            place = word.find(read, place + 1)
