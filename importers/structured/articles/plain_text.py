"""Articles in plain text. Lines that were wrapped are joined again, and braces mark links."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from importers.structured.articles.markup import LineWriter
from importers.structured.articles.numbers import NUMBER

# Text is wrapped at a width between these.
NARROWEST, WIDEST = 58, 90
# How much further in than the text before it a quotation is set.
QUOTATION_INDENT = 5

_BRACED = re.compile(r"(?<![^\s(\[\"'/-])\{([^{}]{1,200})\}(?![^\W_]{4})")
_CUED = re.compile(r"(?:Synonyms?|Antonyms?|see|See also|Note|Syn|Usage): |(?:n|v|adj|adv) \d\d?: |-- \{")
_WRAPPED_HYPHEN = re.compile(r"(?<=\w)-\n(?!and |or )")
_ASIDE = re.compile(r"\[[^\[\]{}]*\]")
_AUTHOR = re.compile(r"--[^\W_]")


@dataclass
class _Paragraph:
    """`margin` is the indent of its last line. It is `set_off` by an empty line before it."""

    lines: list[str]
    indent: int
    margin: int
    is_set_off: bool
    open_brackets: int = 0


def write_plain(text: str, writer: LineWriter, is_headword: Callable[[str], bool] | None = None) -> None:
    """Braces are markup only where `is_headword` is given."""
    margin, outer = None, 0
    for paragraph in _paragraphs(text):
        is_signed = _AUTHOR.search(paragraph.lines[-1]) and not NUMBER.match(paragraph.lines[0])
        is_indented = margin is not None and paragraph.indent >= margin + QUOTATION_INDENT
        is_quotation = paragraph.is_set_off and (is_indented or (is_signed and paragraph.indent > outer + 3)) and outer
        if is_quotation:
            writer.open("example")
        else:
            margin, outer = paragraph.margin, paragraph.indent or outer
        joined = _WRAPPED_HYPHEN.sub("-", "\n".join(paragraph.lines)).replace("\n", " ")
        for place, piece in enumerate(_BRACED.split(joined) if is_headword else [joined]):
            if place % 2 and is_headword:
                writer.add("link" if is_headword(piece) else "mention", piece)
            else:
                writer.write(piece)
        writer.close("example")
        writer.end_line()


def _paragraphs(text: str) -> Iterator[_Paragraph]:
    lines = [line.expandtabs().rstrip() for line in re.split(r"\r\n?|\n", text)]
    is_wrapped = sum(len(line) > WIDEST for line in lines) <= len(lines) / 20
    paragraph, previous = None, ""
    for line in lines:
        if words := line.lstrip():
            indent = len(line) - len(words)
            if paragraph and previous and is_wrapped and _runs_on(paragraph, previous, words, indent):
                paragraph.lines.append(words)
                paragraph.margin = paragraph.margin if _AUTHOR.match(words) else indent
            else:
                if paragraph:
                    yield paragraph
                paragraph = _Paragraph([words], indent, indent, not previous)
            paragraph.open_brackets += words.count("[") + words.count("{") - words.count("]") - words.count("}")
        previous = line
    if paragraph:
        yield paragraph


def _runs_on(paragraph: _Paragraph, previous: str, words: str, indent: int) -> bool:
    """A line was wrapped if its first word would not have fitted on the one before."""
    if (number := NUMBER.match(words)) and (indent <= paragraph.indent + 2 or number[0] in ("1.", "1)", "(a)", "1:")):
        return False
    if paragraph.open_brackets > 0 or _AUTHOR.match(words):
        return True
    if _CUED.match(words) or _ASIDE.fullmatch(words) or (previous.endswith(("/", ">")) and not paragraph.indent):
        return False
    if words[0] == '"' and words.count('"') == 2 and indent > paragraph.margin + 3 and len(paragraph.lines) == 1:
        return previous.endswith((";", ":"))
    is_hanging = indent > paragraph.indent > 0 and indent == paragraph.margin
    return is_hanging or len(previous) + 1 + len(words.split(maxsplit=1)[0]) >= NARROWEST
