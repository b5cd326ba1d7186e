"""The parts of an import that other workers can take: reading a page, and enriching a batch of entries."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack
from itertools import islice
from pathlib import Path
from typing import get_type_hints
from weakref import finalize

import msgspec
from django.utils.module_loading import import_string

from importers.context import Context, Result, Workers
from importers.paper.pages.page import Page, PageError
from importers.profiles.profile import Profile
from language.spelling.rules import RuleSet
from lexicon.formats import FORMATS, Format
from lexicon.images.tiles import local_path
from lexicon.jobs.sharing import is_sharing, shared
from lexicon.records import Entry, Header


class Settings(msgspec.Struct):
    """What another worker needs of a `Context`."""

    profile: Profile
    header: Header
    encoding: str
    force_ocr: bool
    spelling: list[RuleSet]
    work: str = ""

    @classmethod
    def of(cls, context: Context, work: str = "") -> "Settings":
        return cls(context.profile, context.header, context.encoding, context.force_ocr, list(context.spelling), work)

    def context(self) -> Context:
        return Context(
            self.profile, self.header, encoding=self.encoding, force_ocr=self.force_ocr, spelling=self.spelling
        )


class ReadingPages:
    def __init__(self, settings: Settings) -> None:
        self._context, self._copies = settings.context(), ExitStack()
        self._paths: dict[str, Path] = {}
        finalize(self, self._copies.close)

    def __call__(self, wanted: tuple[str, str, int]) -> tuple[Page | None, str]:
        """Take a file's name in the storage, its format and a page's number. Give the page, or why there is none."""
        name, format, number = wanted
        if name not in self._paths:
            self._copies.close()
            self._paths = {name: self._copies.enter_context(local_path(name))}
        try:
            leaves = FORMATS[format].load().read(self._paths[name], self._context)
            page = next(islice(leaves, number - 1, None))()
            return page if isinstance(page, Page) else page(), ""
        except PageError as error:
            return None, str(error)


class Enriching:
    def __init__(self, settings: Settings) -> None:
        self._work, self._context = import_string(settings.work), settings.context()

    def __call__(self, entries: list[Entry]) -> bytes:
        return msgspec.msgpack.encode(self._work(entries, self._context))


class _Workers:
    def __init__(self, files: Mapping[str, str]) -> None:
        self._files = files

    def pages(self, wanted: list[tuple[Path, Format, int]], context: Context) -> Iterator[Page | PageError]:
        names = {known: name for name, known in FORMATS.items()}
        given = ((self._files[path.name], names[known], number) for path, known, number in wanted)
        return (page or PageError(cause) for page, cause in shared(ReadingPages, Settings.of(context), given))

    def batches(
        self, work: Callable[[list[Entry], Context], list[Result]], given: Iterable[list[Entry]], context: Context
    ) -> Iterator[list[Result]]:
        settings, kind = Settings.of(context, f"{work.__module__}.{work.__name__}"), get_type_hints(work)["return"]
        return (msgspec.msgpack.decode(each, type=kind) for each in shared(Enriching, settings, given))


def job_workers(files: Mapping[str, str] = {}) -> Workers | None:
    """`files` has each source's name in the storage, by its own name."""
    return _Workers(files) if is_sharing() else None
