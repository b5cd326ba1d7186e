"""The fourth stage: an entry's text gets its field labels, by a profile's `rules` or by `learning`."""
