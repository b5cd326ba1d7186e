"""The one error that a user's input causes."""


class InputError(Exception):
    """A file, profile or value cannot be used. The message says where, why and what to do."""
