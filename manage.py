#!/usr/bin/env python
"""Django's own commands, on Lemmary's settings and data folder."""

import os
import sys

if __name__ == "__main__":
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "lemmary.settings")
    from django.core.management import execute_from_command_line

    if sys.argv[1:] == ["migrate"]:
        from lemmary.home import migrate, start_django

        # This backs up first.
        start_django()
        migrate()
    execute_from_command_line(sys.argv)
