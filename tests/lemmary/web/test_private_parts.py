"""What a LIFT file marks `do-not-publish-in` never reaches the public."""

import json
from importlib import import_module

import pytest
from django.apps import apps

from lexicon.access import staff_user
from lexicon.editing.bulk import BulkChange, start_bulk
from lexicon.models import Dictionary, Entry
from lexicon.records import Text
from lexicon.review.queues import CHECKS
from lexicon.storage.saving import Edit, save_entry

pytestmark = pytest.mark.django_db
MARK = '<trait name="do-not-publish-in" value="Main Dictionary"/>'


def form(text, language="seh"):
    return f'<form lang="{language}"><text>{text}</text></form>'


LIFT = f"""<lift version="0.13">
<entry id="a"><lexical-unit>{form("hushword")}</lexical-unit>{MARK}
  <sense><gloss lang="en"><text>a rite</text></gloss></sense></entry>
<entry id="b"><lexical-unit>{form("nyumba")}</lexical-unit><relation type="synonym" ref="a"/>
  <pronunciation>{form("hushsound")}{form("hushtone", "seh-fonipa")}{MARK}</pronunciation>
  <sense id="b1"><gloss lang="en"><text>hushsense</text></gloss>{MARK}<relation type="see" ref="hushlink"/></sense>
  <sense id="b2"><gloss lang="en"><text>house</text></gloss>
    <example source="hushspeaker">{form("hushexample")}{MARK}</example><example>{form("nyumba yanga")}</example>
    <illustration href="hushpicture.jpg">{MARK}</illustration>
    <subsense><gloss lang="en"><text>hushsubsense</text></gloss>{MARK}</subsense></sense></entry>
<entry id="c" dateDeleted="2020-01-01"><lexical-unit>{form("hushgone")}</lexical-unit>{MARK}</entry>
</lift>"""
PUBLIC = [
    "/?q=nyumba",
    "/?q=house",
    "/?q=rite",
    "/entries/d.lex.1/",
    "/entries/d.lex.2/",
    "/dictionaries/d/",
    "/dictionaries/d/browse/?letter=n",
    "/dictionaries/d/download/lift/",
    "/dictionaries/d/download/lmf/",
    "/api/v1/entries/",
    "/api/v1/entries/d.lex.2/",
    "/api/v1/entries/d.lex.2/?format=lmf",
    "/api/v1/search/?q=nyumba",
    "/api/v1/elexis/json/d/lex.2",
    "/api/v1/sru/?query=nyumba",
]


def text(client, url):
    return client.get(url).getvalue().decode()


def leaks(client):
    searches = [f"/api/v1/search/?q={word}" for word in ("hushword", "hushsense", "hushexample&mode=citations")]
    found = [url for url in searches if client.get(url).json()["results"]]
    return found + [url for url in PUBLIC if "hush" in text(client, url)]


@pytest.fixture
def importing(lemmary, file):
    return lambda content=LIFT: lemmary("import", file(content, "d.lift"), "--dictionary", "d", "--publish")


def test_what_is_marked_is_private_and_the_rest_is_public(client, importing, user):
    report = importing().err
    assert '"hushword": the entry' in report
    assert 'the sense "hushsense"' in report
    assert 'the example "hushexample"' in report
    assert leaks(client) == []
    assert all(each in text(client, "/entries/d.lex.2/") for each in ("house", "nyumba yanga"))

    client.force_login(user("reader", Dictionary.objects.get()))
    assert all(each in text(client, "/entries/d.lex.2/") for each in ("hushsense", "hushexample", "hushword"))


def test_an_export_keeps_the_marks(importing, lemmary):
    importing()
    assert lemmary("export", "d", "--to", "lift").out.count(MARK) == LIFT.count(MARK)


def test_a_mark_that_comes_with_a_later_import_withdraws(client, importing):
    importing(LIFT.replace(MARK, ""))
    assert "/entries/d.lex.1/" in leaks(client)
    importing()
    assert leaks(client) == []


def add_note(headword):
    entry = Entry.objects.get(headword=headword)
    record = entry.current.copy_of_record()
    record.notes.append(Text("a person's note"))
    save_entry(entry.dictionary, Edit(record, entry.current_id), staff_user("ada"))


@pytest.mark.parametrize("place", range(1, LIFT.count(MARK) - 1))
def test_a_later_mark_on_any_part_of_an_edited_entry_keeps_that_private(client, importing, place):
    parts = LIFT.split(MARK)
    importing("".join(parts))
    add_note("nyumba")
    address = f"/api/v1/entries/{Entry.objects.get(headword='nyumba').key}/"
    before = client.get(address).text.count("hush")
    importing("".join([*parts[: place + 1], MARK, *parts[place + 1 :]]))
    public = client.get(address).text
    assert public.count("hush") < before and "a person's note" in public


def test_an_entry_is_withdrawn_if_the_file_marks_a_part_that_a_person_has_copied(importing):
    importing(LIFT.replace(MARK, ""))
    entry = Entry.objects.get(headword="nyumba")
    record = entry.current.copy_of_record()
    for sense in record.senses:
        sense.citations *= 2
    save_entry(entry.dictionary, Edit(record, entry.current_id), staff_user("ada"))
    assert "made drafts" in importing().err
    assert Entry.objects.get(headword="nyumba").status == Entry.Status.DRAFT


def test_an_edited_entry_that_has_its_marks_stays_public(client, importing):
    importing()
    add_note("nyumba")
    assert "made drafts" not in importing().err
    assert "nyumba yanga" in text(client, "/entries/d.lex.2/")


def test_a_link_to_a_marked_sense_is_private(client, importing):
    other = f'<entry id="d"><lexical-unit>{form("muti")}</lexical-unit><relation type="antonym" ref="b1"/></entry>'
    importing(LIFT.replace("</lift>", f"{other}</lift>"))
    record = client.get("/api/v1/entries/d.lex.3/").json()
    assert (record["headword"], record.get("related")) == ("muti", None)


def test_a_format_that_loses_the_marks_says_so(lemmary, file):
    warning = "private text may stand unmarked in these entries (2)"
    assert warning in lemmary("convert", file(LIFT, "d.lift"), "--to", "mdf").err
    assert warning not in lemmary("convert", file(LIFT, "d.lift"), "--to", "lmf").err


def test_a_marked_entry_cannot_be_published(client, importing, work, token):
    importing()
    dictionary = Dictionary.objects.get()
    start_bulk(BulkChange("status", "published"), dictionary.entries.all(), dictionary, staff_user("ada"))
    assert work().result["summary"] == "Entries changed: 0. Left as drafts, being marked do-not-publish-in: 1."

    read = client.get("/api/v1/entries/d.lex.1/", headers=token("chief"))
    sent = json.dumps(read.json() | {"status": "published"})
    answer = client.put(
        read.request["PATH_INFO"], sent, "application/json", headers=token("chief") | {"If-Match": read["ETag"]}
    )
    assert (answer.status_code, "do-not-publish-in" in answer.json()["detail"]) == (400, True)
    assert leaks(client) == []


@pytest.mark.parametrize("way", ["importing again", "the queue"])
def test_the_check_names_what_an_earlier_version_published(client, importing, lemmary, monkeypatch, way):
    from importers.runs.correcting.reviewing import settle_all

    with monkeypatch.context() as earlier:
        earlier.setattr("lexicon.privacy.MARK", "no such mark")
        importing()
    import_module("lexicon.migrations.0003_marked_entries").note_marked(apps, None)
    named = [row.split("\t") for row in lemmary("check", "d").out.splitlines() if "\tprivate\t" in row]
    assert [row[0] for row in named] == ["hushword", "nyumba"]
    assert 'the sense "hushsense"' in named[1][3]
    assert Entry.objects.get(headword="hushword").status == Entry.Status.PUBLISHED

    if way == "the queue":
        assert settle_all(CHECKS["private"], Dictionary.objects.get(), "", "private", staff_user("ada")) == (2, True)
    else:
        importing()
    assert "\tprivate\t" not in lemmary("check", "d").out
    assert leaks(client) == []
