"""Unicode text: words, their folded forms, scripts, alphabetical order, edit distance, and users' patterns."""
