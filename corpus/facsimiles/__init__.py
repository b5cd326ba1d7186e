"""Storing the page images of a work with their annotations, and where the links of those lead."""
