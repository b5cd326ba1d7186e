"""The pages of a book that are to be read, as a person names them."""

import re
from functools import lru_cache

from language.errors import InputError


@lru_cache(16)
def page_ranges(text: str) -> list[range]:
    ranges = []
    for part in text.split(","):
        found = re.fullmatch(r" *([0-9]{1,9}) *(?:([-–]) *([0-9]{0,9}) *)?", part)
        pages = range(int(found[1]), int(found[3] or (10**9 if found[2] else found[1])) + 1) if found else range(0)
        if not pages or not pages.start:
            raise InputError("Pages are given as in 5-12,20-")
        ranges.append(pages)
    return ranges
