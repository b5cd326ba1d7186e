"""Background jobs. Each takes ids, and can be run again with the same result."""

from django_tasks import task

from importers.runs import context_of, enrich_dictionary
from lexicon.models import Dictionary
from lexicon.storage.rebuilding import rebuild


@task
def enrich_job(dictionary_id: int) -> int:
    dictionary = Dictionary.objects.get(pk=dictionary_id)
    return enrich_dictionary(dictionary, context_of(dictionary))


@task
def rebuild_job(dictionary_id: int) -> None:
    rebuild(Dictionary.objects.get(pk=dictionary_id))
