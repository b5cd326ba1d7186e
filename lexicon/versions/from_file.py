"""What files have said of a stored entry, as the JSON of its record."""

from typing import NamedTuple


class FromFile(NamedTuple):
    """The entry as files last gave it, which is the `base` for merging the next, and a version that is in conflict."""

    base: str | None = None
    offered: str | None = None

    def columns(self, content: str) -> tuple[str | None, str | None]:
        return "" if self.base == content else self.base, self.offered
