"""The formats for reading: StarDict, HTML, PDF, and those that PyGlossary writes."""
