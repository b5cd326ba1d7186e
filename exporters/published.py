"""The files that the public gets of a stored dictionary: downloads, which follow it, and releases, which do not."""

import hashlib
import tempfile
import threading

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction

from exporters.formats import FORMATS
from language.errors import InputError
from lexicon.jobs import Progress, Result, background
from lexicon.models import Dictionary, Job, Release
from lexicon.storage.loading import load_book

# Nobody is sent a file that is half written, and many requests for it make it only once.
_WRITING = threading.Lock()


def download_of(dictionary: Dictionary, format: str) -> File:
    """The file is written once for each version of the dictionary."""
    folder = f"cache/downloads/{dictionary.pk}/{format}"
    name = f"{folder}/{dictionary.version}"
    with _WRITING:
        if not default_storage.exists(name):
            with tempfile.TemporaryFile() as file:
                FORMATS[format].write(load_book(dictionary, with_drafts=False), file)
                name = default_storage.save(name, File(file))
            for other in default_storage.listdir(folder)[1]:
                if f"{folder}/{other}" != name:
                    default_storage.delete(f"{folder}/{other}")
        return default_storage.open(name)


@background
def release_job(job: Job, progress: Progress) -> Result:
    dictionary = job.own_dictionary
    progress("writing", 0)
    book = load_book(dictionary, with_drafts=False)
    release = Release(dictionary=dictionary, title=str(dictionary), note=job.arguments["note"])
    release.entries = sum(1 for _ in book.entries)
    if not release.entries:
        raise InputError("A release holds the published entries, and there are none yet.")

    with tempfile.TemporaryFile() as file:
        FORMATS["lmf"].write(book, file)
        file.seek(0)
        release.sha256 = hashlib.file_digest(file, "sha256").hexdigest()
        release.file = default_storage.save(f"releases/{dictionary.slug}.xml", File(file))
    progress("numbering", 0)
    with transaction.atomic():
        release.number = Dictionary.objects.select_for_update().get(pk=dictionary.pk).releases.count() + 1
        release.save()
    return {"summary": f"Release {release.number} has {release.entries:,} entries."}
