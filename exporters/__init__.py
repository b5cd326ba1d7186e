"""Records to files. It may import `corpus`, `lexicon` and `language`.

The `writers` of dictionaries need no database. What is exported of texts, cards, editions and releases is read from it.
"""
