"""Records to files. It may import `lexicon` and `language`, and never touches the database."""
