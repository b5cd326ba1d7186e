"""Sounds and pictures, from the folder that they come in to the entry's page."""

import io
import shutil
import wave
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from lxml import html
from PIL import Image

from lexicon.editing.undoing import runs_of, undo
from lexicon.models import Dictionary, Entry

pytestmark = pytest.mark.django_db
MARK = '<trait name="do-not-publish-in" value="Main"/>'
LIFT = f"""<lift version="0.13"><entry id="a"><lexical-unit><form lang="qaa"><text>tuna</text></form></lexical-unit>
<pronunciation><media href="Tuna.wav"/></pronunciation><pronunciation><media href="secret.wav"/>{MARK}</pronunciation>
<sense><gloss lang="en"><text>water</text></gloss><illustration href="C:\\My pictures\\well.tif">
<label><form lang="en"><text>A &lt;b&gt; well</text></form></label></illustration>
<illustration href="../outside.png"/></sense></entry></lift>"""


def sound(frames=800):
    with wave.open(content := io.BytesIO(), "wb") as file:
        file.setparams((1, 1, 8000, 0, "NONE", ""))
        file.writeframes(bytes(frames))
    return content.getvalue()


@pytest.fixture
def export(tmp_path):
    for name in ("audio", "Pictures"):
        (tmp_path / "export" / name).mkdir(parents=True)
    (tmp_path / "export/a.lift").write_text(LIFT)
    for name in ("tuna.wav", "secret.wav"):
        (tmp_path / "export/audio" / name).write_bytes(sound())
    for name in ("export/Pictures/well.tif", "outside.png"):
        Image.new("RGB", (40, 30), "blue").save(tmp_path / name)
    return tmp_path / "export"


@pytest.fixture
def imported(lemmary, export):
    return lambda: lemmary("import", export / "a.lift", "--dictionary", "d", "--publish")


def shown(client, tag):
    return html.fromstring(client.get("/entries/d.lex.1/").content).xpath(f"//figure//{tag}/@src")


def content_of(answer):
    return b"".join(answer.streaming_content)


def test_the_files_beside_a_dictionary_play_and_show_and_a_missing_one_is_named(imported, client):
    assert "not found (1): ../outside.png" in imported().err
    [heard], [seen] = shown(client, "audio"), shown(client, "img")
    assert content_of(client.get(heard)) == sound() and client.get(seen)["Content-Type"] == "image/jpeg"
    part = client.get(heard, headers={"Range": "bytes=8-11"})
    assert (part.status_code, part.content, part["Content-Range"]) == (206, b"WAVE", "bytes 8-11/844")
    page = client.get("/entries/d.lex.1/").content.decode()
    assert (
        "A &lt;b&gt; well" in page
        and "outside.png" in page
        and "My pictures" not in html.fromstring(page).text_content()
    )


def test_the_public_gets_no_file_that_is_marked_or_of_a_draft(imported, client, user):
    imported()
    [heard] = shown(client, "audio")
    assert client.get(secret := heard.replace("Tuna", "secret")).status_code == 404
    Entry.objects.update(status=Entry.Status.DRAFT)
    assert client.get(heard).status_code == 404
    client.force_login(user("reader"))
    assert client.get(heard).status_code == client.get(secret).status_code == 200


def test_a_file_stays_until_another_of_its_name_comes_and_undoing_brings_it_back(imported, export, client):
    imported()
    (export / "audio/tuna.wav").unlink()
    assert "Tuna.wav" not in imported().err
    (export / "audio/tuna.wav").write_bytes(sound(900))
    assert "have another file now (1): Tuna.wav" in imported().err
    [heard] = shown(client, "audio")
    assert content_of(client.get(heard)) == sound(900)
    undo(runs_of(Dictionary.objects.get()).first(), None)
    assert content_of(client.get(heard)) == sound()


def test_an_export_has_the_files_beside_it(imported, lemmary, tmp_path):
    imported()
    (tmp_path / "out").mkdir()
    lemmary("export", "d", "-o", tmp_path / "out/d.lift")
    assert (tmp_path / "out/audio/Tuna.wav").read_bytes() == sound()
    again = lemmary("import", tmp_path / "out/d.lift", "--dictionary", "e")
    assert "not found (1): ../outside.png" in again.err


def test_an_editor_adds_a_file_and_displaces_none(imported, client, user):
    imported()
    client.force_login(user("chief"))
    address = "/admin/entries/d.lex.1/"

    def press(page, operation, **more):
        values = dict(html.fromstring(page.content).get_element_by_id("work").form_values())
        return client.post(address, values | {"operation": operation} | more)

    added = press(client.get(address), "add entry.media")
    refused = press(added, "save", **{"entry.media.2.file": SimpleUploadedFile("a.html", b"<script>")})
    assert "“a.html” is not kept" in refused.content.decode()
    assert press(added, "save", **{"entry.media.2.file": SimpleUploadedFile("Tuna.wav", sound(900))}).status_code == 302
    assert [(each.name, each.kind) for each in Entry.objects.get().record.media[2:]] == [("Tuna (2).wav", "sound")]
    assert [content_of(client.get(each)) for each in shown(client, "audio")] == [sound(), sound(), sound(900)]


def test_a_browser_plays_the_sound_and_draws_the_picture(imported, tab, violations):
    imported()
    tab.goto("/entries/d.lex.1/")
    tab.evaluate("document.querySelector('audio').load() || document.querySelector('audio').play().catch(() => {})")
    tab.wait_for_function("() => document.querySelector('audio').duration === 0.1")
    tab.wait_for_function("() => document.querySelector('figure img').naturalWidth === 40")
    assert violations() == []


@pytest.mark.parametrize("way", ["folder", "zip", "files"])
def test_a_folder_its_zip_or_its_files_give_the_dictionary_with_its_media(lemmary, export, tmp_path, way):
    shutil.copy(export / "audio/tuna.wav", export)
    archive = shutil.make_archive(tmp_path / "packed", "zip", tmp_path, "export")
    sources = {"folder": [export], "zip": [archive], "files": [export / "tuna.wav", export / "a.lift"]}[way]
    assert lemmary("import", *sources, "--dictionary", "d").status == 0
    assert Dictionary.objects.get().media.count() == 3


def test_the_sounds_of_toolbox_and_of_lingvos_archive_play(lemmary, export, client):
    (export / "a.sfm").write_text("\\lx tuna\n\\sf C:\\Sounds\\TUNA.wav\n\\ge water\n")
    (export / "b.dsl").write_text('#NAME "B"\n\ntuna\n\t[s]packed.wav[/s] [trn]water[/trn]\n')
    with zipfile.ZipFile(export / "b.dsl.files.zip", "w") as archive:
        archive.writestr("packed.wav", sound(900))
    for slug, name, expected in (("t", "a.sfm", sound()), ("l", "b.dsl", sound(900))):
        lemmary("import", export / name, "--dictionary", slug, "--publish")
        [heard] = html.fromstring(client.get(f"/entries/{slug}.lex.1/").content).xpath("//audio/@src")
        assert content_of(client.get(heard)) == expected
