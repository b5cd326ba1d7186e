"""Writing a facsimile with its annotations, as METS or as a IIIF manifest."""
