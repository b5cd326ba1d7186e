"""The public site. Its pages are rendered on the server and need no JavaScript."""
