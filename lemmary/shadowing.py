"""Noticing a file of the user's that Python takes for one of Lemmary's packages."""

from importlib.util import find_spec
from pathlib import Path

# They are installed beside `lemmary`, under names that anyone might give a script.
PACKAGES = ("importers", "exporters", "corpus", "lexicon", "language")


def shadowing() -> str:
    """Give a message that names the first such file, if there is one."""
    top = Path(__file__).resolve().parents[1]
    for name in PACKAGES:
        spec = find_spec(name)
        if spec and top / name not in [Path(folder).resolve() for folder in spec.submodule_search_locations or ()]:
            other = Path(spec.origin).parent if spec.origin and spec.submodule_search_locations else spec.origin
            return f"{other} hides Lemmary's own package \"{name}\". Rename it, or move it off Python's path."
    return ""
