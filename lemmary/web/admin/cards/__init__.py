"""The admin's pages for card files."""
