"""The third stage: what OCR and line breaks did to an entry is found, as a list of repairs to its text."""
