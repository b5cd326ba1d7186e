"""What is text on each of three levels, as in TXM (Heiden and Lavrentiev 2012), and what stands beside the text."""

import re

from corpus.formats.tei import base_of, readings_in
from corpus.records import Level
from importers.files.xml_files import Element
from lexicon.formats.carried import name_of

WORDS = frozenset({"w", "pc", "punct"})
_ASIDES = frozenset({"label", "note", "fw", "rdg", "rdgGrp", "wit", "figure", "teiHeader", "speaker", "desc", "fs"})
# Which of the alternatives in a choice each level takes.
_PREFERRED: dict[Level, list[str]] = {
    "facs": ["facs", "abbr", "am", "orig", "sic", "dipl", "", "expan", "ex", "reg", "corr", "norm"],
    "dipl": ["dipl", "expan", "ex", "orig", "sic", "", "facs", "abbr", "am", "reg", "corr", "norm"],
    "norm": ["norm", "reg", "corr", "expan", "ex", "", "dipl", "orig", "sic", "abbr", "am", "facs"],
}
_LACKED: dict[Level, tuple[str, ...]] = {
    "facs": ("supplied", "ex"),
    "dipl": ("am", "del"),
    "norm": ("am", "del", "surplus"),
}
INDENT = re.compile(r"\s*\n\s*")


def has_letters(element: Element) -> bool:
    return any(letter.isalnum() for text in element.itertext() for letter in text)


def is_aside(element: Element) -> bool:
    """Tell whether it is kept as a note. An `app` is, and its base reading may be text as well."""
    name = name_of(element)
    if name in ("app", "witDetail"):
        return has_letters(element) or bool(readings_in(element))
    return name in _ASIDES or (name in ("ref", "ptr") and "footnote" in element.get("rend", ""))


def base_in_text(app: Element) -> Element | None:
    """An entry that points to its place, or stands in a list of them, only repeats the text."""
    is_apart = app.get("from") is not None or next(app.iterancestors("{*}listApp"), None) is not None
    return None if is_apart else base_of(app)


def _role(element: Element) -> str:
    role = element.get("type", "") if name_of(element) == "form" else name_of(element)
    return role if role in _PREFERRED["norm"] else ""


def chosen_in(element: Element, level: Level) -> Element | None:
    """Give the one child that is text on this level, where the children are alternatives."""
    name = name_of(element)
    if name == "app":
        return base_in_text(element)
    levels = [child for child in element if name_of(child) in ("facs", "dipl", "norm", "form")]
    if not levels and name != "choice":
        return None
    children = [child for child in levels if "".join(child.itertext()).strip()] or [
        child for child in element if name_of(child) and not is_aside(child)
    ]
    return min(children, key=lambda child: _PREFERRED[level].index(_role(child)), default=None)


def is_text(element: Element, level: Level) -> bool:
    """Outside a choice, a `reg` with no letters is the editor's accent, and such an `orig` the scribe's dot."""
    name = name_of(element)
    if name == ("orig" if level == "norm" else "reg"):
        return has_letters(element)
    if is_aside(element):
        return name == "app" and base_in_text(element) is not None
    return bool(name) and name not in _LACKED[level] and name != "ana"


def letters_of(element: Element, level: Level) -> str:
    if (chosen := chosen_in(element, level)) is not None:
        return letters_of(chosen, level)
    letters = element.text or ""
    for child in element:
        letters += (letters_of(child, level) if is_text(child, level) else "") + (child.tail or "")
    return letters


def levels_of(word: Element) -> tuple[str, str, str]:
    """Indenting within a word is no space. Attributes may hold the other levels."""
    facs, dipl, norm = (
        [INDENT.sub("", letters_of(word, level)) for level in _PREFERRED] if len(word) else [word.text or ""] * 3
    )
    if resolved := re.sub(r"[()\[\]]", "", word.get("expan", "")):
        dipl = norm = resolved
    if written := word.get("orig"):
        facs = dipl = written
    norm = word.get("norm") or word.get("reg") or norm.strip() or dipl.strip() or facs
    return " ".join(facs.split()), " ".join(dipl.split()), " ".join(norm.split())
