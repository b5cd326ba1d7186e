import csv
import io
import random

import pytest
from rapidfuzz.distance import Levenshtein

from benchmarks.cutting import cards_of
from corpus.models import Collection
from lexicon.cards.passages import known_at, settle
from lexicon.models import Box
from lexicon.reconstruction.locations import place_of

pytestmark = pytest.mark.django_db


@pytest.fixture
def rebuilt(lemmary, file):
    def run(rows, *options):
        csv.writer(table := io.StringIO()).writerows([("form", "location", "context"), *rows])
        assert lemmary("cards", "import", file(table.getvalue(), "cards.csv"), "--box", "box").status == 0
        result = lemmary("cards", "reconstruct", "box", *options)
        return [line.split("\t") for line in result.out.splitlines()], result.err

    return run


def made_up_lines(count):
    chooser = random.Random(1)
    words = ["".join(chooser.choices("aeioustnrklm", k=chooser.randint(2, 8))) for _ in range(500)]
    return [
        " ".join(chooser.choices(words, [1 / rank for rank in range(2, 502)], k=chooser.randint(8, 14)))
        for _ in range(count)
    ]


def test_shuffled_cards_give_the_text_back(rebuilt):
    lines = made_up_lines(60)
    found, said = rebuilt(cards_of(lines, runs_on=False))
    assert [text for _, text in found] == lines and found[21][0] == "2r2"
    assert "with 0 disagreements" in said


def test_copying_errors_are_outvoted_and_listed(rebuilt):
    lines = made_up_lines(150)
    found, said = rebuilt(cards_of(lines, errors=0.05))
    words = " ".join(lines).split()
    assert Levenshtein.distance(words, " ".join(text for _, text in found).split()) <= 0.005 * len(words)
    assert said.count("the cards have") > 20


def test_a_gap_and_an_unreadable_location_are_named(rebuilt):
    found, said = rebuilt([("a", "1", "a b c"), ("x", "1", "x y z"), ("q", "f. ?", "p q r"), ("w", "2", "")])
    assert found == [["1", "a b c […] x y z"]]
    assert "1: the contexts do not meet" in said and 'Card 3: the location "f. ?"' in said and "transcribed: 1" in said


def test_locations_sort_as_the_text_runs():
    ordered = ["Mt 2:9", "Mt 2,10", "Mt X 1", "Zogr 9v 30", "Zogr f. 10r, 2", "Zogr 10v1"]
    assert sorted(sorted(ordered), key=place_of) == ordered and place_of("Mt 2.9") == place_of("MT 2:9")


def test_a_settled_text_stays_and_its_words_lead_to_their_cards(rebuilt, client, user):
    rows = [("beta", "1r1", "alpha beta gamma delta"), ("delta", "1r1", "beta gama delta end")]
    rebuilt(rows)
    passage = Box.objects.get().passages.get(is_open=True)
    settle(passage, passage.version, "alpha beta gammma delta end", user("chief"))
    found, said = rebuilt(rows, "--collection", "ms")
    assert found == [["1r1", "alpha beta gammma delta end"]] and "with 0 disagreements" in said

    Collection.objects.update(published=True)
    address = "/texts/ms/works/cards-box/1r1/?at=18-23"
    assert b"/cards/box/" not in client.get(address).content
    Box.objects.update(published=True)
    assert b"/cards/box/2/" in client.get(address).content and b"/cards/box/1/" not in client.get(address).content


def test_the_desk_knows_the_line_and_those_beside_it(rebuilt):
    rebuilt([("b", "A 1", "a b c"), ("e", "A 2", "d e f"), ("g", "A 2", "e f g"), ("x", "B 3", "x y"), ("", "", "q")])
    assert known_at(Box.objects.get().cards.get(number=5), "a. 2") == [
        ("A 1", "a b c", False),
        ("A 2", "d e f g", True),
    ]
