"""A vision model's answer aligned with the local reading. The lines are model-written."""

import pytest

from importers.paper.pages.page import spread
from importers.paper.pages.scans.vision.aligning import aligned
from importers.paper.pages.scans.vision.answers import lines_of
from importers.paper.pages.scans.vision.chat import Answer


def both(local, answer, is_cut_off=False, styles=(), confidence=0.9):
    lines = [
        spread(line, (0, top, len(line), top + 1), frozenset(styles), confidence)
        for top, line in enumerate(local.split("\n"))
    ]
    result = aligned(lines, lines_of(Answer(answer, is_cut_off)), is_cut_off)
    return [word for line in result.lines for word in line]


@pytest.mark.parametrize(
    ("local", "answer", "marked"),
    [
        ("the outer wall of a gardcn", "the outer wall of a garden", [("garden", "gardcn")]),
        ("efe, the outer wall", "<b>ɛfe</b>, the outer wall", [("ɛfe", "efe")]),
        ("the outer wall of a garden", "the outer wall of a castle", [("garden", "castle")]),
        ("the outer wall of a garden", "the outer stone wall of a garden", [("outer", "outer stone")]),
        ("outer wall of a garden", "an outer wall of a garden", [("outer", "an outer")]),
        ("outer wall of a garden", "outer wall of a garden or orchard", [("garden", "garden or orchard")]),
        ("the outer wall of a garden", "the wall of a garden", [("outer", "")]),
        ("the outer wall\nsee fence", "the outer wall", [("see", ""), ("fence", "")]),
        ("the wall of a gard-\nen or a field", "the wall of a garden\nor a field", [("gard-", "garden"), ("en", "")]),
        ("the “outer” wallof a gar den", 'the "outer" wall of a garden', []),
        ("BAL\n17\nBOT", "BAL 17 BOT", []),
        ("\n".join(["see the next"] * 9), "see the next\n" * 9, []),
        ("from *kel- < *kol-", "from *kel- &lt; *kol-", []),
    ],
)
def test_a_word_on_which_the_two_differ_keeps_the_reading_that_was_not_taken(local, answer, marked):
    assert [(word.text, word.other) for word in both(local, answer) if word.other is not None] == marked


def test_a_word_that_was_read_unsurely_gives_way_to_one_of_its_length():
    words = both("wall of a 9#rb3n with x trees", "wall of a garden with cherry trees", confidence=0.3)
    assert [(word.text, word.other) for word in words if word.other] == [("garden", "9#rb3n"), ("x", "cherry")]


def test_boxes_and_printed_quotation_marks_stay():
    words = both("«wall» of a gar den", '"wall" of a garden')
    assert [(word.text, word.box[::2]) for word in words] == [
        ("«wall»", (0, 6)),
        ("of", (7, 9)),
        ("a", (10, 11)),
        ("garden", (12, 19)),
    ]


def test_lines_after_a_cut_are_no_disagreement():
    assert [word.other for word in both("outer wall\nsee fence", "outer wall\nsee fe", is_cut_off=True)] == [None] * 4


def test_a_style_that_the_model_never_marks_stays_as_it_was_read():
    words = both("outer wall", "<b>outer</b> wall", styles={"bold", "italic"})
    assert [word.styles for word in words] == [{"bold", "italic"}, {"italic"}]
