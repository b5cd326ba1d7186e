"""A book's characters as a reader's letters, and back."""

import unicodedata
from collections.abc import Iterable

import numpy as np
import regex

from importers.paper.pages.scans.letters.decoding import Read
from importers.paper.pages.scans.letters.direction import reordered
from importers.paper.pages.scans.letters.reader import UNKNOWN, Reader
from importers.paper.pages.scans.letters.traineddata import FIRST_PART

LOST = "\ufffd"


class Alphabet:
    def __init__(self, reader: Reader) -> None:
        self._known, self._spelled = set(reader.letters), reader.spelled
        self._characters = {parts: character for character, parts in sorted(reader.spelled.items(), reverse=True)}
        several = sorted((each for each in (*reader.letters, *reader.spelled) if len(each) > 1), key=len, reverse=True)
        self._letter = regex.compile("|".join([*map(regex.escape, several), "."]))
        self._longest = max(map(len, self._characters), default=1)

    def letters_in(self, text: str, from_the_right: bool) -> list[str]:
        """Give them from the left. An unknown letter is taken apart, so that an accent is learned once for all."""
        found: list[str] = []
        for letter in self._letter.findall(text):
            found += (
                [letter] if letter in self._known else self._spelled.get(letter) or unicodedata.normalize("NFD", letter)
            )
        return [letter for _, letter in reordered(found, from_the_right)]

    def in_reading_order(self, reads: list[Read], from_the_right: bool) -> list[Read]:
        """Parts are joined into their characters. One that is no character's becomes the sign for a lost one."""
        joined: list[Read] = []
        place = 0
        while place < len(reads):
            runs = (
                "".join(read.letter for read in reads[place : place + length]) for length in range(self._longest, 1, -1)
            )
            parts = next((run for run in runs if run in self._characters), "")
            letter = self._characters.get(parts, reads[place].letter)
            letter = letter if ord(letter[0]) < FIRST_PART else LOST
            if letter != LOST or not joined or joined[-1].letter != LOST:
                joined.append(reads[place]._replace(letter=letter, chance=0 if letter == LOST else reads[place].chance))
            place += len(parts) or 1
        order = reordered([read.letter for read in joined], from_the_right)
        return [joined[place]._replace(letter=letter) for place, letter in order]


def with_letters(reader: Reader, letters: Iterable[str]) -> Reader:
    """Give a copy to teach, with an output for each letter. Every network may learn those that none knew."""
    new = sorted(set(letters) - set(reader.letters))
    networks = []
    for network in reader.networks:
        own = network.output[:-1]
        rows = np.tile(own[own[:, -1] > UNKNOWN].mean(0), (len(new), 1))
        output = np.vstack([own, rows, network.output[-1:]])
        networks.append(network._replace(lstms=[weights.copy() for weights in network.lstms], output=output))
    return Reader(networks, [*reader.letters, *new], reader.spelled, is_taught=True)
