import unicodedata

import pytest

from language.errors import InputError
from lexicon.search import search

pytestmark = pytest.mark.django_db


def found(query, dictionary):
    return [(hit.entry.headword, hit.match) for hit in search(query, [dictionary])]


def test_hits_are_ranked_and_say_why(store):
    dictionary = store(
        "**buta** «wielki pal»\n\n**kół, pal** «x»\n\n**pal** «opał»\n\n**palcat** «berło»\n\n**pał** «żar»"
    )
    assert found("pal", dictionary) == [
        ("pal", "headword"),
        ("kół", "variant"),
        ("pał", "folded"),
        ("palcat", "prefix"),
        ("buta", "definition"),
    ]


def test_an_inferred_form_and_a_decomposed_query_find_the_entry(store):
    dictionary = store("**istność, -i** «byt»", enrich=True)
    assert found("istności", dictionary) == [("istność", "inflected")]
    assert found(unicodedata.normalize("NFD", "istność"), dictionary) == [("istność", "headword")]


@pytest.mark.parametrize("query", ["%", "_al", "' OR 1=1 --", "\0", "-", "\ud800"])
def test_a_query_is_only_text(store, query):
    assert found(query, store("**pal** «opał»")) == []


def test_a_long_query_is_refused(store):
    with pytest.raises(InputError, match="longer than 200"):
        found("a" * 201, store("**pal** «opał»"))


@pytest.mark.parametrize("headword", ["is(t)ność", "miarkować co z czym"])
def test_a_headword_is_found_as_it_is_printed(store, headword):
    assert len(found(headword, store(f"**{headword}** «coś»"))) == 1
