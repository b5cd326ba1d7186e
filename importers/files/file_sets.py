"""Dictionaries that are several files: dictd's, StarDict's and Lingvo's. Any of the files stands for the whole."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from language.errors import InputError
from language.files.decoding import beginning_of
from language.text.words import normal

DSL = (".dsl", ".dsl.dz", ".dsl.gz")
DSL_ABBREVIATIONS = tuple(f"_abrv{ending}" for ending in DSL)
_INDEX = (".index", ".index.gz")
# The endings of the file that a reader opens first, by its format.
MAIN = {"stardict": (".ifo",), "dictd": _INDEX, "dsl": DSL, "xdxf": (".xdxf", ".xdxf.gz", ".xdxf.dz")}
# The endings of the other files, with those of the main file that they may belong to.
_MEMBERS = {
    (".dict", ".dict.dz"): (".ifo", *_INDEX),
    (".idx", ".idx.gz", ".syn", ".syn.dz", ".syn.gz", ".idx.oft", ".syn.oft", ".idx.clt"): (".ifo",),
    (*DSL_ABBREVIATIONS, ".ann", ".dsl.files.zip", ".dsl.dz.files.zip", ".bmp"): DSL,
}
_ENDINGS = sorted((ending for each in (*MAIN.values(), *_MEMBERS) for ending in each), key=len, reverse=True)
# These mean nothing alone.
_PARTS = (".dict", ".dict.dz", ".idx", ".idx.gz", ".syn", ".syn.dz")


def _split(name: str) -> tuple[str, str]:
    ending = next((ending for ending in _ENDINGS if name.lower().endswith(ending)), "")
    return name[: len(name) - len(ending)], ending


def beside(path: Path, *endings: str) -> Path | None:
    """Find the file of the same name with one of the endings, in any letter case."""
    stem = _split(path.name)[0] if _split(path.name)[1] else path.stem
    with suppress(OSError):
        if found := next((each for ending in endings if (each := path.with_name(stem + ending)).is_file()), None):
            return None if found == path else found
        wanted = [normal(stem + ending).casefold() for ending in endings]
        return next(
            (each for each in path.parent.iterdir() if normal(each.name).casefold() in wanted and each != path), None
        )
    return None


def needed_beside(path: Path, what: str, *endings: str) -> Path:
    if found := beside(path, *endings):
        return found
    names = " or ".join(_split(path.name)[0] + ending for ending in endings[:2])
    raise InputError(f"{path.name}: its {what} missing. Put {names} beside it.")


def main_file(path: Path) -> Path:
    """Give the file that is read first of the set which this one is in. Any other file is its own."""
    stem, ending = _split(path.name)
    mains = next((mains for members, mains in _MEMBERS.items() if ending in members), ())
    if not (mains and path.is_file()):
        return path
    if found := beside(path, *mains):
        return found
    if ending not in _PARTS:
        return path
    if ending.startswith(".dict") and not beside(path, ".idx", ".idx.gz"):
        raise InputError(
            f"{path.name}: its index is missing. Put {stem}.index beside it, or for StarDict {stem}.ifo and "
            f"{stem}.idx. If it is plain text, add --from text."
        )
    raise InputError(f"{path.name}: StarDict's description of it is missing. Put {stem}.ifo beside it.")


def format_of_main(name: str) -> str:
    return next((format for format, endings in MAIN.items() if _split(name)[1] in endings), "")


def main_files(paths: Sequence[Path]) -> list[Path]:
    """Give each set once. A DSL file that another includes is one of that one's set."""
    if not any(_split(path.name)[1] not in ("", ".bmp") for path in paths):
        return list(paths)
    mains = list(dict.fromkeys(map(main_file, paths)))
    included = {
        name.casefold()
        for path in mains
        if len(mains) > 1 and format_of_main(path.name) == "dsl"
        for name in re.findall(r'(?m)^#INCLUDE\s+"(?:.*[\\/])?(.+)"', beginning_of(path))
    }
    return [path for path in mains if path.name.casefold() not in included] or mains[:1]


def is_of_a_set(name: str) -> bool:
    return _split(name)[1] not in ("", ".bmp")


def only_dictionary(holder: Path, mains: list[Path]) -> Path:
    if len(mains) > 1:
        names = ", ".join(each.name for each in mains[:5]) + ("..." if len(mains) > 5 else "")
        raise InputError(f"{holder.name}: it has several dictionaries ({names}). Name the files of those to be read.")
    return mains[0]


def sets_among(paths: Sequence[Path]) -> list[Path]:
    """Give the main files of the dictionaries that a folder's files make up."""
    is_there = any(_split(path.name)[1] in (".ifo", ".dict.dz", *DSL, *MAIN["xdxf"]) for path in paths) or any(
        _split(path.name)[1] in _INDEX and beside(path, ".dict") for path in paths
    )
    own = [path for path in paths if is_of_a_set(path.name)] if is_there else []
    return [path for path in main_files(own) if format_of_main(path.name)]
