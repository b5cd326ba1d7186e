"""The page on which a book's conventions are read in plain sentences, and changed."""

from typing import NamedTuple

from django.http import HttpResponse, QueryDict
from django.shortcuts import redirect

from importers.paper.conventions.sentences import WORDINGS, YEAR_PLACES, Wording, sentence_for
from importers.profiles.profile import Profile
from importers.runs.jobs import conventions_job
from importers.runs.storing import profile_of
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, page
from lexicon.access import EDITOR
from lexicon.jobs import start
from lexicon.models import Dictionary

MOST_WORDS, LONGEST_WORD = 200, 60

Value = str | list[str] | None


class Row(NamedTuple):
    """`otherwise` is what would hold without a person's answer."""

    name: str
    wording: Wording
    value: Value
    sentence: str
    origin: str
    otherwise: str


def conventions(request: Request, dictionary: Dictionary) -> HttpResponse:
    profile, error = profile_of(dictionary), ""
    rows = [_row(name, profile) for name in WORDINGS]
    if request.method == "POST":
        try:
            given = _changes(request.POST, rows)
            job = start(
                conventions_job, dictionary, request.user, EDITOR, "Changing the conventions", conventions=given
            )
            return redirect(job_url(job))
        except InputError as refusal:
            error, rows = str(refusal), [row._replace(value=_sent(request.POST, row)) for row in rows]
    return page(request, "conventions", "Conventions", dictionary, rows=rows, year_places=YEAR_PLACES, error=error)


def _row(name: str, profile: Profile) -> Row:
    def in_words(value: Value) -> str:
        return "The book has not shown this." if value is None else sentence_for(name, value)

    origins = {
        "as answered": profile.answered.conventions,
        "by the profile": profile.conventions,
        "learned": profile.learned,
    }
    origin = next((origin for origin, stated in origins.items() if getattr(stated, name) is not None), "")
    value, unanswered = getattr(profile.conventions_in_force, name), profile.conventions.over(profile.learned)
    otherwise = in_words(getattr(unanswered, name)) if origin == "as answered" else ""
    return Row(name, WORDINGS[name], value, in_words(value), origin, otherwise)


def _sent(data: QueryDict, row: Row) -> Value:
    if row.wording.choices:
        return data.get(row.name) or None
    words = (" ".join(word.split()) for text in data.getlist(row.name) for word in normal(text).split(","))
    return list(dict.fromkeys(filter(None, words)))


def _changes(data: QueryDict, rows: list[Row]) -> dict[str, Value]:
    """None takes an answer back."""
    changes: dict[str, Value] = {}
    for row in rows:
        value = _sent(data, row)
        if row.name in data.getlist("take_back"):
            changes[row.name] = None
        elif value is not None and _in_order(row, value) != _in_order(row, row.value or []):
            changes[row.name] = _checked(value, row.wording)
    if not changes:
        raise InputError("No convention was changed.")
    return changes


def _in_order(row: Row, value: str | list[str]) -> str | list[str]:
    return sorted(value) if row.name == "years" else value


def _checked(value: str | list[str], wording: Wording) -> Value:
    items, allowed = [value] if isinstance(value, str) else value, wording.choices or wording.allowed
    if len(items) > MOST_WORDS or any(len(item) > LONGEST_WORD for item in items):
        raise InputError(
            f"{wording.title}: give at most {MOST_WORDS} items of up to {LONGEST_WORD} letters, with commas."
        )
    for item in (item for item in items if allowed and item not in allowed):
        raise InputError(f"{wording.title}: “{item}” is not one of {', '.join(allowed)}. Part them with commas.")
    return value
