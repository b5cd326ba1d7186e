"""LMF in the feat style: the shape of the Old Polish paper, and the strict shape of DTD revision 16."""

from collections.abc import Iterator
from pathlib import Path
from typing import TypeVar

import msgspec
from lxml import etree

from importers.context import Context
from importers.structured.lmf_elements import ElementReader, Values, feats_of, name_of
from language.decoding import beginning_of, pieces_of
from language.errors import InputError
from language.toml_files import explain
from lexicon.lmf_feats import GENERATOR, from_feats
from lexicon.records import Entry, Feature, Header, with_subentries

Element = etree._Element
Kind = TypeVar("Kind", Entry, Header)
_LANGUAGE_HOLDERS = {"language": "{*}Lemma", "definition_language": "{*}Definition"}


def read(path: Path, context: Context) -> Iterator[Entry]:
    beginning_of(path)
    reader: ElementReader | None = None
    entry: Entry | None = None
    for element in _lexical_entries(path, context):
        reader = reader or _start(element, context.header, path)
        place = f"{path.name}, line {element.sourceline}"
        values, parent = reader.entry(element)
        current = _converted(values, Entry, place)
        if not current.headword:
            raise InputError(f'{place}: the entry has no headword, which is the feat "writtenForm" of its Lemma.')

        if entry and parent and _adopt(entry, parent, current):
            continue
        if entry:
            yield _finished(entry)
        entry = current
    if entry:
        yield _finished(entry)


def _lexical_entries(path: Path, context: Context) -> Iterator[Element]:
    """Stream the entries. Whatever else the file holds is kept in the header, as XML."""
    # The text is fed already decoded, so that a wrong declaration does no harm. Only the file's own entities are read.
    parser = etree.XMLPullParser(["end"], tag="{*}LexicalEntry", encoding="utf-8", resolve_entities="internal")
    try:
        for piece in pieces_of(path, context.encoding, context.languages):
            parser.feed(piece.encode())
            for _, element in parser.read_events():
                lexicon = element.getparent()
                if lexicon is not None and name_of(lexicon) == "Lexicon":
                    yield element
                    element.clear()
                    if (previous := element.getprevious()) is not None and name_of(previous) == "LexicalEntry":
                        lexicon.remove(previous)
        root = parser.close()
    except etree.XMLSyntaxError as error:
        cause = error.msg.rpartition(", line")[0] or error.msg
        raise InputError(f"{path.name}, line {error.lineno}: the XML is cut short or malformed: {cause}.") from None

    for element in (child for parent in (root, *root.iterchildren("{*}Lexicon")) for child in parent):
        if name_of(element) not in ("", "feat", "GlobalInformation", "Lexicon", "LexicalEntry"):
            context.header.features.append(Feature(**ElementReader.carried(element)))


def _start(first_entry: Element, header: Header, path: Path) -> ElementReader:
    """Read the header, which stands before the first entry."""
    root = first_entry.getroottree().getroot()
    holders = [root, *root.iterchildren("{*}GlobalInformation"), *root.iterchildren("{*}Lexicon")]
    feats = [feat for holder in holders for feat in feats_of(holder)]
    is_ours = GENERATOR in feats
    values = from_feats(Header, [feat for feat in feats if feat != GENERATOR])

    # A file in the paper's shape names its languages and its own code only within its entries.
    if not is_ours:
        for key, holder in _LANGUAGE_HOLDERS.items():
            if language := _first_feat(first_entry, holder, "language"):
                values.setdefault(key, language)
        if code := _first_feat(first_entry, "{*}Lemma", "sourceID").partition(":")[0]:
            values.setdefault("code", code)

    stated = _converted(values, Header, path.name)
    for name in values:
        is_list_to_extend = name in ("sources", "set_aside", "features")
        old = (
            [item for item in getattr(header, name) if item not in getattr(stated, name)] if is_list_to_extend else None
        )
        setattr(header, name, getattr(stated, name) if old is None else old + getattr(stated, name))
    return ElementReader(header, is_ours)


def _first_feat(entry: Element, holder: str, name: str) -> str:
    feat = entry.find(f".//{holder}//{{*}}feat[@att='{name}']")
    return "" if feat is None else feat.get("val", "")


def _converted(values: Values, kind: type[Kind], place: str) -> Kind:
    try:
        return msgspec.convert(values, kind)
    except msgspec.ValidationError as error:
        raise InputError(f"{place}: a feat does not fit the record's {explain(error, kind, values)}") from None


def _adopt(entry: Entry, parent_id: str, subentry: Entry) -> bool:
    """LMF cannot nest entries, so a subentry follows its parent and names it."""
    parent = next((part for part in with_subentries(entry) if part.anchor == parent_id), None)
    if parent:
        parent.subentries.append(subentry)
    return parent is not None


def _finished(entry: Entry) -> Entry:
    for subentry in list(with_subentries(entry))[1:]:
        subentry.anchor = ""
    return entry
