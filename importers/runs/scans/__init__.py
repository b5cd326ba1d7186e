"""A stored dictionary's scans: correcting their lines, learning the letters, and reading them again."""
