"""The table that answers a query, as a file, and its plot."""
