"""A printed dictionary becomes records. `pipeline` calls the stages, each of which has a folder.

In order: `pages`, `entries`, `repair`, `labels`, `conventions`, `assembly`. No stage imports a later one. `parsing`
repairs, labels and assembles one entry, and `headword_order` then checks the whole book.
"""
