"""Learning a book's letters and type from pages with corrected lines."""
