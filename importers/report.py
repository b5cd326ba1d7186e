"""What a run tells its user while it works."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from typing import TypeVar

Item = TypeVar("Item")
PROGRESS_STEP = 200
# A job stores no more of its warnings.
MOST_WARNINGS = 200


@dataclass
class Report:
    """Collects warnings. `progress` is called with a stage's name and how many entries or pages it has done."""

    warnings: list[str] = field(default_factory=list)
    # What the files have that is not kept, by a name for it.
    unread: Counter[str] = field(default_factory=Counter)
    progress: Callable[[str, int], None] | None = None
    # A person is there to answer, so a doubt may stop the run.
    can_ask: bool = False

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def tell(self, stage: str, done: int) -> None:
        if self.progress:
            self.progress(stage, done)

    def stage(self, name: str, items: Iterable[Item], step: int = PROGRESS_STEP) -> Iterator[Item]:
        for done, item in enumerate(items):
            if self.progress and done % step == 0:
                self.progress(name, done)
            yield item
