import pytest

from lexicon.models import Entry, Run

pytestmark = pytest.mark.django_db
BOOK = "**kij** «stara pałka»\n\n**pal** «stara żerdź»\n\n**palcat** «staranne berło»"
BULK = "/admin/dictionaries/old/bulk/"


def glosses():
    return list(Entry.objects.present().order_by("position").values_list("gloss", flat=True))


def test_a_replacement_in_a_filtered_list_is_previewed_applied_and_undone(store, person, work):
    store(BOOK)
    editor = person("editor").open("/admin/lexicon/entry/?q=pal")
    editor.open(editor.page.xpath("//a[starts-with(., 'Change all')]/@href")[0])
    before = glosses()
    editor.press("Preview", find="stara", replace="\\1 nowa", match="word")
    assert "would change: 1" in editor.text and glosses() == before
    editor.press("Apply")
    assert work().result["summary"] == "Entries changed: 1."
    assert glosses() == ["stara pałka", "\\1 nowa żerdź", "staranne berło"]

    editor.open("/admin/dictionaries/old/changes/").press("Undo")
    work()
    assert glosses() == before


def test_undoing_leaves_what_someone_has_changed_since(store, person, work):
    store(BOOK)
    editor = (
        person("editor").open(BULK).press("Preview", find="(s)tara", replace=r"\1zara", match="pattern").press("Apply")
    )
    work()
    editor.open("/admin/entries/old.lex.1/").press("Save", **{"entry.senses.0.definitions.0.text": "laska"})
    editor.open("/admin/dictionaries/old/changes/").press("Undo")
    assert "put back: 2. Left as they are, having been changed since: 1." in work().result["summary"]
    assert glosses() == ["laska", "stara żerdź", "staranne berło"]


def test_what_is_applied_is_what_was_previewed(store, person, work):
    store(BOOK)
    editor = person("editor").open(BULK).press("Preview", find="pałka", replace="laska").press("Apply", find="stara")
    assert "would change: 3" in editor.text and work() is None


@pytest.mark.parametrize(("find", "message"), [("(", "not valid"), ("^kij$", "no headword"), ("", "required")])
def test_a_wrong_replacement_is_refused(store, person, find, message):
    store(BOOK)
    assert message in person("editor").open(BULK).press("Preview", find=find, match="pattern").text


def test_selected_entries_are_deleted_and_restored(store, person, work):
    first = store(BOOK).entries.get(headword="kij")
    editor = person("editor")
    chosen = editor.client.post("/admin/lexicon/entry/", {"action": "change_these", "_selected_action": [first.pk]})
    editor.open(chosen["Location"]).press("Preview", action="delete").press("Apply")
    work()
    assert len(glosses()) == 2
    editor.open(f"{BULK}?selection=deleted").press("Preview", action="restore").press("Apply")
    work()
    assert len(glosses()) == 3


def test_an_editor_can_neither_withdraw_entries_nor_undo_a_chiefs_withdrawing(store, person, work):
    store(BOOK)
    assert person("editor").open(BULK).press("Preview", action="status", status="draft").status == 403
    person("chief").open(BULK).press("Preview", action="status", status="draft").press("Apply")
    work()
    assert set(Entry.objects.values_list("status", "edited")) == {(Entry.Status.DRAFT, False)}
    editor = person("editor").open("/admin/dictionaries/old/changes/")
    assert "only a chief can undo this" in editor.text and not editor.page.xpath("//button[@name='run']")
    assert editor.client.post(editor.url, {"run": Run.objects.latest("pk").pk}).status_code == 403
