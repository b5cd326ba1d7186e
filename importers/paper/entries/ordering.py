"""What alphabetical order says of where entries start. It needs no collation: neighbours share their first letters."""

import numpy as np

COMPARED = 4
LONGEST_KEY = 16
NEIGHBOURS = 2
# A misfit speaks louder than a fit, since examples and etymologies repeat the headword too.
LIMITS = (-3.0, 1.5)
# How often a start, and any other line, shares 0 to 3 letters with a start nearby or is the very same word, each first
# out of order and then in order.
USUAL_FOR_STARTS = np.array([0.03, 0.02, 0.03, 0.07, 0.05, 0.2, 0.08, 0.37, 0.02, 0.13])
USUAL_FOR_OTHERS = np.array([0.78, 0.02, 0.09, 0.01, 0.03, 0.01, 0.02, 0.01, 0.01, 0.02])
PRIOR_LINES = 5
# Front matter ends where so many starts in a row fit together, and back matter begins after the last such run.
RUN = 8
MANY_ENTRIES = 100


class AlphabeticalOrder:
    def __init__(self, keys: list[str]) -> None:
        self.keys = keys
        self.lengths = np.array([len(key) for key in keys])
        self._letters = np.array([key[:COMPARED] for key in keys], f"U{COMPARED}").view(np.uint32).reshape(-1, COMPARED)
        self._ranks = np.unique(np.array([key[:LONGEST_KEY] for key in keys]), return_inverse=True)[1]

    def _shared(self, is_start: np.ndarray) -> np.ndarray:
        """Give for each line the most letters that it shares with the starts around it, itself left out."""
        starts = np.flatnonzero(is_start)
        lines = np.arange(len(is_start))
        most = np.zeros(len(lines), int)
        before, after = np.searchsorted(starts, lines), np.searchsorted(starts, lines, side="right")
        for places in [before - step - 1 for step in range(NEIGHBOURS)] + [after + step for step in range(NEIGHBOURS)]:
            exists = (places >= 0) & (places < len(starts))
            others = starts[places[exists]]
            equal = (self._letters[exists] == self._letters[others]) & (self._letters[exists] > 0)
            shared = np.minimum(np.cumprod(equal, axis=1).sum(axis=1), COMPARED - 1)
            is_same = (self._ranks[exists] == self._ranks[others]) & (shared > 0)
            most[exists] = np.maximum(most[exists], np.where(is_same, COMPARED, shared))
        return most

    def _is_between(self, is_start: np.ndarray) -> np.ndarray:
        """Say whether each line falls between the starts around it, or those next to these, by folded spelling."""
        ranks = np.concatenate([[-1, -1], self._ranks[is_start], [len(is_start)] * 2])
        before, after = np.cumsum(is_start) - is_start + 1, np.cumsum(is_start) + 2
        low, high = np.minimum(ranks[before], ranks[before - 1]), np.maximum(ranks[after], ranks[after + 1])
        return np.asarray((low <= self._ranks) & (self._ranks <= high))

    def evidence(self, belief: np.ndarray) -> np.ndarray:
        """Give each line's log-odds by order alone. In a book that is not in order they come out near nothing."""
        if (belief > 0.5).sum() < 2 * NEIGHBOURS:
            return np.zeros(len(belief))
        kinds = 2 * self._shared(belief > 0.5) + self._is_between(belief > 0.5)
        starts, others = (
            np.bincount(kinds, weights, len(usual)) + PRIOR_LINES * usual
            for weights, usual in ((belief, USUAL_FOR_STARTS), (1 - belief, USUAL_FOR_OTHERS))
        )
        odds = np.clip(np.log(starts / starts.sum() * others.sum() / others), *LIMITS)
        odds[3::2] = np.maximum(odds[3::2], 0)
        return np.asarray(odds[kinds])

    def _is_ahead(self, starts: np.ndarray, place: np.integer) -> bool:
        return bool(self._ranks[starts[place]] > self._ranks[starts[place + 1]])

    def fits(self, is_start: np.ndarray, letters: int) -> np.ndarray:
        """Say of each line whether it shares so many first letters with a start nearby."""
        return self._shared(is_start) >= letters

    def holds(self, is_start: np.ndarray) -> bool:
        """Say whether the starts are in order, as the paragraphs of prose are not."""
        shared = self._shared(is_start)[is_start]
        return len(shared) > 2 and bool(np.mean((shared > 0) & (shared < COMPARED)) > 0.5)

    def extent(self, is_start: np.ndarray, pages: np.ndarray) -> tuple[int, int]:
        """Give the first and the last line that start an entry of the dictionary itself."""
        starts = np.flatnonzero(is_start)
        if not len(starts):
            return 0, -1
        fits = self._shared(is_start)[starts] > 0
        runs = np.flatnonzero(np.convolve(fits, np.ones(RUN), "valid") == RUN)
        if fits.mean() < 0.7 or not len(runs):
            return starts[0], starts[-1]

        def is_other_text(outside: slice, edge: int) -> bool:
            """A few misfits at an end are only rare letters, unless they have pages to themselves."""
            misfits = (~fits[outside]).sum()
            is_apart = pages[starts[edge]] not in pages[starts[outside]]
            return bool(2 * misfits > len(fits[outside]) and (misfits > RUN or is_apart))

        # A preface may quote a few entries, far from the first real one.
        lengths = np.diff(starts[: RUN + 1])
        if (
            len(starts) > MANY_ENTRIES
            and lengths.max() > 2 * np.diff(starts[RUN:]).max()
            and self._is_ahead(starts, lengths.argmax())
        ):
            starts, runs = starts[lengths.argmax() + 1 :], np.maximum(runs - lengths.argmax() - 1, 0)
            fits = fits[lengths.argmax() + 1 :]

        first, last = runs[0], runs[-1] + RUN - 1
        return (
            starts[first if is_other_text(slice(first), first) else 0],
            starts[last if is_other_text(slice(last + 1, None), last) else -1],
        )
