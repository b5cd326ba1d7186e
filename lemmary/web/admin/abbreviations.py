"""The page on which an editor says, once for each, what the book's abbreviations mean."""

from typing import NamedTuple

import msgspec
from django.http import HttpResponse
from django.shortcuts import redirect
from msgspec.structs import replace

from importers.abbreviations.questions import Question, described
from importers.abbreviations.terms import all_terms
from importers.profiles.grammar import key_of
from importers.profiles.profile import Abbreviation
from importers.runs.abbreviations import Given, answer_job, survey_of, title_of
from importers.runs.storing import profile_of
from language.errors import InputError
from language.text.words import normal
from lemmary.web.admin.jobs import job_url
from lemmary.web.admin.pages import Request, page
from lexicon.access import EDITOR
from lexicon.jobs import start
from lexicon.models import Dictionary

# Of each list. A form may send only so many fields, and the rarer ones come up when these are answered.
MOST_ASKED = 100
LONGEST_MEANING = 200
_TAKE_BACK = "null"


class Row(NamedTuple):
    """`readings` are the choices that fit this abbreviation, as pairs of a value and a text."""

    question: Question
    name: str
    now: str
    is_answered: bool
    readings: list[tuple[str, str]]


def _choice(meaning: Abbreviation, text: str = "") -> tuple[str, str]:
    return msgspec.json.encode(meaning).decode(), text or described(meaning)


def _general_choices() -> dict[str, list[tuple[str, str]]]:
    meanings = [term.meaning() for term in all_terms() if not term.usage]
    classes = {each.upos: each for each in reversed(meanings) if each.is_class}
    forms = [each for each in meanings if each.features]
    return {
        "No part of speech or form": [_choice(Abbreviation(usage=True)), _choice(Abbreviation())],
        "A part of speech": sorted(map(_choice, classes.values()), key=lambda choice: choice[1]),
        "A form": sorted(map(_choice, forms), key=lambda choice: choice[1]),
    }


def abbreviations(request: Request, dictionary: Dictionary) -> HttpResponse:
    answers = profile_of(dictionary).answered.abbreviations
    if request.method == "POST":
        if not (given := _given(request, answers)):
            raise InputError("No abbreviation was answered. Choose what one of them is.")
        job = start(answer_job, dictionary, request.user, EDITOR, title_of(given), answers=msgspec.to_builtins(given))
        return redirect(job_url(job))

    names = {key_of(label): label for label in answers}

    def row(question: Question) -> Row:
        name = names.get(key_of(question.abbreviation), question.abbreviation)
        now = described(question.meaning) if question.meaning else ""
        readings = [_choice(each) for each in question.readings if each != question.meaning]
        return Row(question, name, now, name in answers, readings)

    survey = survey_of(dictionary)
    known = list(map(row, survey.known()))
    unused = answers.keys() - {each.name for each in known}
    known += [row(Question(label, 0, [], answers[label], [], "")) for label in sorted(unused)]
    return page(
        request,
        "abbreviations",
        "Abbreviations",
        dictionary,
        unknown=list(map(row, survey.unknown(MOST_ASKED))),
        more=max(survey.unknown_count - MOST_ASKED, 0),
        known=known[: 2 * MOST_ASKED],
        choices=_general_choices(),
        take_back=_TAKE_BACK,
    )


def _given(request: Request, answers: dict[str, Abbreviation]) -> Given:
    """Words that are typed go before the chosen term's, and change an earlier answer by themselves."""
    given: Given = {}
    rows = zip(*(request.POST.getlist(name) for name in ("abbreviation", "answer", "means")), strict=False)
    for label, chosen, means in ([normal(each.replace("\0", "")).strip() for each in row] for row in rows):
        if not key_of(label) or not (chosen or means):
            continue
        try:
            answer = msgspec.json.decode(chosen, type=Abbreviation | None) if chosen else answers[label]
        except (msgspec.DecodeError, KeyError):
            raise InputError(f"Choose what “{label[:40]}” is. Nothing was changed.") from None
        given[label] = replace(answer, means=means[:LONGEST_MEANING]) if answer and means else answer
    return given
