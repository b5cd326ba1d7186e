"""What print has done to the words, undone before the text is read: raised type, and hyphens at the ends of lines."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import regex

from corpus.records import BREAKS
from importers.files.xml_files import XML_ID, Element
from importers.texts.tei.levels import WORDS, chosen_in, is_text
from language.text.hyphens import CutWords
from language.text.raised import shift_named
from language.text.words import HYPHENS, LETTERS
from lexicon.formats.carried import name_of

_ALIGNED = regex.compile(r"vertical-align\s*:\s*(\w+)")
_BLOCKS = frozenset({"p", "l", "ab", "head", "item", "cell", "div", "lg", "u"})
# A plain hyphen before a line end of the file itself may be any, since editors wrap at every space.
_CUT_IN_THE_FILE = regex.compile(rf"([{LETTERS}]++[{HYPHENS[1:]}\xad])[ \t]*\n\s*(?=([{LETTERS}]+))")
# Enough of the text before a break to hold a word.
_RECENT = 100


class _Piece(NamedTuple):
    """Some text of the tree, and the given word that it is in."""

    element: Element
    side: Literal["text", "tail"]
    word: Element | None

    @property
    def text(self) -> str:
        return getattr(self.element, self.side) or ""

    def put(self, text: str) -> None:
        setattr(self.element, self.side, text)


def write_raised(top: Element, root: Element) -> None:
    """A label is left as it is, since it may be a reference."""
    styles = {f"#{each.get(XML_ID)}": each.text or "" for each in root.iter("{*}rendition")}
    for element in top.iter("{*}hi", "{*}seg", "{*}c", "{*}num", "{*}ref", "{*}sup", "{*}sub"):
        names = element.get("rendition", "").split()
        css = _ALIGNED.findall(" ".join([element.get("style", ""), *(styles.get(name, "") for name in names)]))
        shift = shift_named(" ".join([name_of(element), element.get("rend", ""), *names, *css]))
        if not shift or next(element.iterancestors("{*}label"), None) is not None:
            continue
        for piece in _pieces(element, None):
            if isinstance(piece, _Piece):
                piece.put(shift(piece.text))


def _pieces(element: Element, word: Element | None) -> Iterator[_Piece | Element]:
    """Give the normalised text, and between its pieces the breaks and the edges of blocks."""
    if word is None and name_of(element) in WORDS and (name_of(element) == "w" or not _is_hyphen(element)):
        word = element
    if (chosen := chosen_in(element, "norm")) is not None:
        yield from _pieces(chosen, word)
        return
    yield _Piece(element, "text", word)
    for child in element:
        edge = [child] if name_of(child) in _BLOCKS or name_of(child) in BREAKS else []
        yield from edge
        if is_text(child, "norm"):
            yield from _pieces(child, word)
        yield from edge
        yield _Piece(child, "tail", word)


def _is_hyphen(mark: Element) -> bool:
    return (mark.text or "").strip() in tuple(HYPHENS)


def join_cut_words(body: Element) -> None:
    """Take the hyphen out of a word that a break cuts, and mark the break as within it. Given words stay as cut."""
    pieces = [each for each in _pieces(body, None) if not isinstance(each, _Piece) or each.text]
    whole = "".join(each.text if isinstance(each, _Piece) else "\n" for each in pieces)
    if not any(hyphen in whole for hyphen in f"{HYPHENS}\xad"):
        return

    words = CutWords(whole)
    last, recent, breaks = None, "", list[Element]()
    for piece in pieces:
        if not isinstance(piece, _Piece):
            last, recent = (last, recent) if name_of(piece) in BREAKS else (None, "")
            breaks.append(piece)
        elif piece.text.strip():
            piece.put(_CUT_IN_THE_FILE.sub(lambda cut: words.mended_end(cut[1], cut[2]) or cut[0], piece.text))
            if last and breaks and last.word is piece.word:
                _join(last, breaks, words.mended_end(recent, piece.text))
            last, recent, breaks = piece, (("" if breaks else recent) + piece.text)[-_RECENT:], []
        else:
            recent += " "


def _join(last: _Piece, breaks: list[Element], mended: str | None) -> None:
    said, text = {each.get("break") for each in breaks}, last.text.rstrip()
    if text[-1:] not in (*HYPHENS, "\xad") or ("no" not in said and (mended is None or "yes" in said)):
        return
    is_its_own = (mended or "").endswith("-") or (last.word is not None and "-" in last.word.get("lemma", "")[1:-1])
    last.put(text[:-1] + ("-" if is_its_own else ""))
    for each in breaks:
        each.set("break", "no")
