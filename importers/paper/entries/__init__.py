"""The second stage: printed lines become printed entries. `splitting` is the way in."""
