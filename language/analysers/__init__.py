"""Morphological analysers, each a function from a word to its analyses, and rules that classify a phrase by those."""

from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from language.analysers.analysis import Analyser, Analysis
from language.grammar.description import describe

__all__ = ["Analyser", "Analysis", "analyser_for"]

# Covers the working vocabulary of a large dictionary's definitions in a few megabytes.
REMEMBERED_WORDS = 30_000
# Each stage of an import asks again for those of the headwords, of their modern language and of the definitions.
TABLES_HELD = 3


def analyser_for(language: str, table: Path | None = None) -> Analyser | None:
    """Give the analyser made from `table`, else the one that ships for the language, if there is one."""
    if table:
        return _from_table(table, language, table.stat().st_mtime_ns if table.exists() else 0)
    return _shipped(describe(language).codes[0])


@lru_cache(TABLES_HELD)
def _from_table(path: Path, language: str, changed: int) -> Analyser:
    """The time of the file's last change keeps the cache fresh."""
    from language.analysers.table import table_analyser

    return table_analyser(path, language)


@cache
def _shipped(code: str) -> Analyser | None:
    language = describe(code)
    if language.analyser == "morfeusz" and find_spec("morfeusz2"):
        from language.analysers.morfeusz import morfeusz_analyser

        return lru_cache(REMEMBERED_WORDS)(morfeusz_analyser(language))
    if language.analyser == "english":
        from language.analysers.english import english_analyser

        return lru_cache(REMEMBERED_WORDS)(english_analyser(language))
    return None
