"""The linguists' admin, on Django's own with the Unfold theme.

The modules imported here register Django's pages. `urls` lists the pages of our own, with the role that each needs.
"""

from web.admin import entry_list, people, settings, texts

__all__ = ["entry_list", "people", "settings", "texts"]
