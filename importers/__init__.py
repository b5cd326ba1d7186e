"""Files to records, and the runs that store them. It may import `corpus`, `lexicon` and `language`.

Every reader is given its `options` and a `report`. Only `runs`, `cards` and `texts` use the database.
"""
