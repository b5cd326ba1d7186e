"""The one query engine, behind the site, the API, the command and the annotator's suggestions.

`segments` writes the index, `index` holds it in memory, `syntax` reads a query, and `running` runs it.
"""
