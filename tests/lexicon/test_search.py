import random
import unicodedata

import pytest

from language.errors import InputError
from language.text.words import fold
from lexicon import records
from lexicon.access import whole_scope
from lexicon.models import Dictionary
from lexicon.search import Filters, near_words, search
from lexicon.search.texts import matching_spans
from lexicon.storage.saving import Edit, save_entry

pytestmark = pytest.mark.django_db


def found(query, mode="all", **filters):
    return [(hit.headword, hit.match) for hit in search(query, whole_scope(), mode, Filters(**filters))]


def words(*arguments, **filters):
    return [headword for headword, _ in found(*arguments, **filters)]


@pytest.fixture
def headwords(store):
    return lambda language, *words: store("\n".join(["headword", *words]), "list.csv", language=language)


def test_hits_are_ranked_and_say_why(store):
    store("**buta** «to ten zły pal»\n\n**kół, pal** «x»\n\n**pal** «opał»\n\n**palcat** «berło»\n\n**pał** «żar»")
    assert found("pal") == [
        ("pal", "headword"),
        ("kół", "variant"),
        ("pał", "folded"),
        ("palcat", "prefix"),
        ("buta", "definition"),
    ]


def test_an_inferred_form_and_a_decomposed_query_find_the_entry(store):
    store("**istność, -i** «byt»", enrich=True)
    assert found("istności") == [("istność", "inflected")]
    assert found(unicodedata.normalize("NFD", "istność")) == [("istność", "headword")]


@pytest.mark.parametrize(
    ("headword", "query"), [("istność", "ISTNOSC"), ("ſkała", "skala"), ("cœur", "coeur"), ("fisk", "ﬁſk")]
)
def test_case_diacritics_long_s_and_ligatures_do_not_matter(headwords, headword, query):
    headwords("und", headword)
    assert found(query) == [(headword, "folded")]


@pytest.mark.parametrize("query", ["कृष्ण", "kṛṣṇa", "kRSNa", "kfzRa", "krishna", "krsna"])
@pytest.mark.parametrize("headword", ["कृष्ण", "kṛṣṇa", "kRSNa", "kfzRa", "krishna"])
def test_scripts_and_transliterations_find_each_other(headwords, headword, query):
    headwords("sa", headword, "karṇa")
    assert words(query, "exact") == [headword]


def test_an_exact_transliteration_ranks_above_a_loose_one(headwords):
    headwords("sa", "कल", "काल", "शंकर")
    assert words("kAla", "exact") == ["काल", "कल"]
    assert words("śaṅkaraḥ", "exact") == ["शंकर"]


@pytest.mark.parametrize("typed", ["palcatt", "pacat", "placat", "palcet"])
def test_one_typing_error_is_forgiven(headwords, typed):
    headwords("pl", "palcat", "melon")
    assert found(typed) == [("palcat", "near")]


def test_near_words_are_offered_where_nothing_is_found(headwords):
    headwords("pl", "zupa", "almaryja", "arka")
    assert (found("olmarija"), near_words("olmarija", whole_scope())[0]) == ([], "almaryja")


@pytest.mark.parametrize(
    ("query", "expected"),
    [("pa?ec", {"palec"}), ("pa*", {"palec", "palcat"}), ("*alc*", {"palcat"}), ("-ość", {"istność", "kość"})],
)
def test_wildcards_and_endings(headwords, query, expected):
    headwords("pl", "palec", "palcat", "istność", "kość")
    assert set(words(query)) == expected


@pytest.mark.parametrize("query", ["*", "*a*", "a*a*a*a*a", "a" * 201])
def test_a_costly_query_is_refused(query):
    with pytest.raises(InputError):
        found(query)


def test_a_modern_word_finds_the_old_ones_and_citations_are_searched_as_phrases(store):
    store("**buława** «krótkie złote berło hetmana»\n\n**palcat** «berło, laska»: *Złoty palcat króla WPot.*")
    assert found("berlo", "meanings") == [("palcat", "equivalent"), ("buława", "definition")]
    assert found("palcat krola", "citations") == [("palcat", "citation")]
    assert found("króla palcat", "citations") == []


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({"upos": "VERB"}, ["palić"]),
        ({"qualifier": "przen."}, ["pal"]),
        ({"source": "WPot"}, ["palcat"]),
        ({"since": 1600, "until": 1700}, ["palcat"]),
        ({"until": 1600}, []),
    ],
)
def test_filters_narrow_a_search_or_stand_alone(store, filters, expected):
    store("**pal** *przen.* «kara»\n\n**palcat** «berło»: *Złoty palcat WPot.*\n\n**palić** «grzać»", enrich=True)
    assert words("pal", **filters) == words("", **filters) == expected


@pytest.mark.parametrize("mode", ["all", "citations"])
@pytest.mark.parametrize("query", ["%", "%l?", "' OR 1=1 --", '"a" OR NEAR(', "\0", "-", "\ud800"])
def test_a_query_is_only_text(store, query, mode):
    store("**pal** «opał»: *Na pal WPot.*")
    assert found(query, mode) == []


@pytest.mark.parametrize("headword", ["is(t)ność", "miarkować co z czym"])
def test_a_headword_is_found_as_it_is_printed(store, headword):
    store(f"**{headword}** «coś»")
    assert len(found(headword)) == 1


@pytest.mark.parametrize(
    ("headword", "typed"),
    [("þerfling", "eþrfling"), ("þerfling", "erfling"), ("धर्म", "dhrama"), ("kṣatriya", "ksatirya")],
)
def test_a_typing_error_is_forgiven_in_a_special_letter_or_another_script(headwords, headword, typed):
    headwords("und", headword)
    assert found(typed) == [(headword, "near")]


@pytest.mark.parametrize("query", ["dharm*", "*rma", "dh?rma", "धर्*"])
def test_patterns_cross_scripts(headwords, query):
    headwords("sa", "धर्म", "dharma", "artha")
    assert set(words(query)) == {"धर्म", "dharma"}


@pytest.mark.parametrize("query", ["„istność”", '"istność",', "(istność)."])
def test_punctuation_around_a_word_is_left_off(headwords, query):
    headwords("pl", "istność")
    assert words(query) == ["istność"]


def test_a_star_is_refused_where_it_would_mean_nothing():
    with pytest.raises(InputError, match="whole words"):
        found("kon*", "citations")


@pytest.mark.parametrize(
    ("definition", "query"),
    [
        ("一种生长在水里的植物", "植物"),
        ("一种生长在水里的植物", "水"),
        ("大きなテーブルの上にある", "テーブル"),
        ("大きなテーブルの上にある", "ﾃｰﾌﾞﾙ"),
        ("DNAを含む細胞の核", "dna"),
        ("น้ำที่ตกลงมาจากฟ้า", "น้ำ"),
        ("ນ້ຳທີ່ຕົກລົງມາຈາກຟ້າ", "ຕົກ"),
        ("ទឹកដែលធ្លាក់ពីមេឃ", "ធ្លាក់"),
        ("ကောင်းကင်မှကျသောရေ", "ရေ"),
        ("ནམ་མཁའ་ནས་བབས་པའི་ཆུ།", "ཆུ"),
    ],
)
def test_a_word_is_found_within_a_script_that_has_no_spaces(store, definition, query):
    store(f"headword,definition\nthing,{definition}\nother,山の上", "list.csv")
    assert found(query) == [("thing", "definition")]
    [(start, end)] = matching_spans(definition, query)
    assert fold(definition[start:end]) == fold(query)


def test_letters_out_of_order_or_across_punctuation_are_no_word(store):
    store("headword,definition\na,很多水，果然很深\nb,苹果汁和水\nc,一种水果\nd,น้ำตก", "list.csv")
    assert (words("水果"), words("水，果"), words("นำ", "meanings")) == (["c"], ["a"], [])


@pytest.mark.parametrize(("first", "last"), [("一", "龥"), ("а", "я"), ("가", "힣"), ("ﵐ", "ﶏ"), ("𠀀", "𪛖")])
def test_a_word_of_any_length_can_be_stored(store, texts, first, last):
    choose = random.Random(1).randint
    word = "".join(chr(choose(ord(first), ord(last))) for _ in range(3000))
    store(f"headword,definition,example\nlong,{word} end,{word}\n{word[:900]},short,", "list.csv")
    assert words("end") == ["long"]
    assert texts(f"{word[:200]}\t{word}", language="und").lines().count() == 1


def test_a_raised_digit_is_not_the_next_digit_of_a_number(store):
    store("headword,definition\nare,an area of 10² m² in all\nroad,a way of 102 paces\nH₂O,water", "list.csv")
    assert [words(query, "meanings") for query in ("10²", "102", "m2")] == [["are"], ["road"], ["are"]]
    assert words("h2o") == ["H₂O"]


def test_the_first_headword_in_another_script_is_found_at_once(headwords):
    dictionary = headwords("und", "oak")
    save_entry(dictionary, Edit(records.Entry(lemma=[records.Form("берёза")]), None), None)
    assert not Dictionary.objects.get().figures["has_transliterations"]
    assert [found(query) for query in ("берёза", "bereza", "бирёза")] == [
        [("берёза", match)] for match in ("headword", "script", "near")
    ]
