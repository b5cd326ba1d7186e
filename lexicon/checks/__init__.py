"""What a person should look at. `table` lists the checks, for the review queues and for `lemmary check`."""
