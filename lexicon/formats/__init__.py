"""The formats of dictionaries. This table drives detection, the command, the admin, the downloads and the manual."""

from importlib import import_module
from types import ModuleType
from typing import Literal, NamedTuple


class Format(NamedTuple):
    """The `reader` is a module of `importers`. Its `read(path, context)` yields what `gives` names.

    The `writer` is a function in `exporters`. It takes a book and an `Output`, and counts what the format cannot hold.
    A file is in the first format whose `magic` bytes or `begins` pattern it begins with, or whose ending it has. An
    output is in the first format with its ending. Entries are linked after reading, unless the format `holds_links`.
    """

    title: str
    endings: tuple[str, ...]
    reader: str = ""
    writer: str = ""
    begins: str = "(?!)"
    gives: Literal["pages", "lines", "printed", "entries"] = "entries"
    magic: tuple[bytes, ...] = ()
    holds_links: bool = False

    def load(self) -> ModuleType:
        return import_module(f"importers.{self.reader}")


XML_START = r"\A\s*(?:<!--(?s:.*?)-->\s*|<!DOCTYPE[^\[>]*\[(?s:.*?)\]\s*>\s*|<[?!][^>]*>\s*)*+"
IMAGE_ENDINGS = (".png", ".jpg", ".jpeg", ".tif", ".tiff", ".jp2", ".bmp", ".gif", ".webp", ".pbm", ".pgm", ".ppm")

_ROOT = XML_START + r"<(?:[\w.-]+:)?"
_LMF = _ROOT + r"(?i:Lexical-?_?Resource|RessourceLexicale|Lexicon)\b"
_WN_LMF = r"(?s)WN-LMF[\w.-]*\.dtd|\A(?=.*<LexicalResource\b)(?=.*<Lexicon\b[^>]*\semail\s*=)"
_DMLEX = _ROOT + r"(?:lexicographicResource\b|\w+[^>]*lexidma/ns/dmlex)"
_DMLEX_JSON = r'(?s)\A\s*(?:\[\s*)?\{\s*"(?!.*"(?:upos|anchor)"\s*:)(?:.*?")?'
_DMLEX_JSON += r'(?:langCode|partsOfSpeech|inflectedForms|headwordTranslations)"\s*:'
_TEI = _ROOT + r"(?:TEI|teiCorpus)\b|" + XML_START + r"<(?s:.*?)<entry(?:Free)?\b[^>]*>\s*<(?:form\b[^>]*>\s*<)?orth\b"
_TURTLE = r"(?i)\A(?:\s*#.*\n)*\s*(?:@prefix|@base|prefix\s+\S*:|<\w+:[^>\s]*>\s+(?:a\s|<))"
_LABELS = r'\A\s*\{(?=.*"text"\s*:)(?!.*"(?:headword|lemma)"\s*:)'
_HTML = "(?i)" + XML_START + r"(?:[^<]*\n)?\s*<(?:html|head|body|meta|title|style|p|div|h[1-6]|table|ul|dl)\b"
_DICTD = r"\A(?:.*\t[A-Za-z0-9+/]+\t[A-Za-z0-9+/]+(?:\t.*)?\n){0,200}00-?database"
_TABLE = r"(?im)\A(?:.*\n){0,20}?(?:(?:.*[,;\t])?\W?headword\W?[,;\t].*|(?:.*[,;\t])?\W?headword\W?\r?)$"
_IMAGE_MAGIC = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"\0\0\0\x0cjP")

# fmt: off
FORMATS = {
    "wn-lmf": Format("WN-LMF", (".wn-lmf",), "structured.wn_lmf", "structured.wn_lmf.write", _WN_LMF),
    "lmf": Format("LMF", (".xml",), "structured.lmf", "structured.lmf.write", _LMF, holds_links=True),
    "lmf-strict": Format(
        "LMF (ISO 24613 DTD)", (".xml",), "structured.lmf", "structured.lmf.write_strict", holds_links=True
    ),
    "lift": Format("LIFT", (".lift",), "structured.lift", "structured.lift.write", _ROOT + r"lift[\s>]"),
    "dmlex": Format("DMLex XML", (".dmlex",), "structured.dmlex", "structured.dmlex.write_xml", _DMLEX),
    "dmlex-json": Format("DMLex JSON", (".json",), "structured.dmlex", "structured.dmlex.write_json", _DMLEX_JSON),
    "tei": Format("TEI Lex-0", (".tei",), "structured.tei", "structured.tei.write", _TEI),
    "ontolex": Format("OntoLex-Lemon", (".ttl", ".nt"), "structured.ontolex", "structured.ontolex.write", _TURTLE),
    "mdf": Format("Toolbox MDF", (".sfm", ".mdf"), "structured.mdf", "structured.mdf.write", r"(?m)^\\(?:lx|_sh)\s"),
    "labels": Format(
        "Labelled text", (".labels",), "paper.sources.labels", "structured.json_lines.write_labels", _LABELS, "printed"
    ),
    "jsonl": Format(
        "JSON Lines", (".jsonl",), "structured.jsonl", "structured.json_lines.write_records", r'\A\s*\{[ \t]*"',
        holds_links=True,
    ),
    "hocr": Format("hOCR", (".hocr",), "pages.hocr", "", r"""class\s*=\s*["']?ocr_page\b""", "pages"),
    "alto": Format("ALTO", (), "pages.alto", "", _ROOT + r"alto\b", "pages"),
    "page": Format("PAGE XML", (), "pages.page_xml", "", _ROOT + r"PcGts\b", "pages"),
    "abbyy": Format("ABBYY XML", (), "pages.abbyy", "", _ROOT + r"document\b[^>]*(?i:abbyy|finereader)", "pages"),
    "pdf": Format("PDF", (".pdf",), "pages.pdf", "typeset.pdf.write", gives="pages", magic=(b"%PDF-",)),
    "image": Format("Page images", IMAGE_ENDINGS, "pages.images", gives="pages", magic=_IMAGE_MAGIC),
    "rtf": Format("RTF", (".rtf",), "paper.sources.rtf", gives="lines", magic=(b"{\\rtf",)),
    "html": Format("HTML", (".html", ".htm", ".xhtml"), "paper.sources.html", "typeset.html.write", _HTML, "lines"),
    "dictd": Format("dictd", (".index",), "structured.dictd", "", _DICTD),
    "csv": Format("CSV", (".csv", ".tsv"), "structured.table", "structured.table.write", _TABLE),
    "docx": Format("Word", (".docx",), "paper.sources.docx", gives="lines", magic=(b"PK\x03\x04",)),
    "xlsx": Format("Excel", (".xlsx",), "structured.table", "structured.table.write_workbook", magic=(b"PK\x03\x04",)),
    "stardict": Format("StarDict", (".ifo",), "", "typeset.stardict.write"),
    "xml": Format("Other XML, by a profile", (), "structured.mapped"),
    "text": Format("Marked text", (".txt",), "paper.sources.marked_text", gives="lines"),
}
# fmt: on
READ = {name: each for name, each in FORMATS.items() if each.reader}
WRITTEN = {name: each for name, each in FORMATS.items() if each.writer}
