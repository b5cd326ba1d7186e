"""Recognising a dictionary's format from its content."""

import re
import zipfile
from pathlib import Path
from typing import NamedTuple

from importers.files.file_sets import format_of_main, main_file
from language.errors import InputError
from language.files.decoding import beginning_of, open_bytes
from lexicon.formats import READ, XML_START, Format

_OTHER_XML = XML_START + r"<(?![biu]>)[\w:.-]+[\s>/]"
# A tag that only marks type or a headword is no document's root.
_INLINE_TAG = r"(?i)\A\s*<(?:hw|hwd|headword|lemma|orth|ent|strong|em|sc)>"
_PARAGRAPH_WITH_HEADWORD = r"(?im)^<p>\s*<(?:hw|ent)>"


class SourceFile(NamedTuple):
    path: Path
    format: Format


def format_named(name: str) -> Format:
    if name not in READ:
        raise InputError(f'There is no input format "{name}". There are: {", ".join(READ)}.')
    return READ[name]


def recognise(path: Path, has_mapping: bool = False) -> Format:
    """With a profile that `has_mapping`, all XML is read by that."""
    if (main := main_file(path)) != path and path.suffix.lower() != ".bmp":
        return READ[format_of_main(main.name)]
    with open_bytes(path) as file:
        magic = file.read(8)
    ending = Path(path.name.lower().removesuffix(".gz").removesuffix(".dz")).suffix
    by_ending = next((known for known in READ.values() if ending in known.endings and ending != ".xml"), None)
    if by_ending and by_ending.plugin:
        return by_ending
    if magic.startswith(READ["xlsx"].magic) and (by_ending is READ["xlsx"] or _is_workbook(path)):
        return READ["xlsx"]
    if found := next((known for known in READ.values() if magic.startswith(known.magic)), None):
        return found
    if by_ending and by_ending.magic and by_ending is not READ["rtf"]:
        return by_ending
    if magic.startswith(b"AT&TFORM"):
        raise InputError(f"{path.name}: this is DjVu. Make a PDF or TIFF of it first, as DjVuLibre's ddjvu does.")
    if magic.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{path.name}: this is a file of Word or Excel 97, or an encrypted one. Save it as .docx or .xlsx."
        )

    return _by_text(path, ending, by_ending, has_mapping)


def _by_text(path: Path, ending: str, by_ending: Format | None, has_mapping: bool) -> Format:
    beginning = re.sub(r"\r\n?", "\n", beginning_of(path).removeprefix("\ufeff"))
    if not beginning.strip():
        raise InputError(f"{path.name}: the file is empty.")
    is_xml = re.search(_OTHER_XML, beginning)
    if has_mapping and is_xml:
        return READ["xml"]
    found = next((known for known in READ.values() if re.search(known.begins, beginning)), None)
    if by_ending is READ["dsl"]:
        return by_ending
    if found is READ["html"] and by_ending is READ["text"] and re.search(_PARAGRAPH_WITH_HEADWORD, beginning):
        return by_ending
    if found is READ["jsonl"] and by_ending is READ["dmlex-json"] and not re.search(r"\}\n+\{|\"upos\"", beginning):
        return by_ending
    if found or (by_ending and by_ending not in (READ["text"], READ["rtf"])):
        return found or by_ending or READ["text"]
    if is_xml and (ending == ".xml" or not _is_tagged_text(beginning)):
        raise InputError(
            f"{path.name}: this is XML, but not in a format that Lemmary knows. "
            "Describe it under [xml] in a profile, and name that with --profile."
        )
    if ending in (".xml", ".rtf"):
        raise InputError(f"{path.name}: the content is not what the name says. If it is plain text, add --from text.")
    return READ["text"]


def _is_tagged_text(beginning: str) -> bool:
    """XML has one root around all its text. In plain text, the first tag is closed and more follows."""
    first = re.match(r"\s*<([\w:.-]+)[^<>]*>", beginning)
    has_more = first and re.search(rf"</{re.escape(first[1])}>\s*(?!<[!?])\S", beginning)
    return bool(has_more or re.match(_INLINE_TAG, beginning))


def _is_workbook(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except (zipfile.BadZipFile, NotImplementedError):
        return False
