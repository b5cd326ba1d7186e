"""Written rules in XML: that of Pretkalniņa and others (2012), and that of their engine's own files."""

import math
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from lxml import etree

from language.errors import InputError
from language.files.decoding import beginning_of, chunks_of
from language.grammar.description import TAG, UNKNOWN
from language.learning import model_files
from language.shipped import SPELLING
from language.spelling.rules import END, OPTIONAL_COST, START, Rule, RuleSet
from language.text.words import normal

LONGEST_TARGET = 60
_IS_OBLIGATORY = {"obligatory": True, "exact": True, "optional": False, "fuzzy": False}
_POSITIONS = {
    **dict.fromkeys(["all", "any"], ("", "")),
    **dict.fromkeys(["begin", "beginning", "start"], (START, "")),
    "end": ("", END),
    **dict.fromkeys(["exact", "whole", "word"], (START, END)),
}
_SWITCH = {"yes": True, "1": True, "true": True, "no": False, "0": False, "false": False}
_ATTRIBUTES = ("find", "target", "replace", "match", "position", "sensitive", "cost")
Element = etree._Element


class _Fault(Exception):
    pass


@cache
def shipped() -> dict[str, RuleSet]:
    return {path.stem: read_rules(path) for path in sorted(SPELLING.glob("*.xml"))}


def load_rules(name: str | Path) -> RuleSet:
    """Give a set that ships, or read a file of rules or a model."""
    if not (path := Path(name)).exists() and str(name) in shipped():
        return shipped()[str(name)]
    if not path.exists() and not path.suffix:
        raise InputError(f'There is no file "{name}". The rules that ship are: {", ".join(shipped())}.')
    if not (beginning := beginning_of(path).lstrip("\ufeff \t\r\n")):
        raise InputError(f"{path.name}: the file is empty.")
    if beginning.startswith("<"):
        return read_rules(path)
    return model_files.load(path, RuleSet, "spelling learn")


def read_rules(path: Path) -> RuleSet:
    try:
        root = etree.fromstring(
            "".join(chunks_of(path)).encode(), etree.XMLParser(encoding="utf-8", resolve_entities="internal")
        )
        years = [_number(root, name) for name in ("since", "until")]
        if not TAG.fullmatch(language := root.get("language", UNKNOWN)):
            raise _Fault(root, f'"{language}" is no language tag')
        rules = [rule for group in root.iterchildren("*") for rule in _group(group)]
        if not rules:
            raise _Fault(root, "there are no rules under <obligatory> or <optional>")
    except etree.XMLSyntaxError as error:
        raise InputError(
            f"{path.name}, line {error.lineno}: the XML is malformed: {error.msg.partition(', line')[0]}."
        ) from None
    except _Fault as fault:
        raise InputError(f"{path.name}, line {fault.args[0].sourceline}: {fault.args[1]}.") from None
    since, until = (None if year is None else int(year) for year in years)
    return RuleSet(
        title=normal(root.get("title", path.stem)),
        language=language,
        since=since,
        until=until,
        typeface=root.get("typeface", "").lower(),
        rules=rules,
    )


def _number(element: Element, name: str) -> float | None:
    try:
        if (text := element.get(name)) is None or math.isfinite(float(text)):
            return None if text is None else float(text)
    except ValueError:
        pass
    raise _Fault(element, f'"{name}" must be a number')


def _group(group: Element) -> Iterator[Rule]:
    if group.tag not in _IS_OBLIGATORY:
        raise _Fault(group, f"<{group.tag!s}> should be one of {', '.join(_IS_OBLIGATORY)}")
    for element in group.iterchildren("*"):
        old = normal(element.get("find") or element.get("target", ""))
        if element.tag not in ("str", "r") or not 0 < len(old) <= LONGEST_TARGET:
            raise _Fault(
                element, f'a rule is <str find="..."> or <r target="...">, with 1 to {LONGEST_TARGET} letters to find'
            )
        replacements = [(each, each.text or "") for each in element.iterchildren("*")]
        own = element.get("replace", (element.text or "").strip() or None)
        if own is not None or (not replacements and element.tag == "r"):
            replacements.insert(0, (element, own or ""))
        if not replacements:
            raise _Fault(element, 'the rule has no "replace"')
        for holder, new in replacements:
            yield _rule(
                old,
                normal(new.strip() if holder is not element else new),
                holder,
                element,
                _IS_OBLIGATORY[str(group.tag)],
            )


def _rule(old: str, new: str, holder: Element, rule: Element, is_obligatory: bool) -> Rule:
    settings = dict(rule.items()) | dict(holder.items())
    unknown = [name for name in settings if name not in _ATTRIBUTES]
    if holder is not rule and holder.tag != "replace":
        unknown.append(str(holder.tag))
    if unknown:
        raise _Fault(holder, f'a rule has no "{unknown[0]}". It may have {", ".join(_ATTRIBUTES)}')
    position, sensitive = (
        settings.get("position", settings.get("match", "all")).lower(),
        settings.get("sensitive", "no").lower(),
    )
    if position not in _POSITIONS:
        raise _Fault(holder, f'the position cannot be "{position}". It can be begin, end, exact or all')
    if sensitive not in _SWITCH:
        raise _Fault(holder, f'"sensitive" cannot be "{sensitive}". It can be yes or no')
    costs = [_number(holder, "cost"), _number(rule, "cost"), 0 if is_obligatory else OPTIONAL_COST]
    cost = next(each for each in costs if each is not None)
    return Rule(
        old,
        new,
        *_POSITIONS[position],
        cost=cost,
        obligatory=is_obligatory,
        sensitive=_SWITCH[sensitive],
        state="accepted",
    )
