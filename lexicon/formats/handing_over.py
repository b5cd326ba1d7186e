"""Running PyGlossary, which is an extra.

It gets a process of its own, since it changes the working folder and keeps files in the user's. What the two exchange
is a file of JSON lines: what is known of the dictionary, and then each article as its words, a letter for its markup,
and its text. A file within the dictionary is a `null`.
"""

import os
import site
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from language.errors import InputError
from lexicon.formats import Format

LONGEST_RUN = 3600
MOST_WARNINGS = 20


def check_installed(format: Format) -> None:
    if not find_spec("pyglossary"):
        raise InputError(
            f'{format.title} needs PyGlossary. Install it in the checkout with: pip install ".[glossaries]"'
        )


def hand_over(action: Literal["read", "write"], format: Format, path: Path, articles: Path) -> list[str]:
    """Give its warnings. It works in the folder of `articles`."""
    check_installed(format)
    script, folder = Path(__file__).with_name("pyglossary_script.py"), str(articles.parent)
    homes = dict.fromkeys(("HOME", "APPDATA", "LOCALAPPDATA"), folder)
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-Wignore", script, action, format.plugin, path.absolute(), articles],
            cwd=folder,
            env=os.environ | homes | {"PYTHONUSERBASE": site.getuserbase(), "PYTHONIOENCODING": "utf-8"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=LONGEST_RUN,
        )
    except subprocess.TimeoutExpired:
        raise InputError(f"{path.name}: PyGlossary is not done with it after {LONGEST_RUN // 60} minutes.") from None

    lines = done.stderr.replace(f"{path.absolute().parent}{os.sep}", "").splitlines()
    messages = list(dict.fromkeys(line.strip(". ")[:200] for line in lines if line.strip()))
    if done.returncode:
        cause = messages[-1] if messages else "it stops with no message"
        raise InputError(f"{path.name}: PyGlossary cannot {action} it as {format.title}: {cause}.")
    return [f"{path.name}: PyGlossary says: {message}." for message in messages[:MOST_WARNINGS]]
