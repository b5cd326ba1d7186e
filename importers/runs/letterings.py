"""What a stored dictionary knows of its scans: its lettering, and the lines that people have corrected."""

import hashlib

import msgspec
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from msgspec.structs import replace

from importers.lettering import CorrectedLine, Lettering
from importers.options import ReadingOptions
from language.errors import InputError
from lexicon.images.storing import digest_in
from lexicon.models import Dictionary, ScannedLine


def store_lettering(lettering: Lettering) -> str:
    """Give its name in the storage."""
    content = msgspec.json.encode(lettering)
    name = f"letterings/{hashlib.sha256(content).hexdigest()}.json"
    return name if default_storage.exists(name) else default_storage.save(name, ContentFile(content))


def lettering_of(slug: str) -> Lettering | None:
    name = Dictionary.objects.filter(slug=slug).values_list("lettering", flat=True).first()
    try:
        if not name:
            return None
        with default_storage.open(name) as file:
            return msgspec.json.decode(file.read(), type=Lettering)
    except (FileNotFoundError, msgspec.DecodeError):
        raise InputError(f"The book's letters are missing from the storage ({name}). Learn them again.") from None


def with_lettering(options: ReadingOptions, slug: str) -> ReadingOptions:
    """Files for which languages are named are read with those, and not with the dictionary's lettering."""
    corrected: dict[str, list[CorrectedLine]] = {}
    rows = ScannedLine.objects.filter(scan__dictionary__slug=slug, text__isnull=False)
    for file, page, box, text in rows.values_list("scan__file", "page", "box", "text"):
        corrected.setdefault(digest_in(file), []).append(CorrectedLine(page, tuple(box), text or ""))
    return replace(options, lettering=None if options.ocr_language else lettering_of(slug), corrected_lines=corrected)
