"""What is known about words: encodings, folding, collation, analysers, phrase rules. It imports no Django."""
