"""Parts of speech passed along references: `odyć zob. odejść` is what `odejść` is."""

from collections.abc import Iterable
from typing import NamedTuple

from importers.profiles.grammar import GrammarTable
from lexicon.records import Entry, Inference, PartOfSpeech

REFERENCE = "automatic:reference"
# A word that is only compared with another need not be of its class.
SAME_WORD = ("see", "form of", "base form", "variant of")


class _Tagged(NamedTuple):
    headword: str
    parts: tuple[tuple[str, str, float], ...]
    targets: tuple[str, ...]


class References:
    def __init__(self, entries: Iterable[Entry], grammar: GrammarTable) -> None:
        self._grammar = grammar
        self._entries = {each.anchor: _Tagged(each.headword, _parts(each), _targets(each, grammar)) for each in entries}

    def pass_on(self, entry: Entry) -> None:
        """Follow the references to their ends. Where there are several, they must agree."""
        waiting, seen, ends = list(_targets(entry, self._grammar)), {entry.anchor}, []
        while waiting:
            anchor = waiting.pop()
            if anchor not in seen and (target := self._entries.get(anchor)):
                seen.add(anchor)
                waiting += target.targets
                ends += [target] if target.parts and not target.targets else []

        if len({tuple(upos for _, upos, _ in end.parts) for end in ends}) == 1:
            entry.parts_of_speech = [
                PartOfSpeech(tag, upos, Inference(REFERENCE, confidence, ends[0].headword))
                for tag, upos, confidence in ends[0].parts
            ]


def _parts(entry: Entry) -> tuple[tuple[str, str, float], ...]:
    return tuple(
        (part.tag, part.upos, part.inferred.confidence or 0.0 if part.inferred else 1.0)
        for part in entry.parts_of_speech
    )


def _targets(entry: Entry, grammar: GrammarTable) -> tuple[str, ...]:
    """Only an entry with no meaning and no printed tag takes another's."""
    if entry.kind not in ("reference", "stub") or any(not part.inferred for part in entry.parts_of_speech):
        return ()
    if not grammar.understands(entry):
        return ()
    return tuple(anchor for related in entry.related if related.relation in SAME_WORD for anchor in related.targets)
