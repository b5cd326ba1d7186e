"""Regular expressions that users write."""

from functools import lru_cache

import regex

from language.errors import InputError

LONGEST = 2000
# Compiling writes out every counted repetition, so those within each other take memory as their product.
MOST_REPEATS = 20_000

_PIECE = regex.compile(
    r"\\[pPNx]\{[^}]*\}|\\.|\[\^?\]?(?:\\.|[^\]\\])*+\]|\{(?P<least>[0-9\s]+)[^}]*\}|.", regex.DOTALL
)


def has_too_many_repeats(pattern: str) -> bool:
    """Multiply the least counts of the repetitions that stand within each other."""
    sizes, last = [0], 1
    for piece in _PIECE.finditer(pattern):
        if piece[0] == "(":
            sizes.append(0)
        elif piece["least"]:
            count = int(regex.sub(r"\s", "", piece["least"])[:9] or 1)
            sizes[-1], last = sizes[-1] + last * count, last * max(count, 1)
        elif not piece[0].isspace():
            last = max(sizes.pop(), 1) if piece[0] == ")" and sizes[1:] else 1
            if piece[0] == ")":
                sizes[-1] += last
        if sizes[-1] > MOST_REPEATS:
            return True
    return False


@lru_cache(16)
def compiled(pattern: str, flags: int = 0) -> regex.Pattern[str]:
    """Match with a `timeout`: no check can tell which patterns are slow."""
    if len(pattern) > LONGEST or has_too_many_repeats(pattern):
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
