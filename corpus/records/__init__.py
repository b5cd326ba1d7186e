"""A text as plain values, which need no Django. Offsets count code points in the line's text."""

import re
from collections.abc import Iterator
from typing import Literal
from urllib.parse import unquote

from msgspec import Struct

from corpus.records.facsimiles import Facsimile
from lexicon.records import Record, Span

# Who has made a reading, besides a program.
SOURCE, PERSON = "source", "person"
# The levels of a transcription: as on the page, with the abbreviations resolved, and normalised.
Level = Literal["facs", "dipl", "norm"]
# Marks that stand between letters: the beginning of a page, a column and a line of the manuscript.
BREAKS = ("pb", "cb", "lb")


class Lemma(Record):
    """A guess is a lemma that no word list or dictionary has."""

    text: str
    upos: str = ""
    is_guess: bool = False
    # The tag in the text's own tag set, and the features, as CoNLL-U has them.
    tag: str = ""
    features: str = ""
    hyperlemma: str = ""
    recension: str = ""


class Word(Record):
    """`form` is the word without sandhi. The next word continues the compound of one that `is_in_compound`.

    `entries` are those that a file links it to, and `cited_in` those that quote it: each a key or an address.
    """

    form: str
    start: int
    end: int
    lemmas: list[Lemma] = []
    is_in_compound: bool = False
    entries: list[str] = []
    cited_in: list[str] = []


class Reading(Record):
    """One way to read a token, as one word or several."""

    words: list[Word]
    origin: str
    confidence: float | None = None

    def adds_to(self, other: "Reading") -> bool:
        """A guess that only repeats the form says nothing."""
        lemmas = [lemma for word in other.words for lemma in word.lemmas]
        known = {(lemma.text.casefold(), upos) for lemma in lemmas for upos in ("", lemma.upos)}
        return len(self.words) > 1 or any(
            (lemma.text.casefold(), lemma.upos) not in known
            for word in self.words
            for lemma in word.lemmas
            if not (lemma.is_guess and lemma.text.casefold() == word.form.casefold())
        )


class Token(Record):
    """An original form. The first of its readings is the one that is shown. `details` are what else the source says."""

    start: int
    end: int
    readings: list[Reading] = []
    is_punctuation: bool = False
    details: dict[str, str] = {}

    @property
    def words(self) -> list[Word]:
        return self.readings[0].words if self.readings else []

    @property
    def origin(self) -> str:
        return self.readings[0].origin if self.readings else ""

    @property
    def alternatives(self) -> list[Reading]:
        """Give the readings that hold. A program's runners-up, and what a person overruled, are suggestions.

        No program overrules another, so the best of a second one holds too if it says anything more.
        """
        if len(self.readings) < 2:
            return self.readings[:1]
        if self.origin in (SOURCE, PERSON):
            return [reading for reading in self.readings if reading.origin == self.origin]
        first, other = self.readings[0], next((each for each in self.readings if each.origin != self.origin), None)
        return [first, other] if other and other.adds_to(first) else [first]


class Variant(Record, array_like=True):
    """What a token is on the two levels below the normalised one, where either differs from it."""

    start: int
    end: int
    facs: str
    dipl: str


class Mark(Record, array_like=True):
    """Editorial markup or a structure, by its name in TEI. `label` is a break's number."""

    start: int
    end: int
    name: str
    label: str = ""


class WitnessReading(Record):
    """What some witnesses have in a place. With no text, they lack the words."""

    text: str
    witnesses: str = ""


class Note(Record):
    """What stands beside the text, by its name in TEI: a `note`, a `speaker`, or an `app` with its `readings`.

    `base` is the reading that the edition has chosen, and `xml` the element as the source has it.
    """

    start: int
    end: int
    name: str
    text: str = ""
    base: WitnessReading | None = None
    readings: list[WitnessReading] = []
    xml: str = ""


class Node(Record, array_like=True):
    """A word or a phrase of a tree. Only a phrase has `features`. `parent` is a place in the tree, or -1.

    `also` has the parents and labels of its secondary edges.
    """

    start: int
    end: int
    parent: int = -1
    label: str = ""
    features: dict[str, str] | None = None
    also: list[tuple[int, str]] = []


class Place(Struct, frozen=True, order=True, gc=False):
    """A word or a token in a line of a work."""

    reference: str
    start: int
    end: int


class Complex(Record):
    """Any words of one work that belong together. Each of their lines has a copy."""

    key: str
    kind: str
    places: list[Place]
    note: str = ""


class Translation(Record):
    """A link from words of a line to words of another work."""

    places: list[Place]
    text: str
    collection: str
    work: str
    targets: list[Place]
    target_text: str


class Line(Record):
    """A verse, a sūtra or a paragraph. `division` is the path to where it stands, such as `1/12`.

    `text` is the joined (saṃhitā) text, and `split` the split (pada) text where the source has one. `page` is the
    one on which it begins, from 1. The tokens of a line that `is_tokenised` are the source's, and are never cut anew.
    """

    reference: str
    text: str
    division: str = ""
    split: str = ""
    translation: str = ""
    tokens: list[Token] = []
    # The places of words, each with the key of a card that it comes from.
    cards: list[Span] = []
    page: int = 0
    is_tokenised: bool = False
    variants: list[Variant] = []
    marks: list[Mark] = []
    tree: list[Node] = []
    complexes: list[Complex] = []
    links: list[Translation] = []
    notes: list[Note] = []
    # The sentence as a CoNLL-U file has it, with what no other field holds: comments, DEPS, MISC and empty nodes.
    conllu: str = ""

    @property
    def words(self) -> Iterator[Word]:
        return (word for token in self.tokens if not token.is_punctuation for word in token.words)

    @property
    def is_annotated(self) -> bool:
        """Tell whether the source has analysed it."""
        return any(reading.origin == SOURCE for token in self.tokens for reading in token.readings)

    def written(self, token: Token | Word | Place) -> str:
        return self.text[token.start : token.end]

    def written_at(self, start: int, end: int) -> str:
        """Give the whole tokens in which a word stands, since sandhi may leave only a piece of it."""
        around = [token for token in self.tokens if token.start < max(end, start + 1) and start < token.end]
        return self.text[around[0].start : around[-1].end] if around else self.text[start:end]


class Work(Record):
    """`levels` name the depths of its divisions and then its lines. `headings` are by a division's path."""

    code: str
    title: str
    language: str = "und"
    levels: list[str] = []
    metadata: dict[str, str] = {}
    headings: dict[str, str] = {}
    lines: list[Line] = []
    # The name of its file without the ending, by which a later import finds it.
    file: str = ""
    facsimile: Facsimile | None = None
    # The labels of its pages.
    pages: list[str] = []
    # Its header, and its front and back matter.
    notes: list[Note] = []


def key_in(pointer: str) -> str:
    """Give the key of an entry from its address. Anything else is taken for a key."""
    found = re.search(r"/entries/([^/?#]+)/?$", pointer)
    return unquote(found[1]) if found else pointer


def with_ancestors(division: str) -> list[str]:
    """Give `1` and `1/12` for `1/12`."""
    numbers = division.split("/") if division else []
    return ["/".join(numbers[:depth]) for depth in range(1, len(numbers) + 1)]


def name_of(division: str, levels: list[str]) -> str:
    """Give `adhyāya 12` for `1/12`."""
    *above, number = division.split("/")
    return f"{levels[len(above)]} {number}".strip() if len(above) < len(levels) else number
