"""Pages with positions: PDF, scans and OCR output. All become `Page`s, and then lines in reading order."""
