"""Add the people who may log in."""

from argparse import ArgumentParser, Namespace


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_subparsers(metavar="ACTION", required=True).add_parser(
        "add", help="add a user, or give one a role"
    )
    add.add_argument("name", metavar="NAME")
    add.add_argument("--role", choices=["reader", "editor", "chief"], required=True)
    add.add_argument("--dictionary", metavar="SLUG", help="by default the role is for all")
    add.add_argument("--token", action="store_true", help="print the user's token for the API")


def run(arguments: Namespace) -> None:
    from lemmary.running.database import database
    from lemmary.terminal import tell

    with database():
        from rest_framework.authtoken.models import Token

        from lexicon.access import add_user, new_password
        from lexicon.models import Role
        from lexicon.storage.loading import dictionary_named

        dictionary = dictionary_named(arguments.dictionary) if arguments.dictionary else None
        role = add_user(arguments.name, Role.Level[arguments.role.upper()], dictionary)
        tell(f"{role}.")
        if not role.user.password:
            tell(f"Password: {new_password(role.user)}")
        if arguments.token:
            print(Token.objects.get_or_create(user=role.user)[0].key)
