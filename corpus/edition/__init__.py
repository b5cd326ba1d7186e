"""A work as its reader sees it: page by page, in a chosen script."""
