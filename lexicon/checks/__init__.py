"""The checks that need only the record, which run at each save. `review` adds those that look beyond it."""
