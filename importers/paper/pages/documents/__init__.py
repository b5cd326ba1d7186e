"""Readers of text with no positions. Each keeps the bold, italics and page breaks of its format."""
