"""Regular expressions that users write."""

from math import prod

import regex

from language.errors import InputError

LONGEST = 2000
# Compiling writes out every counted repetition, so those within each other take memory as their product.
MOST_REPEATS = 20_000


def compiled(pattern: str, flags: int = 0) -> regex.Pattern[str]:
    """Match with a `timeout`: no check can tell which patterns are slow."""
    counts = [
        int(digits[:9]) or 1 for digits in regex.findall(r"\{\s*([0-9]+)", regex.sub(r"\s|\\[pPNx]\{", "", pattern))
    ]
    is_nested = regex.search(r"\)\s*\{", pattern)
    if len(pattern) > LONGEST or (prod(counts) if is_nested else sum(counts)) > MOST_REPEATS:
        raise InputError(f"a pattern may have {LONGEST:,} characters and {MOST_REPEATS:,} counted repetitions")
    try:
        return regex.compile(pattern, flags, cache_pattern=False)
    except (regex.error, RecursionError, OverflowError, ValueError, KeyError, AttributeError) as error:
        raise InputError(f"the pattern is not valid: {error}") from None


def check_replacement(pattern: regex.Pattern[str], replacement: str) -> None:
    try:
        regex.sub(f"|(?:{pattern.pattern})", replacement, "")
    except (regex.error, IndexError) as error:
        raise InputError(f"the replacement is not valid: {error}") from None
