from urllib.parse import urlsplit

import pytest
from lxml import html

pytestmark = pytest.mark.django_db


def broken_links(folder):
    pages = {path: html.fromstring(path.read_text("utf-8")) for path in folder.rglob("*.html")}
    assert len(pages) > 5
    links = [(path, urlsplit(link)) for path, page in pages.items() for _, _, link, _ in page.iterlinks()]
    targets = [((path.parent / link.path).resolve(), link.fragment) for path, link in links if not link.scheme]
    return [
        (path, anchor)
        for path, anchor in targets
        if not path.is_file() or (anchor and not pages[path].xpath("//*[@id=$id]", id=anchor))
    ]


def test_a_collections_index_has_no_broken_link(verses, lemmary, tmp_path):
    assert lemmary("index", "texts", "-o", tmp_path / "out").status == 0
    assert broken_links(tmp_path / "out") == []
    assert any("Terminalia bellirica" in path.read_text("utf-8") for path in tmp_path.glob("out/entries/*"))


def test_a_dictionarys_index_has_its_citations_as_the_text(store, lemmary, tmp_path):
    store("**noc** «ciemność»\n\n**paciep** «mrok»: *Ciemna noc WPot.*\n\n**odyć** zob. noc.")
    lemmary("index", "old", "-o", tmp_path / "out")
    assert broken_links(tmp_path / "out") == []
    assert "WPot (paciep)\tnoc\tas written\told.lex.1\n" in (tmp_path / "out/index.tsv").read_text("utf-8")


def test_the_index_as_a_table(verses, lemmary, tmp_path):
    lemmary("index", "texts", "-o", tmp_path / "out.tsv", "--link", "kosha", "--script", "devanagari")
    assert "अक्ष\twork\t1.2.1\takṣeṇa\tinflection\tkosha.lex.2" in (tmp_path / "out.tsv").read_text("utf-8").splitlines()


def test_an_index_replaces_only_an_index(verses, lemmary, tmp_path):
    assert [lemmary("index", "texts", "-o", tmp_path / "out").status for _ in range(2)] == [0, 0]
    (tmp_path / "out/notes.txt").write_text("mine")
    assert lemmary("index", "texts", "-o", tmp_path / "out").status == 1
    assert (tmp_path / "out/notes.txt").exists()


@pytest.mark.parametrize("name", [".DS_Store", "._index.html", "Thumbs.db", "Desktop.ini", ".directory"])
def test_what_a_file_manager_leaves_does_not_block_the_folder(verses, lemmary, tmp_path, name):
    (tmp_path / "out").mkdir()
    for _ in range(2):
        (tmp_path / "out" / name).write_bytes(b"\0")
        assert lemmary("index", "texts", "-o", tmp_path / "out").status == 0
