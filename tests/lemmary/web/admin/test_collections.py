import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from corpus.models import Collection
from tests.text_samples import tei

pytestmark = pytest.mark.django_db
START = "/admin/collections/texts/"


def test_a_chief_uploads_corrects_and_publishes_a_text(client, person, work):
    files = {
        "texts": SimpleUploadedFile("a.tsv", b"1.1\ttilataila\n1.1\tatha\n"),
        "words": SimpleUploadedFile("w", b"tilataila"),
    }
    chief = person("chief").open("/admin/add-texts/").press("Import", title="Texts", language="sa", **files)
    work()
    assert "comes again" in chief.open(chief.url).text
    assert client.get("/texts/texts/").status_code == 404

    assert "cannot be read" in chief.open(f"{START}works/a/1.1/").press("Save", **{"token-0": "=ca"}).text
    chief.press("Save", **{"token-0": "tila- taila"}).open(START).press("Publish")
    assert "corrected" in client.get("/texts/texts/?q=taila").text


def test_an_outside_dictionary_must_be_a_web_address(verses, person):
    chief = person("chief").open(f"/admin/corpus/collection/{verses.pk}/change/")
    assert "must begin with http" in chief.press("Save", outside="MW = javascript:{word}").text
    chief.press("Save", outside="MW = https://example.org/?q={word}")
    assert Collection.objects.get().outside == {"MW": "https://example.org/?q={word}"}


@pytest.mark.parametrize("level", [0, 1, 2, 3])
def test_every_page_of_a_collection_needs_its_role(client, verses, store, user, level):
    client.force_login(someone := user("chief", store("**pal** «słup»")))
    if level:
        verses.roles.create(user=someone, level=level)
    for route, needs in {"": (1, 3), "import/": (3, 3), "people/": (3, 3), "works/work/1.1.1/": (2, 2)}.items():
        for send, needed in zip((client.get, client.post), needs, strict=True):
            assert (send(START + route).status_code in (403, 404)) == (level < needed), route


@pytest.mark.parametrize("name", ["letters.ent", "letters.dtd", "letters.txt"])
def test_a_text_is_uploaded_with_the_file_of_its_entities(person, work, name):
    text = f'<!DOCTYPE TEI SYSTEM "http://example.org/{name}">' + tei("<p>&slong;ire</p>")
    declared = b'<!-- Letters -->\n<!ENTITY slong "&#x17F;">'
    files = [SimpleUploadedFile("a.xml", text.encode()), SimpleUploadedFile(name, declared)]
    person("chief").open("/admin/add-texts/").press("Import", title="Texts", texts=files)
    assert work().state == "done"
    assert [line.record.text for line in Collection.objects.get().lines()] == ["ſire"]
