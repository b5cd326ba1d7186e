"""Pages that are set as a table, with a column for each language."""
