"""A printed dictionary becomes records. `pipeline` calls the stages, each of which has a folder.

In order: `pages`, `entries`, `repair`, `labels`, `assembly`. No stage imports a later one. `parsing` takes one entry
through the last three, and `headword_order` then checks the whole book.
"""
