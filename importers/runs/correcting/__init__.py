"""The loop in which a person corrects a stored book, and Lemmary learns from that."""
