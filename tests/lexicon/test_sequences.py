import os

import pytest

from tests.lexicon.sequences import Sequence

SEQUENCES = int(os.environ.get("LEMMARY_TEST_SEQUENCES") or 30)
IN_A_TEST = 10


@pytest.mark.django_db
@pytest.mark.parametrize("first", range(0, SEQUENCES, IN_A_TEST))
def test_no_sequence_of_imports_edits_and_undoing_loses_work(first, user):
    editor = user("editor")
    for seed in range(first, first + IN_A_TEST):
        sequence = Sequence(seed, editor)
        try:
            sequence.run()
        except Exception as error:
            error.add_note("\n".join(sequence.log))
            raise
