"""Learning from a dictionary's own entries what a cue, such as a headword's ending, says of the part of speech."""

from collections import Counter
from collections.abc import Iterable, Sequence

from importers.enrichment.evidence import Weights

# So many entries must share a cue before it counts for as much as the more general one behind it.
SMOOTHING = 10
LONGEST_ENDING = 5


def endings_of(headword: str) -> tuple[str, ...]:
    """A phrase has those of its first word, so that `gładzić się` says nothing of words in -ę."""
    word = f"^{headword.lower().partition(' ')[0]}"
    return tuple(word[-length:] for length in range(1, min(LONGEST_ENDING, len(word)) + 1))


class Cues:
    """Counts classes along chains of ever more exact cues. An example with no class is passed over."""

    def __init__(self, examples: Iterable[tuple[Sequence[str], str]]) -> None:
        self._counts: Counter[tuple[str, str]] = Counter()
        self._totals: Counter[str] = Counter()
        self._classes: Counter[str] = Counter()
        for chain, upos in (example for example in examples if example[1]):
            self._classes[upos] += 1
            self._totals.update(chain)
            self._counts.update([(cue, upos) for cue in chain])
        self.classes = sorted(self._classes)

    def shares(self, chain: Sequence[str], classes: Iterable[str], own: str = "") -> tuple[Weights, str]:
        """Give each class's share among the entries with these cues, and the most exact cue that others have.

        An entry that was an example itself, of the class `own`, is left out of the counts.
        """
        counts = {upos: self._classes[upos] + SMOOTHING for upos in classes}
        total = sum(counts.values())
        shares = {upos: count / total for upos, count in counts.items()}
        known = ""
        for cue in chain:
            if not (others := self._totals[cue] - bool(own)):
                break
            known = cue
            for upos, share in shares.items():
                shares[upos] = (self._counts[cue, upos] - (upos == own) + SMOOTHING * share) / (others + SMOOTHING)
        return shares, known
