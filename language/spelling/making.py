"""Making a rule set from files."""

from collections.abc import Callable, Sequence
from pathlib import Path

from language.errors import InputError
from language.files.decoding import chunks_of
from language.grammar.word_lists import read_word_list
from language.spelling.discovery import Limits, discover
from language.spelling.learning import learn
from language.spelling.pairs import paired, read_pairs
from language.spelling.rules import RuleSet
from language.spelling.vocabulary import Vocabulary
from language.text.words import WORD, normal, unbroken

Progress = Callable[[str, int], None]


def read_lists(paths: Sequence[Path], language: str) -> dict[str, dict[str, float]]:
    lists: dict[str, dict[str, float]] = {}
    for path in paths:
        words = lists.setdefault(path.stem, {})
        for word in read_word_list(path, language):
            words[word.text.lower()] = max(words.get(word.text.lower(), 0), word.frequency)
    return lists


def read_text(path: Path, language: str, encoding: str = "") -> str:
    return normal("".join(chunks_of(path, encoding, [language])))


def learned_from(
    path: Path, edition: Path | None, language: str, words: Sequence[Path], progress: Progress, encoding: str = ""
) -> RuleSet:
    """`path` has pairs, or an old text if its modern `edition` is given."""
    if not edition:
        sentences = read_pairs(path, language, encoding)
    elif not (sentences := paired(read_text(path, language, encoding), read_text(edition, language, encoding))):
        raise InputError(f"{path.name} and {edition.name} have no passage in common.")
    lists = read_lists(words, language)
    rules = learn(sentences, Vocabulary(language, lists), progress)
    rules.title, rules.lists = f"Learned from {path.name}", lists
    return rules


def discovered_in(
    paths: Sequence[Path], language: str, words: Sequence[Path], limits: Limits, progress: Progress, encoding: str = ""
) -> RuleSet:
    lists = read_lists(words, language)
    tokens = [word for path in paths for word in WORD.findall(unbroken(read_text(path, language, encoding)))]
    rules = discover(tokens, Vocabulary(language, lists), limits, progress)
    rules.title, rules.lists = f"Discovered in {paths[0].name}", lists
    return rules


def summary_of(rules: RuleSet) -> str:
    changes = f"Rules: {len(rules.rules):,}, for {len({rule.change for rule in rules.rules}):,} changes."
    return changes + (f" Old words with a known form: {len(rules.pairs):,}." if rules.pairs else "")
