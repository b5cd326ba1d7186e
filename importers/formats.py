"""The formats that Lemmary reads, and how each is recognised from its content."""

import re
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Literal, NamedTuple

from language.errors import InputError


class Format(NamedTuple):
    """A format's module has a `read(path, context)`, which yields what `gives` names.

    A file is in the first format whose `magic` bytes or `begins` pattern it begins with, or whose ending it has.
    Entries are linked after reading, unless the format `holds_links` itself.
    """

    module: str
    gives: Literal["pages", "lines", "printed", "entries"]
    begins: str = "(?!)"
    endings: tuple[str, ...] = ()
    holds_links: bool = False
    magic: tuple[bytes, ...] = ()

    def load(self) -> ModuleType:
        return import_module(f"importers.{self.module}")


XML_START = r"\A\s*(?:<!--(?s:.*?)-->\s*|<!DOCTYPE[^\[>]*\[(?s:.*?)\]>\s*|<[?!][^>]*>\s*)*+"
_TABLE_HEADING = r"(?im)\A(?:.*\n){0,20}?(?:(?:.*[,;\t])?\W?headword\W?[,;\t].*|(?:.*[,;\t])?\W?headword\W?\r?)$"

IMAGE_ENDINGS = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2", ".bmp", ".gif", ".webp", ".pbm", ".pgm", ".ppm")
_IMAGE_MAGIC = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"\0\0\0\x0cjP")

FORMATS = {
    "lmf": Format("structured.lmf", "entries", XML_START + r"<(?:\w+:)?LexicalResource\b", holds_links=True),
    "lmf-strict": Format("structured.lmf", "entries", holds_links=True),
    "labels": Format("paper.sources.labels", "printed", r'\A\s*\{(?=.*"text"\s*:)(?!.*"(?:headword|lemma)"\s*:)'),
    "jsonl": Format("structured.jsonl", "entries", r'\A\s*\{\s*"', (".jsonl",), holds_links=True),
    "hocr": Format("pages.hocr", "pages", r"""class\s*=\s*["']?ocr_page\b""", (".hocr",)),
    "alto": Format("pages.alto", "pages", XML_START + r"<(?:\w+:)?alto\b"),
    "page": Format("pages.page_xml", "pages", XML_START + r"<(?:\w+:)?PcGts\b"),
    "abbyy": Format("pages.abbyy", "pages", XML_START + r"<(?:\w+:)?document\b[^>]*(?i:abbyy|finereader)"),
    "pdf": Format("pages.pdf", "pages", magic=(b"%PDF-",), endings=(".pdf",)),
    "image": Format("pages.images", "pages", magic=_IMAGE_MAGIC, endings=IMAGE_ENDINGS),
    "rtf": Format("paper.sources.rtf", "lines", magic=(b"{\\rtf",)),
    "html": Format(
        "paper.sources.html",
        "lines",
        "(?i)" + XML_START + r"(?:[^<]*\n)?\s*<(?:html|head|body|meta|title|style|p|div|h[1-6]|table|ul|dl)\b",
        (".html", ".htm", ".xhtml"),
    ),
    "dictd": Format(
        "structured.dictd",
        "entries",
        r"\A(?:.*\t[A-Za-z0-9+/]+\t[A-Za-z0-9+/]+(?:\t.*)?\n){0,200}00-?database",
        (".index",),
    ),
    "csv": Format("structured.table", "entries", _TABLE_HEADING, (".csv", ".tsv")),
    "docx": Format("paper.sources.docx", "lines", magic=(b"PK\x03\x04",)),
    "text": Format("paper.sources.marked_text", "lines"),
}
_OTHER_XML = XML_START + r"<(?![biu]>)[\w:]+[\s>/]"


def format_named(name: str) -> Format:
    if name not in FORMATS:
        raise InputError(f'There is no input format "{name}". There are: {", ".join(FORMATS)}.')
    return FORMATS[name]


def recognise(path: Path) -> Format:
    from language.decoding import beginning_of, open_bytes

    with open_bytes(path) as file:
        magic = file.read(8)
    ending = Path(path.name.lower().removesuffix(".gz")).suffix
    by_ending = next((known for known in FORMATS.values() if ending in known.endings), None)
    if found := next((known for known in FORMATS.values() if magic.startswith(known.magic)), None):
        return found
    if by_ending and by_ending.magic:
        return by_ending
    if magic.startswith(b"AT&TFORM"):
        raise InputError(f"{path.name}: this is DjVu. Make a PDF or TIFF of it first, as DjVuLibre's ddjvu does.")

    beginning = re.sub(r"\r\n?", "\n", beginning_of(path).removeprefix("\ufeff"))
    if not beginning.strip():
        raise InputError(f"{path.name}: the file is empty.")
    if found := next((known for known in FORMATS.values() if re.search(known.begins, beginning)), by_ending):
        return found

    if re.search(_OTHER_XML, beginning):
        raise InputError(f"{path.name}: this is XML, but not in a format that Lemmary reads: {', '.join(FORMATS)}.")
    if ending in (".xml", ".docx", ".rtf"):
        raise InputError(f"{path.name}: the content is not what the name says. If it is plain text, add --from text.")
    return FORMATS["text"]
