"""A table is exported, corrected in one place and imported again."""

import json

import pytest

from lexicon.models import Entry
from lexicon.records import Attestation
from lexicon.versions.differences import differences

pytestmark = pytest.mark.django_db
GENDER = [{"name": "gender", "value": "f"}]
MAKE = {
    "headword": "adidi",
    "id": "a",
    "word_forms": [
        {"forms": [{"text": "ani", "features": GENDER}], "grammar": "sg"},
        {"forms": [{"text": "ani"}], "grammar": "pl"},
    ],
    "senses": [
        {
            "definitions": [{"text": "manners; ways"}, {"text": "costumes do mulhers", "language": "pt"}],
            "equivalents": [{"text": "habit"}, {"text": "uso", "language": "pt"}],
            "citations": [
                {"text": "it goes", "sources": [{"source": "SL", "place": "12"}, {"source": "B Z", "place": "3, 4"}]}
            ],
            "notes": [{"text": "rare\nseen twice", "language": "en"}],
        },
        {"citations": [{"text": "it went [pl.: they]"}]},
    ],
    "related": [{"forms": [{"text": "kazi"}], "relation": "synonym", "targets": ["lex.3"]}],
}
TWINS = [
    {"headword": "kazi", "id": f"k{number}", "anchor": f"lex.{number}", "senses": [{"definitions": [{"text": text}]}]}
    for number, text in ((2, "work"), (3, "wife"))
]


@pytest.fixture
def corrected(lemmary, file):
    lemmary("import", file("\n".join(map(json.dumps, [MAKE, *TWINS])), "a.jsonl"), "--dictionary", "d", "--publish")

    def run(old, new):
        before, table = Entry.objects.get(headword="adidi").record, lemmary("export", "d", "--to", "csv").out
        assert old in table
        assert lemmary("import", file(table.replace(old, new, 1), "a.csv"), "--dictionary", "d").status == 0
        after = Entry.objects.get(headword="adidi").record
        return [(line.place, line.old, line.new) for line in differences(before, after)]

    return run


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("adidi", "adidi", []),
        ("do mulhers", "das mulheres", [("sense 1, definition 2", "costumes do mulhers", "costumes das mulheres")]),
        ("ways", "customs", [("sense 1, definition 1", "manners; ways", "manners; customs")]),
        ("ways;", "ways; fashion;", [("sense 1, definition 1", "manners; ways", "manners; ways; fashion")]),
        (
            "1. habit,1. uso",
            "1. wont,1. costume",
            [("sense 1, equivalent 1", "habit", "wont"), ("sense 1, equivalent 2", "uso", "costume")],
        ),
        ("1. habit", "", [("sense 1, equivalent 1", "habit", "")]),
        ("twice", "thrice", [("sense 1, note", "rare\nseen twice", "rare\nseen thrice")]),
        ("rare\n", "", [("sense 1, note", "rare\nseen twice", "seen twice")]),
        ("it goes", "it flows", [("sense 1, citation", "it goes", "it flows")]),
        ("SL 12", "SL 13", [("sense 1, citation, source 1, place", "12", "13")]),
        ("it went", "it wended", [("sense 2, citation", "it went [pl.: they]", "it wended [pl.: they]")]),
        ("ani |", "anu |", [("inflected form 1", "ani", "anu")]),
    ],
)
def test_a_correction_goes_to_the_one_text_that_it_is_in(corrected, old, new, expected):
    assert corrected(old, new) == expected


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("manners; ways; costumes do mulhers; habit; uso", []),
        ("manners; ways; costumes do mulhers; wont; uso", [("sense 1, equivalent 1", "habit", "wont")]),
        ("manners; ways; costumes do mulhers", []),
        ("manners; way; costumes do mulhers", [("sense 1, definition 1", "manners; ways", "manners; way")]),
    ],
)
def test_a_table_with_no_column_of_equivalents_has_them_among_the_definitions_or_leaves_them(
    corrected, lemmary, file, cell, expected
):
    before = Entry.objects.get(headword="adidi").record
    examples = "1. it goes [SL 12, B Z 3, 4]\n2. it went [pl.: they]"
    table = f'id,headword,definition,example\na,adidi,1. {cell},"{examples}"\n'
    assert lemmary("import", file(table, "a.csv"), "--dictionary", "d").status == 0
    after = Entry.objects.get(headword="adidi").record
    assert [(line.place, line.old, line.new) for line in differences(before, after)] == expected


def test_a_source_that_is_added_in_a_cell_is_parted_by_the_stored_codes(corrected):
    corrected("3, 4]", "3, 4, SL 9]")
    sources = Entry.objects.get(headword="adidi").record.senses[0].citations[0].sources
    assert sources == [Attestation("SL", "12"), Attestation("B Z", "3, 4"), Attestation("SL", "9")]
