"""Files to the works of a collection, and its imports and training. `formats` lists the readers."""
