"""The transcript in a model's answer, without what models put around it."""

import html
import re

from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.scans.vision.chat import Answer
from importers.paper.pages.transcripts import lines_in

_THOUGHTS = re.compile(r"\A\s*<think>.*?(?:</think>|\Z)", re.DOTALL)
_FENCE = re.compile(r"^[ \t]*```[\w-]*[ \t]*\r?$", re.MULTILINE)
_TAG = re.compile(r"<[bi]>", re.IGNORECASE)
_ENTITY = re.compile(r"&#?\w{2,7};")
# Only tags that are named: a book may have anything between angle brackets.
_HTML = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"<(/?)strong>", r"<\1b>"),
        (r"<(/?)em>", r"<\1i>"),
        (r"<br ?/?>", "\n"),
        (r"</?su[bp]>", ""),
    ]
]
_MARKDOWN_BOLD = re.compile(r"\*\*(?=\S)(\*?[^*\n]+\*?)(?<=\S)\*\*")
_MARKDOWN_ITALIC = re.compile(r"(?<![\w*])\*(?=\S)([^*\n]+)(?<=\S)\*(?![\w*])")


def lines_of(answer: Answer) -> list[PrintedLine]:
    """The last line of an answer that was cut off is not whole."""
    text = _THOUGHTS.sub("", answer.text)
    if answer.is_cut_off:
        text = text.rpartition("\n")[0]
    text = "\n".join(_FENCE.split(text)[1::2]).strip() or _FENCE.sub("", text)
    return list(lines_in(_with_our_tags(text).splitlines()))


def _with_our_tags(text: str) -> str:
    for pattern, replacement in _HTML:
        text = pattern.sub(replacement, text)
    # Where the model uses tags, a single asterisk is the book's own, as before a reconstructed form.
    is_tagged = _TAG.search(text)
    text = _MARKDOWN_BOLD.sub(r"<b>\1</b>", text)
    if not is_tagged:
        text = _MARKDOWN_ITALIC.sub(r"<i>\1</i>", text)
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
