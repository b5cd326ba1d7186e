"""Cards from their scans."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from importers.report import Report
from lexicon.cards.importing import NewCard
from lexicon.images import Image
from lexicon.images.storing import store_images
from lexicon.models.cards import SIDES

# The ending of a back's name, for each ending that its front's may have.
_BACKS = {"back": ("", "front"), "verso": ("", "recto"), "v": ("", "r"), "b": ("", "a", "f")}
_SIDE = re.compile(r"(.*?)[-_ .]?(front|back|recto|verso|(?<=[\d_ .-])[rvabf])?", re.DOTALL)


def read(paths: Sequence[Path], report: Report, has_backs: bool) -> Iterator[tuple[str, NewCard]]:
    """`12v.jpg` or `12-back.jpg` is the back of `12r.jpg` or `12.jpg`. With `has_backs`, every second image is one."""
    images: list[Image] = []
    for path in report.stage("reading the scans", paths, 1):
        for image in store_images(path, path.name, report.warn):
            if image.page > 1:
                image.name += f", page {image.page}"
            images.append(image)

    def side_of(image: Image) -> tuple[str, str]:
        found = _SIDE.fullmatch(image.name.rpartition(".")[0].casefold())
        return (found[1], found[2] or "") if found else ("", "")

    named = {side_of(image): place for place, image in enumerate(images)}
    backs = (
        {place - 1: place for place in range(1, len(images), 2)}
        if has_backs
        else {
            named[stem, front]: place
            for (stem, side), place in named.items()
            for front in _BACKS.get(side, ())
            if (stem, front) in named
        }
    )
    for place in sorted(set(range(len(images))).difference(backs.values())):
        sides = [images[place], *([images[backs[place]]] if place in backs else [])]
        yield sides[0].name, NewCard(images=dict(zip(SIDES, sides, strict=False)))
