"""What commands tell their user: rows of results, and on standard error progress, warnings and losses."""

import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from exporters.files import whole_file
from exporters.losses import in_words
from importers.report import Report

# A run that is over sooner shows no progress. In a log, which cannot be overwritten, a line is this far from the next.
QUIET_SECONDS = 2.0
REDRAW_SECONDS = 0.1
WARNINGS_SHOWN = 10


def tell(message: str) -> None:
    print(message, file=sys.stderr)


def tell_losses(losses: Mapping[str, int]) -> None:
    if losses:
        tell(in_words(losses))


def write_rows(rows: Iterable[Iterable[object]], output: Path | None = None) -> None:
    """Write the results of a command, parted by tabs."""
    with whole_file(output) as file:
        for row in rows:
            file.write(("\t".join(" ".join(str(cell).split()) for cell in row) + "\n").encode())


def write_model(model: object, output: Path) -> None:
    import msgspec

    with whole_file(output) as file:
        file.write(msgspec.json.encode(model))


@contextmanager
def reporting(is_whole: bool = False) -> Iterator[Report]:
    """Show progress while the work goes on, and however it ends its warnings: the first, or the whole list."""
    is_terminal = sys.stderr.isatty()
    next_time = time.monotonic() + (REDRAW_SECONDS if is_terminal else QUIET_SECONDS)

    def show(stage: str, done: int) -> None:
        nonlocal next_time
        if done and time.monotonic() >= next_time:
            print(
                f"{stage}: {done:,}".ljust(60 if is_terminal else 0), end="\r" if is_terminal else "\n", file=sys.stderr
            )
            next_time = time.monotonic() + (REDRAW_SECONDS if is_terminal else QUIET_SECONDS)

    report = Report(progress=show)
    try:
        yield report
    finally:
        if is_terminal:
            print(" " * 60, end="\r", file=sys.stderr)
        for message in report.warnings[: None if is_whole else WARNINGS_SHOWN]:
            tell(f"Warning: {message}")
        if len(report.warnings) > WARNINGS_SHOWN and not is_whole:
            tell(f"... and {len(report.warnings) - WARNINGS_SHOWN:,} more warnings.")
