"""Match the articles of two editions, or compare stored dictionaries as the editions of one work."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import TYPE_CHECKING

from language.errors import InputError

if TYPE_CHECKING:
    from lexicon.models import Series


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    matching = actions.add_parser("match", help="print old id, new id and score; the last two are empty for no match")
    matching.set_defaults(action=_match)
    for name in ("old", "new"):
        matching.add_argument(name, metavar=f"{name.upper()}.jsonl", type=Path, help="id, title and text on each line")

    comparing = actions.add_parser("compare", help="match, link and rank the articles of stored editions")
    comparing.set_defaults(action=_compare)
    comparing.add_argument("series", metavar="SERIES", help="its name in addresses and commands")
    comparing.add_argument(
        "editions", metavar="DICTIONARY[=LABEL]", nargs="*", help="the oldest first; none to compare again"
    )
    comparing.add_argument("--title", default="")
    comparing.add_argument(
        "--pivot", metavar="DICTIONARY", help="the edition that the others are matched with; by default the last"
    )
    comparing.add_argument("--categories", metavar="FILE", type=Path, help="a table of titles and their categories")

    comparing.add_argument("--encoding", default="", help="of that table, where it cannot be told")

    exporting = actions.add_parser("export", help="write every subject's measures, or an edition's graph")
    exporting.set_defaults(action=_export)
    exporting.add_argument("series", metavar="SERIES")
    exporting.add_argument("--to", choices=["csv", "graphml"], help="by default as OUT ends, or csv")
    exporting.add_argument("--edition", metavar="DICTIONARY", help="of the graph; by default the last")
    for action in (matching, exporting):
        action.add_argument("-o", "--output", metavar="OUT", type=Path)


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database

    if arguments.action is _match:
        _match(arguments)
        return
    with database():
        arguments.action(arguments)


def _match(arguments: Namespace) -> None:
    from exporters.files import check_output
    from importers.editions import read_articles
    from lemmary.terminal import tell, write_rows
    from lexicon.editions.articles import described
    from lexicon.editions.matching import match

    check_output(arguments.output, [arguments.old, arguments.new])
    old, new = read_articles(arguments.old), read_articles(arguments.new)
    found = match(old, new, list(map(described, old)), list(map(described, new)))
    rows = (
        (each.id, *((new[found[place][0]].id, found[place][1]) if place in found else ("", "")))
        for place, each in enumerate(old)
    )
    write_rows(rows, arguments.output)
    tell(f"{len(found):,} of {len(old):,} articles have a match.")


def _series_named(slug: str) -> "Series":
    from lexicon.models import Series

    if series := Series.objects.filter(slug=slug).first():
        return series
    slugs = ", ".join(Series.objects.values_list("slug", flat=True)) or "none yet"
    raise InputError(f'There is no series "{slug}". There are: {slugs}. Name its editions to make one.')


def _compare(arguments: Namespace) -> None:
    from importers.editions import read_categories
    from language.text.words import normal
    from lemmary.terminal import reporting, tell
    from lexicon.editions.comparing import compare, set_editions
    from lexicon.models import Series
    from lexicon.storage.importing import check_slug
    from lexicon.storage.loading import dictionary_named

    check_slug(slug := arguments.series)
    editions = [
        (dictionary_named(name), normal(label))
        for name, _, label in (each.partition("=") for each in arguments.editions)
    ]
    series = (
        (Series.objects.filter(slug=slug).first() or Series(slug=slug, title=slug)) if editions else _series_named(slug)
    )
    series.title = normal(arguments.title) or series.title
    series.categories = (
        read_categories(arguments.categories, arguments.encoding) if arguments.categories else series.categories
    )
    stored = [] if editions else list(series.editions.all())
    pivot = (
        dictionary_named(arguments.pivot)
        if arguments.pivot
        else next((each.dictionary for each in stored if each.is_pivot), None)
    )
    set_editions(series, editions or [(each.dictionary, each.label) for each in stored], pivot)
    with reporting() as report:
        summary = compare(series, report.tell)
    tell(f"{summary} They are on the site at {series.get_absolute_url()}")


def _export(arguments: Namespace) -> None:
    from exporters.editions import as_csv, as_graphml
    from exporters.files import check_output, whole_file
    from lexicon.access import whole_scope
    from lexicon.editions.viewing import Viewer

    check_output(output := arguments.output)
    viewer = Viewer(_series_named(arguments.series), whole_scope())
    if not viewer.editions or not (edition := viewer.edition(arguments.edition, -1)):
        raise InputError(f"Name one of the editions: {', '.join(each.dictionary.slug for each in viewer.editions)}.")
    is_graph = arguments.to == "graphml" or (not arguments.to and output and output.suffix.lower() == ".graphml")
    if arguments.edition and not is_graph:
        raise InputError("The CSV has all editions. --edition is for --to graphml.")
    with whole_file(output) as file:
        file.writelines(each.encode() for each in (as_graphml(viewer, edition) if is_graph else as_csv(viewer)))
