"""Two versions of something: which of their entries and parts are the same, their differences, and merging them."""
