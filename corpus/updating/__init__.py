"""A new version of a stored work: its plan, storing it as a run, what follows its words, and undoing it."""
