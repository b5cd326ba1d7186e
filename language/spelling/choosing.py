"""Which of several rule sets suits a text."""

from collections.abc import Callable, Collection, Mapping

from language.errors import InputError
from language.grammar.description import iso_639
from language.spelling.moderniser import Moderniser
from language.spelling.rule_files import shipped
from language.spelling.rules import RuleSet
from language.text.words import WORD

WORDS_TRIED, GOOD_ENOUGH = 60, 0.3


def shipped_for(language: str) -> dict[str, RuleSet]:
    return {name: rules for name, rules in shipped().items() if rules.language == iso_639(language)}


def chosen(
    sets: Mapping[str, RuleSet],
    moderniser_of: Callable[[str], Moderniser],
    year: int | None,
    typeface: str,
    passage: str,
    usual: Collection[str] = (),
) -> str:
    """Of the sets that fit the year and the typeface, name the best for the passage, or else the most specific.

    One of the `usual` sets is taken unless it explains the passage badly.
    """
    typeface = typeface.strip().lower()
    fitting = [
        name
        for name, rules in sets.items()
        if (year is None or (rules.since or -9999) <= year <= (rules.until or 9999))
        and (not typeface or rules.typeface in ("", typeface))
    ]
    if not fitting:
        raise InputError("No set of spelling rules is for that year and typeface.")
    if typeface or year is not None:
        fitting.sort(
            key=lambda name: (
                bool(typeface) and not sets[name].typeface,
                (sets[name].until or 9999) - (sets[name].since or -9999),
            )
        )
    words = list(dict.fromkeys(WORD.findall(passage[: 40 * WORDS_TRIED])))[:WORDS_TRIED]
    if words and (own := [name for name in fitting if name in usual]) and fitting[1:]:
        misfit, best = min((moderniser_of(name).misfit(words), name) for name in own)
        if misfit <= GOOD_ENOUGH:
            return best
    return min(fitting, key=lambda name: moderniser_of(name).misfit(words)) if words and fitting[1:] else fitting[0]
