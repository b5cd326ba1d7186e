import csv
import io
import json

import numpy as np
import pytest
from lxml import etree, html
from scipy import sparse

from importers.editions import read_categories
from language.errors import InputError
from language.shipped import SAMPLES
from lexicon.access import whole_scope
from lexicon.editions.articles import Article, described
from lexicon.editions.comparing import compare, correct
from lexicon.editions.graphs import markov_clusters, page_rank
from lexicon.editions.linking import Linker
from lexicon.editions.viewing import Viewer
from lexicon.models import Dictionary, Entry, Series

SITE, API = "/editions/eb/", "/api/v1/editions/eb/"


@pytest.fixture
def series(store, lemmary, file):
    for year in (1771, 1810):
        store(
            (SAMPLES / f"encyclopedia-{year}.txt").read_text(), slug=f"e{year}", profile="encyclopedia", language="en"
        )
    categories = file("Title;Category\nNewton;Cambridge\n", "categories.csv")
    assert lemmary("editions", "compare", "eb", "e1771=1771", "e1810=1810", "--categories", categories).status == 0
    return Series.objects.get()


def entry(title, year):
    return Entry.objects.get(headword=title, dictionary__slug=f"e{year}")


def titles(client, change, **more):
    return [each["title"] for each in client.get(f"{API}changes/", {"change": change, **more}).json()["results"]]


def test_articles_start_where_titles_fit_the_order(entries):
    text = """ABBEY, a house of monks.
The abbeys of England were many.
Zeal, however, soon declined.
AEBOT, the head of an abbey.
Abbots were of two kinds.
ABDERA, a town of Thrace. See THRACE.
TABLE OF TOWNS.
Abdomen, in anatomy, the belly.
ABDUCTION, in law, a carrying off.
ABEL, the son of Adam."""
    found = entries(text, profile="encyclopedia", language="en")
    assert [each.headword for each in found] == ["ABBEY", "AEBOT", "ABDERA", "Abdomen", "ABDUCTION", "ABEL"]
    assert "soon declined" in found[0].senses[0].definitions[0].text


def test_a_text_with_no_title_gets_a_message(entries):
    with pytest.raises(InputError, match="no entries found"):
        entries("and so it went on,\nas it does.", profile="encyclopedia", language="en")


def test_u_and_v_may_be_one_letter_and_a_supplement_begins_the_alphabet_anew(entries):
    mixed = ["Bavaria", "Baucis", "Baudier", "Bavey", "Bauge", "Bauhin", "Bavin", "Baum", "Bavon", "Bausk", "Bavy"]
    supplement = [f"Ab{first}{second}" for first in "aeiou" for second in "lmn"]
    text = "\n".join(
        f"{name}, a place.\nNothing, however, is known of it."
        for name in mixed + [f"Zo{c}" for c in "abcdefghklmnoprs"] + supplement
    )
    found = [each.headword for each in entries(text, profile="encyclopedia", language="en")]
    assert (found[:11], found[-15:], "Nothing" in found) == (mixed, supplement, False)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Hall, Per, målare, född d. 31 Jan. 1746 i Virestad, död 1816, var soldat.", (True, 1746, 1816, "Per")),
        ("Hall, dansk skald, f. 14 nov. 1779 i Köpenhamn, d. 20 jan. 1850.", (True, 1779, 1850, "")),
        ("Hall, JOHN (1685–1750), German composer.", (True, 1685, 1750, "John")),
        (
            "Hall, Joseph, a divine, was born in 1574. His father died in 1500. He died in 1656.",
            (True, 1574, 1656, "Joseph"),
        ),
        ("Hall, a Roman poet, was born in 70 B.C. and died in 19 B.C.", (True, -70, -19, "")),
        ("Hall, Per, krigare, f. 1630, utnämndes d. 30 Mars 1658 (se d. o.). Han for 1666.", (True, 1630, None, "Per")),
        (
            "Hall, William, a divine, was born in Pembrokeshire. In 1560 he went to Oxford.",
            (True, None, None, "William"),
        ),
        ("Hall, a town of Tyrol, where a painter was born in 1600.", (False, None, None, "")),
        ("Hall, the room in which a king dines.", (False, None, None, "")),
    ],
)
def test_an_opening_tells_a_person_and_the_dates(text, expected):
    assert described(Article("1", "Hall", text))[:4] == expected


def test_references_and_mentions_are_told_apart_and_a_common_word_is_no_mention():
    texts = [
        "Bacon, Francis, a philosopher, born 1561.",
        "Bacon, Roger, a philosopher, born 1214.",
        "Glass, a body. Glass is made of sand, and glass breaks. See the article Optics and Oxford.",
        "Optics, the science of Roger Bacon's Glass, taught at Oxford, of glass (q.v.), and by Bacon.",
        "Oxford, a city.",
    ]
    articles = [Article(str(number), text.partition(",")[0], text) for number, text in enumerate(texts)]
    linker = Linker(articles, list(map(described, articles)))
    assert linker.links_of(2).references == [3, 4]
    assert (linker.links_of(3).references, [each for _, each in linker.links_of(3).mentions]) == ([2], [1, 4])


def test_page_rank_solves_its_equation():
    graph = np.array([[0, 1, 1], [0, 0, 1], [0, 0, 0]])
    steps = np.array([[0, 0.5, 0.5], [0, 0, 1], [1 / 3] * 3])
    assert page_rank(sparse.csr_array(graph)) == pytest.approx(np.linalg.solve(np.eye(3) - 0.85 * steps.T, [0.05] * 3))


def test_markov_clustering_parts_two_cliques_at_their_bridge():
    graph = sparse.block_diag([np.ones((5, 5)) - np.eye(5), np.ones((4, 4)) - np.eye(4), [[0]]]).tolil()
    graph[4, 5] = 1
    assert markov_clusters(sparse.csr_array(graph)).tolist() == [1] * 5 + [2] * 4 + [3]


def test_match_tells_namesakes_apart_and_may_find_none(lemmary, file):
    def edition(name, *texts):
        rows = [
            json.dumps({"id": f"{name}{n}", "title": text.partition(",")[0], "text": text})
            for n, text in enumerate(texts)
        ]
        return file("\n".join(rows), f"{name}.jsonl")

    old = edition(
        "a",
        "Berg, Olof, målare, född 1700.",
        "Berg, Karl, skald, född 1810.",
        "Qvarts, ett mineral af kiselsyra.",
        "Ek, Per, skald, född 1600.",
    )
    new = edition(
        "b",
        "Berg, Karl Johan, skald, f. 1810.",
        "Berg, Olof, målare, f. 1700.",
        "Kvarts, mineral av kiselsyra.",
        "Ek, Nils, militär, f. 1850.",
    )
    assert [row.split("\t")[:2] for row in lemmary("editions", "match", old, new).out.splitlines()] == [
        ["a0", "b1"], ["a1", "b0"], ["a2", "b2"], ["a3", ""],
    ]  # fmt: skip
    assert 'c.jsonl, line 1: expected "id"' in lemmary("editions", "match", old, file('{"id": 1}', "c.jsonl")).err


def test_what_was_added_dropped_grew_and_shrank(series, client):
    assert set(titles(client, "added")) == {"HERSCHEL", "LAVOISIER", "OXYGEN", "PRIESTLEY"}
    assert set(titles(client, "dropped")) == {"ASTROLOGY", "PHLOGISTON"}
    assert (titles(client, "grew")[0], titles(client, "shrank")[:2]) == ("NEWTON", ["ALCHEMY", "DESCARTES"])
    assert (
        titles(client, "grew", domain="cambridge"),
        len(titles(client, "added", domain=["people", "chemists"])),
    ) == (["NEWTON"], 2)


def test_a_person_has_contemporaries_and_the_highest_rank_is_of_the_most_named(series, client):
    key = entry("NEWTON", 1771).key
    people = {each["article"]["title"]: each["when"] for each in client.get(f"{API}subjects/{key}/").json()["people"]}
    assert (
        people.items()
        >= {"HALLEY": "contemporary", "LEIBNIZ": "contemporary", "KEPLER": "earlier", "HERSCHEL": "later"}.items()
    )
    assert "HOOKE, Robert" in client.get(f"{SITE}people/{key}/").text
    assert Viewer(series, whole_scope()).articles().order_by("-cooccurrence_rank")[0].entry.headword == "NEWTON"


def test_a_correction_holds_in_the_next_comparison(series, client, user, token):
    client.force_login(user("editor"))
    old, new = entry("PHLOGISTON", 1771), entry("OXYGEN", 1810)
    address = f"/admin/entries/{old.key}/match/?series=eb"
    assert "Same subject" in client.get(f"{address}&q=oxygen").text
    client.post(address, {"other": new.key})
    sent = {"data": {"same_as": None}, "content_type": "application/json"}
    statuses = [
        client.put(f"{API}subjects/{entry('LONDON', 1771).key}/", headers=token(role), **sent).status_code
        for role in ("reader", "editor")
    ]
    assert statuses == [403, 200]
    for _ in range(2):
        assert set(titles(client, "dropped")) == {"ASTROLOGY", "LONDON"}
        compare(series)
    correct(series, entry("ASTROLOGY", 1771), new, None)
    assert set(titles(client, "dropped")) == {"PHLOGISTON", "LONDON"}


def test_exports_have_every_subject_in_every_edition_and_the_graph(series, client, lemmary):
    rows = list(csv.DictReader(io.StringIO(lemmary("editions", "export", "eb").out.removeprefix("\ufeff"))))
    assert [(row["edition"], row["included"]) for row in rows if row["name"] == "OXYGEN"] == [
        ("1771", "0"),
        ("1810", "1"),
    ]
    assert sum(float(row["share"] or 0) for row in rows) == pytest.approx(2)
    graph = etree.fromstring(client.get(f"{SITE}e1810.graphml").getvalue())
    edges = {(each.get("source"), each.get("target"), each[0].text) for each in graph.iter("{*}edge")}
    assert (entry("PRIESTLEY", 1810).key, entry("OXYGEN", 1810).key, "reference") in edges


def test_drafts_and_private_editions_are_not_shown(series, client, withdraw):
    withdraw(entry("LAVOISIER", 1810))
    key = entry("HERSCHEL", 1810).key
    for address in (
        SITE,
        f"{SITE}map/?edition=e1810",
        f"{SITE}people/{entry('PRIESTLEY', 1810).key}/",
        f"{SITE}subjects.csv",
        f"{SITE}e1810.graphml",
    ):
        assert b"LAVOISIER" not in client.get(address).getvalue()
    Dictionary.objects.filter(slug="e1771").update(published=False)
    assert [client.get(each).status_code for each in (SITE, API, f"{SITE}subjects/{key}/")] == [404] * 3


def test_a_chief_compares_editions_in_the_admin(series, client, user, work):
    client.force_login(user("chief"))
    client.post(
        "/admin/editions/",
        {"title": "Backwards", "dictionary": ["e1810", "", "e1771"], "label": ["", "", "old"], "pivot": "0"},
    )
    assert "Matches: 12." in work().result["summary"]
    assert html.fromstring(client.get("/editions/backwards/").text).xpath("//nav/a/text()")[:2] == [
        "added: 2",
        "dropped: 4",
    ]


@pytest.mark.parametrize(
    "content",
    [
        "Rome\tports; Italy",
        "title,categories\nRome,ports,Italy",
        'Places\nCategory;Title;Remarks\n"ports, Italy";Rome;seen',
    ],
)
def test_categories_are_the_same_however_the_table_was_saved(file, content):
    assert read_categories(file(content, "a.csv")) == {"Rome": ["ports", "italy"]}


def test_a_catchword_within_a_sentence_starts_no_article(entries):
    text = "BARROS, John, a historian.\nBARROW, Isaac, a divine, who was known\nBARROW, for his wit; and\n"
    text += "Barrow, for his sermons.\nBarry\nBarry, Girald, a writer."
    assert [each.headword for each in entries(text, profile="encyclopedia", language="en")] == [
        "BARROS",
        "BARROW",
        "Barry",
    ]
