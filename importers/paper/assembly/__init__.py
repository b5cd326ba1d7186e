"""The last stage: labelled text becomes a record."""
