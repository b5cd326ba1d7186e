"""The linguists' admin, on Django's own with the Unfold theme.

The modules imported here register Django's pages. `urls` lists the pages of our own, with the role that each needs.
"""

from lemmary.web.admin import entry_list, people, settings, texts
from lemmary.web.admin.cards import boxes

__all__ = ["boxes", "entry_list", "people", "settings", "texts"]
