"""Readers of formats that hold records already."""
