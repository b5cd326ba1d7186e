"""A facsimile as plain values, which need no Django."""

from typing import Annotated, Literal

from msgspec import Meta

from lexicon.images import Image
from lexicon.records import Record

# Of the annotations in METS.
NAMESPACE = "urn:lemmary:annotations:1"
# Before the id of a page, in the label of its division in METS that Lemmary has made.
OWN_LABEL = "lemmary:"
MOST_POINTS = 5000

Shape = Literal["rectangle", "ellipse", "line", "freehand", "text"]
Share = Annotated[float, Meta(ge=0, le=1)]


class Link(Record):
    """`target` is the key of an annotation, an entry or a card, or else a web address."""

    kind: Literal["annotation", "entry", "card", "url"]
    target: Annotated[str, Meta(min_length=1, max_length=2000)]


class Annotation(Record):
    """`points` are shares of the page's width and height: a freehand line's many, or another shape's two corners."""

    key: Annotated[str, Meta(pattern=r"\A[A-Za-z][A-Za-z0-9_-]{0,39}\Z")]
    shape: Shape
    points: Annotated[list[tuple[Share, Share]], Meta(min_length=2, max_length=MOST_POINTS)]
    layer: Annotated[str, Meta(max_length=100)] = ""
    colour: Annotated[str, Meta(pattern=r"\A#[0-9a-fA-F]{6}\Z")] = "#c62828"
    text: Annotated[str, Meta(max_length=10_000)] = ""
    links: Annotated[list[Link], Meta(max_length=50)] = []
    author: Annotated[str, Meta(max_length=200)] = ""

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Give left, top, right and bottom."""
        across, down = zip(*self.points, strict=True)
        return min(across), min(down), max(across), max(down)


class Page(Record):
    """`id` is the source's own, by which a later import finds the page. `properties` are its canvas's in IIIF."""

    id: str
    image: Image
    label: str = ""
    annotations: list[Annotation] = []
    properties: dict[str, object] = {}


class Section(Record):
    """A line of the contents. `page` counts from 1, and is 0 where the source names none."""

    label: str
    page: int = 0
    sections: list["Section"] = []


class Facsimile(Record):
    """`mets` is the METS file that it came from, and `files` has the name in the storage of each file named there.

    `properties` are those of the IIIF manifest that it came from, as version 3 has them: its rights, its direction.
    """

    pages: list[Page]
    contents: list[Section] = []
    mets: str = ""
    files: dict[str, str] = {}
    properties: dict[str, object] = {}
