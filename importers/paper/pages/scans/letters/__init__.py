"""Reading the letters of a line with Tesseract's networks."""
