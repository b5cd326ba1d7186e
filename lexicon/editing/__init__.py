"""What people do with entries beyond saving one: merging and splitting, changing many, and undoing."""
