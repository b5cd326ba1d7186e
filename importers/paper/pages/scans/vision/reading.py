"""A page read a second time, by the model. Its answers are kept on disk, so that none is paid for twice."""

import hashlib
import zlib
from collections.abc import Callable
from pathlib import Path

import msgspec

from importers.paper.pages.lines import PrintedLine
from importers.paper.pages.page import Page
from importers.paper.pages.scans.caching import keep, kept
from importers.paper.pages.scans.pixels import Pixels
from importers.paper.pages.scans.vision.address import address_of
from importers.paper.pages.scans.vision.aligning import Aligned, aligned
from importers.paper.pages.scans.vision.answers import lines_of
from importers.paper.pages.scans.vision.chat import PROMPT, Answer, Chat
from importers.paper.pages.scans.vision.pictures import picture_of
from importers.paper.pages.scans.vision.server import NoAnswer, Server, Unavailable
from importers.paper.pages.scans.vision.words import text_of
from language.errors import InputError

# After so many pages in a row for which the server was unavailable, the rest of a book would only be hours of waiting.
MOST_FAILURES = 5
# Text is packed to about a third. An answer that packs so much better, and is so much longer than the page, is a loop.
LOOP_PACKING = 8
LOOP_LENGTH = 2
# An answer of no more lines, none of which is on the page, is a refusal in the model's own words.
LONGEST_REFUSAL = 3
LINES_NAMED = 5

Warn = Callable[[str], None]


class Vision:
    def __init__(self, url: str, model: str, folder: Path) -> None:
        self._server = Server(address_of(url))
        self._chat = Chat(self._server, model)
        self._folder = folder
        self._failures = 0

    def read(self, page: Page, pixels: Pixels, warn: Warn) -> Page:
        """The two pages of a spread are sent apart."""
        if not page.facing:
            return self._read_leaf(page, pixels, warn)
        left = self._read_leaf(page, pixels, lambda message: warn(f"on the left, {message}"))
        return left._replace(
            facing=self._read_leaf(page.facing, pixels, lambda message: warn(f"on the right, {message}"))
        )

    def stop(self) -> None:
        self._server.stop()

    def _read_leaf(self, page: Page, pixels: Pixels, warn: Warn) -> Page:
        """A page with no words is not sent, since nothing in the answer would have a box."""
        if not any(page.lines):
            return page
        picture = picture_of(page, pixels)
        cached = self._file_for(picture)
        try:
            earlier = kept(cached, Answer)
            answer = earlier or self._chat.transcribe(picture)
            self._failures = 0
            both = self._aligned(page, answer)
        except NoAnswer as error:
            self._count(error)
            warn(f"the vision model gave no transcript: {error}. The local reading is kept.")
            return page

        if not earlier:
            keep(cached, answer)
        if answer.is_cut_off:
            warn("the vision model's answer was cut off at its limit. The rest of the page has the local reading.")
        if not both.shared:
            warn("no line of the vision model's answer is like one that was read locally. The local reading is kept.")
            return page
        if both.left_out:
            warn(f"only the vision model has this text, which is left out: {self._named(both.left_out)}.")
        return page._replace(lines=both.lines)

    def _file_for(self, picture: bytes) -> Path:
        key = msgspec.json.encode([self._server.address, self._chat.model, PROMPT]) + picture
        return self._folder / f"{hashlib.sha256(key).hexdigest()}.json"

    def _aligned(self, page: Page, answer: Answer) -> Aligned:
        if _is_loop(answer, page):
            raise NoAnswer("it repeats itself without end")
        lines = lines_of(answer)
        if not lines:
            raise NoAnswer(
                "the answer was cut off before its first line" if answer.is_cut_off else "the answer is empty"
            )

        both = aligned([words for words in page.lines if words], lines, answer.is_cut_off)
        if not both.shared and len(lines) <= LONGEST_REFUSAL:
            raise NoAnswer(f"it says {self._server.quoted(_as_one(lines))}")
        return both

    def _count(self, error: NoAnswer) -> None:
        self._failures = self._failures + 1 if isinstance(error, Unavailable) else 0
        if self._failures >= MOST_FAILURES:
            raise InputError(
                f"The vision model at {self._server.address} has failed on {MOST_FAILURES} pages in a row: {error}. "
                "Try again later. The answers so far are kept."
            )

    def _named(self, texts: list[str]) -> str:
        more = f" and {len(texts) - LINES_NAMED:,} more" if texts[LINES_NAMED:] else ""
        return ", ".join(map(self._server.quoted, texts[:LINES_NAMED])) + more


def _as_one(lines: list[PrintedLine]) -> str:
    return " ".join(line.text for line in lines)


def _is_loop(answer: Answer, page: Page) -> bool:
    content = answer.text.encode()
    is_long = len(answer.text) > LOOP_LENGTH * sum(len(text_of(words)) for words in page.lines)
    return is_long and len(content) > LOOP_PACKING * len(zlib.compress(content))
