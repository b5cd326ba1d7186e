"""Facsimiles into the database and out, and saving an annotation."""

import msgspec
from django.db import transaction

from corpus.facsimiles.matching import matched_pages
from corpus.models import Annotation, Collection, Facsimile, Page
from corpus.records import facsimiles as records
from language.errors import InputError
from lexicon.storage.saving import StaleEntry


def store_facsimile(collection: Collection, code: str, new: records.Facsimile) -> None:
    """Call this within a transaction. A page keeps its annotations, and its image if the new one is missing."""
    facsimile = collection.facsimiles.get_or_create(code=code)[0]
    facsimile.contents, facsimile.mets = msgspec.to_builtins(new.contents), new.mets
    facsimile.files |= new.files
    facsimile.properties = new.properties
    facsimile.save()

    stored_pages, old = list(facsimile.pages.all()), load_facsimile(facsimile).pages
    pairs = matched_pages(old, new.pages)
    gone = sorted(set(range(len(old))).difference(pairs.values()))
    check_annotated(code, {place: old[place] for place in gone})
    facsimile.pages.filter(pk__in=[stored_pages[place].pk for place in gone]).delete()

    for number, each in enumerate(new.pages, 1):
        page = stored_pages[pairs[number - 1]] if number - 1 in pairs else Page(facsimile=facsimile)
        if each.image.file or not page.image.file:
            page.picture, page.host = msgspec.to_builtins(each.image), each.image.host
        page.number, page.label, page.source_id = number, each.label, each.id
        page.properties = each.properties
        page.save()
        for annotation in each.annotations:
            content = msgspec.to_builtins(annotation)
            stored = page.annotations.get_or_create(key=annotation.key, defaults={"content": content})[0]
            if not stored.edited and stored.record != annotation:
                page.annotations.filter(pk=stored.pk).update(content=content, version=stored.version + 1)


def check_annotated(code: str, gone: dict[int, records.Page]) -> None:
    """The pages that a new version lacks are by their places."""
    if lost := [page.label or str(place + 1) for place, page in gone.items() if page.annotations]:
        raise InputError(
            f'"{code}": page {lost[0]} has annotations, and the new files lack it. Give them another name, '
            "or remove the work first."
        )


def load_facsimile(facsimile: Facsimile) -> records.Facsimile:
    pages = [
        records.Page(
            page.source_id, page.image, page.label, [each.record for each in page.annotations.all()], page.properties
        )
        for page in facsimile.pages.prefetch_related("annotations")
    ]
    return records.Facsimile(
        pages,
        msgspec.convert(facsimile.contents, list[records.Section]),
        facsimile.mets,
        facsimile.files,
        facsimile.properties,
    )


@transaction.atomic
def save_annotation(page: Page, key: str, record: records.Annotation | None, version: int) -> Annotation | None:
    """With no record, it is deleted. One that is new has version 0."""
    Page.objects.select_for_update().get(pk=page.pk)
    stored = page.annotations.filter(key=key).first() or Annotation(page=page, key=key, version=0)
    if stored.version != version:
        raise StaleEntry("Someone has changed this annotation since you opened the page.")
    if record is None:
        page.annotations.filter(key=key).delete()
        return None
    stored.content, stored.version, stored.edited = msgspec.to_builtins(record), version + 1, True
    stored.save()
    return stored
