"""What waits for a person: `queues` lists every check, for the admin and for `lemmary check`."""
