"""The markup of a Lingvo card's headings and lines."""

import re
from itertools import product
from typing import NamedTuple

from importers.structured.articles.markup import Kind, LineWriter
from language.text.words import number_of

# Of a heading's optional parts. With more, it is read only with all and with none.
MOST_OPTIONAL = 5

_KINDS: dict[str, Kind] = {
    "b": "bold", "i": "italic", "sup": "raised", "sub": "lowered", "p": "label", "t": "pronunciation",
    "trn": "translation", "ex": "example", "com": "comment", "lang": "original", "ref": "link",
}  # fmt: skip
_OTHERS = r"m\d?|c|u|url|s|video|preview|br|trn1|!trs|trs|\*|'"
_TOKEN = re.compile(
    rf"\\(?P<escaped>.)|(?P<doubled>\[\[|\]\](?!\]))|\[(?P<closes>/)?(?P<tag>{'|'.join(_KINDS)}|{_OTHERS})"
    r"(?P<attributes>\s[^\[\]]*)?\]|(?P<link><<|>>)|(?P<tilde>\^?~)",
    re.IGNORECASE,
)
_FILE = re.compile(r"(?i)\[(s|video)\]((?:\\.|[^\[\\]){0,500})\[/\1\]")
_UNSORTED = re.compile(r"\\.|\{((?:\\.|[^{}\\])*)\}")
_OPTIONAL = re.compile(r"\\.|\(((?:\\.|[^()\\])*)\)")
_HOMONYM = re.compile(r"\{\s*(?:\[sup\]\s*(\w{1,4})\s*\[/sup\]|\(?([IVX]{1,4}|\d)\)?)\s*\}$")


class Heading(NamedTuple):
    """`words` are those that it is found by. The unsorted parts stand `before` or `after` them, or `shown` within."""

    words: list[str]
    before: str = ""
    after: str = ""
    shown: str = ""
    homonym: str = ""


def write_line(text: str, writer: LineWriter, headword: str = "") -> None:
    for place, piece in enumerate(_FILE.split(text)):
        if place % 3 == 0:
            _write(piece, writer, headword)
        elif place % 3 == 2:
            writer.name_file(re.sub(r"\\(.)", r"\1", piece))
    writer.end_line()


def _write(text: str, writer: LineWriter, headword: str) -> None:
    start = 0
    for found in _TOKEN.finditer(text):
        writer.write(text[start : found.start()])
        start = found.end()
        if found["tag"]:
            _tag(found["tag"].lower(), bool(found["closes"]), found["attributes"] or "", writer)
        elif found["link"] == "<<" and ">>" in text[start : start + 500]:
            writer.open("link")
        elif found["link"] == ">>" and writer.is_in("link"):
            writer.close("link")
        elif found["tilde"] and headword:
            writer.write(headword if found[0] == "~" else headword[0].swapcase() + headword[1:])
        else:
            writer.write(found["escaped"] or (found[0][0] if found["doubled"] else found[0]))
    writer.write(text[start:])


def _tag(tag: str, closes: bool, attributes: str, writer: LineWriter) -> None:
    if tag in _KINDS and closes:
        writer.close(_KINDS[tag])
    elif tag in _KINDS:
        target = re.search(r'target="([^"]*)"', attributes)
        writer.open(_KINDS[tag], target[1] if target else "")
    elif tag == "'" and closes:
        writer.write("\u0301")
    elif tag == "br" or (tag[0] == "m" and not closes):
        writer.end_line()


def plain(text: str, headword: str = "") -> str:
    writer = LineWriter()
    write_line(text, writer, headword)
    return " ".join(line.text for line in writer.lines())


def heading_of(text: str, headword: str = "") -> Heading:
    """Read `{to }colo(u)r`. In a subentry's heading, a tilde stands for the `headword`."""
    homonym = ""
    if (found := _HOMONYM.search(text)) and number_of(found[1] or found[2]):
        text, homonym = text[: found.start()], found[1] or found[2]
    parts = [found for found in _UNSORTED.finditer(text) if found[1] is not None]
    before = after = ""
    if parts and not parts[0].start() and (lead := plain(parts[0][1] + "|", headword)).endswith(" |"):
        before = lead[:-2]
    if parts and parts[-1].end() == len(text) > parts[-1].start() > 0 and _stands_apart(text, parts[-1]):
        after = plain(parts[-1][1], headword)
    text = text[parts[0].end() if before else 0 : parts[-1].start() if after else None]

    words = _spellings(_UNSORTED.sub(lambda found: found[0] if found[1] is None else "", text), headword)
    shown = _spellings(_UNSORTED.sub(lambda found: found[0] if found[1] is None else found[1], text), headword)
    return Heading(words or shown, before, after, shown[0] if shown and shown[0] not in words else "", homonym)


def _stands_apart(text: str, part: re.Match[str]) -> bool:
    return text[part.start() - 1] == " " or plain("|" + part[1]).startswith(("| ", "|,"))


def _spellings(text: str, headword: str) -> list[str]:
    """The first has all the optional parts."""
    choices: list[tuple[str, ...]] = []
    start = 0
    for found in _OPTIONAL.finditer(text):
        if found[1] is not None:
            choices += [(text[start : found.start()],), (found[1], "")]
            start = found.end()
    choices.append((text[start:],))
    is_few = len(choices) // 2 <= MOST_OPTIONAL
    ways = product(*choices) if is_few else [tuple(each[end] for each in choices) for end in (0, -1)]
    return list(dict.fromkeys(filter(None, (plain("".join(way), headword) for way in ways))))
