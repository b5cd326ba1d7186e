"""The program that `handing_over` starts: `read|write PLUGIN DICTIONARY ARTICLES`. Nothing imports it."""

import json
import logging
import sys
from pathlib import Path
from typing import Any  # PyGlossary has no types.

# Of all the articles. A file that unpacks to more is taken for a bomb.
MOST_CHARACTERS = 2_000_000_000


def read(glossary: Any, plugin: str, path: str, articles: Path) -> None:
    glossary.directRead(path, formatName=plugin)
    with articles.open("w", encoding="ascii") as file:
        size = file.write(json.dumps({key: str(value) for key, value in glossary.iterInfo()}) + "\n")
        for entry in glossary:
            if not entry.isData():
                entry.detectDefiFormat()
            size += file.write(
                json.dumps(None if entry.isData() else [entry.l_term, entry.defiFormat, entry.defi]) + "\n"
            )
            if size > MOST_CHARACTERS:
                sys.exit(f"it unpacks to more than {MOST_CHARACTERS:,} characters")


def write(glossary: Any, plugin: str, path: str, articles: Path) -> None:
    with articles.open(encoding="utf-8") as file:
        for key, value in json.loads(next(file)).items():
            glossary.setInfo(key, value)
        for words, kind, text in map(json.loads, file):
            glossary.addEntry(glossary.newEntry(words, text, defiFormat=kind))
    glossary.write(path, formatName=plugin)


def main(action: str, plugin: str, path: str, articles: str) -> None:
    from pyglossary.glossary_v2 import Glossary

    logging.basicConfig(level=logging.WARNING, format="%(message)s")
    logging.getLogger("pyglossary").setLevel(logging.WARNING)
    Glossary.init()
    glossary = Glossary()
    glossary.progressbar = False
    try:
        (read if action == "read" else write)(glossary, plugin, path, Path(articles))
    except ModuleNotFoundError as error:
        sys.exit(f'it needs the module "{error.name}" for that. Install it with pip')
    except Exception as error:  # Each of its formats fails in ways of its own.
        sys.exit(" ".join(str(error).split()) or "the file is damaged, or of another kind")


if __name__ == "__main__":
    main(*sys.argv[1:])
