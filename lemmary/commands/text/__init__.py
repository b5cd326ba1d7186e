"""Import texts and facsimiles into a collection, query them, and export them."""

from argparse import ArgumentParser, Namespace

from lemmary.commands.text import exporting, finding, importing, linking, listing, querying, words

ACTIONS = {
    "import": importing,
    "find": finding,
    "words": words,
    "query": querying,
    "gaps": listing,
    "link": linking,
    "export": exporting,
}


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(metavar="ACTION", required=True)
    for name, module in ACTIONS.items():
        action = actions.add_parser(name, help=module.__doc__, description=module.__doc__)
        action.set_defaults(action=module.run, refuse=action.error)
        module.add_arguments(action)


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database

    with database():
        arguments.action(arguments)
