"""A stored facsimile as a file, with only the links that its reader may follow."""

from django.urls import reverse

from corpus.facsimiles.links import targets_of
from corpus.facsimiles.storing import load_facsimile
from corpus.models import Facsimile
from corpus.records import Work
from exporters.facsimiles.iiif import manifest_of
from exporters.facsimiles.mets import mets_of
from lexicon.access import Visitor


def file_of(stored: Facsimile, format: str, origin: str, reader: Visitor, keeps_links: bool) -> bytes:
    """`format` is `mets` or `iiif`, and `origin` the site's address."""
    row, facsimile = stored.collection.whole_works().get(code=stored.code), load_facsimile(stored)
    work = Work(row.code, row.title, metadata=row.facts, file=row.file)
    annotations = [each for page in facsimile.pages for each in page.annotations]
    targets = targets_of((link for each in annotations for link in each.links), stored, reader)
    if format == "iiif":
        return manifest_of(
            work, facsimile, origin + reverse("pages", args=[stored.collection.slug, stored.code]), targets
        )
    for each in () if keeps_links else annotations:
        each.links = [link for link in each.links if (link.kind, link.target) in targets]
    return mets_of(work, facsimile)
