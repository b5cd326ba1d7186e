"""Learn or discover rules of historical spelling, modernise a text with them, and find a word's old spellings."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from language.errors import InputError
from lemmary.arguments import count

if TYPE_CHECKING:
    from language.spelling.moderniser import Moderniser
    from language.spelling.rules import RuleSet


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    learning = actions.add_parser("learn", help="learn from pairs, or from a text and its modern edition")
    learning.set_defaults(action=_learn)
    learning.add_argument("pairs", metavar="PAIRS", type=Path, help="an old word, a tab and a modern word on each line")
    learning.add_argument("--edition", metavar="FILE", type=Path, help="the modern text; PAIRS is then the old text")

    discovering = actions.add_parser("discover", help="find rules in old texts alone")
    discovering.set_defaults(action=_discover)
    discovering.add_argument("texts", metavar="TEXT", nargs="+", type=Path)
    for name, default, meaning in (
        ("shortest-word", 5, "letters that a word needs to count"),
        ("least-occurrences", 5, "words that must show a change"),
        ("most-applications", 3, "changes in one word"),
    ):
        discovering.add_argument(
            f"--{name}", metavar="N", type=count, default=default, help=f"{meaning}; {default} by default"
        )
    for action in (learning, discovering):
        action.add_argument("-o", "--output", metavar="MODEL", type=Path, required=True)

    modernising = actions.add_parser("modernise", help="write a text in modern spelling")
    modernising.set_defaults(action=_modernise)
    modernising.add_argument("file", metavar="FILE", type=Path)
    modernising.add_argument("--model", metavar="FILE", help="made by learn or discover")
    modernising.add_argument(
        "--rules", metavar="NAME|FILE", action="append", default=[], help="written rules; of several, one is chosen"
    )
    modernising.add_argument("--year", metavar="N", type=int, help="of the text, to choose the rules by")
    modernising.add_argument("--typeface", default="", help="such as fraktur, to choose the rules by")
    modernising.add_argument("--tokens", action="store_true", help="read a token a line, and write it with its forms")
    modernising.add_argument("--top", metavar="N", type=count, default=1, help="forms for each token")
    for action in (learning, discovering, modernising):
        action.add_argument("--language", metavar="TAG", default="", help="the modern one")
        action.add_argument(
            "--words", metavar="FILE", type=Path, action="append", default=[], help="a list of modern words"
        )
        action.add_argument("--encoding", default="", help="of the text, where it cannot be told")

    expanding = actions.add_parser("expand", help="print a word's old spellings in a collection, with counts and rules")
    expanding.set_defaults(action=_expand)
    expanding.add_argument("word", metavar="WORD")
    expanding.add_argument("--model", metavar="NAME|FILE", help="by default the rules of the linked dictionaries")
    expanding.add_argument("--collection", metavar="SLUG", required=True)

    adding = actions.add_parser("add", help="give a dictionary a set of rules, for search and the reading aid")
    adding.set_defaults(action=_add)
    adding.add_argument("model", metavar="NAME|FILE", help="written rules or a model")
    adding.add_argument("--dictionary", metavar="SLUG", required=True)


def run(arguments: Namespace) -> None:
    from language.grammar.description import check_tag

    if "language" in arguments and arguments.language:
        check_tag(arguments.language)
    arguments.action(arguments)


def _learn(arguments: Namespace) -> None:
    from exporters.files import check_output
    from language.spelling.making import learned_from
    from lemmary.terminal import reporting

    check_output(arguments.output, [arguments.pairs, arguments.edition or arguments.pairs, *arguments.words])
    with reporting() as report:
        language = arguments.language or "und"
        rules = learned_from(
            arguments.pairs, arguments.edition, language, arguments.words, report.tell, arguments.encoding
        )
    _write(rules, arguments.output)


def _discover(arguments: Namespace) -> None:
    from exporters.files import check_output
    from language.spelling.discovery import Limits
    from language.spelling.making import discovered_in
    from lemmary.terminal import reporting

    check_output(arguments.output, [*arguments.texts, *arguments.words])
    limits, language = Limits(*(getattr(arguments, name) for name in Limits._fields)), arguments.language or "und"
    with reporting() as report:
        rules = discovered_in(arguments.texts, language, arguments.words, limits, report.tell, arguments.encoding)
    _write(rules, arguments.output)


def _write(rules: "RuleSet", output: Path) -> None:
    from language.spelling.making import summary_of
    from lemmary.terminal import tell, write_model

    write_model(rules, output)
    tell(summary_of(rules))
    _warn_of_no_words(rules.language, bool(rules.lists))


def _warn_of_no_words(language: str, has_lists: bool) -> None:
    from language.spelling.vocabulary import Vocabulary
    from lemmary.terminal import tell

    if not has_lists and Vocabulary(language).is_empty:
        tell('Warning: no modern words are known. Give --words, or --language with "lemmary[words]" installed.')


def _moderniser(arguments: Namespace, passage: str) -> "Moderniser":
    from functools import cache

    from msgspec.structs import replace

    from language.spelling.choosing import chosen, shipped_for
    from language.spelling.making import read_lists
    from language.spelling.moderniser import Moderniser
    from language.spelling.rule_files import load_rules, shipped
    from language.spelling.vocabulary import Vocabulary
    from lemmary.terminal import tell

    sets = {name: load_rules(name) for name in arguments.rules}
    if arguments.model:
        model = load_rules(arguments.model)
        sets = {name: replace(model, rules=model.rules + each.rules) for name, each in sets.items()} or {"": model}
    if not (sets := sets or (shipped_for(arguments.language) if arguments.language else shipped())):
        raise InputError(
            f"Give --model or --rules. No rules ship for {arguments.language}, only: {', '.join(shipped())}."
        )
    lists = read_lists(arguments.words, arguments.language or "und")

    @cache
    def moderniser_of(name: str) -> Moderniser:
        return Moderniser(sets[name], Vocabulary(arguments.language or sets[name].language, sets[name].lists | lists))

    name = chosen(sets, moderniser_of, arguments.year, arguments.typeface, passage)
    if len(sets) > 1:
        tell(f"Rules: {name}")
    _warn_of_no_words(arguments.language or sets[name].language, bool(lists or sets[name].lists or sets[name].pairs))
    return moderniser_of(name)


def _modernise(arguments: Namespace) -> None:
    from itertools import groupby

    from language.spelling.making import read_text
    from language.text.words import unbroken

    if arguments.top > 1 and not arguments.tokens:
        raise InputError("--top needs --tokens, since running text has one form for each word.")
    text = read_text(arguments.file, arguments.language or "und", arguments.encoding)
    text = text if arguments.tokens else unbroken(text)
    moderniser, lines = _moderniser(arguments, text), text.removesuffix("\n").split("\n") if text else []
    if not arguments.tokens:
        for line in lines:
            print(moderniser.text(line))
        return
    for is_sentence, run in groupby((line.partition("\t")[0].strip() for line in lines), bool):
        tokens = list(run)
        forms = moderniser.sentence(tokens, arguments.top) if is_sentence else [[] for _ in tokens]
        print("\n".join("\t".join([token, *own]) for token, own in zip(tokens, forms, strict=True)))


def _expand(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import tell, write_rows

    with database():
        from corpus.search.expanding import old_spellings
        from corpus.storage.storing import collection_named
        from language.spelling.expanding import Expander
        from language.spelling.rule_files import load_rules
        from language.text.words import normal
        from lexicon.access import whole_scope

        given = Expander(load_rules(arguments.model)) if arguments.model else None
        found = old_spellings(normal(arguments.word), collection_named(arguments.collection), whole_scope(), given)
        write_rows((term.text, term.count, ", ".join(changes)) for term, changes in found.items())
        if not found:
            tell("The collection has no other spelling of the word.")


def _add(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import tell

    with database():
        from language.spelling.making import summary_of
        from language.spelling.rule_files import load_rules
        from lexicon.spelling import add_rules
        from lexicon.storage.loading import dictionary_named

        tell(summary_of(add_rules(dictionary_named(arguments.dictionary), load_rules(arguments.model)).rules))
