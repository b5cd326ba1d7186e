"""Historical spelling: one engine of weighted rewrite rules, which are written, learned from pairs, or discovered."""
