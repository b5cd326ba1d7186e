"""The linguists' admin, on Django's own with the Unfold theme. Importing a module registers its pages."""

from web.admin import dictionaries, entries, people, reports

__all__ = ["dictionaries", "entries", "people", "reports"]
