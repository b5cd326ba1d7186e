"""Readers of PDF and page images, and OCR for the pages that have no text. `ocr` is the way in to that."""
