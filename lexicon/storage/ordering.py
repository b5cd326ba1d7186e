"""The printed order after an import."""

from collections.abc import Container, Iterable, Sequence


def in_order(
    incoming: Sequence[str], stored: Sequence[str], followers: Container[str], is_reordered: bool, later: str | None
) -> list[str]:
    """Give the anchors in order. The incoming take the places that those of them which are stored have had.

    If the book `is_reordered`, they take them in its order, each with the `followers` that stood behind it. Where none
    is stored, they go before the entry that comes `later`, or else last.
    """
    known = set(stored).intersection(incoming)
    if not known:
        place = stored.index(later) if later else len(stored)
        return [*stored[:place], *incoming, *stored[place:]]

    blocks: dict[str, list[str]] = {}
    slots: list[str] = []
    for anchor in stored:
        if anchor in followers and anchor not in known and slots and slots[-1] in known:
            blocks[slots[-1]].append(anchor)
        else:
            blocks[anchor] = [anchor]
            slots.append(anchor)

    leaders = [anchor for anchor in incoming if anchor in known]
    first = incoming.index(leader := leaders[0])
    blocks[leader][:0] = incoming[:first]
    for anchor in incoming[first:]:
        if anchor in known:
            leader = anchor
        else:
            blocks[leader].append(anchor)
    waiting = iter(leaders)
    return [each for slot in slots for each in blocks[next(waiting) if is_reordered and slot in known else slot]]


def has_moved(before: Iterable[str], after: Iterable[str]) -> bool:
    """Tell whether those that were there stand in another order."""
    earlier = list(before)
    known = set(earlier)
    return earlier != [each for each in after if each in known]
