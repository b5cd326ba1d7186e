"""The formats of dictionaries, and in a module for each, what its reader and its writer share.

This table drives detection, the command, the admin, the downloads and the manual.
"""

from typing import Literal, NamedTuple


class Format(NamedTuple):
    """A file is in the first format whose `magic` bytes or `begins` pattern it begins with, or whose ending it has.

    An output is in the first format with its ending. `gives` is what a reader gets out of the file. Entries are linked
    after reading, unless the format `holds_links`. A `plugin` is the one of PyGlossary that reads or writes it.
    """

    name: str
    title: str
    endings: tuple[str, ...]
    begins: str = "(?!)"
    gives: Literal["pages", "lines", "printed", "entries"] = "entries"
    magic: tuple[bytes, ...] = ()
    holds_links: bool = False
    is_read: bool = True
    is_written: bool = True
    plugin: str = ""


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
# Or a first line has a cell for the word and one for its meaning.
_CELL = r"(?=(?:.*[,;\t])?\W?(?:{})\W?(?:[,;\t]|$))"
_TABLE += r"|\A\s*" + _CELL.format("lexeme|lemma|word|entry|term|form")
_TABLE += _CELL.format(r"(?:\w+[ _])?(?:definition|meaning|gloss|translation)s?(?:[ _]\(?\w+\)?)?")
_IMAGE_MAGIC = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"\0\0\0\x0cjP")
_ABBYY = _ROOT + r"document\b[^>]*(?i:abbyy|finereader)"
_ZIP_MAGIC = (b"PK\x03\x04",)

_ALL = (
    Format("wn-lmf", "WN-LMF", (".wn-lmf",), _WN_LMF),
    Format("lmf", "LMF", (".xml",), _LMF, holds_links=True),
    Format("lmf-strict", "LMF (ISO 24613 DTD)", (".xml",), holds_links=True),
    Format("lmf-tei", "LMF in TEI (ISO 24613-4, draft)", (".xml",), _ROOT + r"teiCorpus\b[^>]*lexicalResource"),
    Format("xdxf", "XDXF", (".xdxf",), _ROOT + r"xdxf[\s>]", is_written=False),
    Format("dsl", "Lingvo DSL", (".dsl",), r'\A\s*#(?:NAME|INDEX_LANGUAGE|CONTENTS_LANGUAGE)\s+"', is_written=False),
    Format("lift", "LIFT", (".lift",), _ROOT + r"lift[\s>]"),
    Format("dmlex", "DMLex XML", (".dmlex",), _DMLEX),
    Format("dmlex-json", "DMLex JSON", (".json",), _DMLEX_JSON),
    Format("tei", "TEI Lex-0", (".tei",), _TEI),
    Format("ontolex", "OntoLex-Lemon", (".ttl", ".nt"), _TURTLE),
    Format("mdf", "Toolbox MDF", (".sfm", ".mdf"), r"(?m)^\\(?:lx|_sh)\s"),
    Format("labels", "Labelled text", (".labels",), _LABELS, "printed"),
    Format("jsonl", "JSON Lines", (".jsonl",), r'\A\s*\{[ \t]*"', holds_links=True),
    Format("hocr", "hOCR", (".hocr",), r"""class\s*=\s*["']?ocr_page\b""", "pages", is_written=False),
    Format("alto", "ALTO", (), _ROOT + r"alto\b", "pages", is_written=False),
    Format("page", "PAGE XML", (), _ROOT + r"PcGts\b", "pages", is_written=False),
    Format("abbyy", "ABBYY XML", (), _ABBYY, "pages", is_written=False),
    Format("pdf", "PDF", (".pdf",), gives="pages", magic=(b"%PDF-",)),
    Format("image", "Page images", IMAGE_ENDINGS, gives="pages", magic=_IMAGE_MAGIC, is_written=False),
    Format("rtf", "RTF", (".rtf",), gives="lines", magic=(b"{\\rtf",), is_written=False),
    Format("html", "HTML", (".html", ".htm", ".xhtml"), _HTML, "lines"),
    Format("dictd", "dictd", (".index",), _DICTD, is_written=False),
    Format("csv", "CSV", (".csv", ".tsv"), _TABLE),
    Format("docx", "Word", (".docx",), gives="lines", magic=_ZIP_MAGIC, is_written=False),
    Format("xlsx", "Excel", (".xlsx",), magic=_ZIP_MAGIC),
    Format("stardict", "StarDict", (".ifo",), r"\A\s*StarDict's dict ifo file"),
    Format("xml", "Other XML, by a profile", (), is_written=False),
    Format("text", "Marked text", (".txt",), gives="lines", is_written=False),
    Format("transcript", "Transcript", (".txt",), gives="lines"),
    # Only plugins that start no program, fetch nothing, and open no file that a dictionary names.
    Format("babylon", "Babylon", (".bgl",), is_written=False, plugin="BabylonBgl"),
    Format("mdict", "MDict", (".mdx",), is_written=False, plugin="OctopusMdict"),
    Format("slob", "Aard 2", (".slob",), plugin="Aard2Slob"),
    Format("quickdic", "QuickDic", (".quickdic",), plugin="QuickDic6"),
    Format("lingoes", "Lingoes source", (".ldf",), plugin="LingoesLDF"),
    Format("yomichan", "Yomichan", (), is_written=False, plugin="Yomichan"),
    Format("dictfile", "Kobo dictfile", (".df",), is_read=False, plugin="Dictfile"),
    Format("kobo", "Kobo", (".kobo",), is_read=False, plugin="Kobo"),
    Format("epub", "EPUB", (".epub",), is_read=False, plugin="Epub2"),
)
FORMATS = {format.name: format for format in _ALL}
READ = {format.name: format for format in _ALL if format.is_read}
WRITTEN = {format.name: format for format in _ALL if format.is_written}
