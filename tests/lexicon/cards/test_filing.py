from language.text.collation import sort_key
from lexicon.cards.filing import Slip, filed, range_in

ORDER = sort_key("pl")


def read(*words, **options):
    return filed([Slip("", {"htr": word} if word else {}) for word in words], ORDER, **options)


def test_neighbours_correct_a_reading_and_fill_an_empty_one():
    found = read("baba", "baba", "boba", "baba", "", "baba", "barwa", "barwa")
    assert [each.word for each in found] == ["baba"] * 6 + ["barwa"] * 2


def test_the_headword_list_gives_a_word_that_no_reader_has():
    slips = [Slip("", {"one": "bakalarz", "two": "bakałarx"})]
    assert filed(slips, ORDER, listed=["baba", "bakałarz", "barwa"])[0].word == "bakałarz"


def test_a_card_out_of_order_or_range_is_flagged_and_its_lemma_stays():
    words = ["abo", "acz", "żak", "afekt", "alkierz", "barwa"]
    found = filed([Slip(word, {}) for word in words], ORDER, *range_in("Abo-Azali"))
    assert [each.word for each in found if each.is_misfiled] == ["żak", "barwa"]


def test_a_box_in_no_order_has_no_misfiled_cards():
    assert not any(each.is_misfiled for each in read("żak", "pal", "kij", "dom", "baba", "abo"))
