"""Two versions of a record: their differences, and merging them against their common base."""
