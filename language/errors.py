"""The one error that a user's input causes, and telling a full disk from other faults."""

import errno


class InputError(Exception):
    """A file, profile or value cannot be used. The message says where, why and what to do."""


FULL_DISK = "The disk is full, so nothing was changed. Make room on it, and try again."


def is_full_disk(error: BaseException | None) -> bool:
    """SQLite and PostgreSQL say so only in words."""
    if isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
        return True
    if error is None or isinstance(error, InputError):
        return False
    return any(words in str(error) for words in ("disk is full", "No space left on device")) or is_full_disk(
        error.__context__
    )
