"""The morphological analysers for a book's two languages, as its options name them."""

from pathlib import Path

from importers.options import ReadingOptions
from language.analysers import Analyser, analyser_for
from language.grammar.description import UNKNOWN
from language.spelling.analysing import modernising
from language.spelling.choosing import shipped_for
from language.spelling.rule_files import load_rules


def definition_analyser(options: ReadingOptions) -> Analyser | None:
    """A table that is given with no language is for the definitions."""
    return _analyser(options.definition_language, options, options.profile.enrichment.analysers.get("", ""))


def headword_analyser(options: ReadingOptions) -> Analyser | None:
    if options.language == UNKNOWN:
        return None
    if options.language == options.definition_language:
        return definition_analyser(options)
    return _analyser(options.language, options)


def modernising_analyser(options: ReadingOptions) -> Analyser | None:
    """Give the headwords' analyser, widened by spelling rules: the profile's, the dictionary's or those that ship."""
    if named := options.profile.enrichment.spelling:
        rule_sets = [load_rules(named)]
    else:
        rule_sets = options.stored_rules or list(shipped_for(options.language).values())

    analyser = headword_analyser(options)
    for rules in rule_sets:
        modern = headword_analyser(options) if rules.language == UNKNOWN else _analyser(rules.language, options)
        if modern := modern or definition_analyser(options):
            analyser = modernising(analyser, modern, rules)
    return analyser


def _analyser(language: str, options: ReadingOptions, default_table: str = "") -> Analyser | None:
    tables = options.profile.enrichment.analysers
    table = tables.get(language) or tables.get(language.partition("-")[0]) or default_table
    return analyser_for(language, Path(table) if table else None)
