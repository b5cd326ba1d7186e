import msgspec
import pytest
from lxml import etree

import lemmary
from lemmary import Attestation, Book, Citation, Entry, Form, Header, RelatedForm, Sense, Text
from lexicon import records


def built():
    citation = Citation("a bala", sources=[Attestation("Ps", "3")])
    senses = [Sense(definitions=[Text("ball")], citations=[citation]), Sense(definitions=[Text("bale")])]
    reference = RelatedForm([Form("bala")], "see")
    return [
        Entry(lemma=[Form("bala")], senses=senses),
        Entry(lemma=[Form("e\u0301te\u0301")], senses=[Sense(definitions=[Text("summer")])], related=[reference]),
    ]


def test_every_part_of_the_record_is_exported():
    parts = {kind for kind in records.Record.__subclasses__() if kind.__module__ == records.__name__}
    assert {getattr(lemmary, name) for name in dir(lemmary)} == {
        *parts,
        records.Book,
        lemmary.InputError,
        lemmary.read,
        lemmary.write,
    }


@pytest.mark.parametrize("format", ["lmf", "lmf-strict", "tei", "lift", "wn-lmf", "dmlex"])
def test_built_entries_are_written_with_ids_of_their_own_and_their_links(tmp_path, format):
    entries = built()
    lemmary.write(Book(Header(language="fr"), entries), path := tmp_path / "out", format)

    ids = etree.parse(path).xpath("//@id | //@xml:id")
    assert all(ids) and len(set(ids)) == len(ids)
    first, second = lemmary.read(path).entries
    assert (first.headword, second.headword) == ("bala", "\u00e9t\u00e9")
    assert [sense.definitions[0].text for sense in first.senses] == ["ball", "bale"]
    assert first.senses[0].citations[0].text == "a bala"
    assert second.related[0].targets == [first.anchor]
    assert entries == built()


def test_a_built_entry_joins_a_book_that_was_read_and_a_copy_gets_its_own_anchor(book, tmp_path):
    header, [read] = book("**palcat** «berło»")
    copy = msgspec.structs.replace(read, homonym="2")
    with pytest.warns(UserWarning, match='Entry 3: the anchor "lex.1" is used twice'):
        lemmary.write(Book(header, iter([built()[0], read, copy])), tmp_path / "out.jsonl")

    again = list(lemmary.read(tmp_path / "out.jsonl").entries)
    assert [entry.anchor for entry in again] == ["lex.2", "lex.1", "lex.3"]
    assert again[1] == read


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        (Entry(), "Entry 3 has no headword"),
        ({"headword": "a"}, "Entry 3 must be an Entry"),
        (Entry(lemma=[Form("a")], subentries=[Entry()]), "Entry 3 has a subentry with no headword"),
        (Entry(lemma=[Form(" ")]), 'Entry 3, key "headword"'),
        (Entry(lemma=["a"]), r'Entry 3, key "lemma\[1\]"'),
        (Entry(lemma=[Form("a")], senses=[Sense(definitions="b")]), r'Entry 3, key "senses\[1\].definitions"'),
    ],
)
def test_an_entry_that_is_built_wrongly_is_named_and_nothing_is_written(tmp_path, entry, message):
    with pytest.raises(lemmary.InputError, match=message):
        lemmary.write(Book(Header(), [*built(), entry]), tmp_path / "out.xml")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("book", "message"),
    [
        (Book(Header(), [Entry(anchor="a", lemma=["kot"])]), 'Entry 1, key "lemma'),
        (Book(Header(sources=["x"]), built()), 'The header, key "sources'),
        (Book(Header(language="Polish language"), built()), "Polish language"),
    ],
)
def test_an_entry_with_its_own_anchor_and_the_header_are_checked_too(tmp_path, book, message):
    with pytest.raises(lemmary.InputError, match=message):
        lemmary.write(book, tmp_path / "out.xml")
