"""Dictionaries: their records, database models, saving and search. It may import `language`."""
