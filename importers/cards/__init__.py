"""Reading cards from scans, tables and TEI slips, and importing them into boxes."""
