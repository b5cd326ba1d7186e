"""Records into the database and out: `saving` for one entry, `importing` for a book, `loading` for reading back.

An import goes through `placing`, `planning` with `updating` for each entry, and `staging`.
With them are stored a book's `scans`, and the `figures` that are counted of it.
"""
