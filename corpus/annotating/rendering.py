"""Proposing rendered forms for an original one, by ordered rules of regular expressions, as ACT does."""

from functools import lru_cache

import regex

from language.errors import InputError
from language.text.patterns import check_replacement, compiled
from language.text.words import normal

MOST_RENDERINGS = 9
LONGEST_FORM = 200
SECONDS_FOR_RULE = 0.5

Rule = tuple[regex.Pattern[str], list[str]]


@lru_cache(16)
def rules_in(text: str) -> list[Rule]:
    rules = []
    for number, line in enumerate(normal(text).splitlines(), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        pattern, arrow, replacements = (part.strip() for part in line.partition("=>"))
        if not (pattern and arrow):
            raise InputError(f"Rule in line {number}: expected pattern => replacement.")
        try:
            rules.append((own := compiled(pattern), [each.strip() for each in replacements.split("|")]))
            for replacement in rules[-1][1]:
                check_replacement(own, replacement)
        except InputError as error:
            raise InputError(f"Rule in line {number}: {error}.") from None
    return rules


def renderings(form: str, rules: str) -> list[list[str]]:
    """Give the alternatives, each as its words. Every rule rewrites what those before it have made."""
    forms = [form]
    for pattern, replacements in rules_in(rules):
        try:
            made = [pattern.sub(new, each, timeout=SECONDS_FOR_RULE) for each in forms for new in replacements]
        except TimeoutError:
            raise InputError(f"The rendering rule {pattern.pattern} takes too long. Make it simpler.") from None
        forms = [each for each in dict.fromkeys(made) if len(each) <= LONGEST_FORM][:MOST_RENDERINGS]
    return [normal(each).split() for each in forms if each.strip()]
