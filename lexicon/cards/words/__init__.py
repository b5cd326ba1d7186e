"""The words of a card file: which lemmas are one word, and which entries they name."""
