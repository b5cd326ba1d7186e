"""How numbers and subentries make the tree of senses. The entries are model-written."""

import pytest

from tests.marked_entries import codes, marked


def outline(senses):
    return [(sense.number, outline(sense.senses)) if sense.senses else sense.number for sense in senses]


def numbered(numbers, headword="word"):
    return f"{{h:{headword}}} " + " ".join(
        "{d:a meaning.}" if n == "-" else f"{{n:{n}}} {{d:more.}}" for n in numbers.split()
    )


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ("I. A. 1. 2. B. II.", [("I", [("A", ["1", "2"]), "B"]), "II"]),
        ("a. 1. 2. b.", [("a", ["1", "2"]), "b"]),
        ("1. (1) (2) 2.", [("1", ["1", "2"]), "2"]),
        ("- β. B. II. A.", [("", ["β", "B"]), ("II", ["A"])]),
        ("A. B. C. D. E. F. G. H. I. K.", list("ABCDEFGHIK")),
    ],
)
def test_senses_are_nested_in_the_books_order(read, numbers, expected):
    (entry,) = read(numbered(numbers))
    assert (outline(entry.senses), codes(entry)) == (expected, [])


def test_an_entry_that_cannot_show_the_order_has_that_of_the_others(read):
    assert outline(read(numbered("1. a."))[0].senses) == [("1", ["a"])]
    assert outline(read(numbered("a. 1. 2. b."), numbered("1. a."))[1].senses) == ["1", "a"]


@pytest.mark.parametrize("numbers", ["1. 3.", "- 2.", "1. 2. 1."])
def test_numbers_that_do_not_count_up_are_flagged(read, numbers):
    assert codes(read(*[numbered("1. 2.")] * 4, numbered(numbers))[-1]) == ["sense-numbers"]


def test_a_first_number_that_a_book_sometimes_leaves_out_is_not_missed(read):
    assert not any(map(codes, read(*[numbered("1. 2.")] * 30, *[numbered("- 2.")] * 6)))


def test_counting_begins_anew_under_another_part_of_speech(read):
    (entry,) = read("{h:light} {g:n.} {n:1.} {d:a ray} {n:2.} {d:a lamp} — {g:adj.} {n:1.} {d:pale} {n:2.} {d:bright}")
    assert (outline(entry.senses), codes(entry)) == (["1", "2", ("", ["1", "2"])], [])
    assert entry.senses[2].grammar == "adj."


def test_a_subentry_has_its_own_senses_unless_the_book_numbers_it_as_one(read):
    (entry,) = read("{h:make} {n:1.} {d:to do} {b:make up} {n:(a)} {d:to invent} {n:(b)} {d:to paint} {n:2.} {d:to be}")
    assert (outline(entry.senses), outline(entry.subentries[0].senses)) == (["1", "2"], ["a", "b"])

    (entry,) = read(
        "{h:nauticus} {g:adj.} {t:nautical} {n:II.} {b:nautici}, {g:m.}, {t:sailors}: {x:vocant} {s:Liv. 3}"
    )
    sense, (subentry,) = entry.senses[1], entry.subentries
    assert (sense.forms, sense.equivalents[0].text, sense.citations[0].text) == (["nautici"], "sailors", "vocant")
    assert (subentry.under, subentry.grammar, entry.upos) == (sense.id, ["m."], ["ADJ"])


def test_a_first_number_with_no_second_is_flagged_if_a_model_read_it(read):
    lone, counted = (marked(numbered(numbers)) | {"confidence": 0.9} for numbers in ("- (1)", "(1) (2)"))
    assert [codes(each) for each in read(lone, counted, numbered("- (1)"))] == [["sense-numbers"], [], []]


def test_a_remark_in_brackets_after_a_source_opens_no_sense(read):
    (entry,) = read("{h:a} {d:to show}: {s:Ac 7:3} {d:(LXX)}, {s:Re 1:1}")
    (sense,) = entry.senses
    assert [each.printed for each in sense.sources] == ["Ac 7:3", "Re 1:1"] and sense.notes[0].text == "(LXX)"


def test_a_word_that_leads_to_subentries_is_learned(read):
    (entry,) = read("{h:row} {d:to use oars.} Hence {b:rower}, {d:one who rows.}")
    assert not codes(entry) and not entry.senses[0].notes


def test_a_quotation_and_a_sense_go_under_the_sense_that_a_person_names(read):
    text = "{h:a} {n:1.} {d:one} {n:2.} {d:two} {x:words} {s:Ross} {n:3.} {d:three}"
    (entry,) = read(marked(text, [("words", "one"), ("3.", "2.")]))
    assert outline(entry.senses) == ["1", ("2", ["3"])]
    assert [len(sense.citations) for sense in entry.senses] == [1, 0]
