"""Dictionaries and card files: records, formats, models, storage, search and editing. It may import `language`."""
