import pytest

from corpus.annotating.notation import correct, notation_of
from corpus.search.finding import find
from lexicon.access import whole_scope
from lexicon.storage.saving import StaleEntry

pytestmark = pytest.mark.django_db


def found(query, collection, **options):
    result = find(query, collection, whole_scope(), **options)
    return {line.reference: places[0].why for line, places, _ in result.hits(result.lines)}


@pytest.mark.parametrize(
    "query", ["विभीतक", "vibhītaka", "vibhitaka", "vibhItaka", "viBItaka", "bibhītakaḥ", "#vibhitaka"]
)
def test_a_word_is_found_within_a_compound_in_any_script(verses, query):
    assert found(query, verses) == {"1.1.1": "compound, sandhi"}


def test_a_word_is_not_found_in_another_that_has_its_letters_unless_that_is_asked(verses):
    assert found("akṣa", verses) == {"1.2.1": "inflection"}
    assert found("akṣa", verses, substring=True) == {"2.1.1": "substring"}


def test_synonyms_come_from_the_thesaurus_and_the_glossary(verses):
    assert found("vibhitaka", verses, synonyms=True) == {
        "1.1.1": "compound, sandhi",
        "1.2.1": "synonym: akṣa, inflection",
        "2.1.1": "synonym: kali, inflection",
    }


@pytest.mark.parametrize("name", ["Terminalia bellirica", "terminalia", "बहेड़ा"])
def test_a_latin_or_hindi_name_finds_the_verses(verses, name):
    assert found(name, verses) == {"1.1.1": "name: vibhītaka, compound, sandhi"}


def test_in_another_language_a_form_leads_to_its_dictionarys_headword(store, texts):
    store("headword,forms\nkóň,koně", "a.csv", profile="general", language="cs")
    collection = texts("1\tDva koně.\n2\tkonec\n", language="cs")
    assert found("kóň", collection) == found("kon", collection) == {"1": "inflection"}


def test_a_correction_changes_the_index_and_outlasts_a_new_import(texts, user):
    collection = texts("1\ttilataila\n", "tilataila")
    line = collection.lines().get()
    correct(line, line.stamp, {0: "tila- taila"}, user("editor"))
    with pytest.raises(StaleEntry):
        correct(line, line.stamp, {0: "tilataila"}, user("editor"))
    assert found("taila", collection) == {"1": "compound, corrected"}

    texts("1\tatha tilataila\n")
    assert notation_of(collection.lines().get().record.tokens[1]) == "tila- taila"
    assert found("taila", collection) == {"1": "compound, corrected"}
    correct(line := collection.lines().get(), line.stamp, {1: ""}, user("editor"))
    assert found("taila", collection) == {}


def test_an_import_that_fails_leaves_the_earlier_work(texts, monkeypatch):
    collection = texts("1\tvātaḥ\n", "vāta pitta")
    monkeypatch.setattr("corpus.storage.storing.recount", lambda _: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        texts("1\tvātaḥ\n2\tpittam\n")
    assert (list(found("vāta", collection)), found("pitta", collection), collection.works.count()) == (["1"], {}, 1)


def test_the_command_prints_five_columns(verses, lemmary):
    assert lemmary("text", "find", "akṣa", "--collection", "texts").out == (
        "akṣa\t1.2.1\takṣeṇa\tinflection\takṣeṇa hanti kapham\n"
    )
    assert lemmary("text", "find", "akṣa", "--collection", "none").status == 1


def test_plain_letters_find_the_common_word_beside_a_rare_one_so_spelt(texts):
    collection = texts("1\tvataḥ\n2\t" + "vātaḥ " * 6 + "\n3\ttriphalā\n", "vata vāta triphala triphalā")
    assert [list(found(query, collection)) for query in ("vata", "vāta", "triphala")] == [["1", "2"], ["2"], ["3"]]


def test_a_text_in_harvard_kyoto_is_found(texts):
    assert list(found("harītakī", texts("1\tharItakI vibhItakaM ca\n", "harītakī vibhītaka"))) == ["1"]


def test_files_whose_names_differ_by_a_diacritic_are_two_works(texts):
    for name in ("kāla.tsv", "kala.tsv", "kāla.tsv"):
        collection = texts("1\tca\n", name=name)
    assert [work.code for work in collection.whole_works()] == ["kala", "kala-2"]


def test_another_sense_of_a_synonym_is_no_synonym(store, texts):
    store("headword,synonyms\nakṣa,vibhītaka|ṛṣabha\nvibhītaka,\n", "a.csv", profile="general", language="sa")
    assert list(found("vibhītaka", texts("1\takṣaḥ\n2\tṛṣabhaḥ\n"), synonyms=True)) == ["1"]


def test_a_form_that_is_not_its_lemma_says_only_how_it_stands_in_the_text(texts, user):
    collection = texts("1\ttilatailena\n")
    line = collection.lines().get()
    correct(line, line.stamp, {0: "tila- tailena=taila"}, user("editor"))
    assert found("taila", collection) == {"1": "inflection, compound, corrected"}
    assert found("tailena", collection) == {"1": "compound, corrected"}


def test_a_word_is_found_in_a_text_without_spaces(texts, lemmary):
    texts("1\t上善若水\n2\t水\n3\t道可道", language="zh")
    assert [row.split("\t")[1] for row in lemmary("text", "find", "水", "--collection", "texts").out.splitlines()] == [
        "1",
        "2",
    ]
