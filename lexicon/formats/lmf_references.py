"""Keeping the Old Polish paper's shape, in which a reference is one `sourceID`, with no loss.

Where `printed` only repeats the source and place, or `year` is the source's, one feat of the entry says so for all.
"""

from collections.abc import Iterator
from typing import Any  # Records are handled as `msgspec.to_builtins` gives them.

from lexicon.attestations import work_and_place
from lexicon.records import Attestation, Header

Values = dict[str, Any]
# The name of each such feat, and the field that it stands for.
MARKERS = {"sourcesAsPrinted": "printed", "sourcesAsDated": "year"}


class ImpliedValues:
    def __init__(self, header: Header) -> None:
        self._years = {source.code: source.year for source in header.sources}

    def take_out(self, entry: Values) -> list[tuple[str, str]]:
        """Give the feats that stand for them. There can be none where an attestation lacks what it would be given."""
        attestations, feats = list(_attestations(entry)), []
        for marker, field in MARKERS.items() if attestations else ():
            implied = [(each, value) for each in attestations if (value := self._implied(each, field)) is not None]
            repeating = [each for each, value in implied if each.get(field) == value]
            if repeating and all(field in each for each, _ in implied):
                feats.append((marker, "true"))
                for each in repeating:
                    del each[field]
        return feats

    def put_back(self, entry: Values, marker: str) -> None:
        for each in _attestations(entry):
            each.setdefault(MARKERS[marker], self._implied(each, MARKERS[marker]))

    def _implied(self, attestation: Values, field: str) -> str | int | None:
        if field == "year":
            return self._years.get(attestation["source"])
        return work_and_place(Attestation(attestation["source"], attestation.get("place", "")))


def _attestations(values: Values) -> Iterator[Values]:
    """A subentry is an element of its own, and so is left out."""
    yield from values.get("sources", ())
    for field in ("lemma", "word_forms", "forms", "senses", "citations"):
        for part in values.get(field, ()):
            if isinstance(part, dict):
                yield from _attestations(part)
