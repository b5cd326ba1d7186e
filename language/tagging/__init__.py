"""A tagger and lemmatiser for languages with no fixed spelling, after Adelheid and the Old Czech corpus."""
