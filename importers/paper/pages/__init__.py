"""The first stage: files become printed lines in reading order. `reading` is the way in."""
