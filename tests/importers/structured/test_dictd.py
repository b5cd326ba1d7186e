import gzip

import pytest

from language.errors import InputError
from lexicon.records import meanings

ARTICLES = "00-database-short\n Birds\nOwl\n 1. A night bird.\n 2. See {Howlet}.\nHowlet\n An owl.\n"
# Offsets and lengths are in base 64: A is 0, Z 25, o 40, BB 65 and Q 16.
INDEX = "00-database-short\tA\tZ\nhowlet\tBB\tQ\noule\tZ\to\nowl\tZ\to\n"


@pytest.mark.parametrize(("name", "pack"), [("birds.dict", bytes), ("birds.dict.dz", gzip.compress)])
def test_an_article_is_an_entry_under_all_its_index_words(book, file, name, pack):
    file(pack(ARTICLES.encode()), name)
    header, (owl, howlet) = book(INDEX, "birds.index", profile="general")
    assert header.title == "Birds"
    assert [form.text for form in owl.lemma] == ["Owl", "oule"]
    assert meanings(owl) == ["A night bird.", "See {Howlet}."]
    assert owl.related[0].targets == [howlet.anchor]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [("x.dict", ARTICLES, "articles are missing"), ("birds.dict", ARTICLES[:70], '"howlet": the article is cut short')],
)
def test_missing_articles_are_named(book, file, name, content, message):
    file(content, name)
    with pytest.raises(InputError, match=message):
        book(INDEX, "birds.index", profile="general")
