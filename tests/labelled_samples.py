"""Labelled text of a few model-written entries, in a book whose abbreviations the general profile lacks."""

import json


def labelled(fields):
    text, spans = "", []
    for label, words in fields.items():
        spans.append([len(text), len(text) + len(words), label])
        text += f"{words} "
    return json.dumps({"text": text.strip(), "label": spans}) + "\n"


SCOTS = "".join(
    map(
        labelled,
        [
            {"headword": "abad", "grammar": "s.", "definition": "slow, late"},
            {"headword": "abade", "grammar": "s.", "reference": "See abad"},
            {"headword": "abaid", "grammar": "part. pa.", "definition": "waited"},
            {"headword": "abayd", "reference": "See abad"},
            {"headword": "able", "grammar": "a.", "definition": "fit"},
            {"headword": "adoun", "grammar": "poet.", "definition": "downwards"},
            {"headword": "aik", "usage": "[Obs.]", "definition": "the oak"},
            {"headword": "aits", "grammar": "s. pl.", "definition": "oats"},
        ],
    )
)
