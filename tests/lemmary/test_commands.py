import json
import subprocess
import sys

import pytest
from django.contrib.auth.models import User

from lexicon.models import Dictionary

BOOK = "**fuzą** «szybko, migiem»\n\n**odyć** zob. palcat.\n\n**palcat** <<berło>>\n\n**parzq** «dół"


def test_convert_writes_records_to_standard_output_and_the_summary_to_standard_error(lemmary, file):
    status, out, err = lemmary("convert", file(BOOK), "--profile", "reczek", "--method", "paper", "--to", "jsonl")
    first = json.loads(out.splitlines()[0])
    assert (status, first["headword"], first["upos"], first["page"]) == (0, "fuzą", ["NOUN", "ADV"], 1)
    assert 'book.txt, page 1, "parzq": the definition opens with « and never closes.' in err
    assert "Entries read: 4\n  flagged for review: 1\n  repaired: 1\n" in err
    table = [line.split()[:2] for line in err.partition("number of POS tags")[2].splitlines()[1:5]]
    assert table == [["-", "1"], ["0", "1"], ["1", "1"], ["2", "1"]]


def test_a_long_run_shows_progress(lemmary, file, monkeypatch):
    monkeypatch.setattr("lemmary.terminal.QUIET_SECONDS", 0)
    assert "reading: 200" in lemmary("convert", file("**a** b\n\n" * 201), "--to", "csv").err


@pytest.mark.parametrize("arguments", [[], ["convert"], ["convert", "a", "--to", "x"], ["serve", "--port", "99999"]])
def test_wrong_usage_exits_with_2(lemmary, arguments):
    assert lemmary(*arguments).status == 2


def test_convert_does_not_overwrite_its_source(lemmary, file):
    source = file("headword\nabo\n", "a.csv")
    assert lemmary("convert", source, "-o", source).status == 1
    assert source.read_text() == "headword\nabo\n"


@pytest.mark.django_db
def test_what_is_imported_can_be_searched_and_exported_as_it_was_converted(lemmary, file):
    reading = [file(BOOK), "--profile", "reczek"]
    assert "old: 4 added." in lemmary("import", *reading, "--dictionary", "old").err
    assert lemmary("search", "berlo").out == "palcat\told.lex.3\tequivalent\tberło\n"
    assert lemmary("export", "old").out == lemmary("convert", *reading).out
    assert not Dictionary.objects.get().published


@pytest.mark.django_db
@pytest.mark.parametrize(("content", "slug"), [("headword,id\nabo\n,x\n", "old"), ("headword\nabo\n", "a b")])
def test_a_refused_import_leaves_no_dictionary(lemmary, file, content, slug):
    assert lemmary("import", file(content, "a.csv"), "--dictionary", slug).status == 1
    assert not Dictionary.objects.exists()


@pytest.mark.django_db
def test_a_new_user_gets_a_password_that_a_new_role_does_not_change(lemmary):
    password = lemmary("user", "add", "ada", "--role", "reader").err.split()[-1]
    lemmary("user", "add", "ada", "--role", "chief")
    ada = User.objects.get(username="ada")
    assert ada.check_password(password)
    assert ada.roles.get().get_level_display() == "Chief"


def test_help_loads_nothing_heavy():
    code = (
        "import sys, lemmary.cli; lemmary.cli._parser(); print({'django', 'lxml', 'icu', 'regex'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
