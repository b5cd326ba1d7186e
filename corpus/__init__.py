"""Texts: their structure, their words, and the links from words to entries. It may import `lexicon` and `language`."""
