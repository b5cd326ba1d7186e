"""Import card files, draft entries from them, and put together the text that they were copied from."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from language.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    importing = actions.add_parser("import", help="read scans, CSV, XLSX or TEI slips into a box")
    importing.set_defaults(action=_import)
    importing.add_argument("files", metavar="FILE", nargs="+", type=Path, help="or a folder of scans")
    importing.add_argument("--box", metavar="SLUG", required=True, help="its name in addresses and commands")
    importing.add_argument("--dictionary", metavar="SLUG", help="the box's dictionary, which is made if there is none")
    importing.add_argument("--language", metavar="TAG", default="", help="for the order and for OCR")
    importing.add_argument("--encoding", default="", help="of a text file, where it cannot be told")
    importing.add_argument("--backs", action="store_true", help="every second scan is the back of a card")
    importing.add_argument("--ocr", action="store_true", help="read the headword of each typed card")
    importing.add_argument("--publish", action="store_true", help="let the public see the box")
    importing.add_argument("--dry-run", action="store_true", help="print what would change, and change nothing")

    drafting = actions.add_parser("draft", help="draft entries, in the box's dictionary, for words that have none")
    drafting.set_defaults(action=_draft)
    drafting.add_argument("--dry-run", action="store_true", help="print what would be drafted, and change nothing")
    drafting.add_argument(
        "--all-boxes", action="store_true", help="draft the words of its dictionary's other boxes too"
    )
    drafting.add_argument("--dictionary", metavar="SLUG", default="", help="for a box that has none")
    drafting.add_argument("--definition-language", metavar="TAG", default="", help="of the translations, for voting")
    accepting = actions.add_parser("accept", help="add to their entries all the cards that are offered to them")
    accepting.set_defaults(action=_accept)
    words = actions.add_parser("words", help="print each word, its number of cards, its entries and other spellings")
    words.set_defaults(action=_words)
    words.add_argument("--missing", action="store_true", help="only those that have no entry")

    correcting = actions.add_parser("correct", help="choose readings by the box's order; print number, word, misfiled")
    correcting.set_defaults(action=_correct)
    joining = actions.add_parser("reconstruct", help="print location and text, and list where the cards disagree")
    joining.set_defaults(action=_reconstruct)
    joining.add_argument("--other-boxes", action="store_true", help="use those of the same dictionary too")
    joining.add_argument("--collection", metavar="SLUG", help="also store the text as a work there")
    exporting = actions.add_parser("export", help="write the cards as CSV")
    exporting.set_defaults(action=_export)
    actions.add_parser("list", help="print each box's name, label and number of cards").set_defaults(action=_list)
    for action in (drafting, accepting, words, correcting, joining, exporting):
        action.add_argument("slug", metavar="SLUG")
    for action in (words, correcting, joining, exporting):
        action.add_argument("-o", "--output", metavar="OUT", type=Path, help="by default standard output")


def run(arguments: Namespace) -> None:
    from exporters.files import check_output
    from lemmary.running.database import database

    check_output(getattr(arguments, "output", None))
    with database():
        arguments.action(arguments)


def _import(arguments: Namespace) -> None:
    from importers.cards.runs import CardOptions, import_cards
    from lemmary.terminal import reporting, tell, write_rows
    from lexicon.models import Dictionary

    slug = arguments.dictionary
    dictionary = (Dictionary.objects.filter(slug=slug).first() or Dictionary(slug=slug)) if slug else None
    options = CardOptions(
        dictionary,
        arguments.language,
        arguments.encoding,
        arguments.backs,
        arguments.ocr,
        arguments.publish,
        arguments.dry_run,
    )
    with reporting(is_whole=True) as report:
        summary, plan = import_cards(arguments.files, arguments.box, options, report)
    if arguments.dry_run:
        write_rows(plan.rows())
    tell(summary if arguments.dry_run else summary + plan.by_name())


def _draft(arguments: Namespace) -> None:
    from importers.cards.drafts import BoxOptions, draft_named
    from lemmary.terminal import reporting, tell, write_rows

    options = BoxOptions(
        arguments.dictionary, arguments.definition_language, arguments.dry_run, all_boxes=arguments.all_boxes
    )
    with reporting() as report:
        summary, plan = draft_named(arguments.slug, options, report)
    if arguments.dry_run:
        write_rows(plan.rows())
    tell(summary if arguments.dry_run else summary + plan.by_name())


def _accept(arguments: Namespace) -> None:
    from lemmary.terminal import reporting, tell
    from lexicon.cards.access import box_named
    from lexicon.cards.drafting.offers import accept_all, acceptance_in_words

    with reporting() as report:
        plan = accept_all(box := box_named(arguments.slug), None, report.tell)
    tell(acceptance_in_words(box, plan) + plan.by_name())


def _words(arguments: Namespace) -> None:
    from lemmary.terminal import write_rows
    from lexicon.cards.access import box_named
    from lexicon.cards.words.grouping import words_in
    from lexicon.cards.words.headwords import spelling_of

    box = box_named(arguments.slug)
    rows = (
        (word.headword, word.count, " ".join(entry.key for entry in word.entries), ", ".join(word.variants))
        for word in words_in(box.cards.all(), spelling_of(box))[0]
        if not (arguments.missing and word.entries)
    )
    write_rows(rows, arguments.output)


def _correct(arguments: Namespace) -> None:
    from lemmary.terminal import write_rows
    from lexicon.cards.access import box_named
    from lexicon.cards.storing import check_order

    check_order(box := box_named(arguments.slug))
    cards = box.cards.order_by("number").iterator()
    write_rows(((card.number, card.word, "misfiled" if card.is_misfiled else "") for card in cards), arguments.output)


def _reconstruct(arguments: Namespace) -> None:
    from corpus.models import Collection
    from corpus.updating.from_cards import store_text
    from lemmary.terminal import tell, write_rows
    from lexicon.cards.access import box_named, cards_in
    from lexicon.cards.passages import reconstruct
    from lexicon.storage.importing import check_slug

    box = box_named(arguments.slug)
    check_slug(arguments.collection or box.slug)
    reconstruct(box, arguments.other_boxes)
    if slug := arguments.collection:
        plan = store_text(box, Collection.with_pending.filter(slug=slug).first() or Collection(slug=slug))
        tell(f"Lines in {slug}: {plan.in_words()}{plan.by_name()}")
    write_rows(((each.location, each.final_text) for each in box.passages.iterator()), arguments.output)

    for card in cards_in(box, "unplaced").iterator():
        tell(f'Card {card.number}: the location "{card.location}" cannot be read, so the card is left out.')
    for passage in (unsettled := box.passages.filter(is_open=True)):
        tell(f"{passage.location}: {'; '.join(passage.problems) or 'the cards have changed since it was settled'}.")
    tell(
        f"Passages: {box.passages.count():,}, with {len(unsettled):,} disagreements or gaps to settle. "
        f"Cards left out as not transcribed: {cards_in(box, 'untranscribed').count():,}."
    )


def _list(arguments: Namespace) -> None:
    from lemmary.terminal import write_rows
    from lexicon.models import Box

    write_rows(Box.objects.values_list("slug", "title", "size"))


def _export(arguments: Namespace) -> None:
    from exporters.cards import write_cards
    from exporters.files import whole_file
    from lexicon.cards.access import box_named

    box = box_named(arguments.slug)
    if arguments.output and arguments.output.suffix.lower() not in ("", ".csv", ".txt"):
        raise InputError(f"{arguments.output.name}: cards are written as CSV. Name a .csv file.")
    with whole_file(arguments.output) as file:
        write_cards(box, file)
