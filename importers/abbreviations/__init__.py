"""A book's abbreviations: which it uses, which are unknown, what they may mean, and what an answer changes.

It needs no database. docs/abbreviations.md is the guide.
"""
