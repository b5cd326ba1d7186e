"""What Tesseract reads on a typed card."""

import re
import tempfile
from pathlib import Path

from importers.options import ReadingOptions
from importers.paper.pages.page import PageError, PageImage
from importers.paper.pages.scans.ocr import Ocr
from importers.report import Report
from language.errors import InputError
from language.text.words import WORD, normal
from lexicon.images import Image
from lexicon.images.tiles import part_of
from lexicon.models import Box
from lexicon.reconstruction.locations import place_of
from lexicon.reconstruction.overlaps import context_of

MOST_WORDS_IN_A_LOCATION = 5


def ocr_for(box: Box, report: Report) -> Ocr:
    return Ocr(ReadingOptions(language=box.card_language), report)


def typed_on(image: Image, ocr: Ocr) -> dict[str, str]:
    """The first line is taken for the lemma, a short line with a number for the location, and the rest for context."""
    with tempfile.TemporaryDirectory() as folder:
        if not (content := part_of(image, "large")):
            raise PageError("the image is missing or damaged.")
        (path := Path(folder, "card.jpg")).write_bytes(content)
        try:
            page = ocr.read(PageImage(path, 1))
        except InputError as error:
            cause = str(error).partition(": ")[2].replace("choose with --ocr-language", "give the box a language")
            raise InputError(cause) from None
    rows = sorted(filter(None, page.lines), key=lambda words: words[0].box[1])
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
    form = next((found[0] for at in own.keyword_places[:1] for found in WORD.finditer(own.words[at])), "")
    return {"lemma": lemma, "location": location, "context": text, "form": form}
