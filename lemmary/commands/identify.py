"""Learn to tell languages, dialects or periods apart, and label texts."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    learning = actions.add_parser("learn", help="learn from labelled lines, or from collections")
    learning.set_defaults(action=_learn)
    learning.add_argument(
        "files", metavar="TRAIN.tsv", nargs="*", type=Path, help="a label, a tab and a text on each line"
    )
    learning.add_argument(
        "--collection", metavar="SLUG", nargs="+", default=[], help="each is labelled with its language"
    )
    learning.add_argument("-o", "--output", metavar="MODEL", type=Path, required=True)

    running = actions.add_parser("run", help="print a label and its confidence for each line")
    running.set_defaults(action=_run)
    running.add_argument("file", metavar="FILE", type=Path)
    running.add_argument("--model", metavar="MODEL", type=Path, required=True)
    running.add_argument("--always", action="store_true", help='never answer "unknown"')
    running.add_argument("--sentences", action="store_true", help="label each sentence, and print it too")
    running.add_argument("--explain", action="store_true", help="also print the n-grams that decided")
    for action in (learning, running):
        action.add_argument("--encoding", default="", help="where it cannot be told")

    adding = actions.add_parser("add", help="keep a model with a collection, for the API and for imports")
    adding.set_defaults(action=_add)
    adding.add_argument("model", metavar="MODEL", type=Path)
    adding.add_argument("--collection", metavar="SLUG", required=True)


def run(arguments: Namespace) -> None:
    arguments.action(arguments)


def _learn(arguments: Namespace) -> None:
    from exporters.files import check_output
    from language.identifying import learn, read_examples
    from lemmary.running.database import database
    from lemmary.terminal import reporting, tell, write_model

    check_output(arguments.output, arguments.files)
    examples = [each for path in arguments.files for each in read_examples(path, arguments.encoding)]
    if arguments.collection:
        with database():
            from corpus.storage.storing import collection_named
            from importers.texts.training import examples_in

            examples += examples_in(map(collection_named, arguments.collection))
    with reporting() as report:
        model = learn(examples, report.tell)
    write_model(model, arguments.output)
    tell(model.summary)


def _run(arguments: Namespace) -> None:
    from language.files.decoding import lines_of
    from language.identifying import UNKNOWN, Identifier, IdentifierModel
    from language.learning import model_files
    from language.text.words import normal, sentences_of
    from lemmary.terminal import write_rows

    identifier = Identifier(model_files.load(arguments.model, IdentifierModel, "identify learn"))
    texts = list(map(normal, lines_of(arguments.file, arguments.encoding)))
    texts = [each for text in texts for each in sentences_of(text)] if arguments.sentences else texts
    write_rows(
        [
            answer.label if answer.is_known or arguments.always else UNKNOWN,
            answer.confidence if answer.is_known or arguments.always else 0,
            *([" ".join(identifier.deciding(text, answer.label))] if arguments.explain else []),
            *([text] if arguments.sentences else []),
        ]
        for text, answer in zip(texts, identifier.answers(texts), strict=True)
    )


def _add(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import tell

    with database():
        from corpus.storage.storing import collection_named
        from corpus.storage.trained import store_model
        from language.identifying import IdentifierModel
        from language.learning import model_files

        model = model_files.load(arguments.model, IdentifierModel, "identify learn")
        store_model(collection_named(arguments.collection), "identifier", model)
    tell(model.summary)
