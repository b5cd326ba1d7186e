"""The formats of further dictionary programs, whose articles PyGlossary gets out."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from importers.options import ReadingOptions
from importers.report import Report
from importers.structured.articles.languages import suggest_languages
from importers.structured.articles.markup import LONGEST_ARTICLE, Article, LineWriter
from importers.structured.articles.stardict import write_field
from importers.structured.building import suggest
from importers.structured.keeping import keep_rest
from language.errors import InputError
from language.text.words import normal
from lexicon.formats import Format
from lexicon.formats.handing_over import hand_over
from lexicon.records import Header

# These are read as tags, or say only how large the file is.
_UNKEPT = ("sourceLang", "targetLang", "input_file_size", "wordcount", "wordCount")
_MDICT_LINK = "@@@LINK="


def articles(
    format: Format, path: Path, options: ReadingOptions, header: Header, report: Report
) -> Iterator[tuple[str, Article]]:
    with tempfile.TemporaryDirectory() as folder:
        report.warnings += hand_over("read", format, path, lines := Path(folder, "articles.jsonl"))
        with lines.open(encoding="ascii") as file:
            _describe(header, {key: value for key, value in json.loads(next(file)).items() if value != path.name})
            for row in map(json.loads, file):
                if row:
                    yield path.name, _article(path, report, *row)
                else:
                    report.unread["sounds, pictures and other files within it"] += 1


def _describe(header: Header, about: dict[str, str]) -> None:
    suggest_languages(header, about.get("sourceLang", ""), about.get("targetLang", ""))
    for field, key in (("title", "name"), ("description", "description"), ("licence", "copyright")):
        suggest(header, field, about.get(key))
    keep_rest(header, [value for key, value in about.items() if key not in _UNKEPT])


def _article(path: Path, report: Report, words: list[str], kind: str, text: str) -> Article:
    if len(text) > LONGEST_ARTICLE:
        raise InputError(f'{path.name}, "{words[0]}": the article is longer than {LONGEST_ARTICLE:,} characters.')
    writer = LineWriter()
    if text.startswith(_MDICT_LINK):
        writer.add("link", text.removeprefix(_MDICT_LINK).strip())
    else:
        write_field(kind, text, writer, report)
    return Article([" ".join(normal(word).split()) for word in words if word.strip()], writer.lines())
