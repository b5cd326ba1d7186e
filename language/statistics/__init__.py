"""Statistics over texts: textometry, and word alignment."""
