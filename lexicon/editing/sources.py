"""Keeping a cited source with its title and its date when its code is changed."""

from collections.abc import Callable

from django.db import transaction

from lexicon.models import Attestation, Dictionary, Run, Source
from lexicon.models.dictionaries import SOURCE_FIELDS
from lexicon.storage.journal import change_row, note_added, remove_row


def cited_codes(dictionary: Dictionary) -> set[str]:
    attestations = Attestation.objects.filter(revision__in=dictionary.entries.present().values("current"))
    return set(attestations.values_list("source", flat=True).distinct())


def note_renamed(dictionary: Dictionary, old: str, new: str, run: Run) -> None:
    """Files that still have the old code are read as if they had the new."""
    dictionary.refresh_from_db(fields=["renamed_sources"])
    renamed = {code: new if name == old else name for code, name in dictionary.renamed_sources.items()} | {old: new}
    change_row(run, dictionary, renamed_sources={code: name for code, name in renamed.items() if code != name})


@transaction.atomic
def follow_replacement(dictionary: Dictionary, replaced: Callable[[str], str], run: Run) -> None:
    """A source is renamed once no entry has its old code. Until then it is listed under both."""
    dictionary.mark_changed()
    sources, cited = {each.code: each for each in dictionary.sources.all()}, cited_codes(dictionary)
    for old, source in list(sources.items()):
        if (new := replaced(old).strip()) == old or new not in cited:
            continue
        values = {name: getattr(source, name) for name in SOURCE_FIELDS if name != "code"}
        if new not in sources:
            sources[new] = Source.objects.create(dictionary=dictionary, code=new, **values)
            note_added(run, [sources[new]])
        if old not in cited:
            note_renamed(dictionary, old, new, run)
            if all(getattr(sources[new], name) == value for name, value in values.items() if value):
                remove_row(run, source)
