"""Correcting the lines of scans, learning from them and reading them again. The pages are model-written."""

import io
import json

import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from corpus.storage.stored_files import named_files
from importers.paper.pages.scans.teaching import training
from importers.runs.scans.jobs import known_lines
from lexicon.models import Dictionary, Entry, Job, ScannedLine
from lexicon.storage.saving import Edit, save_entries
from tests.typesetting import LINES, needs_tesseract, page_of, with_new_letters

pytestmark = [pytest.mark.django_db, needs_tesseract]
PAGE = with_new_letters(LINES)
SCANS = "/admin/dictionaries/old/scans/"
FIRST = f"{SCANS}0/1/"


def scan(lines, name):
    page_of(lines).save(content := io.BytesIO(), "PNG")
    return SimpleUploadedFile(name, content.getvalue())


@pytest.fixture
def chief(person):
    return person("chief")


@pytest.fixture
def uploaded(chief, work):
    def upload(*pages):
        files = [scan(lines, f"page-{number}.png") for number, lines in enumerate(pages, 1)]
        chief.open("/admin/convert/").press("Show", title="Old", book=files, profile="general", ocr_language="eng")
        work()
        chief.open(chief.url).press("import")
        work()
        chief.open(FIRST).press("read")
        work()
        return chief.open(chief.url)

    return upload


def typed(texts):
    rows = ScannedLine.objects.filter(scan__number=0)
    return {f"text-{row.pk}": text for row, text in zip(rows, texts, strict=False)}


def headwords():
    return dict(Entry.objects.present().order_by("position").values_list("key", "headword"))


def read_again(chief, work):
    chief.open(SCANS).press("reread")
    work()
    chief.open(chief.url).press("apply")
    assert work().state == "done"


def retype(chief, key, old, new):
    """Retype the headword."""
    chief.open(f"/admin/entries/{key}/correct/")
    labelled = json.loads(chief.page.xpath("//input[@name='labelled']/@value")[0])
    text = labelled["text"].replace(old, new, 1)
    shift = len(new) - len(old)
    label = [[start and start + shift, end + shift, name] for start, end, name in labelled["label"]]
    chief.press("accept", labelled=json.dumps({"text": text, "label": label}))


def test_a_corrected_line_reaches_its_entry_and_reading_again_keeps_peoples_work_and_can_be_undone(uploaded, work):
    chief = uploaded(PAGE)
    before = headwords()
    first, second, *_ = before
    assert chief.url == FIRST and chief.page.xpath("//li/input[@type='text']/@value")[1] == LINES[1]
    assert "checked on this page: 2 of 16" in chief.press("save", **typed([PAGE[0], LINES[1], "<b>wrong"])).text

    retype(chief, second, before[second], "bɔŋŋow")
    read_again(chief, work)
    assert headwords() == before | {first: "ɔbide", second: "bɔŋŋow"}

    chief.open("/admin/dictionaries/old/changes/").press("Undo")
    work()
    assert headwords() == before | {second: "bɔŋŋow"}


def test_a_later_import_of_the_file_keeps_the_corrected_lines(uploaded, work):
    chief = uploaded(PAGE).press("save", **typed(PAGE[:1]))
    read_again(chief, work)
    before = headwords()
    chief.open("/admin/dictionaries/old/import/").press("Show", book=scan(PAGE, "page-1.png"), ocr_language="eng")
    work()
    chief.open(chief.url).press("import")
    work()
    assert headwords() == before and "ɔbide" in before.values()


def test_a_line_that_another_has_changed_is_shown_and_not_overwritten(uploaded, person):
    chief, editor = uploaded(PAGE), person("editor").open(FIRST)
    editor.press("save", **typed(["hers"]))
    chief.press("save", **typed(["his", "his second"]))
    assert "editor has: hers" in chief.text
    assert [row.text for row in ScannedLine.objects.all()[:2]] == ["hers", "his second"]
    chief.press("save")
    assert ScannedLine.objects.first().text == "his"


def test_slips_that_are_corrected_in_entries_are_examples_and_rewording_is_not(uploaded):
    chief = uploaded(PAGE)
    first, second, third, *_ = Entry.objects.order_by("position")
    retype(chief, first.key, first.headword, "ɔbide")
    for entry, (old, new) in ((second, ("garden", "gɔrden")), (third, ("autumn", "fall"))):
        record = entry.current.copy_of_record()
        record.senses[0].definitions[0].text = record.senses[0].definitions[0].text.replace(old, new)
        save_entries(entry.dictionary, [Edit(record, entry.current_id)], Job.objects.first().author, "Edited")
    assert sorted(line.text for line in known_lines(first.dictionary)[0, 1]) == [
        "used in the gɔrden and the field.",
        "ɔbide verb to wait for the coming of one",
    ]


def test_a_slip_corrected_in_an_entry_shows_in_its_line_and_a_line_that_differs_from_it_is_named(uploaded, work):
    chief, first = uploaded(PAGE), Entry.objects.order_by("position").first()
    retype(chief, first.key, first.headword, "ɔbide")
    assert chief.open(FIRST).page.xpath("//li/input[@type='text']/@value")[0] == PAGE[0]

    chief.press("save", **typed([PAGE[0], "who is lame; to stay behind."])).open(SCANS).press("reread")
    assert work().result["warnings"][0].startswith('"ɔbide" is checked, and keeps its text, though a line of it')


def test_the_image_of_an_entry_on_a_turned_page_is_upright(chief, work):
    page_of(LINES).rotate(90, expand=True).save(content := io.BytesIO(), "PNG")
    book = SimpleUploadedFile("page.png", content.getvalue())
    chief.open("/admin/convert/").press("Show", title="Old", book=book, profile="general", ocr_language="eng")
    work()
    chief.open(chief.url).press("import")
    work()
    address = chief.open("/admin/entries/old.lex.1/correct/").page.xpath("//img[@class='scan']/@src")[0]
    image = Image.open(io.BytesIO(chief.client.get(address).getvalue()))
    halves = np.array_split(255 - np.asarray(image.convert("L")), 2)
    # The first line is the longer one.
    assert image.width > 5 * image.height and halves[0].sum() > halves[1].sum()


def test_learning_with_no_corrected_line_says_so(uploaded, work):
    uploaded(PAGE).open(SCANS).press("learn")
    assert work().result["error"] == "No line has been corrected yet."


def test_a_job_that_fails_keeps_its_warnings(chief, work):
    chief.open("/admin/convert/").press("Show", title="Old", book=scan([], "blank.png"), profile="general")
    work()
    assert "no text was found" in chief.open(chief.url).text and "the scans are read as eng" in chief.text


def test_only_editors_see_the_scans(uploaded, person):
    uploaded(PAGE)
    reader, editor = person("reader"), person("editor")
    for address in (SCANS, FIRST, f"{FIRST}image/", f"{SCANS}model/"):
        assert reader.client.get(address).status_code == 403
    assert editor.client.get(f"{FIRST}image/")["Content-Type"] == "image/jpeg"
    assert [editor.client.get(f"{SCANS}{place}/").status_code for place in ("0/2", "0/0", "9" * 30 + "/1")] == [404] * 3


@pytest.mark.slow
def test_the_letters_of_one_page_are_learned_and_read_on_another(uploaded, work, monkeypatch):
    monkeypatch.setattr(training, "STEPS", 400)
    other = with_new_letters(
        [
            line
            for word in ("larder", "marrow", "narrow")
            for line in (f"<b>{word}</b> <i>noun</i> a place in the shade", "of the house.")
        ]
    )
    chief = uploaded(PAGE * 2, other).press("all", **typed(PAGE * 2))
    keys = list(headwords())
    chief.open(SCANS).press("learn")
    assert "New letters: ŋ ɔ" in work().result["table"]

    read_again(chief, work)
    assert set(keys) <= set(headwords()) and list(headwords().values())[-3:] == ["lɔŋdeŋ", "mɔŋŋow", "nɔŋŋow"]
    assert Dictionary.objects.get().lettering in set(named_files())
    assert json.loads(chief.client.get(f"{SCANS}model/").content)["lettering"]["networks"]
