"""Cards from their scans, and what Tesseract reads on a typed one."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

from importers.context import Context
from importers.paper.pages.page import Page, PageError
from language.errors import InputError
from language.text.words import WORD, normal
from lexicon.cards.storing import NewCard
from lexicon.images import Image
from lexicon.images.storing import keep_images
from lexicon.images.tiles import part_of
from lexicon.models.cards import SIDES
from lexicon.reconstruction.locations import place_of
from lexicon.reconstruction.overlaps import context_of

# The ending of a back's name, for each ending that its front's may have.
_BACKS = {"back": ("", "front"), "verso": ("", "recto"), "v": ("", "r"), "b": ("", "a", "f")}
_SIDE = re.compile(r"(.*?)[-_ .]?(front|back|recto|verso|(?<=[\d_ .-])[rvabf])?", re.DOTALL)
MOST_WORDS_IN_A_LOCATION = 5


def read(paths: Sequence[Path], context: Context, has_backs: bool) -> Iterator[tuple[str, NewCard]]:
    """`12v.jpg` or `12-back.jpg` is the back of `12r.jpg` or `12.jpg`. With `has_backs`, every second image is one."""
    images: list[Image] = []
    for path in context.report.stage("reading the scans", paths, 1):
        for image in keep_images(path, path.name, context.report):
            image.name += f", page {image.page}" * (image.page > 1)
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


def typed_on(image: Image, context: Context) -> dict[str, str]:
    """The first line is taken for the lemma, a short line with a number for the location, and the rest for context."""
    from importers.paper.pages.scans import images

    with tempfile.TemporaryDirectory() as folder:
        if not (content := part_of(image, "large")):
            raise PageError("the image is missing or damaged.")
        (path := Path(folder, "card.jpg")).write_bytes(content)
        try:
            pages = [page if isinstance(page := leaf(), Page) else page() for leaf in images.read(path, context)]
        except InputError as error:
            cause = str(error).partition(": ")[2].replace("choose with --ocr-language", "give the box a language")
            raise InputError(cause) from None
    rows = sorted(filter(None, pages[0].lines), key=lambda words: words[0].box[1])
    lines = [normal(" ".join(word.text for word in words)) for words in rows]
    head = next((found for line in lines[:1] for found in WORD.finditer(line)), None)
    lines[:1] = [lines[0][head.end() :].strip(" ,.:")] if head else lines[:1]
    location = next(
        (
            line
            for line in lines[::-1]
            if len(line.split()) <= MOST_WORDS_IN_A_LOCATION and re.search(r"\d", line) and place_of(line)
        ),
        "",
    )
    text = re.sub(r"(?<=\w)-\n", "", "\n".join(line for line in lines if line and line != location)).replace("\n", " ")
    lemma = head[0].lower() if head and head[0].isupper() else head[0] if head else ""
    own = context_of(lemma, text)
    form = next((found[0] for at in own.anchors[:1] for found in WORD.finditer(own.words[at])), "")
    return {"lemma": lemma, "location": location, "context": text, "form": form}
