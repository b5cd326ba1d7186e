"""Readers of formats that hold records already. `gathering` lists them, and is the way in."""
