"""A comparison as CSV and GraphML, and the map of a domain as SVG."""

from collections.abc import Callable, Iterator
from itertools import groupby
from math import sqrt

from corpus.results.tables import Cell
from exporters.results.plots import BLUE, MAP_HEIGHT, MARGIN, RED, WIDTH, Labels, frame, line
from exporters.results.tables import csv_lines
from exporters.xml_text import DECLARATION, element, quoted
from lexicon.editions.viewing import Map, Viewer
from lexicon.models import Article, Edition

# With their types in GraphML.
MEASURES = {
    "words": "int", "share": "double", "reference_rank": "double", "cooccurrence_rank": "double", "cluster": "int",
    "born": "int", "died": "int",
}  # fmt: skip
_EDGES = {"references": "reference", "mentions": "mention", "near": "cooccurrence"}
LARGEST_RADIUS = 30


def as_csv(viewer: Viewer) -> Iterator[str]:
    """Give a row for each subject and edition, whether that has it or not."""

    def rows() -> Iterator[list[Cell]]:
        articles = viewer.articles().defer("links").order_by("subject", "pk").iterator()
        for subject, own in groupby(articles, lambda each: each.subject):
            found = {each.dictionary_id: each for each in own}
            latest = list(found.values())[-1]
            for edition in viewer.editions:
                cells: list[Cell] = [subject, str(latest), "; ".join(latest.listed_categories), edition.label]
                if not (article := found.get(edition.dictionary_id)):
                    yield [*cells, 0, *[""] * (len(MEASURES) + 4)]
                    continue
                values = (getattr(article, name) for name in ("score", *MEASURES))
                yield [
                    *cells,
                    1,
                    article.entry.key,
                    article.entry.headword,
                    int(article.is_person),
                    *("" if each is None else each for each in values),
                ]

    return csv_lines(
        ["subject", "name", "categories", "edition", "included", "key", "title", "person", "score", *MEASURES], rows()
    )


def as_graphml(viewer: Viewer, edition: Edition) -> Iterator[str]:
    def data(values: dict[str, object]) -> Iterator[str]:
        return (
            element("data", quoted(str(value)), key=name) for name, value in values.items() if value not in (None, "")
        )

    yield DECLARATION + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    of_nodes = {"label": "string", "subject": "int", "categories": "string", **MEASURES}
    for owner, keys in (("node", of_nodes), ("edge", {"kind": "string", "weight": "double"})):
        yield from (
            element("key", "", {"id": name, "for": owner, "attr.name": name, "attr.type": kind}) + "\n"
            for name, kind in keys.items()
        )
    yield f'<graph id="{edition.dictionary.slug}" edgedefault="directed">\n'
    articles = viewer.articles(edition).order_by("pk")
    names = dict(articles.values_list("entry", "entry__key"))
    for each in articles.defer("links").iterator():
        values = {"label": str(each), "subject": each.subject, "categories": "; ".join(each.listed_categories)}
        yield element("node", data(values | {name: getattr(each, name) for name in MEASURES}), id=each.entry.key) + "\n"
    for key, links in articles.values_list("entry__key", "links").iterator():
        for name, kind in _EDGES.items():
            for other, weight in (pair for pair in links[name] if pair[0] in names):
                yield element("edge", data({"kind": kind, "weight": weight}), source=key, target=names[other]) + "\n"
    yield "</graph>\n</graphml>\n"


def map_as_svg(own: Map, title: str, address: Callable[[Article], str]) -> str:
    """A circle's area is the article's share of its edition, and a red one is new in that."""
    reach = max([1.0, *(max(abs(each.x), abs(each.y)) for each in own.spots)])
    places = [
        (WIDTH / 2 + each.x / reach * (WIDTH / 2 - MARGIN), MAP_HEIGHT / 2 + each.y / reach * (MAP_HEIGHT / 2 - MARGIN))
        for each in own.spots
    ]
    content, names, labels = [line(*places[first], *places[second]) for first, second, _ in own.lines], [], Labels()
    for spot, (x, y) in zip(own.spots, places, strict=True):
        radius = max(LARGEST_RADIUS * sqrt(spot.article.share / own.largest), 3)
        circle = {
            "cx": f"{x:.1f}",
            "cy": f"{y:.1f}",
            "r": f"{radius:.1f}",
            "fill": RED if spot.is_new else BLUE,
            "fill-opacity": "0.75",
        }
        content.append(
            element(
                "a",
                element("circle", element("title", quoted(str(spot.article))), circle),
                {"aria-label": str(spot.article)},
                href=address(spot.article),
            )
        )
        name = (f"{spot.article.names[:1]}. " if spot.article.names else "") + spot.article.entry.headword
        names.append(labels.place(name, x, y - radius - 4) or labels.place(name, x, y + radius + 13))
    return frame(content + names, MAP_HEIGHT, title).replace('role="img"', 'role="group"', 1)
