"""Readers of what OCR engines write: pages of words with their positions."""
