"""A book's assumed and unknown abbreviations, for the summary of a run."""

import json

from importers.abbreviations.questions import Question, Survey, described
from importers.profiles.profile import Abbreviation

SHOWN = 15


def assumed_in_words(survey: Survey) -> list[str]:
    heading = "Abbreviations that are taken to mean what they do in most books: "
    assumed = ", ".join(f"{text} = {means}" for text, means in list(survey.assumed.items())[:SHOWN])
    return [heading + assumed] if assumed else []


def unknown_in_words(survey: Survey) -> list[str]:
    if not (questions := survey.unknown(SHOWN)):
        return []
    lines = [f"Abbreviations that are not understood: {survey.unknown_count:,}", *map(_line, questions)]
    if survey.unknown_count > SHOWN:
        lines.append(f"  ... and {survey.unknown_count - SHOWN:,} more.")
    first = next((each for each in questions if each.readings), questions[0])
    return [
        *lines,
        "No part of speech is guessed for an entry with such a grammar label. Answer each once, on the dictionary's",
        'page "Abbreviations" in the admin, or in a profile:',
        '  extends = "general"',
        "  [answered.abbreviations]",
        f"  {_quoted(first.abbreviation)} = {_as_toml(first.readings[0] if first.readings else Abbreviation('...'))}",
    ]


def _line(question: Question) -> str:
    about = [f"in {', '.join(_quoted(each.headword) for each in question.examples)}"]
    if question.readings:
        about.append(f"perhaps {' or '.join(map(described, question.readings[:2]))}")
    if question.evidence:
        about.append(question.evidence)
    return f"  {question.abbreviation:<12} {question.uses:>7,}  {'; '.join(about)}"


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _as_toml(meaning: Abbreviation) -> str:
    features = ", ".join(f"{name} = {_quoted(value)}" for name, value in meaning.features.items())
    values = {
        "means": meaning.means and _quoted(meaning.means),
        "upos": meaning.upos and _quoted(meaning.upos),
        "features": features and f"{{ {features} }}",
        "usage": "true" if meaning.usage else "",
    }
    return f"{{ {', '.join(f'{name} = {value}' for name, value in values.items() if value)} }}"
