"""The formats for reading: StarDict, HTML and PDF."""
