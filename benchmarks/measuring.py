"""Running the `lemmary` command as a user does, and measuring it."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

_STARTER = """
import os, subprocess, sys, time
start = time.perf_counter()
_, status, usage = os.wait4(subprocess.Popen(sys.argv[1:], stdout=sys.stderr).pid, 0)
print(status, time.perf_counter() - start, usage.ru_maxrss, usage.ru_utime + usage.ru_stime)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    cpu: float

    def __str__(self) -> str:
        return f"{self.seconds:7.2f} s {self.megabytes:6.0f} MB"


def output_of(*arguments: object) -> list[str]:
    """Give the lines that a command prints."""
    done = subprocess.run([sys.executable, "-m", "lemmary", *map(str, arguments)], capture_output=True, check=False)
    if done.returncode:
        sys.exit(done.stderr.decode())
    return [line.decode() for line in done.stdout.splitlines()]


def run_once(*arguments: object, home: str = "") -> Cost:
    return run_program([sys.executable, "-m", "lemmary", *map(str, arguments)], home)


def run_program(command: list[str], home: str = "") -> Cost:
    """Give the wall-clock time, the peak resident memory and the CPU time, by default with an empty data folder."""
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w+") as log:
        environment = os.environ | {"LEMMARY_HOME": home or folder}
        # A process begins with the peak memory of the one that starts it, so a small one stands between.
        report = subprocess.run(
            [sys.executable, "-c", _STARTER, *command], env=environment, stdout=subprocess.PIPE, stderr=log, check=False
        )
        status, seconds, peak, cpu = map(float, report.stdout.split())
        if status:
            log.seek(0)
            sys.exit(log.read())
    return Cost(seconds, peak / (1 << 20 if sys.platform == "darwin" else 1 << 10), cpu)


def measure(*arguments: object, runs: int = 3) -> Cost:
    """Give the run with the median time."""
    return sorted(run_once(*arguments) for _ in range(runs))[runs // 2]
