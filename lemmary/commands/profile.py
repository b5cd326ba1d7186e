"""Print a profile that ships with Lemmary, to read or to copy."""

from argparse import ArgumentParser, Namespace

from language.shipped import PROFILES


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", choices=sorted(path.stem for path in PROFILES.glob("*.toml")))


def run(arguments: Namespace) -> None:
    print((PROFILES / f"{arguments.name}.toml").read_text(encoding="utf-8"), end="")
