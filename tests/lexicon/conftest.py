import pytest

from lexicon.models import Entry
from lexicon.storage.saving import Edit, save_entry


@pytest.fixture
def change(user):
    """Have an editor change the record of the entry with this headword, by a function that is given it."""

    def run(headword, how):
        entry = Entry.objects.present().get(headword=headword)
        how(record := entry.current.copy_of_record())
        return save_entry(entry.dictionary, Edit(record, entry.current_id), user("editor"))

    return run
