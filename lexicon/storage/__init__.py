"""Records into the database and out: `saving` for one entry, `importing` for a book, `loading` for reading back.

With them are stored a book's `scans`, and the `figures` that are counted of it.
"""
