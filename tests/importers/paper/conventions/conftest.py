import pytest

from tests.marked_entries import labels_file


@pytest.fixture
def read(entries, file):
    def run(*marked_entries, stated=""):
        profile = file(f'extends = "general"\n[conventions]\n{stated}', "book.toml")
        return entries(labels_file(*marked_entries), "book.labels", profile=profile)

    return run
