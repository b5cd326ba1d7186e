"""Train a tagger and lemmatiser, and tag CoNLL-U, plain text or a collection with it."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from lemmary.arguments import count

if TYPE_CHECKING:
    from language.tagging.bridging import Readings

# So many sentences are tagged together, and tell each other about their new words.
BATCH = 2000


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    learning = actions.add_parser("learn", help="learn from CoNLL-U, or from a collection's checked words")
    learning.set_defaults(action=_learn, refuse=learning.error)
    learning.add_argument("files", metavar="TRAIN.conllu", nargs="*", type=Path)
    learning.add_argument("--collection", metavar="SLUG")
    learning.add_argument("-o", "--output", metavar="MODEL", type=Path, required=True)
    learning.add_argument("--language", metavar="TAG", default="und", help="the modern one")
    learning.add_argument(
        "--spelling", metavar="NAME|FILE", help="rules that modernise old words; by default those that ship"
    )
    learning.add_argument("--age", action="store_true", help="also learn the text in the old spellings of those rules")
    learning.add_argument("--endings", metavar="FILE", type=Path, help="a table of ending, lemma's ending and class")
    learning.add_argument("--hyperlemmas", metavar="FILE", type=Path, help="a hyperlemma and its lemmas on each line")

    tagging = actions.add_parser("tag", help="write CoNLL-U, and keep every column that is filled")
    tagging.set_defaults(action=_tag, refuse=tagging.error)
    tagging.add_argument("file", metavar="FILE", type=Path, help="CoNLL-U or plain text")
    tagging.add_argument("--model", metavar="MODEL", type=Path, required=True)
    tagging.add_argument("--top", metavar="N", type=count, default=1, help="readings of each word")
    tagging.add_argument("--retokenise", action="store_true", help="do not trust the spaces of plain text")
    tagging.add_argument("--dictionary", metavar="SLUG", help="use its forms, and link lemmas to its entries")
    tagging.add_argument("-o", "--output", metavar="OUT", type=Path, help="by default standard output")
    for action in (learning, tagging):
        action.add_argument("--encoding", default="", help="where it cannot be told")

    adding = actions.add_parser("add", help="tag a collection's texts with a model, now and on each import")
    adding.set_defaults(action=_add)
    adding.add_argument("model", metavar="MODEL", type=Path)
    adding.add_argument("--dry-run", action="store_true", help="only say how good the model is")
    removing = actions.add_parser("remove", help="take a collection's tagger and its readings away")
    removing.set_defaults(action=_remove)
    for action in (adding, removing):
        action.add_argument("--collection", metavar="SLUG", required=True)


def run(arguments: Namespace) -> None:
    arguments.action(arguments)


def _learn(arguments: Namespace) -> None:
    from exporters.files import check_output
    from language.grammar.description import check_tag
    from language.tagging.files import read_sentences, trained
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell, write_model

    if not (arguments.files or arguments.collection):
        arguments.refuse("give a file of CoNLL-U or --collection")
    check_output(arguments.output, arguments.files)
    sentences = [each for path in arguments.files for each in read_sentences(path, arguments.encoding)]
    if arguments.collection:
        with database():
            from corpus.storage.storing import collection_named
            from importers.texts.training import checked_words

            sentences += checked_words(collection_named(arguments.collection))
    with reporting() as report:
        bridge = arguments.spelling, arguments.endings, arguments.hyperlemmas, arguments.age
        model = trained(sentences, check_tag(arguments.language), *bridge, report.tell)
    write_model(model, arguments.output)
    tell(model.summary)


def _dictionary(slug: str) -> tuple["Readings", Callable[[str], Sequence[str]]]:
    from lemmary.running.database import database

    with database():
        from corpus.words.tagging import readings_in
        from lexicon.storage.loading import dictionary_named, records_of

        dictionary, keys = dictionary_named(slug), dict[str, list[str]]()
        for headword, key in dictionary.entries.present().order_by("position").values_list("headword", "key"):
            keys.setdefault(headword.lower(), []).append(key)
        return readings_in(records_of(dictionary)), lambda lemma: keys.get(lemma.lower(), ())


def _tag(arguments: Namespace) -> None:
    from exporters.files import check_output, whole_file
    from language.files.conllu import is_conllu
    from language.files.decoding import beginning_of
    from language.learning import model_files
    from language.spelling.making import read_text
    from language.tagging.files import fill_in, read_sentences, tokenised
    from language.tagging.model import TaggerModel
    from language.tagging.tagger import Tagger

    check_output(arguments.output, [arguments.file, arguments.model])
    model = model_files.load(arguments.model, TaggerModel, "tagger learn")
    readings, keys_of = _dictionary(arguments.dictionary) if arguments.dictionary else (lambda _: (), lambda _: ())
    tagger = Tagger(model, readings)
    if not (arguments.file.suffix.lower() == ".conllu" or is_conllu(beginning_of(arguments.file))):
        sentences = tokenised(
            read_text(arguments.file, model.language, arguments.encoding), tagger, arguments.retokenise
        )
    elif arguments.retokenise:
        arguments.refuse("--retokenise is for plain text, since the tokens of CoNLL-U are kept")
    else:
        sentences = read_sentences(arguments.file, arguments.encoding)
    with whole_file(arguments.output) as file:
        for start in range(0, len(sentences), BATCH):
            fill_in(some := sentences[start : start + BATCH], tagger, arguments.top, keys_of)
            file.write("".join(f"{each}\n" for each in some).encode())


def _add(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell

    with database(), reporting() as report:
        from corpus.storage.storing import collection_named
        from importers.texts.training import appraisal, use_tagger
        from language.learning import model_files
        from language.tagging.model import TaggerModel

        model = model_files.load(arguments.model, TaggerModel, "tagger learn")
        tell(appraisal(model, collection := collection_named(arguments.collection)))
        summary = "Nothing was changed." if arguments.dry_run else use_tagger(collection, model, report.tell)
    tell(summary)


def _remove(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell

    with database(), reporting() as report:
        from corpus.storage.storing import collection_named
        from importers.texts.training import use_tagger

        summary = use_tagger(collection_named(arguments.collection), None, report.tell)
    tell(summary)
