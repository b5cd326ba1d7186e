"""Comparing the editions of a reference work, after Gronas and others (2012).

`articles`, `matching`, `linking` and `graphs` need no database. `comparing` stores what they find, and `viewing`
reads it.
"""
