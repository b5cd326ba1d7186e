import pytest
from lxml import html

from lexicon.storage.importing import ImportOptions, import_book

pytestmark = pytest.mark.django_db
BOOK = "**odejść** «umrzeć»\n\n**odyć** zob. odejść.\n\n**paciep, -i** «ciemność»: *Z paciepi WPot.*"


def page(response):
    assert response.status_code == 200
    return html.fromstring(response.content.decode()).find(".//main")


def test_a_reader_goes_from_a_search_through_a_reference_to_the_meaning(client, store):
    store(BOOK)
    hit = page(client.get("/", {"q": "odyc"})).find(".//li/a").get("href")
    target = page(client.get(hit)).find(".//dd/a").get("href")
    assert "umrzeć" in page(client.get(target)).find(".//article").text_content()


def test_an_entry_marks_what_is_inferred_and_explains_its_source(client, store):
    store(BOOK, enrich=True)
    main = page(client.get("/entries/old.lex.3/"))
    assert main.xpath("//*[@class='inferred']/text()") == ["subst", "feminine", "paciepi"]
    assert "Wacław Potocki" in main.xpath("//abbr/@title")


def test_every_entry_of_the_sample_has_a_page(client, sample):
    import_book(sample, "sample", ImportOptions({"published": True}))
    for entry in sample.entries:
        assert entry.headword in page(client.get(f"/entries/sample.{entry.anchor}/")).find(".//h1").text_content()


def test_markup_in_an_entry_or_a_query_stays_text(client, store):
    store("**pal** «<script>x</script>»", repair=False)
    for response in (client.get("/entries/old.lex.1/"), client.get("/", {"q": "<script>x</script>"})):
        assert "<script>x</script>" in page(response).text_content() and b"<script" not in response.content


@pytest.mark.parametrize(
    "url",
    [
        "/",
        "/?q=mrok",
        "/entries/old.lex.1/",
        "/api/v1/dictionaries/",
        "/api/v1/dictionaries/old/",
        "/api/v1/entries/",
        "/api/v1/entries/?dictionary=old",
        "/api/v1/entries/old.lex.1/",
        "/api/v1/search/?q=mrok",
    ],
)
def test_an_unpublished_dictionary_shows_only_to_those_with_a_role_in_it(client, store, user, url):
    hidden, other = store("**paciep** «mrok»", publish=False), store("**żak** «uczeń»", slug="other", profile="general")

    def shows():
        return any(secret in client.get(url).content.decode() for secret in ("paciep", hidden.title))

    assert not shows()
    client.force_login(user("chief", other))
    assert not shows()
    client.force_login(user("reader", hidden))
    assert shows()


def test_the_api_pages_through_the_records_in_printed_order(client, store):
    store(BOOK)
    first = client.get("/api/v1/entries/?dictionary=old&limit=2").json()
    second = client.get(first["next"]).json()
    assert [record["headword"] for record in first["results"] + second["results"]] == ["odejść", "odyć", "paciep"]
    assert second["next"] is None


def test_the_api_filters_by_part_of_speech(client, store):
    store(BOOK, enrich=True)
    assert [record["key"] for record in client.get("/api/v1/entries/?upos=NOUN").json()["results"]] == ["old.lex.3"]


def test_a_record_has_an_etag_that_changes_with_it(client, store):
    store(BOOK)
    url = "/api/v1/entries/old.lex.1/"
    etag = {"If-None-Match": client.get(url)["ETag"]}
    assert client.get(url, headers=etag).status_code == 304
    store(BOOK.replace("umrzeć", "skonać"))
    assert client.get(url, headers=etag).status_code == 200


def test_the_api_searches(client, store):
    store(BOOK)
    (hit,) = client.get("/api/v1/search/?q=paciep&dictionary=old").json()["results"]
    assert (hit["key"], hit["headword"], hit["match"]) == ("old.lex.3", "paciep", "headword")
    assert hit["url"] == "http://testserver/entries/old.lex.3/"


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("search/", 400),
        (f"search/?q={'a' * 300}", 400),
        ("search/?q=a&dictionary=none", 404),
        ("entries/?cursor=x", 404),
    ],
)
def test_a_wrong_request_is_refused(client, url, status):
    assert client.get(f"/api/v1/{url}").status_code == status
