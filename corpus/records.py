"""A text as plain values, which need no Django. Offsets count code points in the line's text."""

from collections.abc import Iterator

from corpus.facsimiles.records import Facsimile
from lexicon.records import Record, Span

# Who has made a reading, besides a program.
SOURCE, PERSON = "source", "person"


class Lemma(Record):
    """A guess is a lemma that no word list or dictionary has."""

    text: str
    upos: str = ""
    is_guess: bool = False
    # The tag in the text's own tag set, and the features, as CoNLL-U has them.
    tag: str = ""
    features: str = ""
    hyperlemma: str = ""


class Word(Record):
    """`form` is the word without sandhi. The next word continues the compound of one that `is_in_compound`."""

    form: str
    start: int
    end: int
    lemmas: list[Lemma] = []
    is_in_compound: bool = False


class Reading(Record):
    """One way to read a token, as one word or several."""

    words: list[Word]
    origin: str
    confidence: float | None = None


class Token(Record):
    """A form as it is written between spaces. The first of its readings is the one that is shown and searched."""

    start: int
    end: int
    readings: list[Reading] = []

    @property
    def words(self) -> list[Word]:
        return self.readings[0].words if self.readings else []


class Line(Record):
    """A verse, a sūtra or a paragraph. `division` is the path to where it stands, such as `1/12`.

    `text` is the joined (saṃhitā) text, and `split` the split (pada) text where the source has one.
    """

    reference: str
    text: str
    division: str = ""
    split: str = ""
    translation: str = ""
    tokens: list[Token] = []
    # The places of words, each with the key of a card that it comes from.
    cards: list[Span] = []

    @property
    def words(self) -> Iterator[Word]:
        return (word for token in self.tokens for word in token.words)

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


def with_ancestors(division: str) -> list[str]:
    """Give `1` and `1/12` for `1/12`."""
    numbers = division.split("/") if division else []
    return ["/".join(numbers[:depth]) for depth in range(1, len(numbers) + 1)]


def name_of(division: str, levels: list[str]) -> str:
    """Give `adhyāya 12` for `1/12`."""
    *above, number = division.split("/")
    return f"{levels[len(above)]} {number}".strip() if len(above) < len(levels) else number
