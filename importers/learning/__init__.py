"""Learning a book's fields and entry starts from a few labelled entries."""
