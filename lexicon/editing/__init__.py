"""What people do with entries beyond saving one: comparing, merging and splitting, changing many, and undoing."""
