"""Labelled text: one printed entry a line, with its fields and type as spans."""

from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path

import msgspec

from importers.files.json_lines import objects_of
from importers.options import ReadingOptions
from language.errors import InputError
from language.files.toml_files import checked
from language.text.words import WORD_OR_NUMBER, normal
from lexicon.records import Label, Printed, PrintedCell, Region, Span, Style


class Labelled(msgspec.Struct, omit_defaults=True):
    text: str
    label: list[tuple[int, int, Label]] = []
    style: list[tuple[int, int, Style]] = []
    breaks: list[int] = []
    page: int = 1
    printed_page: str = ""
    regions: list[Region] = []
    confidence: float | None = None
    ocr_confidence: float | None = None
    checked: bool = False
    paragraphs: list[int] = []
    doubts: list[tuple[int, int, str]] = []
    attached: list[tuple[int, int]] = []
    bounds: list[tuple[int, bool]] = []
    cells: list[PrintedCell] = []


def read(path: Path, options: ReadingOptions) -> Iterator[Printed]:
    for place, data in objects_of(path, options.encoding, options.languages):
        for span in (span for key in ("label", "style") if isinstance(data.get(key), list) for span in data[key]):
            if isinstance(span, list) and span and isinstance(span[-1], str):
                span[-1] = span[-1].strip().lower()
        yield printed_of(checked(data, Labelled, place), place)


def printed_of(entry: Labelled, place: str) -> Printed:
    _check(entry, place)
    return _in_nfc(entry)


def _check(entry: Labelled, place: str) -> None:
    if not entry.text.strip():
        raise InputError(f"{place}: the text is empty.")
    for start, end, name in [*entry.label, *entry.style, *(cell[:3] for cell in entry.cells)]:
        if not 0 <= start < end <= len(entry.text):
            raise InputError(f'{place}: the span [{start}, {end}, "{name}"] is not within the text.')
    for first, second in pairwise(sorted(entry.label)):
        if first[1] > second[0]:
            raise InputError(f'{place}: the "{first[2]}" and the "{second[2]}" overlap at offset {second[0]}.')
    for offset in [*entry.breaks, *entry.paragraphs, *(offset for offset, _ in entry.bounds)]:
        if not 0 <= offset <= len(entry.text):
            raise InputError(f"{place}: the break or bound at offset {offset} is not within the text.")
    starts = {start for start, _, _ in entry.label}
    for pair in entry.attached:
        if not starts.issuperset(pair):
            raise InputError(f'{place}: in "attached", {list(pair)} are not the starts of two labelled fields.')


def _in_nfc(entry: Labelled) -> Printed:
    text = normal(entry.text)

    # A file may have been decomposed after its spans were counted. Then they fit the composed text better.
    edges = {edge for span in (*entry.label, *entry.style) for edge in span[:2]}
    counts_in_nfc = text == entry.text or _at_word_edges(edges, text) > _at_word_edges(edges, entry.text)

    def moved(offset: int) -> int:
        return offset if counts_in_nfc else len(normal(entry.text[:offset]))

    def placed(spans: Iterable[Span]) -> list[Span]:
        return [(moved(start), moved(end), name) for start, end, name in spans]

    return Printed(
        text,
        placed(entry.style),
        sorted(placed(entry.label)),
        list(map(moved, entry.breaks)),
        0,
        entry.page,
        entry.printed_page,
        entry.regions,
        entry.confidence,
        entry.ocr_confidence,
        entry.checked,
        list(map(moved, entry.paragraphs)),
        placed(entry.doubts),
        [(moved(field), moved(owner)) for field, owner in entry.attached],
        [(moved(offset), starts) for offset, starts in entry.bounds],
        cells=[cell._replace(start=moved(cell.start), end=moved(cell.end)) for cell in entry.cells],
    )


def _at_word_edges(offsets: set[int], text: str) -> int:
    if max(offsets, default=0) > len(text):
        return -1
    return len(offsets & {edge for word in WORD_OR_NUMBER.finditer(text) for edge in word.span()})
