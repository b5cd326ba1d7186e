"""What `learn` is given: files of labelled entries, and pages with their transcripts beside them."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from importers.files.recognising import SourceFile, recognise
from importers.options import ReadingOptions
from importers.paper.pages.page import PageError, PageImage
from importers.paper.pages.transcripts import lines_in
from language.errors import InputError
from language.files.decoding import bounded_lines_of

if TYPE_CHECKING:
    from importers.paper.pages.scans.teaching.lesson import Transcribed

# Far more than any page has. A longer file is something else.
MOST_LINES = 20_000


def pages_and_labels(paths: Sequence[Path]) -> tuple[list[SourceFile], list[Path]]:
    """A transcript may be named too, as `page-*` names it. Its page finds it."""
    formats = {path: _format(path) for path in paths}
    pages = [file for file in formats.values() if file and file.format.name in ("pdf", "image")]
    taken = {path for file in pages for path in (file.path, _transcript_beside(file.path))}
    return pages, [path for path in formats if path not in taken]


def transcribed_pages(files: Sequence[SourceFile], options: ReadingOptions) -> Iterator["Transcribed"]:
    """In the transcript of a file with several pages, a form feed ends each. A page with no text is left out."""
    from importers.paper.pages.paged_files import pages_of
    from importers.paper.pages.scans.teaching.examples import KnownLine
    from importers.paper.pages.scans.teaching.lesson import Transcribed

    for file in files:
        contents = list(pages_of(file, replace(options, force_ocr=True), lambda _: False))
        if error := next((content for content in contents if isinstance(content, PageError)), None):
            raise InputError(f"{file.path.name}: {error}")
        path = _transcript_beside(file.path)
        texts = _text_of(path, file.path, options).rstrip().split("\f")
        if len(texts) > len(contents) or len(texts) == 1 < len(contents):
            raise InputError(
                f"{path.name}: the pages in it are {len(texts)}, and those of {file.path.name} are {len(contents)}. "
                "Part the pages by form feeds, or give each a file of its own."
            )
        for number, text in enumerate(texts, 1):
            if lines := [KnownLine(line.text, line.style) for line in lines_in(text.splitlines())]:
                yield Transcribed(PageImage(file.path, number, file.format.name == "pdf"), lines)


def _format(path: Path) -> SourceFile | None:
    """The reader of labels has its own words for a file that is none."""
    try:
        return SourceFile(path, recognise(path, False))
    except InputError:
        return None


def _transcript_beside(page: Path) -> Path:
    return next(
        (path for ending in (".txt", ".TXT") if (path := page.with_suffix(ending)).exists()), page.with_suffix(".txt")
    )


def _text_of(path: Path, page: Path, options: ReadingOptions) -> str:
    if not path.exists():
        raise InputError(
            f"{page.name}: its transcript {path.name} is not beside it. "
            f"Begin one with: lemmary convert {page.name} --to transcript -o {path.name}"
        )
    lines = []
    for line in bounded_lines_of(path, options.encoding, options.languages):
        lines.append(line.rstrip("\r\n"))
        if len(lines) > MOST_LINES:
            raise InputError(f"{path.name}: a transcript has at most {MOST_LINES:,} lines.")
    if not "".join(lines).strip():
        raise InputError(f"{path.name}: the transcript is empty.")
    return "\n".join(lines)
