"""Readers of formats that hold records already. `readers` lists them, and `gathering` is the way in."""
