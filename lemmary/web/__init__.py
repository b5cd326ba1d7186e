"""The three faces: the public `site`, the `api` and the `admin`. No domain logic."""
