"""Which stored entry each entry of a file is."""

import json

import pytest

from lexicon.models import Entry
from lexicon.records import Text
from tests.lexicon.importing.books import (
    ANIMALS,
    BANKS,
    keys,
    lift,
    listed,
    record,
    table,
)

pytestmark = pytest.mark.django_db


def test_a_row_that_is_inserted_among_numbered_rows_moves_no_key(load):
    words = [f"w{number:03}" for number in range(500)]
    load(table(dict.fromkeys(words, "")))
    before = keys()
    told = load(table(dict.fromkeys([*words[:3], "w002a", *words[3:]], ""))).err
    assert keys() == before | {"w002a": "d.lex.502"}
    assert "1 added; 497 only given another id, page or scan; 3 unchanged" in told
    assert [word for word, _ in listed()][2:5] == ["w002", "w002a", "w003"]


def test_rows_that_read_alike_keep_their_keys_when_their_numbers_shift(load):
    load("id,headword\n1,abo\n2,kot\n3,kot\n4,lis\n")
    load("id,headword\n1,a\n2,abo\n3,kot\n4,kot\n5,lis\n")
    assert [each.anchor for each in Entry.objects.order_by("position")][1:] == ["lex.1", "lex.2", "lex.3", "lex.4"]


@pytest.mark.parametrize("ids", [True, False])
@pytest.mark.parametrize(("word", "meaning"), [("tygrys", "rudy drapieżnik"), ("lis", "coś zupełnie innego")])
def test_a_change_to_one_field_keeps_the_key(load, ids, word, meaning):
    load(table(ANIMALS, ids))
    before, rows = keys(), list(ANIMALS.items())
    load(table([rows[0], (word, meaning), *rows[2:]], ids))
    assert (keys()[word], len(keys())) == (before["lis"], 4)


@pytest.mark.parametrize("meaning", ["", "coś innego"])
def test_another_word_in_the_same_row_is_added(load, meaning):
    load(table(ANIMALS | {"lis": meaning and "rudy"}))
    before, rows = keys(), list(ANIMALS.items())
    told = load(table([rows[0], ("borsuk", meaning), *rows[2:]])).err
    assert keys().items() > before.items() and "not in these files, and kept: lis" in told


def test_respelt_toolbox_headwords_keep_their_keys(load):
    def toolbox(*words):
        meanings = ("house", "small child", "water", "to sleep")
        return "".join(
            sorted(f"\\lx {word}\n\\ge {meaning}\n\n" for word, meaning in zip(words, meanings, strict=True))
        )

    load(toolbox("nyumba", "mwanachi", "madzi", "kugona"), name="old.db")
    before = dict(Entry.objects.values_list("gloss", "key"))
    load(toolbox("ñúmbà", "mŵánàči", "máʣì", "kúgònà"), name="new.db")
    assert dict(Entry.objects.values_list("gloss", "key")) == before and "ñúmbà" in keys()


def test_senses_keep_their_ids_when_the_file_inserts_one(load):
    load('headword,definition\nstrój,"ozdoba\nubiór"\nżak,uczeń\n')
    load('headword,definition\nstrój,"ład\nozdoba\nubiór"\nżak,uczeń\n')
    assert [sense.id for sense in record("strój").senses] == ["3", "1", "2"]


def test_a_guid_is_proof_whatever_else_changes(load):
    load(lift(nyumba=(1, {11: "house"}), madzi=(2, {21: "water"})), name="a.lift")
    before = keys()
    load(lift(khomo=(1, {12: "door"}), nyumba=(3, {31: "a house"})), name="b.lift")
    assert keys() == {"khomo": before["nyumba"], "madzi": before["madzi"], "nyumba": "d.lex.3"}


def test_an_unchanged_file_leaves_what_a_job_has_inferred(load, lemmary):
    load("headword,definition\nrun,to move fast\n", "--language", "en", "--definition-language", "en")
    lemmary("enrich", "d")
    assert "1 unchanged" in load("headword,definition\nrun,to move fast\n").err and record("run").upos == ["VERB"]


@pytest.mark.parametrize(
    "second",
    [
        {f"word{number}": f"meaning {number}" for number in range(20, 30)},
        {word: f"meaning {number}" for number, word in enumerate("abcdefghij", 10)},
        {"word10": "what a supplement adds"},
    ],
    ids=["like words", "other words for the same meanings", "one row that begins alike"],
)
def test_a_second_file_that_only_looks_alike_replaces_nothing(load, second):
    load(table(first := {f"word{number}": f"meaning {number}" for number in range(10, 20)}))
    load(table(second))
    assert listed() == [*first.items(), *second.items()]


def test_a_table_of_corrections_finds_its_entries_by_their_ids_and_headwords(load):
    load(table(ANIMALS))
    load("id,headword,definition\n4,żubr,bizon\n2,lis,futro\n", name="corrections.csv")
    assert listed() == list((ANIMALS | {"lis": "futro", "żubr": "bizon"}).items())


def test_an_entry_with_no_meaning_is_known_by_the_rest_of_its_row(load):
    load(rows := "headword,frequency\nkot,17\nlis,5\nryś,2\n")
    before = keys()
    load(rows.replace("lis", "borsuk"))
    assert keys()["borsuk"] == before["lis"]


def test_a_homonym_that_says_nothing_of_what_the_stored_one_said_is_added(load):
    load(BANKS.format("on the bank of the Thames"))
    told = load(BANKS.format("").replace("edge of a river", "row of oars")).err
    assert "1 added; 1 not in these files" in told and Entry.objects.get(key="d.lex.1").gloss == "edge of a river"


def test_what_a_format_carries_along_may_come_in_another_order(load):
    trait, field = '<trait name="a" value="b"/>', '<field type="c"><form lang="en"><text>d</text></form></field>'
    text = lift(kot=(1, {2: "cat"})).replace("</entry>", "{}</entry>")
    load(text.format(trait + field), name="a.lift")
    assert "1 unchanged" in load(text.format(field + trait), name="a.lift").err


def test_a_changed_cell_corrects_one_of_the_equivalents_that_it_sums_up(load):
    senses = [{"equivalents": [{"text": "cat"}, {"text": "tom"}]}]
    load(json.dumps({"headword": "kot", "id": "7", "senses": senses}), name="a.jsonl")
    load("id,headword,definition\n7,kot,cat; tomcat\n")
    assert record("kot").senses[0].equivalents == [Text("cat"), Text("tomcat")]
