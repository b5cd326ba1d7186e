import pytest

from lexicon.cards import importing
from lexicon.cards.drafting.sorting import draft
from lexicon.cards.passages import reconstruct
from lexicon.cards.undoing import runs_of, undo_cards
from lexicon.models import Box, Card, Entry

pytestmark = pytest.mark.django_db
ROWS = [
    "pal,Kron 1r1,wbito pal w ziemię,pal",
    "ziemię,Kron 1r1,wbito pal w ziemię,ziemia",
    "kija,Kron 1r2,wziął kija do ręki,kij",
    "ręki,Kron 1r2,wziął kija do ręki,ręka",
]


@pytest.fixture
def load(store, lemmary, file):
    store("**kij** «pałka»\n\n**pal** «słup»\n\n**palić** «niecić»")

    def run(rows, *options, ids=False):
        numbered = [f"{number},{row}" if ids else row for number, row in enumerate(rows, 1)]
        table = file(("id," if ids else "") + "form,location,context,lemma\n" + "\n".join(numbered), "cards.csv")
        return lemmary("cards", "import", table, "--box", "b", "--dictionary", "old", *options)

    return run


def rows():
    return [
        ",".join(each) for each in Card.objects.order_by("number").values_list("form", "location", "context", "lemma")
    ]


@pytest.mark.parametrize("ids", [False, True])
@pytest.mark.parametrize(
    "row",
    [
        "kij,Kron 1r2,wziął kij do ręki,kij",
        "kija,Kron 7v9,wziął kija do ręki,kij",
        "kija,Kron 1r2,a potem całkiem inaczej,kij",
        "kija,Kron 1r2,wziął kija do ręki,laska",
    ],
)
def test_a_corrected_table_adds_no_card(load, row, ids):
    load(ROWS, ids=ids)
    assert "1 changed; 3 unchanged" in load(newer := [*ROWS[:2], row, ROWS[3]], ids=ids).err and rows() == newer


@pytest.mark.parametrize("ids", [False, True])
def test_an_inserted_row_and_a_second_table_of_the_same_name_overwrite_nothing(load, ids):
    load(ROWS, ids=ids)
    load([inserted := "wbito,Kron 1r1,wbito pal w ziemię,wbić", *ROWS], ids=ids)
    load(
        second := [
            "do,Kron 1r2,wziął kija do ręki,do",
            "pal,Kron 1r4,na pal go wbili,pal",
            "go,Kron 1r4,na pal go wbili,on",
        ],
        ids=ids,
    )
    assert rows() == [*ROWS, inserted, *second]


def test_a_files_change_is_merged_with_a_persons_field_by_field(load, correct):
    load(ROWS)
    correct(1, location="Kron 2r1", context="wbito pal w ziemię twardą")
    newer = ["pal,Kron 1r1,wbili pal w ziemię,palik", *ROWS[1:]]
    assert load(newer, "--dry-run").out.splitlines() == [
        "b/1 palik\tin conflict: context\twbito pal w ziemię twardą\twbili pal w ziemię",
        "b/1 palik\tlemma\tpal\tpalik",
        "b/1 palik\tentry\tpal\t",
    ]
    load(newer)
    assert (rows()[0], Card.objects.get(number=1).offered) == (
        "pal,Kron 2r1,wbito pal w ziemię twardą,palik",
        {"context": "wbili pal w ziemię"},
    )
    correct(1)
    assert "conflict" not in load(newer).err


@pytest.fixture
def cited(load, user):
    load(ROWS)
    entry, box = Entry.objects.get(headword="pal"), Box.objects.get()
    draft(entry.dictionary, entry.record, entry.current_id, [], {Card.objects.get(number=1): 0}, user("editor"))
    reconstruct(box)

    def state():
        citations = Entry.objects.get(headword="pal").record.senses[0].citations
        shown = [(each.text, each.sources[0].place) for each in citations]
        return Card.objects.get(number=1).entry.headword, shown, dict(box.passages.values_list("location", "text"))

    return state


@pytest.mark.parametrize("at_desk", [True, False])
def test_a_corrected_cards_citation_and_passage_follow(load, correct, cited, at_desk):
    if at_desk:
        correct(1, location="Kron 3r1", context="stał pal przy drodze")
    else:
        load(["pal,Kron 3r1,wbito pal w ziemię,pal", *ROWS[1:]])
        load(["pal,Kron 3r1,stał pal przy drodze,pal", *ROWS[1:]])
    _, citations, passages = cited()
    assert (citations, passages["Kron 3r1"]) == ([("stał pal przy drodze", "3r1")], "stał pal przy drodze")


def test_a_card_whose_lemma_is_corrected_leaves_its_entry_and_undo_brings_it_back(load, correct, cited):
    before = cited()
    planned = load([ROWS[0] + "ić", *ROWS[1:]], "--dry-run").out
    assert "\tentry\tpal\tpalić\n" in planned and "\tin “pal”, sense, citation\twbito pal w ziemię\t\n" in planned
    assert "no longer cited in “pal”" in load([ROWS[0] + "ić", *ROWS[1:], "w,Kron 4r1,w lesie,w"]).err
    assert cited()[:2] == ("palić", []) and "Kron 4r1" in cited()[2]
    undo_cards(runs_of(Box.objects.get()).first(), None)
    assert (cited(), rows(), Box.objects.get().size) == (before, ROWS, 4)
    assert "no longer cited" in correct(1, lemma="palić")[0] and cited()[0] == "palić"


def test_undo_leaves_and_names_a_card_that_a_person_has_edited(load, correct):
    load(ROWS)
    correct(3, note="seen")
    plan = undo_cards(runs_of(Box.objects.get()).first(), None)
    assert (rows(), [step.name for step in plan.steps["left"]]) == ([ROWS[2]], ["3 kij"])


def test_an_import_that_fails_halfway_leaves_no_box(load, monkeypatch):
    monkeypatch.setattr(importing, "follow_passages", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        load(ROWS)
    assert not Box.objects.exists()


def test_a_second_table_whose_rows_only_look_alike_is_added(load):
    tables = [
        [f"form{number},Kron {number}r1,context {number},lemma{number}" for number in each]
        for each in ((11, 12), (21, 22))
    ]
    for each in tables:
        load(each, ids=True)
    assert rows() == tables[0] + tables[1]


@pytest.mark.parametrize("ids", [False, True])
@pytest.mark.parametrize(
    "second",
    [
        [
            "wbito,Kron 1r1,wbito pal w ziemię,wbić",
            "w,Kron 1r1,wbito pal w ziemię,w",
            "do,Kron 1r2,wziął kija do ręki,do",
        ],
        ["pal,Mk 7:9,wbito pal w ziemię,pal", "ziemię,Mk 7:9,wbito pal w ziemię,ziemia"],
    ],
    ids=["other words of the same lines", "a parallel passage"],
)
def test_cards_that_share_all_but_their_word_or_their_place_are_other_cards(load, second, ids):
    load(ROWS, ids=ids)
    load(second, ids=ids)
    assert rows() == ROWS + second


def test_a_misread_word_and_a_new_way_of_citing_are_corrections(load):
    load(ROWS)
    newer = [*ROWS[:2], "miecz,Kron 1r2,wziął miecz do ręki,miecz", ROWS[3]]
    assert "b/3 miecz (was kij)" in load(newer).err
    load(newer := [row.replace("Kron ", "Chronicon f. ") for row in newer])
    assert rows() == newer


def test_a_list_of_words_with_a_row_inserted_doubles_no_card(lemmary, file):
    for words in (["cat", "dog", "eel", "fox"], ["ant", "cat", "dog", "eel", "fox"]):
        table = "id,lemma\n" + "".join(f"{number},{word}\n" for number, word in enumerate(words, 1))
        lemmary("cards", "import", file(table, "a.csv"), "--box", "b")
    assert list(Card.objects.order_by("number").values_list("lemma", flat=True)) == ["cat", "dog", "eel", "fox", "ant"]


@pytest.mark.parametrize("ids", [False, True])
def test_a_card_for_another_passage_in_the_same_row_is_added(load, ids):
    load(ROWS, ids=ids)
    load([*ROWS[:2], other := "kija,Kron 1r3,dał kija do wody,kij", ROWS[3]], ids=ids)
    assert rows() == [*ROWS, other]
