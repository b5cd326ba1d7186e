"""Finding a word in a collection, and going between a text's words and the dictionaries' entries."""
