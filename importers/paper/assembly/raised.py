"""Raised letters and digits. A record's texts have no type, and `10²` must not become `102`."""

from msgspec.structs import replace

from importers.paper.labels.fields import FORMS, MEANINGS
from lexicon.records import Printed

_DIGITS = dict(zip("0123456789+-−=()", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁼⁽⁾", strict=True))
_LETTERS = dict(zip("abcdefghijklmnoprstuvwxyzəɣŋʕ", "ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵊˠᵑˤ", strict=True))
# Beside a headword a raised number is a homonym's, and in a source it is an edition's. Both are read by their digits.
_RAISED = {
    **dict.fromkeys((*MEANINGS, "example", "note", "etymology", "pronunciation"), _DIGITS | _LETTERS),
    **dict.fromkeys((*FORMS, "inflection"), _LETTERS),
}


def with_raised_letters(labelled: Printed) -> Printed:
    """A stretch is written in Unicode's raised characters if there is one for each of its own. Offsets stay."""
    text = labelled.text
    for start, end, name in labelled.style:
        if name != "superscript":
            continue
        label = next((label for first, last, label in labelled.label if first <= start < last), "")
        raised = _RAISED.get(label, {})
        if all(letter in raised or not letter.isalnum() for letter in text[start:end]):
            text = text[:start] + "".join(raised.get(letter, letter) for letter in text[start:end]) + text[end:]
    return labelled if text == labelled.text else replace(labelled, text=text)
