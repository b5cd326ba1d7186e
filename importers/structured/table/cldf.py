"""A CLDF Dictionary: a table of entries, and beside it those of their senses, examples and media."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

import msgspec

from importers.files.folders import file_within, visible_files
from importers.files.tables import plain_name, table_of
from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.building import suggest
from importers.structured.keeping import whole_entry
from language.errors import InputError
from language.files.decoding import chunks_of
from lexicon.formats.media import kind_of
from lexicon.records import Attestation, Citation, Entry, Feature, Header, Media, RelatedForm, Sense, Text

# The file of each component, where no metadata name another.
USUAL_FILES = {
    "EntryTable": "entries.csv",
    "SenseTable": "senses.csv",
    "ExampleTable": "examples.csv",
    "MediaTable": "media.csv",
}
# The usual heading of each property that is read.
_HEADINGS = {
    "id": "id", "entryReference": "entry id", "description": "description", "comment": "comment", "source": "source",
    "primaryText": "primary text", "translatedText": "translated text", "downloadUrl": "download url", "name": "name",
    "mediaReference": "media ids", "headword": "headword", "partOfSpeech": "pos",
}  # fmt: skip
_LINKS = {"entry ids": "see", "main entry": "main entry", "synonym": "synonym", "antonym": "antonym"}
_SOURCE = re.compile(r"([^\[\]]+)(?:\[([^\[\]]*)\])?")

# By its plain heading, each cell that is not empty, with its heading as written.
Cells = dict[str, tuple[str, str]]


class _Column(msgspec.Struct, rename={"property": "propertyUrl"}):
    name: str = ""
    property: str = ""


class _Schema(msgspec.Struct):
    columns: list[_Column] = []


class _Table(msgspec.Struct, rename={"component": "dc:conformsTo", "schema": "tableSchema"}):
    url: str = ""
    component: str = ""
    schema: _Schema | str = ""

    def headings(self) -> dict[str, str]:
        """Give the usual heading of each column whose property is read."""
        columns = self.schema.columns if isinstance(self.schema, _Schema) else []
        return {each.name: usual for each in columns if (usual := _HEADINGS.get(each.property.rpartition("#")[2]))}


class _Metadata(msgspec.Struct, rename={"title": "dc:title", "licence": "dc:license"}):
    tables: list[_Table] = []
    title: object = ""
    licence: object = ""


def is_metadata(path: Path) -> bool:
    return path.name.lower().endswith("metadata.json")


def _metadata_beside(path: Path) -> _Metadata:
    """Without any, the tables have their usual names."""
    for each in [path] if is_metadata(path) else filter(is_metadata, visible_files(path.parent)):
        try:
            metadata = msgspec.json.decode("".join(chunks_of(each, "", ())), type=_Metadata)
        except (msgspec.DecodeError, RecursionError) as error:
            if each != path:
                continue
            raise InputError(f"{each.name}: these are not CLDF's metadata: {error}.") from None
        if any(table.component.endswith("#EntryTable") for table in metadata.tables):
            return metadata
    return _Metadata([_Table(name, component) for component, name in USUAL_FILES.items()])


def files_of_dataset(path: Path) -> dict[str, Path]:
    """Give each component's file, if this is the metadata or a table of a dictionary that has its senses apart."""
    if not (path.is_file() and (is_metadata(path) or path.suffix.lower() in (".csv", ".tsv"))):
        return {}
    tables = (
        (each.component.rpartition("#")[2], file_within(path.parent, each.url))
        for each in _metadata_beside(path).tables
    )
    files = {component: file for component, file in tables if file}
    is_dataset = {"EntryTable", "SenseTable"} <= files.keys()
    return files if is_dataset and (is_metadata(path) or path.resolve() in files.values()) else {}


def dataset_of(path: Path, options: ReadingOptions, report: Report) -> "Dataset | None":
    if not (files := files_of_dataset(path)):
        if is_metadata(path):
            raise InputError(f"{path.name}: a CLDF dictionary has tables of entries and of senses. Put them beside it.")
        return None
    dataset = Dataset(files["EntryTable"], metadata := _metadata_beside(path), report)
    for table in metadata.tables:
        component = table.component.rpartition("#")[2]
        if component in ("SenseTable", "ExampleTable", "MediaTable") and component in files:
            dataset.rows[component] = list(_rows(files[component], table, options, report))
        elif component == "EntryTable":
            dataset.headings = {
                name: usual for name, usual in table.headings().items() if usual in ("id", "headword", "pos")
            }
        elif file_within(path.parent, table.url):
            report.warn(f"{table.url} is not read: of a CLDF dictionary, only entries, senses, examples and media are.")
    return dataset


def _rows(path: Path, stated: _Table, options: ReadingOptions, report: Report) -> Iterator[Cells]:
    usual = stated.headings()

    def keys(names: list[str]) -> list[str]:
        return [usual.get(name) or plain_name(name) for name in names]

    if not (table := table_of(path, options.encoding, options.languages, report, lambda names: "id" in keys(names))):
        raise InputError(f'{path.name}: no column is named "ID", as one must be in each table of CLDF.')
    for _, cells in table.rows:
        yield {key: (name, cell) for key, name, cell in zip(keys(table.names), table.names, cells, strict=True) if cell}


def _take(cells: Cells, key: str) -> str:
    return cells.pop(key, ("", ""))[1]


def _listed(cell: str) -> list[str]:
    return [item.strip() for item in cell.split(";") if item.strip()]


@dataclass
class Dataset:
    entries: Path
    metadata: _Metadata
    report: Report
    # Of the entries' table.
    headings: dict[str, str] = field(default_factory=dict)
    rows: dict[str, list[Cells]] = field(default_factory=lambda: defaultdict(list))

    def completed(self, entries: Iterable[Entry], header: Header) -> Iterator[Entry]:
        """Give the entries their senses. A row that belongs to no entry is set aside."""
        for name, value in (("title", self.metadata.title), ("licence", self.metadata.licence)):
            suggest(header, name, value if isinstance(value, str) else "")
        senses, examples = self._by("SenseTable", "entry id"), self._by("ExampleTable", "sense ids", "sense id")
        media, used = self._by("MediaTable", "id"), set[int]()

        def use(rows: list[Cells]) -> list[Cells]:
            used.update(map(id, rows))
            return [row.copy() for row in rows]

        def media_of(ids: str) -> list[Media]:
            return [_media(row) for name in _listed(ids) for row in use(media.get(name, []))] or list(
                map(_named, _listed(ids))
            )

        for entry in entries:
            own = {plain_name(each.name): (each.name, each.value) for each in entry.features}
            entry.media += media_of(_take(own, "media ids"))
            entry.related += _links(own, "")
            entry.features = [Feature(*cell) for cell in own.values()]
            for row in use(rows := senses.get(entry.id, [])):
                sense = _sense(row, str(len(entry.senses) + 1) if rows[1:] else "")
                sense.media = media_of(_take(row, "media ids"))
                entry.related += _links(row, sense.id)
                for cells in use(examples.get(sense.id, [])):
                    sense.citations.append(_citation(cells, media_of(_take(cells, "media ids"))))
                sense.features = [Feature(*cell) for cell in row.values()]
                entry.senses.append(sense)
            yield whole_entry(entry, [f" {cell} " for row in rows for _, cell in row.values()], self.report)
        self._set_aside(used, header)

    def _by(self, component: str, *keys: str) -> dict[str, list[Cells]]:
        found = defaultdict(list)
        for row in self.rows[component]:
            for name in (name for key in keys for name in _listed(row.get(key, ("", ""))[1])):
                found[name].append(row)
        return found

    def _set_aside(self, used: set[int], header: Header) -> None:
        for component, rows in self.rows.items():
            if unused := [" | ".join(cell for _, cell in row.values()) for row in rows if id(row) not in used]:
                header.set_aside += unused
                self.report.warn(
                    f"Rows of the {component} that belong to no entry, and are set aside: {len(unused):,}."
                )


def _sources(cells: Cells) -> list[Attestation]:
    """CLDF has `Meier2005[3-12]`."""
    stated = ((item, _SOURCE.fullmatch(item)) for item in _listed(_take(cells, "source")))
    return [Attestation(found[1].strip(), found[2] or "") if found else Attestation(item) for item, found in stated]


def _texts(cells: Cells, *keys: str) -> list[Text]:
    return [Text(text) for key in keys if (text := _take(cells, key))]


def _links(cells: Cells, sense: str) -> list[RelatedForm]:
    return [
        RelatedForm([], relation, [id], sense=sense)
        for key, relation in _LINKS.items()
        for id in _listed(_take(cells, key))
    ]


def _sense(cells: Cells, number: str) -> Sense:
    _take(cells, "entry id")
    sense = Sense(_take(cells, "id"), number, definitions=_texts(cells, "description"), notes=_texts(cells, "comment"))
    sense.equivalents, sense.sources = _texts(cells, "alt translation1", "alt translation2"), _sources(cells)
    return sense


def _citation(cells: Cells, media: list[Media]) -> Citation:
    for key in ("sense ids", "sense id"):
        _take(cells, key)
    citation = Citation(_take(cells, "primary text"), sources=_sources(cells), media=media)
    citation.translations = _texts(cells, "translated text", "alt translation1", "alt translation2")
    citation.notes = _texts(cells, "comment")
    citation.features = [Feature(*cell) for cell in cells.values()]
    return citation


def _named(name: str) -> Media:
    return Media(name, kind_of(name) or "picture")


def _media(cells: Cells) -> Media:
    names = [key for key in ("download url", "name", "id") if key in cells]
    media = _named(_take(cells, next((key for key in names if kind_of(cells[key][1])), names[0])))
    media.kind = "sound" if cells.get("media type", ("", ""))[1].startswith(("audio", "video")) else media.kind
    media.captions, media.features = _texts(cells, "description"), [Feature(*cell) for cell in cells.values()]
    return media
