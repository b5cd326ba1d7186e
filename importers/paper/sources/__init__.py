"""Readers of printed text. Each keeps the bold, italics and pages of its format, and knows nothing of entries."""
