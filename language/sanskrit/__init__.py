"""Sanskrit: its scripts, sandhi and inflection, and splitting a line into words. Sounds are held as SLP1 letters."""
