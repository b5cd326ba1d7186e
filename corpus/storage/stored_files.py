"""The files in the storage that the database names: scans, images, recordings, releases and models."""

from collections.abc import Iterator

from corpus.models import Collection, Page
from lexicon.models import Card, Dictionary, MediaFile, Release, Scan


def named_files(rows: int | None = None) -> Iterator[str]:
    """Give the names, perhaps only those in the newest `rows` of each table. A name may come several times."""
    of_dictionaries = (Scan, "file"), (MediaFile, "file"), (Release, "file"), (Dictionary, "lettering")
    for model, column in (*of_dictionaries, (Collection, "tagger"), (Collection, "identifier")):
        yield from filter(None, model.objects.order_by("-pk").values_list(column, flat=True)[:rows])
    for image in Page.objects.order_by("-pk").values_list("picture", flat=True)[:rows].iterator():
        yield from filter(None, [image.get("file")])
    for sides in Card.objects.order_by("-pk").values_list("images", flat=True)[:rows].iterator():
        yield from filter(None, (image.get("file") for image in sides.values()))
