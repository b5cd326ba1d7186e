"""A second reading of scans, by a vision model on a server that the user names."""
