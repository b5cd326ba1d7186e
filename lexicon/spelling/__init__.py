"""The spelling rules of dictionaries: storing them, and reading old words with them."""
