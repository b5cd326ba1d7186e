"""The protocols through which portals search many dictionaries at once."""
