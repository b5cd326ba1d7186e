"""Records into the database and out: `saving` for one entry, `importing` for a book, `loading` for reading back."""
