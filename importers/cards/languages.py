"""The languages that a dictionary gets from its first cards."""

from importers.report import Report
from language.analysers import analyser_for
from language.errors import InputError
from language.grammar.description import UNKNOWN, check_tag
from language.text.words import WORD
from lexicon.models import Box, Dictionary

# The languages for which an analyser ships, and which can therefore vote.
_VOTING = ("en", "pl")
CARDS_READ, LEAST_KNOWN = 300, 0.8


def languages_to_set(box: Box, dictionary: Dictionary, definition_language: str, report: Report) -> dict[str, str]:
    """Only an unknown language is set. Nothing is guessed for a dictionary that has entries."""
    known = dictionary.definition_language
    if definition_language and known not in (UNKNOWN, check_tag(definition_language)):
        raise InputError(f'The definitions of "{dictionary.slug}" are in "{known}". Change that in its settings.')

    is_empty = not (dictionary.pk and dictionary.entries.present().exists())
    if is_empty and known == UNKNOWN and not definition_language and (definition_language := _of_translations(box)):
        report.warn(
            f'The translations are taken to be in "{definition_language}", which becomes the language of the '
            "dictionary's definitions. If that is wrong, change it in its settings."
        )
    wanted = {"language": box.language if is_empty else "", "definition_language": definition_language}
    return {
        name: tag for name, tag in wanted.items() if tag not in ("", UNKNOWN) and getattr(dictionary, name) == UNKNOWN
    }


def _of_translations(box: Box) -> str:
    """Give the one language whose analyser knows nearly all their words."""
    texts = box.cards.exclude(translation="").values_list("translation", flat=True)[:CARDS_READ]
    words = {word for text in texts for word in WORD.findall(text)}

    def is_known_in(language: str) -> bool:
        analyser = analyser_for(language)
        return analyser is not None and sum(bool(analyser(word)) for word in words) >= LEAST_KNOWN * len(words)

    fitting = list(filter(is_known_in, _VOTING)) if words else []
    return fitting[0] if len(fitting) == 1 else ""
