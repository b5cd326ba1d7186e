"""Labelled text written with its fields marked: `{h:abad}, {g:s.} {d:delay}`. The letters are the correcting keys."""

import json
import re

LABELS = {
    "h": "headword", "v": "variant", "g": "grammar", "i": "inflection", "e": "etymology", "n": "sense-number",
    "u": "usage", "d": "definition", "t": "translation", "x": "example", "s": "source", "r": "reference",
    "b": "subentry", "o": "note",
}  # fmt: skip


def marked(entry, attached=()):
    """`attached` pairs the texts of fields."""
    text, spans = "", []
    for gap, key, words in re.findall(r"([^{]*)(?:\{(\w):([^}]*)\})?", entry):
        text += gap
        if key:
            spans.append([len(text), len(text) + len(words), LABELS[key]])
            text += words
    starts = {text[start:end]: start for start, end, _ in spans}
    return {"text": text, "label": spans, "attached": [[starts[field], starts[owner]] for field, owner in attached]}


def labels_file(*entries):
    return "".join(json.dumps(marked(each) if isinstance(each, str) else each) + "\n" for each in entries)
