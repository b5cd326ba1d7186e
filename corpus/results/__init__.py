"""The hits of a query as a concordance, as lists and as statistics. `answering` is the way in."""
