"""The formats of dictionary programs, which hold an article of marked-up text for each headword.

Each reader gives an `Article` of `markup`. `heads` and `bodies` cut its lines into `fields`, and `assembling` makes a
record of them.
"""
