"""Files to the works of a collection. Each format is a module with a `read(path, options)`, listed in `formats`."""
