"""One module for each command, with `add_arguments` and `run`. What is slow to import is imported within `run`."""
