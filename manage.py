#!/usr/bin/env python
"""Django's own commands, on Lemmary's settings and data folder."""

import os
import sys

if __name__ == "__main__":
    from lemmary.shadowing import shadowing

    if message := shadowing():
        sys.exit(message)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lemmary.settings")
    from django.core.management import execute_from_command_line

    if sys.argv[1:] == ["migrate"]:
        from lemmary.home import start_django
        from lemmary.running.database import migrate

        # This backs up first.
        start_django()
        migrate()
    execute_from_command_line(sys.argv)
