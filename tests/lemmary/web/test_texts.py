import pytest
from lxml import html
from playwright.sync_api import expect

from corpus.models import Collection

pytestmark = pytest.mark.django_db
PAGES = [
    "/texts/texts/",
    "/texts/texts/?q=vibhitaka&synonyms=on",
    "/texts/texts/letters/?letter=k",
    "/texts/texts/works/work/?division=1/1",
    "/texts/texts/works/work/1.1.1/?at=8-18",
]
API = "/api/v1/collections/texts/"


def follow(client, url, *names):
    for name in names:
        url = html.fromstring(client.get(url).text).xpath("//main//a[. = $name]/@href", name=name)[0]
    return html.fromstring(client.get(url).text)


@pytest.mark.parametrize(
    ("start", "names"),
    [
        ("/texts/texts/?q=अक्ष", ["1.2.1"]),
        ("/texts/texts/", ["a", "akṣa", "1.2.1"]),
        ("/texts/texts/", ["work", "sthāna 1", "adhyāya 2", "akṣeṇa"]),
        ("/entries/kosha.lex.2/", ["1.2.1"]),
    ],
)
def test_each_way_leads_to_the_marked_word_and_on_to_the_dictionaries(client, verses, start, names):
    Collection.objects.update(outside={"Outside": "https://example.org/?q={slp1}"})
    page = follow(client, start, *names)
    assert page.xpath("//mark/text()")[0] == "akṣeṇa"
    assert {"/entries/kosha.lex.2/", "https://example.org/?q=akza"} <= set(page.xpath("//a/@href"))
    assert "vātaś ca" in page.text_content()


def test_a_chosen_script_is_remembered(client, verses):
    client.get("/texts/texts/?script=devanagari")
    assert "अक्षेण हन्ति कफम्" in follow(client, "/texts/texts/works/work/1.2.1/").text_content()


def test_the_api_has_the_three_ways_in(client, verses):
    found = client.get(f"{API}search/?q=aksa").json()
    assert found["results"][0]["places"] == [
        {"start": 0, "end": 6, "why": "inflection", "cases": [{"case": "instrumental", "number": "singular"}]}
    ]
    assert [entry["key"] for entry in found["entries"]] == ["kosha.lex.2"]
    assert [word["text"] for word in client.get(f"{API}words/?letter=क").json()["results"]] == ["kapha", "kali"]
    assert client.get(API).json()["works"][0]["divisions"][1]["name"] == "adhyāya 1"
    lines = client.get(f"{API}lines/?division=2&script=slp1").json()["results"]
    assert [line["shown"] for line in lines] == ["kaliH rakzaRam"]
    assert client.get("/api/v1/entries/kosha.lex.2/attestations/").json()["results"] == found["results"]


def test_a_private_collection_shows_only_to_those_with_a_role_in_it(client, verses, user, store):
    named = ["/", "/sitemap.xml", "/entries/kosha.lex.2/", "/api/v1/entries/kosha.lex.2/attestations/"]
    own = [*PAGES, API, f"{API}lines/", f"{API}search/?q=ca", f"{API}words/?letter=a", "/api/v1/collections/"]

    def showing():
        answers = {url: client.get(url) for url in [*named, *own]}
        return [url for url in named if "/texts/texts/" in answers[url].text] + [
            url for url in own if answers[url].status_code == 200 and '"count":0' not in answers[url].text
        ]

    assert showing() == [*named, *own]
    Collection.objects.update(published=False)
    client.force_login(stranger := user("chief", store("**pal** «słup»")))
    assert showing() == []
    verses.roles.create(user=stranger, level=1)
    assert showing() == [url for url in [*named, *own] if url != "/sitemap.xml"]


def test_a_private_glossary_gives_no_gloss_and_no_synonym(client, verses):
    for url, mark in [("/texts/texts/?q=vibhitaka&synonyms=on", "kaliḥ"), ("/texts/texts/?q=terminalia", "1.1.1")]:
        for published in (True, False):
            verses.dictionaries.model.objects.filter(slug="plants").update(published=published)
            assert (mark in client.get(url).text) == published


def test_markup_in_a_text_stays_text(client, texts):
    texts("<u>1\t<script>alert(1)</script> word\n", language="en")
    for names in ([], ["<u>1"]):
        page = follow(client, "/texts/texts/?q=word", *names)
        assert "<script>alert" in page.text_content() and not page.xpath("//main//script | //main//u")


@pytest.mark.django_db(transaction=True)
def test_the_pages_fit_a_phone_and_pass_axe(tab, violations, verses):
    tab.set_viewport_size({"width": 360, "height": 800})
    for url in PAGES:
        tab.goto(url)
        assert violations() == []
        assert tab.evaluate("document.documentElement.scrollWidth") <= 360, url


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("query", ["विभीतक", "vibhitaka", "bibhīt"])
def test_an_exported_index_is_searched_from_a_disk(tab, verses, lemmary, tmp_path, query):
    lemmary("index", "texts", "-o", tmp_path / "out")
    tab.goto((tmp_path / "out/index.html").as_uri())
    tab.get_by_role("searchbox").fill(query)
    tab.keyboard.press("Enter")
    tab.get_by_role("link", name="vibhītaka", exact=True).first.click()
    tab.get_by_role("link", name="1.1.1").click()
    expect(tab.locator(":target")).to_contain_text("bibhītak")
