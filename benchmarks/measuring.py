"""Running the `lemmary` command as a user does, and measuring it."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s {self.megabytes:6.0f} MB"


def run_once(*arguments: object, home: str = "") -> Cost:
    """Give the wall-clock time and the peak resident memory of one run, by default with an empty data folder."""
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w+") as log:
        home = home or folder
        start = time.perf_counter()
        command = [sys.executable, "-m", "lemmary", *map(str, arguments)]
        process = subprocess.Popen(command, env=os.environ | {"LEMMARY_HOME": home}, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            log.seek(0)
            sys.exit(log.read())
    return Cost(seconds, usage.ru_maxrss / (1 << 20 if sys.platform == "darwin" else 1 << 10))


def measure(*arguments: object, runs: int = 3) -> Cost:
    """Give the run with the median time."""
    return sorted(run_once(*arguments) for _ in range(runs))[runs // 2]
