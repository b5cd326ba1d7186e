import pytest
from django.core.management import call_command
from lxml import html

from lexicon.records import meanings

pytestmark = pytest.mark.django_db


def opened(client, entry):
    """Give the address of the entry's form, and the values that a browser would send."""
    url = f"/admin/lexicon/entry/{entry.pk}/change/"
    form = html.fromstring(client.get(url).content.decode()).get_element_by_id("entry_form")
    values = {}
    for name, value in form.form_values():
        values.setdefault(name, []).append(value)
    return url, values


def test_an_editor_changes_an_entry_and_undoes_a_repair(client, store, user):
    dictionary = store("**strój** 1. «ozd0ba»; 2. «ubiór»", enrich=True)
    client.force_login(editor := user("editor", dictionary))
    url, values = opened(client, dictionary.entries.get())
    changes = {"definition_0_1_0": "szata", "repair_0": "undone", "classes": ["ADJ"], "reason": "Checked"}
    assert client.post(url, values | changes).status_code == 302

    entry = dictionary.entries.get()
    assert meanings(entry.record) == ["ozd0ba", "szata"]
    assert [(part.tag, part.inferred) for part in entry.record.parts_of_speech] == [("adj", None)]
    assert (entry.current.author, entry.current.reason, entry.edited) == (editor, "Checked", True)


def test_a_form_sent_back_as_it_came_changes_nothing(client, store, user):
    entry = store("**parsk, -u** «dół: *W parsku WPot.* ◊ **do parsku** «precz»", enrich=True).entries.first()
    client.force_login(user("editor"))
    assert client.post(*opened(client, entry)).status_code == 302
    assert entry.history().count() == 1


def test_a_stale_save_is_refused_and_its_text_shown_again(client, store, user):
    dictionary = store("**palcat** «berło»")
    client.force_login(user("editor"))
    url, values = opened(client, dictionary.entries.get())
    client.post(url, values | {"definition_0_0_0": "laska"})
    refusal = client.post(url, values | {"definition_0_0_0": "buława"}).content.decode()
    assert "Someone has saved this entry" in refusal and "buława" in refusal
    assert meanings(dictionary.entries.get().record) == ["laska"]


def test_a_reader_looks_but_cannot_save(client, store, user):
    entry = store("**palcat** «berło»").entries.get()
    client.force_login(user("editor"))
    url, values = opened(client, entry)
    client.force_login(user("reader"))
    assert "berło" in client.get(url).content.decode()
    assert client.post(url, values | {"definition_0_0_0": "laska"}).status_code == 403


def test_lists_hold_only_the_dictionaries_of_ones_roles(client, store, user):
    hidden = store("**paciep** «mrok»")
    client.force_login(user("chief", store("**żak** uczeń", slug="other", profile="general")))
    listed = client.get("/admin/lexicon/entry/").content.decode()
    assert "żak" in listed and "paciep" not in listed and hidden.title not in listed
    assert client.get(f"/admin/lexicon/entry/{hidden.entries.get().pk}/change/").status_code == 302


@pytest.mark.django_db(transaction=True)
def test_a_chief_starts_enrichment_and_the_worker_does_it(client, store, user):
    dictionary = store("**palcat** «berło»")
    client.force_login(user("chief"))
    client.post("/admin/lexicon/dictionary/", {"action": "enrich", "_selected_action": [dictionary.pk]})
    assert dictionary.entries.get().record.upos == []
    call_command("db_worker", batch=True, startup_delay=False, verbosity=0)
    assert dictionary.entries.get().record.upos == ["NOUN"]
