"""Volumes, supplements and ranges of pages."""

import pytest

from lexicon.models import Dictionary, Entry, Scan
from lexicon.review.queues import CHECKS
from lexicon.volumes import volume_of
from tests.lexicon.importing.books import (
    ANIMALS,
    keys,
    listed,
    pdf,
    record,
    table,
    undo_last,
)

pytestmark = pytest.mark.django_db


def test_a_second_volume_of_the_same_name_whose_ids_start_again_is_added(load):
    load(table(ANIMALS))
    second = {"ananas": "owoc", "kot": "kotwica", "mak": "kwiat", "owies": "zboże"}
    load(table(second))
    load(table(ANIMALS | {"kot": "miauczy"}))
    assert listed() == [*(ANIMALS | {"kot": "miauczy"}).items(), *second.items()]


def test_page_ranges_replace_no_entry_of_the_same_headword_and_fall_into_order(load):
    book = pdf("bark, n. the rind of a tree.", "bark, n. the rind of a tree, dried.", "bark, n. a small ship.")
    for pages in ("2", "3", "1", "2"):
        load(book, "--pages", pages, name="book.pdf")
    assert [each.record.printed.page for each in Entry.objects.order_by("position")] == [1, 2, 3]
    assert "3 unchanged" in load(book, name="book.pdf").err


def test_a_second_volume_of_the_same_name_has_scans_of_its_own_and_undo_brings_none_away(load):
    load(pdf("bark, n. the rind of a tree."), name="book.pdf")
    first = Scan.objects.get().file
    load(pdf("moor, n. open land."), name="book.pdf")
    assert Dictionary.objects.get().files == ["book.pdf", "book (2).pdf"]
    assert (record("bark").printed.file, record("moor").printed.file) == (0, 1)
    undo_last()
    assert (listed(), Scan.objects.get(number=0).file) == ([("bark", "the rind of a tree.")], first)


@pytest.mark.parametrize("order", [("I", "II"), ("II", "I")])
def test_references_resolve_across_volumes_whenever_they_are_loaded(load, order):
    volumes = {
        "I": "**abo** zob. żak.\n\n**dać gardło** «zginąć»",
        "II": "**gardło** «szyja»\n\n**żak** «uczeń» por. abo.",
    }
    for name in (*order, *order):
        told = load(volumes[name], "--volume", name, "--profile", "reczek", "--no-enrich", name="book.txt").err
    anchors = {word: key.partition(".")[2] for word, key in keys().items()}
    assert [word for word, _ in listed()] == ["abo", "dać gardło", "dać", "gardło", "żak"]
    assert [(record(word).related[0].targets, record(word).flags) for word in ("abo", "żak")] == [
        ([anchors["żak"]], []),
        ([anchors["abo"]], []),
    ]
    assert record("dać gardło").components[1].target == anchors["gardło"] and "changed:" not in told
    assert "not in the dictionary" not in told


def test_replacing_a_volume_leaves_the_others(load):
    load(table(ANIMALS), "--volume", "I")
    load(table({"mak": "kwiat", "owies": "zboże"}), "--volume", "II")
    load(table({"mak": "kwiat"}), "--volume", "2", "--replace")
    assert list(dict(listed())) == [*ANIMALS, "mak"]


@pytest.mark.parametrize("is_first", [False, True])
def test_a_supplements_entry_is_shown_with_the_main_entry(load, client, is_first):
    steps = [(ANIMALS, []), ({"kot": "mała kotwica", "mak": "kwiat"}, ["--supplement", "1887"])]
    for rows, options in steps[::-1] if is_first else steps:
        load(table(rows), *options)
    load(table({"kot": "kotwica okrętu", "mak": "kwiat"}), "--supplement", "1887")
    main, added = Entry.objects.filter(headword="kot").order_by("position")
    page = " ".join(client.get(main.get_absolute_url()).text.partition("<article")[2].split())
    assert page.index("zwierzę domowe") < page.index("Supplement <bdi>1887") < page.index("kotwica okrętu")
    assert main.get_absolute_url() in client.get(added.get_absolute_url()).text.partition("adds to")[2][:200]
    assert not any(CHECKS[code].entries(main.dictionary, None) for code in ("duplicates", "references"))


def test_a_supplement_that_is_not_named_one_replaces_nothing(load):
    load(table(ANIMALS, ids=False))
    load(table({"kot": "zwierzę domowe łowne", "lis": "futro"}, ids=False))
    assert listed()[:4] == list(ANIMALS.items()) and len(listed()) == 6


def test_a_book_is_no_new_version_of_its_small_supplement(load):
    load(table({"kot": "mruczek", "ryś": ANIMALS["ryś"]}, ids=False), "--supplement", "1887", name="more.csv")
    load(table(ANIMALS, ids=False))
    volumes = [volume_of(each.record).name for each in Entry.objects.order_by("position")]
    assert (listed()[:4], volumes) == (list(ANIMALS.items()), ["", "", "", "", "1887", "1887"])
    more = table({"kot": "mruczek", "ryś": ANIMALS["ryś"], "mak": "kwiat"}, ids=False)
    assert "mak\tadded: supplement 1887\t" in load(more, "--dry-run", name="more.csv").out
