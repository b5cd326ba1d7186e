"""The page images of a work, with their contents and the annotations on them."""
