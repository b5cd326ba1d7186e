"""Which stored page each page of a facsimile is. Its image is proof, and its id only proposes."""

from collections.abc import Callable, Hashable, Sequence

from corpus.records.facsimiles import Facsimile, Page


def picture_of(page: Page) -> Hashable:
    """A page whose image is missing has none."""
    image = page.image
    return (image.file, image.page) if image.file else image.service or image.url


def _pair_off(
    old: Sequence[Page], new: Sequence[Page], mark: Callable[[Page], Hashable], pairs: dict[int, int]
) -> None:
    waiting: dict[Hashable, list[int]] = {}
    for place in sorted(set(range(len(old))).difference(pairs.values())):
        waiting.setdefault(mark(old[place]), []).append(place)
    for place, page in enumerate(new):
        if place not in pairs and mark(page) and waiting.get(mark(page)):
            pairs[place] = waiting[mark(page)].pop(0)


def _by_pictures(old: Sequence[Page], new: Sequence[Page]) -> dict[int, int]:
    pairs: dict[int, int] = {}
    _pair_off(old, new, lambda page: picture_of(page) and (picture_of(page), page.id), pairs)
    _pair_off(old, new, picture_of, pairs)
    return pairs


def matched_pages(old: Sequence[Page], new: Sequence[Page]) -> dict[int, int]:
    """Give the old place by the new. Ids and names count only if the pages with the same image have kept theirs."""
    pairs = _by_pictures(old, new)
    for mark in (lambda page: (page.image.name, page.image.page) if page.image.name else None, lambda page: page.id):
        if all(mark(new[first]) == mark(old[second]) for first, second in pairs.items()):
            _pair_off(old, new, mark, pairs)
    return pairs


def shares_pages(old: Facsimile, new: Facsimile, has_own_title: bool) -> bool:
    """Where one has no images to compare, their names must agree, and the METS file or a title that both state."""
    least = min(len(old.pages), len(new.pages))
    if all(any(map(picture_of, each.pages)) for each in (old, new)):
        return 2 * len(_by_pictures(old.pages, new.pages)) >= least
    names = {page.image.name for page in old.pages} & {page.image.name for page in new.pages}
    return 2 * len(names) >= least and (has_own_title or old.mets == new.mets)
