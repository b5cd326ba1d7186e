import warnings

import pytest

import lemmary


@pytest.fixture
def read(file):
    """Give a file's entries, and the warnings about it."""

    def run(content, name="book.xml", **options):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            entries = list(lemmary.read(file(content, name), **options).entries)
        return entries, " ".join(str(each.message) for each in caught)

    return run
