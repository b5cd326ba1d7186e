import pytest

from language.text.collation import longest_ordered_run, sort_key
from language.text.distance import ending_distance, nearest_form
from language.text.words import WORD, fold, number_of, without_parentheses


@pytest.mark.parametrize(
    ("word", "folded"), [("Istność", "istnosc"), ("łoże", "loze"), ("ſæl", "sael"), ("ﬁn", "fin"), ("कि", "कि")]
)
def test_folding_drops_case_accents_and_ligatures_but_no_vowel_sign(word, folded):
    assert fold(word) == folded


@pytest.mark.parametrize("word", ["कृष्ण", "o\u0328\u0301ka", "a\ue8b7b", "می\u200cروم"])
def test_a_word_includes_its_marks_joiners_and_private_letters(word):
    assert WORD.findall(f"({word}),") == [word]


def test_numerals_of_all_kinds_are_read():
    assert [number_of(numeral) for numeral in ("2.", "²", "IV", "(XVII)", "a")] == [2, 2, 4, 17, None]


def test_nested_parentheses_are_left_out():
    assert without_parentheses("wino (z (miasta) Alicante) czerwone").split() == ["wino", "czerwone"]


def test_polish_sorts_its_own_letters_after_the_plain_ones():
    assert sorted(["łoże", "luty", "ćma", "czas", "mir"], key=sort_key("pl")) == ["czas", "ćma", "luty", "łoże", "mir"]


def test_a_dictionarys_own_alphabet_may_have_digraphs():
    assert sorted(["cha", "ha", "cz", "ia"], key=sort_key("und", "a c h ch i z")) == ["cz", "ha", "cha", "ia"]


def test_the_longest_ordered_run_leaves_out_only_the_misfit():
    assert longest_ordered_run([b"a", b"x", b"b", b"b", b"c"]) == [0, 2, 3, 4]


def test_an_edit_costs_less_at_the_ending():
    assert ending_distance("picia", "picie") == 0.2
    assert ending_distance("picia", "bicia") == 1


def test_the_nearest_form_shares_the_stem():
    assert nearest_form("picia", ["bicia", "picie", "pisk"]) == ("picie", 0.2)
    assert nearest_form("picia", ["bicia"]) is None
