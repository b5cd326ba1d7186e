"""The options that several commands share."""

from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from importers.page_ranges import page_ranges
from language.errors import InputError
from lexicon.formats import READ, WRITTEN

if TYPE_CHECKING:
    from importers.runs.reading import Options


def add_reading(parser: ArgumentParser) -> None:
    parser.add_argument(
        "sources", metavar="SOURCE", nargs="+", type=Path, help="the files or the folder of one dictionary"
    )
    group = parser.add_argument_group("reading")
    group.add_argument(
        "--from",
        dest="format",
        metavar="FORMAT",
        choices=READ,
        help=f"{', '.join(READ)}; by default as the content shows",
    )
    group.add_argument(
        "--profile", metavar="NAME|FILE", default="general", help="the dictionary's conventions, such as reczek"
    )
    group.add_argument("--model", metavar="FILE", help="made by lemmary learn")
    group.add_argument(
        "--pages",
        metavar="N-M",
        type=_page_ranges,
        default=(),
        help="only these, such as 5-12,20-; images count from 1",
    )
    group.add_argument(
        "--ocr-language", metavar="NAMES", help="Tesseract's, such as fra+lat; by default the dictionary's"
    )
    group.add_argument("--force-ocr", action="store_true", help="read a PDF's images even where it has a text layer")
    group.add_argument("--language", metavar="TAG", help="of the headwords, in BCP 47; und is unknown")
    group.add_argument("--definition-language", metavar="TAG", help="of the definitions")
    group.add_argument(
        "--columns",
        metavar="NAMES",
        help="of a table: Word=headword,Meaning=definition, or with no heading headword,definition",
    )
    group.add_argument("--encoding", help="of a text file, where it cannot be told")
    group.add_argument("--no-repair", dest="repair", action="store_false", help="leave OCR damage as it is")
    group.add_argument("--enrich", action=BooleanOptionalAction, help="infer parts of speech, forms and genders")
    add_enrichment(parser)


def _page_ranges(text: str) -> list[range]:
    try:
        return page_ranges(text)
    except InputError as error:
        raise ArgumentTypeError(str(error)) from None


def add_enrichment(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("enrichment")
    group.add_argument(
        "--method", choices=["combined", "paper"], help="of finding parts of speech; combined by default"
    )
    group.add_argument(
        "--analyser",
        metavar="[TAG=]FILE",
        action="append",
        default=[],
        help="CoNLL-U, or a table of form, lemma and tag, for the language TAG or else for the definitions",
    )
    group.add_argument("--phrase-rules", metavar="FILE", help="rules in place of those of the definitions' language")
    group.add_argument("--spelling", metavar="FILE", default="", help="rules or a model that modernise the headwords")


def enrichment_options(arguments: Namespace) -> "Options":
    from importers.runs.reading import Options

    analysers = {}
    for analyser in arguments.analyser:
        tag, _, table = (
            ("", "", analyser) if Path(analyser).exists() or "=" not in analyser else analyser.partition("=")
        )
        analysers[tag] = table
    return Options(
        method=arguments.method,
        analysers=analysers,
        phrase_rules=arguments.phrase_rules or "",
        spelling=arguments.spelling,
    )


def reading_options(arguments: Namespace) -> "Options":
    """Naming a way to enrich turns enrichment on."""
    options = enrichment_options(arguments)
    for name in (
        "format",
        "profile",
        "model",
        "ocr_language",
        "language",
        "definition_language",
        "encoding",
        "columns",
    ):
        setattr(options, name, getattr(arguments, name) or "")
    options.repair, options.pages, options.force_ocr = arguments.repair, arguments.pages, arguments.force_ocr
    is_implied = arguments.enrich is None and (
        options.method or options.analysers or options.phrase_rules or options.spelling
    )
    options.enrich = True if is_implied else arguments.enrich
    return options


def add_writing(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", metavar="OUT", type=Path, help="the file to write; by default standard output"
    )
    parser.add_argument(
        "--to", metavar="FORMAT", choices=WRITTEN, help=f"{', '.join(WRITTEN)}; by default as OUT ends, or lmf"
    )


def add_port(parser: ArgumentParser) -> None:
    def port(text: str) -> int:
        if not 0 <= int(text) < 1 << 16:
            raise ArgumentTypeError("a port is a number up to 65535")
        return int(text)

    parser.add_argument("--port", metavar="N", type=port, default=8000, help="8000 by default; 0 takes any free one")


def count(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) <= 1000):
        raise ArgumentTypeError("give a number from 1 to 1000")
    return int(text)
