"""Putting a text together from the cards that quote it. It needs no database: `cards` stores the result."""
