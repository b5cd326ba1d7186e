"""The files that the public gets of a stored dictionary: downloads, which follow it, and releases, which do not."""

import hashlib
import tempfile
import threading
from importlib.util import find_spec

import msgspec
from django.core.files import File
from django.core.files.storage import default_storage
from django.db.models import Max

from exporters.files import Output
from exporters.losses import in_words
from exporters.writers import write_to
from language.errors import InputError
from language.wording import quantity
from lexicon.formats import WRITTEN
from lexicon.jobs import Progress, Result, once
from lexicon.models import Dictionary, Job, Release
from lexicon.storage.loading import load_book

MOST_ENTRIES_IN_PDF = 20_000
# Nobody is sent a file that is half written, and many requests for it make it only once.
_WRITING = threading.Lock()


def downloads_for(entries: int) -> dict[str, str]:
    """Give the formats that the site offers, with their titles. A long PDF takes too long for a request."""
    has_pdf = find_spec("typst") and 0 < entries <= MOST_ENTRIES_IN_PDF
    return {
        name: each.title
        for name, each in WRITTEN.items()
        if name not in ("labels", "transcript") and (name != "pdf" or has_pdf)
    }


def file_name(dictionary: Dictionary, format: str) -> str:
    return dictionary.slug + (".zip" if format == "stardict" else WRITTEN[format].endings[0])


def download_of(dictionary: Dictionary, format: str) -> File:
    """The file is written once for each version of the dictionary."""
    folder = f"cache/downloads/{dictionary.pk}/{format}"
    # A database that is restored counts the same versions again, with other content.
    state = dictionary.header(), dictionary.entries.aggregate(Max("changed"))
    name = f"{folder}/{dictionary.version}-{hashlib.sha256(msgspec.json.encode(state)).hexdigest()[:12]}"
    with _WRITING:
        if not default_storage.exists(name):
            with tempfile.TemporaryFile() as file:
                write_to(load_book(dictionary, with_drafts=False), WRITTEN[format], Output(file, dictionary.slug))
                name = default_storage.save(name, File(file))
            for other in default_storage.listdir(folder)[1]:
                if f"{folder}/{other}" != name:
                    default_storage.delete(f"{folder}/{other}")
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
        write_to(book, WRITTEN["lmf"], Output(file))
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
        losses = write_to(load_book(dictionary), WRITTEN[format], Output(file, dictionary.slug))
        name = default_storage.save(f"exports/{job.pk}/{file_name(dictionary, format)}", File(file))
    return {"file": name, "warnings": [in_words(losses)] if losses else []}
