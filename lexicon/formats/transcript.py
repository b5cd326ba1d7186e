"""A transcript has a printed line a line, with `<b>` and `<i>`. A form feed ends a page."""

from collections.abc import Iterable, Iterator
from itertools import groupby

from lexicon.records import Span

TAGS = {"bold": "b", "italic": "i"}


def tagged(text: str, style: list[Span], start: int = 0, end: int | None = None) -> str:
    """Give the text, or one line of it, with every tag closed."""

    def tags_at(offset: int) -> list[str]:
        return [tag for name, tag in TAGS.items() if any(a <= offset < b and own == name for a, b, own in style)]

    parts = []
    for tags, offsets in groupby(range(start, len(text) if end is None else end), tags_at):
        run = "".join(text[offset] for offset in offsets)
        parts += [*(f"<{tag}>" for tag in tags), run, *(f"</{tag}>" for tag in reversed(tags))]
    return "".join(parts)


def as_file(lines: Iterable[tuple[int, str]]) -> Iterator[bytes]:
    """Each line comes with its page."""
    last = 0
    for page, line in lines:
        yield ("\f" * max(page - last, 0) * bool(last) + line + "\n").encode()
        last = page
