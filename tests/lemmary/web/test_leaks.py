"""What is not published shows only to those who have a role in its dictionary."""

import pytest

pytestmark = pytest.mark.django_db
BOOK = "**odyć** zob. paciep.\n\n**paciep** *przen.* «mrok»: *Ciemna noc WPot.*"
SHOWN_TO_A_READER = [
    "/?q=mrok",
    "/?q=pac",
    "/?q=pacixxx",
    "/?q=*iep",
    "/?q=noc&mode=citations",
    "/?source=WPot",
    "/suggestions/?q=pa",
    "/entries/old.lex.2/",
    "/entries/old.lex.2/report/",
    "/entries/other.lex.1/",
    "/dictionaries/old/browse/?letter=p",
    "/dictionaries/old/printed/",
    "/api/v1/entries/?upos=NOUN",
    "/api/v1/entries/?dictionary=old&source=WPot&format=lmf",
    "/api/v1/entries/old.lex.2/",
    "/api/v1/search/?q=mrok",
    "/api/v1/search/?q=pacixxx",
    "/api/v1/elexis/list/old",
    "/api/v1/elexis/json/old/lex.2",
    "/api/v1/sru/?query=pac*",
    "/api/v1/sru/?query=entryId=old.lex.2",
]


def text(client, url):
    return client.get(url).getvalue().decode()


@pytest.mark.parametrize("is_draft", [True, False], ids=["a draft", "a private dictionary"])
def test_nothing_hidden_shows(client, store, user, withdraw, is_draft):
    hidden = store(BOOK.replace("zob. paciep.", "«umrzeć»"), publish=is_draft, enrich=True)
    other = store("headword\nPACIEP", "list.csv", slug="other")
    if is_draft:
        withdraw(hidden.entries.get(headword="paciep"))

    def showing():
        return [url for url in SHOWN_TO_A_READER if "paciep" in text(client, url)]

    assert showing() == []
    client.force_login(user("chief", other))
    assert showing() == []
    client.force_login(user("reader", hidden))
    assert showing() == SHOWN_TO_A_READER


def test_a_draft_is_in_no_link_count_sitemap_or_download(client, store, withdraw):
    dictionary = store(BOOK)
    marks = {
        "/entries/old.lex.1/": "old.lex.2",
        "/api/v1/entries/old.lex.1/": "lex.2",
        "/api/v1/entries/?dictionary=old&format=lmf": "lex.2",
        "/dictionaries/old/download/lmf/": "lex.2",
        "/sitemap/old/0.xml": "old.lex.2",
        "/dictionaries/old/download/jsonl/": "mrok",
        "/dictionaries/old/": "Wacław Potocki",
        "/": "przen.",
        "/api/v1/dictionaries/": '"entries":2',
    }
    assert all(mark in text(client, url) for url, mark in marks.items())
    withdraw(dictionary.entries.get(headword="paciep"))
    assert [url for url, mark in marks.items() if mark in text(client, url)] == []


@pytest.mark.parametrize(
    "url",
    [
        "/",
        "/sitemap.xml",
        "/dictionaries/secret/download/csv/",
        "/api/v1/dictionaries/",
        "/api/v1/changes/?since=2000-01-01",
        "/api/v1/elexis/dictionaries",
        "/api/v1/sru/?x-fcs-endpoint-description=true",
    ],
)
def test_a_private_dictionary_is_not_named(client, store, url):
    for publish in (False, True):
        store("**secret** «mrok»", slug="secret", publish=publish)
        answer = client.get(url)
        assert (answer.status_code == 200 and b"secret" in answer.getvalue()) == publish
