"""The files that the public gets of a stored dictionary: downloads, which follow it, and releases, which do not."""

import hashlib
import shutil
import tempfile
import threading
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path

import msgspec
from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models import Max

from exporters.files import Output
from exporters.losses import in_words
from exporters.writers import write_to
from language.errors import InputError
from language.wording import quantity
from lexicon.formats import WRITTEN
from lexicon.formats.ontolex import base_for, checked_base
from lexicon.jobs import Progress, Result, once
from lexicon.models import Dictionary, Job, Release
from lexicon.records import Book
from lexicon.storage.loading import load_book

MOST_ENTRIES_IN_PDF = 20_000
# A release is frozen in the first. The others are made of that file.
RELEASE_FORMATS = ("lmf", "lmf-strict", "lmf-tei")
# Nobody is sent a file that is half written, and many requests for it make it only once.
_WRITING = threading.Lock()


def downloads_for(entries: int) -> dict[str, str]:
    """Give the formats that the site offers, with their titles. A long PDF takes too long for a request,
    and so does PyGlossary.
    """
    has_pdf = find_spec("typst") and 0 < entries <= MOST_ENTRIES_IN_PDF
    return {
        name: each.title
        for name, each in WRITTEN.items()
        if name not in ("labels", "transcript") and not each.plugin and (name != "pdf" or has_pdf)
    }


def file_name(dictionary: Dictionary, format: str) -> str:
    return dictionary.slug + (".zip" if format == "stardict" else WRITTEN[format].endings[0])


def base_of(dictionary: Dictionary) -> str:
    """Give what its addresses in RDF begin with. Its first entry as first stored tells it from others of its slug."""
    if settings.RDF_BASE:
        return f"{checked_base(settings.RDF_BASE)}{dictionary.slug}/"
    entry = dictionary.entries.order_by("pk").first()
    revisions = entry.revisions.order_by("pk")[:1] if entry else ()
    return base_for(dictionary.slug, [revision.record for revision in revisions])


def download_of(dictionary: Dictionary, format: str) -> File:
    """The file is written once for each version of the dictionary."""
    folder = f"cache/downloads/{dictionary.pk}/{format}"
    # A database that is restored counts the same versions again, with other content.
    output_base = base_of(dictionary)
    state = output_base, dictionary.header(), dictionary.entries.aggregate(Max("changed"))
    name = f"{folder}/{dictionary.version}-{hashlib.sha256(msgspec.json.encode(state)).hexdigest()[:12]}"
    with _WRITING:
        if not default_storage.exists(name):
            with tempfile.TemporaryFile() as file:
                book = load_book(dictionary, with_drafts=False)
                write_to(book, WRITTEN[format], Output(file, dictionary.slug, base=output_base))
                name = default_storage.save(name, File(file))
            for other in default_storage.listdir(folder)[1]:
                if f"{folder}/{other}" != name:
                    default_storage.delete(f"{folder}/{other}")
        return default_storage.open(name)


def release_downloads() -> dict[str, str]:
    return {name: WRITTEN[name].title for name in RELEASE_FORMATS}


def release_file_name(release: Release, format: str) -> str:
    kind = "" if format == RELEASE_FORMATS[0] else f"-{format}"
    return f"{release.dictionary.slug}-{release.number}{kind}{WRITTEN[format].endings[0]}"


def release_in(release: Release, format: str, read: Callable[[Path], Book]) -> File:
    """Any other format is written once, from what `read` gives of the frozen file."""
    if format == RELEASE_FORMATS[0]:
        return default_storage.open(str(release.file.name))
    name = f"cache/releases/{release.sha256}/{format}"
    with _WRITING:
        if not default_storage.exists(name):
            with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as file:
                with release.file.open("rb") as frozen, (copy := Path(folder, "release.xml")).open("wb") as own:
                    shutil.copyfileobj(frozen, own)
                write_to(read(copy), WRITTEN[format], Output(file, release.dictionary.slug))
                name = default_storage.save(name, File(file))
        return default_storage.open(name)


def release_job(job: Job, progress: Progress) -> Result:
    dictionary = job.own_dictionary
    progress("writing", 0)
    book = load_book(dictionary, with_drafts=False)
    release = Release(dictionary=dictionary, title=str(dictionary), note=job.arguments["note"])
    release.entries = sum(1 for _ in book.entries)
    if not release.entries:
        raise InputError("A release holds the published entries, and there are none yet.")

    with tempfile.TemporaryFile() as file:
        write_to(book, WRITTEN[RELEASE_FORMATS[0]], Output(file))
        file.seek(0)
        release.sha256 = hashlib.file_digest(file, "sha256").hexdigest()
        release.file = default_storage.save(f"releases/{dictionary.slug}-{release.sha256[:16]}.xml", File(file))
    progress("numbering", 0)

    def numbered() -> int:
        release.number = Dictionary.objects.select_for_update().get(pk=dictionary.pk).releases.count() + 1
        release.save()
        return release.number

    return {"summary": f"Release {once(job, numbered)} has {quantity(release.entries, 'entry', 'entries')}."}


def export_job(job: Job, progress: Progress) -> Result:
    """The file has the drafts too, and is for those who work on the dictionary."""
    dictionary, format = job.own_dictionary, job.arguments["format"]
    progress("writing", 0)
    with tempfile.TemporaryFile() as file:
        output = Output(file, dictionary.slug, base=base_of(dictionary))
        losses = write_to(load_book(dictionary), WRITTEN[format], output)
        name = default_storage.save(f"exports/{job.pk}/{file_name(dictionary, format)}", File(file))
    return {"file": name, "warnings": [in_words(losses)] if losses else []}
