"""Numbers in messages."""


def quantity(number: int, one: str, several: str = "") -> str:
    return f"{number:,} {one if number == 1 else several or one + 's'}"


def listed(names: list[str]) -> str:
    return f"{names[0]} and {len(names) - 1:,} more" if names[1:] else "".join(names)
