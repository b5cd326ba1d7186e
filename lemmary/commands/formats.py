"""List the formats of dictionaries that are read and written."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    pass


def run(arguments: Namespace) -> None:
    from lexicon.formats import FORMATS

    print("| Name | Format | Ending | Read | Written |\n| --- | --- | --- | --- | --- |")
    for name, each in sorted(FORMATS.items()):
        endings = ", ".join(f"`{ending}`" for ending in each.endings[:3])
        yes = "by PyGlossary" if each.plugin else "yes"
        cells = (f"`{name}`", each.title, endings, yes if each.is_read else "", yes if each.is_written else "")
        print(" ".join(f"| {' | '.join(cells)} |".split()))
