import pytest

from language.grammar.word_lists import ListedWord
from language.sanskrit import sounds
from language.sanskrit.sandhi import joined
from language.sanskrit.segmenting import Segmenter

SPELLINGS = {"devanagari": "कृष्णः", "iast": "kṛṣṇaḥ", "harvard-kyoto": "kRSNaH", "slp1": "kfzRaH"}


@pytest.mark.parametrize("script", SPELLINGS)
def test_each_script_is_read_and_written(script):
    assert sounds.transliterated("kṛṣṇaḥ", script) == sounds.transliterated("कृष्णः", script) == SPELLINGS[script]
    assert "kfzRaH" in sounds.readings_of(SPELLINGS[script])


@pytest.mark.parametrize(
    ("first", "second", "whole"),
    [("deva", "indra", "devendra"), ("iti", "Adi", "ityAdi"), ("manas", "raTa", "manoraTa"), ("vAk", "ISa", "vAgISa")],
)
def test_words_are_joined_by_sandhi(first, second, whole):
    assert joined(first, second) == whole


@pytest.mark.parametrize(
    ("text", "lemmas"),
    [
        ("vātapittakaphāḥ", "vāta pitta kapha"),
        ("वातपित्तकफाः", "वात पित्त कफ"),
        ("kaphaś cāgninā", "kapha ca agni"),
        ("devendro 'pi", "deva indra api"),
        ("nadyāṃ rājñā", "nadī rājan"),
        ("bibhītakaiḥ", "vibhītaka"),
    ],
)
def test_a_line_is_split_through_sandhi_compounds_and_endings(text, lemmas):
    words = ["vāta", "pitta", "kapha", "ca", "agni", "deva", "indra", "api", "nadī", "rājan", "vibhītaka"]
    segments = Segmenter(list(map(ListedWord, words)), []).segments(text)
    assert [sounds.sounds_of(each.lemma) for each in segments] == sounds.sounds_of(lemmas).split()


def test_a_word_that_no_list_has_is_a_guess():
    segments = Segmenter([ListedWord("ca")], []).segments("tumburuś ca")
    assert [(each.lemma, each.is_guess) for each in segments] == [("tumburu", True), ("ca", False)]
