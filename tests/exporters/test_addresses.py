"""The addresses that OntoLex gives to a dictionary's parts."""

import pytest
import rdflib

from lemmary import read, write

PETS = "headword,definition\ncat,Katze\ndog,Hund\n"
OTHER = "headword,definition\ncat,chat\ndog,chien\n"
MEANINGS = """SELECT (COUNT(?meaning) AS ?count) { ?entry ontolex:sense/skos:definition ?meaning } GROUP BY ?entry"""
SOURCE = """@prefix o: <http://www.w3.org/ns/lemon/ontolex#> .
<http://example.org/cat> a o:LexicalEntry; o:canonicalForm [ o:writtenRep "cat" ] .
<#dog> a o:LexicalEntry; o:canonicalForm [ o:writtenRep "dog" ] ."""


def addresses(turtle):
    return {str(each) for each in rdflib.Graph().parse(data=turtle).subjects() if isinstance(each, rdflib.URIRef)}


def assert_share_a_store(first, second):
    store = rdflib.Graph().parse(data=first).parse(data=second)
    assert [int(row[0]) for row in store.query(MEANINGS)] == [1, 1, 1, 1]
    assert not addresses(first) & addresses(second)


@pytest.fixture
def converted(lemmary, file):
    return lambda content, name, *options: lemmary("convert", file(content, name), "--to", "ontolex", *options).out


def test_two_files_of_one_name_share_a_store_and_a_corrected_one_keeps_its_addresses(converted):
    first = converted(PETS, "d.csv")
    assert_share_a_store(first, converted(OTHER, "d.csv"))
    assert addresses(first) < addresses(converted(PETS.replace("Hund", '"Hund\nRüde"'), "d.csv"))
    assert_share_a_store(first, converted(PETS.replace("dog", "eel"), "d.csv"))


def test_two_books_that_a_program_writes_share_a_store(file, tmp_path):
    written = []
    for content in (PETS, OTHER):
        write(read(file(content, "d.csv")), tmp_path / "out.ttl")
        written.append((tmp_path / "out.ttl").read_text("utf-8"))
    assert_share_a_store(*written)


def test_stored_dictionaries_keep_their_own_addresses_in_exports_and_downloads(lemmary, store, client, settings):
    store(PETS, "d.csv", "one")
    store(PETS, "d.csv", "two")
    one, two = (lemmary("export", slug, "--to", "ontolex").out for slug in ("one", "two"))
    assert_share_a_store(one, two)
    store(PETS.replace("Katze", "Kater"), "d.csv", "one")
    download = client.get("/dictionaries/one/download/ontolex/").getvalue().decode()
    assert "Kater" in download and addresses(download) == addresses(one)

    settings.RDF_BASE = "https://example.org/rdf"
    assert (
        "<https://example.org/rdf/one/id:lex.1>"
        in client.get("/dictionaries/one/download/ontolex/").getvalue().decode()
    )


def test_a_base_can_be_named_and_the_sources_own_addresses_stay(converted):
    assert {
        each.rpartition("/")[0] for each in addresses(converted(PETS, "d.csv", "--base", "https://example.org/p"))
    } == {"https://example.org/p"}
    assert addresses(converted(SOURCE, "a.ttl")) & addresses(converted(SOURCE, "b.ttl")) == {"http://example.org/cat"}
    own = converted(PETS, "d.csv")
    assert addresses(converted(own, "again.ttl")) == addresses(own)
