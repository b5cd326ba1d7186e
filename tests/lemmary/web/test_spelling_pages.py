import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import etree
from playwright.sync_api import expect

from language.spelling.rule_files import load_rules
from lexicon.spelling import add_rules
from tests.spelling_samples import PAPER

ADMIN = "/admin/dictionaries/lv/spelling/"


@pytest.fixture
def latvian(store):
    return store("headword,definition\ndāvana,gift\nwahrds,word\n", "d.csv", "lv", profile="general", language="lv")


@pytest.fixture
def rules(latvian, file):
    return add_rules(latvian, load_rules(file(PAPER, "r.xml")))


def found(client, word):
    hits = client.get("/api/v1/search/", {"q": word, "mode": "spelling"}).json()["results"]
    return [(hit["headword"], hit["rules"]) for hit in hits]


def test_search_goes_both_ways_and_names_the_rules(client, rules):
    assert found(client, "dahwanàm") == [("dāvana", ["ah → ā", "w → v", "à → ā"])]
    assert found(client, "vārds") == [("wahrds", ["w → v", "ah → ā"])]
    assert "w → v, ah → ā" in client.get("/", {"q": "vārds"}).text


def test_the_api_gives_json_and_the_papers_xml(client, rules):
    best = client.get("/api/v1/spelling/word/", {"word": "dahroanàm"}).json()["variants"][0]
    assert (best["form"], best["group"], best["entries"][0]["gloss"]) == ("dāvanām", 3, "gift")
    answer = client.get("/api/v1/spelling/word.xml", {"word": "dahroanàm"}, headers={"Accept": "application/xml"})
    root = etree.fromstring(answer.content)
    assert len(root) == 6
    path = "group[@opt_rules='yes'][@guess='no']/variant[@wordform='dāvanām']/lemma[@form='dāvana']/dict/@id"
    assert root.xpath(path) == ["lv"]
    answer = client.post("/api/v1/spelling/text/", {"text": "Mahte, 1."}, content_type="application/json")
    assert (answer.json()["text"], answer["Access-Control-Allow-Origin"]) == ("Māte, 1.", "*")


def test_a_private_dictionary_shows_neither_rules_nor_words(client, rules, latvian):
    type(latvian).objects.update(published=False)
    assert client.get("/api/v1/spelling/word/", {"word": "a", "rules": rules.pk}).status_code == 400
    best = client.get("/api/v1/spelling/word/", {"word": "dahwana", "rules": "fraktur-latvian"}).json()["variants"][0]
    assert (best["entries"], best["lemmas"][0]["lists"]) == ([], ["modern"])


def test_the_reading_aid_shows_a_text_modernised_and_as_text(client, rules):
    page = client.post("/read/", {"text": "<b>Mahte", "view": "modern"}).text
    assert 'data-word="Mahte" class="changed" title="Mahte">Māte</a>' in page
    assert "<b>" not in page
    assert client.post("/read/", {"text": "a" * 20_001}).status_code == 400


def test_an_editor_rejects_edits_and_adds_rules(client, user, rules, latvian):
    client.force_login(user("editor", latvian))
    address = f"{ADMIN}{rules.pk}/"
    assert "dāvanām" in client.get(address, {"word": "dahroanàm"}).text
    client.post(address, {"all-rejected": 3, "version": 1})
    assert not found(client, "vārds")
    assert "Someone has changed" in client.post(address, {"all-accepted": 3, "version": 1}).text
    client.post(f"{address}?rule=3", {"rule": "", "old": "w", "new": "f", "cost": 1, "version": 2})
    client.post(address, {"rule": "", "old": "s", "new": "z", "after": "$", "cost": 1, "version": 3})
    assert found(client, "fārdz") == [("wahrds", ["w → f", "ah → ā", "s → z"])]
    assert client.post(address, {"remove": ""}).status_code == 403


def test_an_editor_uploads_rules_and_learns_from_pairs(client, user, latvian, work):
    client.force_login(user("editor", latvian))
    usual = {"language": "lv", "shortest_word": 5, "least_occurrences": 5, "most_applications": 3}
    bad = SimpleUploadedFile("r.xml", b"<rules>\n<odd/></rules>")
    assert "r.xml, line 2" in client.post(ADMIN, usual | {"way": "read", "sources": bad}).text
    pairs = SimpleUploadedFile("p.tsv", b"wiss\tviss\nwai\tvai\nwar\tvar\n")
    client.post(ADMIN, usual | {"way": "learn", "sources": pairs})
    page = client.get(f"{ADMIN}{work().result['rules']}/").text
    assert "w → v" in page
    assert "wiss" in page


def test_a_word_opens_its_pop_up_here_and_on_another_site(tab, violations, rules, live_server, file):
    tab.goto("/read/")
    tab.get_by_label("An old text").fill("par dahroanàm")
    tab.get_by_role("button", name="Read it as written").click()
    # Until the page's script has run, a word is a plain link to the search.
    tab.wait_for_load_state()
    tab.get_by_role("link", name="dahroanàm").press("Enter")
    expect(tab.get_by_role("dialog")).to_contain_text("dāvana gift")
    assert violations() == []
    tab.keyboard.press("Escape")
    expect(tab.get_by_role("dialog")).to_have_count(0)

    script = f'<script src="{live_server.url}/static/lemmary/reading-aid.js"></script>'
    tab.goto(file(f'<meta charset="utf-8">{script}<p>par <b>d</b><i>ahroa&shy;nàm</i>', "library.html").as_uri())
    tab.locator("i").click()
    expect(tab.get_by_role("dialog")).to_contain_text("dāvanām")


def test_a_text_in_another_language_gets_its_own_rules(client, rules):
    page = client.post("/read/", {"text": "Iest bar-\r\nzo dobrá woyná", "view": "modern"}).text
    assert "Old Polish</bdi>" in page
    assert ">bardzo</a>" in page
