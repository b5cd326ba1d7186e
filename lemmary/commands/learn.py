"""Learn a book's fields and entry starts from labelled entries, and report the accuracy."""

from argparse import ArgumentParser, Namespace
from pathlib import Path


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("labels", metavar="LABELS.jsonl", nargs="+", type=Path, help="20 to 100 corrected entries")
    parser.add_argument("-o", "--output", metavar="MODEL", type=Path, required=True)
    parser.add_argument("--language", metavar="TAG", default="und", help="of the headwords")
    parser.add_argument("--profile", metavar="NAME|FILE", default="general", help="whose rules give the model hints")


def run(arguments: Namespace) -> None:
    import msgspec
    from msgspec.structs import replace

    from exporters.files import check_output, whole_file
    from importers.options import ReadingOptions
    from importers.paper.conventions.learning import learn_conventions
    from importers.paper.conventions.sentences import in_sentences
    from importers.paper.labels.evaluation import FOLDS, accuracy_table, cross_validated
    from importers.paper.labels.model import model_of, read_examples
    from importers.paper.labels.rules import RuleLabeller
    from importers.profiles.loading import load_profile
    from language.grammar.description import check_tag
    from lemmary.terminal import tell

    check_output(arguments.output, arguments.labels)
    options = ReadingOptions(profile=load_profile(arguments.profile), language=check_tag(arguments.language))
    examples = read_examples(arguments.labels, options)
    outcomes = cross_validated(examples, RuleLabeller(options.profile))
    profile = replace(options.profile, learned=learn_conventions((), examples, options.profile))
    with whole_file(arguments.output) as file:
        file.write(msgspec.json.encode(model_of(examples, arguments.language, profile)))

    tell(f"Entries learned from: {len(examples):,}")
    for line in in_sentences(profile.conventions_in_force):
        tell(line)
    tell(
        f"Accuracy, by {FOLDS}-fold cross-validation:\n{accuracy_table(outcomes)}"
        if outcomes
        else "They are too few to tell the accuracy."
    )
