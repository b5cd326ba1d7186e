"""Learn a book's fields from labelled entries, and its letters and type from transcribed pages."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from importers.options import ReadingOptions
    from importers.profiles.profile import Profile
    from lexicon.records import Printed


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "labels",
        metavar="LABELS.jsonl|PAGE",
        nargs="+",
        type=Path,
        help="20 to 100 corrected entries; images or PDFs, each with its transcript beside it, as page-1.txt",
    )
    parser.add_argument("-o", "--output", metavar="MODEL", type=Path, required=True)
    parser.add_argument("--language", metavar="TAG", default="und", help="of the headwords")
    parser.add_argument("--profile", metavar="NAME|FILE", default="general", help="whose rules give the model hints")
    parser.add_argument(
        "--ocr-language", metavar="NAMES", default="", help="Tesseract's to start from, such as eng+grc"
    )
    parser.add_argument("--encoding", default="", help="of the files, where it cannot be told")


def run(arguments: Namespace) -> None:
    from msgspec.structs import replace

    from exporters.files import check_output
    from importers.options import ReadingOptions
    from importers.paper.conventions.learning import learn_conventions
    from importers.paper.labels.model import model_of, read_examples
    from importers.profiles.loading import load_profile
    from importers.runs.learning import pages_and_labels, transcribed_pages
    from language.grammar.description import check_tag
    from lemmary.terminal import reporting, tell, write_model

    pages, labels = pages_and_labels(arguments.labels)
    check_output(arguments.output, [*arguments.labels, *(page.path.with_suffix(".txt") for page in pages)])
    options = ReadingOptions(
        profile=load_profile(arguments.profile),
        language=check_tag(arguments.language),
        ocr_language=arguments.ocr_language,
        encoding=arguments.encoding,
    ).with_overrides()

    said, lettering = [], None
    examples = read_examples(labels, options) if labels else []
    if examples:
        learned = learn_conventions((), examples, options.profile)
        said += _of_entries(examples, options, replace(options.profile, learned=learned))
        options = replace(options, profile=replace(options.profile, learned=learned))
    if pages:
        from importers.paper.pages.scans.teaching.lesson import taught

        with reporting() as report:
            lesson = taught(list(transcribed_pages(pages, options)), options, report)
        said, lettering = [*lesson.in_sentences(), *said], lesson.lettering

    write_model(model_of(examples, arguments.language, options.profile, lettering), arguments.output)
    for line in said:
        tell(line)


def _of_entries(examples: "list[Printed]", options: "ReadingOptions", learned: "Profile") -> list[str]:
    from importers.paper.conventions.sentences import in_sentences
    from importers.paper.labels.evaluation import FOLDS, accuracy_table, cross_validated
    from importers.paper.labels.rules import RuleLabeller

    outcomes = cross_validated(examples, RuleLabeller(options.profile))
    return [
        f"Entries learned from: {len(examples):,}",
        *in_sentences(learned.conventions_in_force),
        f"Accuracy, by {FOLDS}-fold cross-validation:\n{accuracy_table(outcomes)}"
        if outcomes
        else "They are too few to tell the accuracy.",
    ]
