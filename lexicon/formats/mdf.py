"""What the reader and the writer of Toolbox's Multi-Dictionary Formatter both need to know."""

PREFIX = "mdf:"
# By the second letter of a marker. A file does not say which its national and regional languages are.
LANGUAGES = {"e": "en", "n": "und-x-national", "r": "und-x-regional", "v": "und-x-vern"}
RELATIONS = {"cf": "see", "sy": "synonym", "an": "antonym", "mn": "main entry"}
