import shutil

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from playwright.sync_api import expect

from lexicon.images.drawing import draw_text
from lexicon.models import Box, Card, Entry

CARDS = """lemma,form,location,context,image
pal,pal,Kron 1r2,wbito pal w ziemię nad rzeką,1.png
pal,pale,Kron 1r3,na pale wbici byli,
pal,,,,
rzeka,rzeką,Kron 1r2,w ziemie nad rzeką wielką,
"""
in_browser = pytest.mark.django_db(transaction=True)


@pytest.fixture
def box(store, lemmary, file, tmp_path):
    store("**pal** «słup»")
    draw_text(tmp_path / "1.png", (1000, 600), ["HORSE", "", "the horses ran away", "", "Chron 12r4"])
    lemmary("cards", "import", file(CARDS, "cards.csv"), "--box", "p", "--dictionary", "old", "--language", "en")
    return Box.objects.get()


@in_browser
def test_the_desk_is_worked_by_keyboard_and_proposes_the_context(tab, box, log_in):
    log_in("editor")
    tab.goto("/admin/boxes/p/cards/3/")
    expect(tab.get_by_label("Location")).to_be_focused()
    tab.keyboard.type("kron 1r 2")
    expect(tab.locator("#known")).to_contain_text("na pale wbici byli")
    expect(tab.locator("#here")).to_contain_text("nad rzeką wielką")
    tab.keyboard.press("Tab")
    tab.keyboard.type("wbito")
    tab.keyboard.press("Enter")
    tab.wait_for_url("**/cards/4/*")
    card = box.cards.get(number=3)
    assert (card.state, card.context.split()[:3], card.entry.headword) == (
        Card.State.TRANSCRIBED,
        ["wbito", "pal", "w"],
        "pal",
    )


@in_browser
def test_cards_dragged_into_senses_become_citations_that_lead_back(tab, box, log_in, violations):
    log_in("editor")
    tab.goto("/admin/boxes/p/draft/?word=pal")
    tab.get_by_text("wbito pal").drag_to(tab.locator("[data-sense='1']"))
    tab.get_by_text("na pale").drag_to(tab.locator("[data-sense='2']"))
    tab.get_by_label("New sense 2").fill("narzędzie kaźni")
    tab.get_by_role("button", name="Save the entry").click()
    tab.wait_for_url("**/entries/**")
    senses = Entry.objects.get().record.senses
    assert [(sense.number, sense.citations[0].sources[0].place) for sense in senses] == [("1", "1r2"), ("2", "1r3")]
    tab.goto("/entries/old.lex.1/")
    tab.get_by_role("link", name="card 1").click()
    tab.locator(".viewer[data-open]").wait_for()
    assert violations() == []


@pytest.mark.django_db
def test_moving_a_card_to_another_sense_doubles_no_citation(box, person):
    name = f"card-{box.cards.get(number=1).pk}"
    for sense in ("1", "2", "2"):
        person("editor").open("/admin/boxes/p/draft/?word=pal").press("Save the entry", **{name: sense})
    assert [len(sense.citations) for sense in Entry.objects.get().record.senses] == [0, 1]


@pytest.mark.django_db
def test_a_stale_transcription_shows_both(box, person):
    first, second = (person("editor").open("/admin/boxes/p/cards/3/") for _ in range(2))
    first.press("Save", form="theirs", note="their note")
    assert "Theirs has: form: theirs" in second.press("Save", form="mine").text
    second.press("Save")
    assert box.cards.values_list("form", "note").get(number=3) == ("mine", "their note")


@pytest.mark.django_db
def test_two_peoples_changes_to_other_fields_of_a_card_are_both_kept(box, person):
    first, second = (person("editor").open("/admin/boxes/p/cards/3/") for _ in range(2))
    first.press("Save", note="theirs")
    assert "The changes of both are kept" in second.press("Save", translation="mine").text
    assert box.cards.values_list("note", "translation").get(number=3) == ("theirs", "mine")


@pytest.mark.django_db
@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
def test_ocr_fills_the_empty_fields(box, person):
    desk = person("editor").open("/admin/boxes/p/cards/1/").press("read", location="", context="", form="", lemma="")
    values = dict(desk.page.get_element_by_id("work").form_values())
    assert [values[name].strip() for name in ("lemma", "form", "context", "location")] == [
        "horse",
        "horses",
        "the horses ran away",
        "Chron 12r4",
    ]


@pytest.mark.django_db
def test_from_an_upload_to_a_settled_text(store, person, work):
    dictionary = store("**pal** «słup»")
    chief = person("chief", dictionary).open("/admin/add-cards/")
    chief.press(
        "Import", title="Pal-Rzeka", dictionary=dictionary.pk, cards=SimpleUploadedFile("cards.csv", CARDS.encode())
    )
    assert "4 added" in work().result["summary"] and Box.objects.get().last == "rzeka"
    chief.open("/admin/boxes/pal-rzeka/text/").press("join")
    assert "1 to settle" in work().result["summary"]
    chief.open(chief.open("/admin/boxes/pal-rzeka/text/?open").page.xpath("//td/a/@href")[0])
    assert [cell.text_content() for cell in chief.page.xpath("//td[contains(@class, 'disputed')]")] in (
        ["ziemie"],
        ["ziemię"],
    )
    chief.press("Settle", text="wbito pal w ziemię nad rzeką wielką").press("store")
    work()
    assert "w ziemię nad rzeką wielką" in chief.open("/texts/pal-rzeka/works/cards-pal-rzeka/").text


@pytest.mark.django_db
def test_a_private_box_and_a_draft_entry_stay_hidden(box, client, withdraw):
    addresses = ["/cards/p/", "/cards/p/1/", "/cards/p/1/front/small.jpg", "/api/v1/boxes/p/", "/api/v1/boxes/p/cards/"]
    assert {client.get(address).status_code for address in addresses} == {404}
    assert b"/cards/" not in client.get("/entries/old.lex.1/").content + client.get("/").content
    Box.objects.update(published=True)
    assert {client.get(address).status_code for address in addresses} == {200}
    assert [card["entry"] for card in client.get(f"{addresses[-1]}?word=Kron+1r2").json()["results"]] == [
        "old.lex.1",
        None,
    ]
    withdraw(Entry.objects.get())
    assert not any(b"old.lex.1" in client.get(address).content for address in addresses)


@pytest.mark.django_db
@pytest.mark.parametrize(("role", "allowed"), [("reader", 1), ("editor", 5), ("chief", 7)])
def test_each_page_of_a_box_needs_its_role(box, person, store, role, allowed):
    pages = ["", "cards/1/", "draft/", "text/", "order/", "import/"]
    addresses = [*(f"/admin/boxes/p/{page}" for page in pages), f"/admin/lexicon/box/{box.pk}/change/"]

    def opens(client):
        return [client.get(address).status_code in (200, 405) for address in addresses]

    assert opens(person(role, box.dictionary).client) == [True] * allowed + [False] * (7 - allowed)
    box.dictionary.roles.all().delete()
    assert not any(opens(person(role, store("**żak** «uczeń»", slug="other")).client))
