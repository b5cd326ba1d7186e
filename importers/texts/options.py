"""What every reader of texts is given."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from importers.report import Report
from language.files.decoding import lines_of
from language.text.words import normal


@dataclass
class TextOptions:
    """`levels` are names in place of those that the files have."""

    language: str = ""
    encoding: str = ""
    levels: list[str] = field(default_factory=list)
    report: Report = field(default_factory=Report)
    metadata: Path | None = None
    is_private: bool = False

    def lines_of(self, path: Path) -> Iterator[str]:
        return map(normal, lines_of(path, self.encoding, [self.language] if self.language else []))
