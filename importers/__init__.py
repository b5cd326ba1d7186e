"""Files to records: the paper pipeline, structured formats, linking, enrichment and import runs.

It may import `lexicon` and `language`. Only `runs` and `jobs` touch the database.
"""
