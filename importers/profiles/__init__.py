"""A dictionary's profile: its keys, its files, and what it makes of grammar labels, headwords and sources."""
