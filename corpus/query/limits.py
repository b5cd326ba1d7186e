"""Stopping a query that runs away."""

import time
from typing import NoReturn

from language.errors import InputError

SECONDS = 10.0
# Partial matches, all told. Each takes about 40 bytes.
MOST_STEPS = 40_000_000


class Budget:
    def __init__(self, seconds: float = SECONDS) -> None:
        self._end, self._steps = time.monotonic() + seconds, 0

    def spend(self, steps: int = 0) -> float:
        """Give the seconds that are left."""
        self._steps += steps
        left = self._end - time.monotonic()
        if left <= 0 or self._steps > MOST_STEPS:
            self.stop()
        return left

    def stop(self) -> NoReturn:
        raise InputError(
            "The query was stopped, as it takes too long. Begin it with a definite word, bound its gaps as in []{0,5}, "
            'add "within s", or simplify its patterns.'
        )
