"""Where entries start in model-written books: lead words, rules beside a model, splits and joins, and doubt."""

import pytest
from msgspec.structs import replace

from importers.files.recognising import SourceFile, recognise
from importers.options import ReadingOptions
from importers.paper.entries.recutting import recut
from importers.paper.pipeline import read_printed
from importers.profiles.conventions import Conventions
from importers.profiles.loading import load_profile
from importers.profiles.profile import Entries
from importers.report import Report
from lexicon.records import Printed
from tests.printing import HEADWORDS

NOUN = "{}, s. A small boat.\n\nFr. {}e, id.\n\nDouglas."
VERB = "To {}, v. a. To row hard.\n\nTo go by water, S."
BOOK = [(NOUN if place % 3 else VERB).format(word.upper(), word) for place, word in enumerate(HEADWORDS)]


def joined(text):
    return " ".join(text.split())


def example(text, lead=""):
    return Printed(joined(text), label=[(len(lead), text.index(","), "headword")])


def profile_with(lead_words=None, **rules):
    return replace(load_profile(), conventions=Conventions(lead_words), entries=Entries(**rules))


@pytest.fixture
def cut(file):
    def run(book, examples=(), **profile):
        path = file("\n\n".join(book))
        options = ReadingOptions(profile=profile_with(**profile), examples=list(examples))
        return read_printed([SourceFile(path, recognise(path))], options, Report())

    return run


def texts(book):
    return [entry.text for entry in book.entries]


@pytest.mark.parametrize("examples", [[], [example(BOOK[1])], [example(BOOK[3], "To ")]])
def test_a_lead_word_is_found_and_entries_of_several_paragraphs_stay_whole(cut, examples):
    book = cut(BOOK, examples)
    assert (texts(book), book.lead_words) == (list(map(joined, BOOK)), ["To"])


def test_every_entry_may_have_an_article(cut):
    articles = ["le ", "la ", "l'"]
    lines = [f"{articles[place % 3]}**{word}** a boat\nof the north" for place, word in enumerate(HEADWORDS)]
    book = cut(["\n".join(lines)])
    assert (len(book.entries), sorted(book.lead_words)) == (len(lines), ["l'", "la", "le"])


def test_a_rare_lead_word_comes_from_an_example_or_the_profile(cut):
    rare = [*BOOK[:4], "The BAMOND, s. A ferry.", *BOOK[5:]]
    assert cut(rare, [example(rare[4], "The ")]).lead_words == ["The", "To"]
    assert texts(cut(rare, lead_words=["to", "the"])) == list(map(joined, rare))
    assert cut(rare, lead_words=[]).lead_words == []


@pytest.mark.parametrize("paragraph", ["The {0} is rowed, not sailed.", "See {1}."])
def test_a_word_before_the_title_again_or_before_a_reference_is_no_lead_word(cut, paragraph):
    words = [word.capitalize() for word in HEADWORDS]
    book = [f"{word}, n. A boat.\n\n{paragraph.format(word, f'Z{word.lower()}')}" for word in words]
    found = cut(book)
    assert (texts(found), found.lead_words) == (list(map(joined, book)), [])


def test_the_first_word_of_many_compounds_is_no_lead_word(cut):
    words = [*HEADWORDS[:12], *(f"bay {word}" for word in ["cod", "dab", "eel", "gar", "ling"]), *HEADWORDS[12:]]
    assert cut([f"**{word}**, n. A fish." for word in words]).lead_words == []


def test_a_profiles_rules_count_beside_a_model(cut):
    book = [
        *BOOK[:5],
        "§ see the next word.",
        *BOOK[5:8],
        f"{BOOK[8]}\nBARAT, s. Its oar.\n\nBARAT, pl. Its oars.",
        *BOOK[9:],
    ]
    rules = {"start": "§", "continuation": r"\w+, pl\.", "paragraphs": True}
    assert texts(cut(book, [example(BOOK[1])], **rules)) == list(map(joined, book))
    assert len(cut(book, [example(BOOK[1])], start="§").entries) > len(book)


# Entries that look like text, and text that looks like an entry.
ODD = [f"— {word}ie; the same." if place % 4 == 2 else BOOK[place] for place, word in enumerate(HEADWORDS)]
PLURALS = [
    f"{text}\n\n{HEADWORDS[place].upper()}S, pl. Many." if place % 4 == 1 else text for place, text in enumerate(BOOK)
]
SPLITS = [Printed(text, bounds=[(0, True)]) for text in ODD[2:14:4]]
JOINS = [Printed(joined(text), bounds=[(joined(text).rindex(" BA"), False)]) for text in PLURALS[1:12:4]]
CORRECTED = pytest.mark.parametrize(("book", "examples"), [(ODD, SPLITS), (PLURALS, JOINS)], ids=["splits", "joins"])


@CORRECTED
def test_a_few_splits_or_joins_mend_their_like(cut, book, examples):
    assert len(cut(book).entries) != len(book)
    assert texts(cut(book, examples)) == list(map(joined, book))


def test_two_joins_put_their_twins_in_doubt_and_three_move_them(cut):
    plain = [f"**{word}**, *n.* A boat." for word in HEADWORDS]
    book = [
        f"{text}\n\n**{word}-house**, *comb.* Its shed." if place % 4 == 1 else text
        for place, (word, text) in enumerate(zip(HEADWORDS, plain, strict=True))
    ]
    whole = [joined(text).replace("*", "") for text in book]
    joins = [Printed(text, bounds=[(text.index("boat.") + 5, False)]) for text in whole[1::4]]
    assert all(entry.doubts for entry in cut(book, joins[:2]).entries if "house," in entry.text.split()[0])
    assert texts(cut(book, joins[:3])) == whole


@pytest.mark.parametrize("rules", [{}, {"continuation": "Doug"}, {"alphabetical": True}])
def test_a_split_is_obeyed_against_all_other_evidence(cut, rules):
    book = [*BOOK[:5], "Douglas, who saw it.", *BOOK[5:]]
    found = texts(cut(book, [Printed(book[5], bounds=[(0, True)])], **rules))
    assert [text for text in found if text.startswith("Douglas")] == [book[5]]


def test_one_join_does_not_join_what_most_entries_are_like(cut):
    both = joined(f"{BOOK[1]} {BOOK[2]}")
    found = texts(cut(BOOK, [Printed(both, bounds=[(len(joined(BOOK[1])), False)])]))
    assert found == [joined(BOOK[0]), both, *map(joined, BOOK[3:])]


def doubts(book):
    return [
        (number, entry.text[start:end], name)
        for number, entry in enumerate(book.entries)
        for start, end, name in entry.doubts
    ]


def test_a_start_that_is_barely_believed_is_a_doubt_on_both_sides_until_a_person_confirms_it(cut):
    book = [f"{word.capitalize()}, n. A boat.\n\nFr. {word}e, id." for word in HEADWORDS]
    book.insert(5, "Bamonds are rowed.")
    assert doubts(cut(book)) == [(4, "id.", "sequel"), (5, "Bamonds", "continuation")]
    assert doubts(cut(book, [Printed(book[5], bounds=[(0, True)])])) == []


def test_a_line_that_nearly_starts_an_entry_is_a_doubt(cut):
    book = [f"{word.upper()}, n. A boat." for word in HEADWORDS]
    book[4] += " Its oars:\nBAZ, n. An oar."
    assert doubts(cut(["\n".join(book)])) == [(4, "BAZ,", "start")]


def test_a_few_joins_of_ordinary_entries_move_nothing_else():
    entries = stored(BOOK)
    for place in (20, 10, 0):
        (both,) = stored([f"{BOOK[place]}\n\n{BOOK[place + 1]}"])
        entries[place : place + 2] = [replace(both, bounds=[(len(joined(BOOK[place])), False)])]
    assert recut(entries, [], load_profile()) == [(number, 0) for number in range(len(entries))]


def recut_texts(entries, examples, **profile):
    starts = recut(entries, examples, profile_with(**profile))
    before = [sum(len(each.text) + 1 for each in entries[:number]) + offset for number, offset in starts]
    whole = " ".join(entry.text for entry in entries)
    return [whole[start:end].strip() for start, end in zip(before, [*before[1:], None], strict=True)]


def stored(paragraphs):
    """Give each text as a stored entry, whether or not it is one."""
    ends = ([len(joined(text[:at])) for at in range(len(text)) if text.startswith("\n\n", at)] for text in paragraphs)
    return [Printed(joined(text), breaks=own, paragraphs=own) for text, own in zip(paragraphs, ends, strict=True)]


def test_with_no_split_or_join_stored_boundaries_stay_however_odd():
    entries = stored([*BOOK[:4], "and so on.", f"{BOOK[4]}\n\n{BOOK[5]}", *BOOK[6:]])
    assert recut(entries, [example(BOOK[1])], load_profile()) == [(number, 0) for number in range(len(entries))]
    assert recut([], [], load_profile()) == []


@CORRECTED
def test_a_few_splits_or_joins_move_their_like_among_stored_entries(cut, book, examples):
    right = list(map(joined, book))
    assert recut_texts(list(cut(book).entries), examples) == right
    assert recut_texts(stored(book), examples) == right


def test_stored_entries_follow_a_new_lead_word_unless_they_are_checked():
    pairs = ["\n\n".join(BOOK[place : place + 3]) for place in range(1, len(BOOK), 3)]
    entries = stored([BOOK[0], *pairs])
    entries[1] = replace(entries[1], checked=True, label=[(0, 6, "headword")])
    found = recut_texts(entries, [], lead_words=["To"])
    assert [text for text in found if text.startswith("To")] == [joined(text) for text in BOOK[::3] if text != BOOK[3]]
