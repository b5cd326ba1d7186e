"""Records kept in a temporary file, so that a book can be gone through again without being held in memory."""

import tempfile
import weakref
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Generic, TypeVar

import msgspec

Item = TypeVar("Item")
BLOCK = 200


def batches(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    iterator = iter(items)
    return iter(lambda: list(islice(iterator, size)), [])


class Spool(Generic[Item]):
    """Takes all the items at once. Each pass over it gives fresh copies, which the caller may change."""

    def __init__(self, kind: type[Item], items: Iterable[Item]) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 - closed with the spool
        weakref.finalize(self, self._file.close)
        self._decoder = msgspec.msgpack.Decoder(list[kind])  # type: ignore[valid-type]  # made at run time
        self._blocks: list[tuple[int, int]] = []
        self._length = 0
        for block in batches(items, BLOCK):
            self._blocks.append((self._file.tell(), self._file.write(msgspec.msgpack.encode(block))))
            self._length += len(block)

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[Item]:
        for offset, size in self._blocks:
            self._file.seek(offset)
            yield from self._decoder.decode(self._file.read(size))
