"""Keeping what a linguist has answered about a book. It is stored in the dictionary's profile."""

from collections.abc import Callable

import msgspec
from django.db import transaction
from msgspec.structs import replace

from importers.profiles.loading import load_profile
from importers.profiles.profile import Answers, Profile
from lexicon.models import Dictionary, Run
from lexicon.storage.journal import change_row


def with_stored_answers(profile: Profile, slug: str) -> Profile:
    """Give the profile with which files are read into this dictionary. The stored answers go before its own."""
    stored = Dictionary.objects.filter(slug=slug).values_list("profile", flat=True).first() or {}
    return replace(profile, answered=msgspec.convert(stored.get("answered", {}), Answers).over(profile.answered))


@transaction.atomic
def save_answers(dictionary: Dictionary, change: Callable[[Answers], Answers], run: Run) -> None:
    """Change the answers as they are by now, so that another person's stay. Undoing the run takes it back."""
    dictionary.mark_changed()
    dictionary.refresh_from_db(fields=["profile"])
    profile = dictionary.profile or msgspec.to_builtins(load_profile())
    answers = change(msgspec.convert(profile.get("answered", {}), Answers))
    # Through JSON, as it is stored: a tuple would not equal the list that is read back.
    change_row(run, dictionary, profile=msgspec.json.decode(msgspec.json.encode(profile | {"answered": answers})))
