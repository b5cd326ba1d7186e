import pytest

from language.grammar.word_lists import ListedWord
from language.sanskrit import sounds
from language.sanskrit.cases import cases_of
from language.sanskrit.joining import joined_key
from language.sanskrit.sandhi import joined
from language.sanskrit.segmenting import Segmenter

SPELLINGS = {"devanagari": "कृष्णः", "iast": "kṛṣṇaḥ", "harvard-kyoto": "kRSNaH", "slp1": "kfzRaH"}


@pytest.mark.parametrize("script", SPELLINGS)
def test_each_script_is_read_and_written(script):
    assert sounds.transliterated("kṛṣṇaḥ", script) == sounds.transliterated("कृष्णः", script) == SPELLINGS[script]
    assert "kfzRaH" in sounds.readings_of(SPELLINGS[script]).values()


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


@pytest.mark.parametrize(
    ("form", "lemma", "upos", "expected"),
    [
        ("vātena", "vāta", "NOUN", ["instrumental singular"]),
        ("harītakyāḥ", "harītakī", "NOUN", ["ablative singular", "genitive singular"]),
        ("कर्माणि", "कर्मन्", "NOUN", ["nominative plural", "accusative plural"]),
        ("tasmin", "tad", "PRON", ["locative singular"]),
        ("tābhiḥ", "tad", "PRON", ["instrumental plural"]),
        ("kṛtasya", "kṛ", "VERB", ["genitive singular"]),
        ("karoti", "kṛ", "VERB", []),
        ("ca", "ca", "PART", []),
    ],
)
def test_a_form_has_the_cases_of_its_ending(form, lemma, upos, expected):
    assert [" ".join(case) for case in cases_of(form, lemma, upos)] == expected


@pytest.mark.parametrize(
    ("apart", "together"),
    [
        ("atha ataḥ", "athātaḥ"),
        ("saḥ api", "so 'pi"),
        ("tat śrutvā", "tacchrutvā"),
        ("tān ca", "tāṃś ca"),
        ("agniḥ iti", "agniriti"),
        ("vātaḥ iti", "vāta iti"),
        ("punaḥ api", "punarapi"),
        ("tam tu", "tantu"),
        ("āhuḥ rakta", "āhū rakta"),
        ("tvac gatam", "tvaggatam"),
        ("iti uktam", "ityuktam"),
    ],
)
def test_words_have_one_key_with_and_without_their_sandhi(apart, together):
    assert joined_key(sounds.sounds_of(apart)) == joined_key(sounds.sounds_of(together))


@pytest.mark.parametrize(
    ("text", "words", "lemmas"),
    [
        ("abhyaktam", "abhyañj:VERB", ["abhyañj"]),
        ("viśīryante", "viśṛ:VERB viś:NOUN", ["viśṛ"]),
        ("utthitaḥ", "utthā:VERB", ["utthā"]),
        ("upaiti", "upe:VERB", ["upe"]),
        ("sannipāte", "saṃnipāta:NOUN nipāta:NOUN", ["saṃnipāta"]),
        ("parisarpaḥ", "pari:ADP sarpa:NOUN", ["parisarpa"]),
        ("vā+atha", "vā:PART vai:PART atha:PART", ["vā", "atha"]),
    ],
)
def test_irregular_forms_and_derivatives_do_not_fall_apart(text, words, lemmas):
    segmenter = Segmenter([ListedWord(*word.split(":")) for word in words.split()])
    assert [word.lemma for word in segmenter.segments(text)] == lemmas
