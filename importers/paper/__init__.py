"""A printed dictionary becomes records. `pipeline` calls the stages, each of which has a folder.

In order: `pages`, `entries`, `repair`, `labels`, `assembly`. No stage imports a later one.
"""
