"""Scans read without teaching. The pages are model-written."""

import io
import json

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageOps
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

from importers.paper.pages.scans import languages
from importers.paper.pages.scans.letters import traineddata
from importers.paper.pages.scans.letters.direction import reordered
from importers.paper.pages.scans.tesseract import installation
from language.errors import InputError
from tests import printing, typesetting
from tests.typesetting import LINES, needs_tesseract, page_of


@pytest.fixture
def read(lemmary, tmp_path):
    def run(image, *options, to="transcript"):
        image.save(tmp_path / "page.png")
        status, out, err = lemmary("convert", tmp_path / "page.png", "--to", to, "--ocr-language", "eng", *options)
        assert status == 0, err
        return out.splitlines()

    return run


@needs_tesseract
@pytest.mark.parametrize(
    "change",
    [
        lambda image: image,
        lambda image: image.rotate(90, expand=True),
        lambda image: image.rotate(180),
        lambda image: image.rotate(270, expand=True),
        lambda image: image.rotate(3, Image.Resampling.BICUBIC, expand=True, fillcolor=255),
        lambda image: image.resize((image.width // 2, image.height // 2), Image.Resampling.LANCZOS),
        lambda image: Image.fromarray((np.asarray(image) * np.linspace(0.4, 1, image.width)).astype(np.uint8)),
        ImageOps.invert,
    ],
    ids=["upright", "on its side", "upside down", "on its other side", "askew", "coarse", "in shadow", "negative"],
)
def test_a_page_is_read_with_its_type_however_it_was_scanned(read, change):
    """Resampling may cost a space."""
    assert [line.replace(" ", "") for line in read(change(page_of(LINES)))] == [line.replace(" ", "") for line in LINES]


@needs_tesseract
def test_an_entry_of_a_turned_page_has_its_place_on_the_image_as_it_lies(read):
    upright, turned = (json.loads(read(page_of(LINES).rotate(angle), to="labels")[0]) for angle in (0, 180))
    (left, top, right, bottom), (region,) = upright["regions"][0]["box"], turned["regions"]
    assert region["turns"] == 2 and "turns" not in upright["regions"][0]
    assert region["box"] == pytest.approx([1 - right, 1 - bottom, 1 - left, 1 - top], abs=0.01)


@needs_tesseract
def test_a_spread_is_two_pages_with_their_own_heads_and_numbers(read):
    pages = printing.as_images(printing.set_pages(printing.ENTRIES[:24]))
    spread = Image.new("L", (4200, 1500), 255)
    for place, page in enumerate(pages):
        spread.paste(page, (2100 * place, 0))
    entries = list(map(json.loads, read(spread, to="labels")))
    assert [entry["text"][-20:] for entry in entries] == [entry[-20:] for entry in printing.ENTRIES[:24]]
    assert [(each["printed_page"], each["regions"][0]["box"][0] > 0.5) for each in entries[::23]] == [
        ("17", False),
        ("18", True),
    ]


@needs_tesseract
def test_a_wide_page_with_a_note_across_its_gutter_is_no_spread(read):
    page = Image.new("L", (2200, 900), 255)
    page.paste(page_of(LINES[:8]))
    page.paste(page_of(LINES[8:]), (1100, 0))
    note = "These words were gathered among the older people who live between the river and the northern hills"
    ImageDraw.Draw(page).text((80, 700), note, 0, typesetting.font())
    assert read(page) == [*LINES, note]


@needs_tesseract
def test_columns_that_touch_their_rule_are_read_apart_and_a_pale_stamp_is_not_read(read):
    left, right = page_of(LINES[:8]), page_of(LINES[8:])
    edge = ImageOps.invert(left).getbbox()[2]
    page = Image.new("L", (edge + right.width, left.height + 300), 255)
    page.paste(right, (edge + 14 - typesetting.MARGIN, 0))
    page.paste(left.crop((0, 0, edge, left.height)))
    ImageDraw.Draw(page).line([(edge + 6, 70), (edge + 6, left.height - 70)], 0, 2)
    ImageDraw.Draw(page).text((200, left.height + 200), "Digitized by the library", 150, typesetting.font())
    assert read(page) == LINES


@needs_tesseract
def test_a_heading_that_is_too_large_for_a_line_is_kept(read):
    page = Image.new("L", (1100, 1400), 255)
    page.paste(page_of(LINES), (0, 300))
    ImageDraw.Draw(page).text((100, 20), "WORDS", 0, typesetting.font(size=220))
    assert read(page) == ["WORDS", *LINES]


@needs_tesseract
def test_orange_print_is_read(read):
    page = page_of(LINES)
    orange = ImageOps.colorize(page, (255, 150, 0), "white")
    orange.paste(page.crop((0, 300, page.width, page.height)), (0, 300))
    assert [line.split()[0] for line in read(orange)[:4:2]] == ["<b>abide</b>", "<b>barrow</b>"]


@needs_tesseract
def test_white_on_black_and_small_print_are_read_and_a_picture_is_not(read):
    page = Image.new("L", (1600, 1400), 255)
    page.paste(page_of(LINES), (0, 150))
    ImageDraw.Draw(page).rectangle((80, 60, 1000, 150), 0)
    ImageDraw.Draw(page).text((120, 80), "Words of the farm", 255, typesetting.font("b"))
    noise = np.random.default_rng(0).integers(0, 255, (40, 40), np.uint8)
    page.paste(Image.fromarray(noise).resize((480, 480), Image.Resampling.BICUBIC), (1000, 400))
    note = "This word was found only among the northern dialects"
    ImageDraw.Draw(page).text((80, 1250), note, 0, typesetting.font(size=19))
    assert read(page) == ["Words of the farm", *LINES, note]


def test_a_garbled_text_layer_is_named(lemmary, file):
    pdfmetrics.registerFont(TTFont("Noto", typesetting.font().path))
    canvas = Canvas(pdf := io.BytesIO())
    canvas.setFont("Noto", 10)
    for row in range(12):
        canvas.drawString(50, 700 - 14 * row, "wаll, n. the outer side of a house.")
    canvas.save()
    assert "--force-ocr" not in lemmary("convert", file(printing.as_pdf(printing.set_pages()), "a.pdf")).err
    assert "--force-ocr" in lemmary("convert", file(pdf.getvalue(), "b.pdf")).err


@needs_tesseract
def test_stress_marks_that_the_language_lacks_are_kept(read):
    assert read(page_of([*LINES, "a cāter and a húnter of bírds."]))[-1] == "a cāter and a húnter of bírds."


@needs_tesseract
def test_small_capitals_are_told_from_capitals(read):
    page = page_of([*LINES[:-1], "to keep, as in BREAD and in <sc>BREAD</sc>."])
    last = json.loads(read(page, to="labels")[-1])
    assert [start for start, _, style in last["style"] if style == "smallcaps"] == [len(last["text"]) - 6]


@needs_tesseract
def test_a_word_that_cannot_be_read_is_flagged_and_the_others_are_not(read):
    page = page_of(["<b>abide</b> <i>verb</i> to wait for the ŋɔʃɛʒ of one", *LINES[1:]])
    flags = [[flag["code"] for flag in json.loads(line).get("flags", [])] for line in read(page, to="jsonl")]
    assert ["doubtful-word" in own for own in flags] == [True] + [False] * 7


@needs_tesseract
def test_a_network_of_another_design_is_left_to_the_program(read, monkeypatch):
    monkeypatch.setattr(traineddata, "_NETWORK", 21)
    assert installation().stock("eng") is None
    assert read(page_of(LINES))[1] == LINES[1]


@needs_tesseract
def test_a_warning_survives_a_run_that_fails(lemmary, tmp_path):
    Image.new("L", (400, 400), 255).save(tmp_path / "blank.png")
    status, _, err = lemmary("convert", tmp_path / "blank.png")
    assert status == 1 and "read as eng" in err and "no text was found" in err


@pytest.mark.parametrize(
    ("tags", "installed", "used", "said"),
    [
        (["pl", "la"], "eng pol lat", "pol lat", ""),
        (["orv"], "eng rus", "rus", "tesseract-ocr-script-cyrl"),
        (["orv"], "eng rus script/Cyrillic", "script/Cyrillic", "no data"),
        (["osp"], "eng spa_old", "spa_old", ""),
        (["cmn", "en"], "eng chi_sim", "chi_sim eng", ""),
        (["zh-TW"], "chi_sim chi_tra", "chi_tra", ""),
        (["sr-Latn"], "eng srp srp_latn", "srp_latn", ""),
        (["sr-Latn"], "eng srp", "eng", "tesseract-ocr-srp-latn"),
        (["de-Latf"], "deu frk", "frk", ""),
        (["sa-Latn", "en"], "eng san Latin", "Latin", "no data"),
        (["th", "en"], "eng", "eng", "tesseract-ocr-tha"),
    ],
)
def test_languages_are_chosen_by_script_and_a_missing_package_is_named(tags, installed, used, said):
    chosen, note = languages.chosen(tags, installed.split())
    assert chosen == used.split()
    assert said in note and bool(note) == bool(said)


def test_a_script_with_no_data_at_all_is_not_read_as_english():
    with pytest.raises(InputError, match="tesseract-ocr-script-cyrl"):
        languages.chosen(["orv"], ["eng"])


@pytest.mark.parametrize(
    ("read", "from_the_right", "seen"),
    [
        ("see אבג דה, a word", False, "see הד גבא, a word"),
        ("a אב 12 גד b", False, "a דג 12 בא b"),
        ("אב (גד) two words.", True, ".two words (דג) בא"),
    ],
)
def test_a_line_of_two_directions_goes_to_the_order_of_the_page_and_back(read, from_the_right, seen):
    for before, after in ((read, seen), (seen, read)):
        assert "".join(letter for _, letter in reordered(list(before), from_the_right)) == after


@needs_tesseract
def test_a_line_of_two_scripts_has_each_word_in_its_own(read):
    if "rus" not in installation().languages:
        pytest.skip("Tesseract has no Russian")
    lines = ["дождь heavy rain in the night", "железо iron for the plough", "жёлтый yellow, like straw"] * 3
    assert read(page_of(lines), "--ocr-language", "eng+rus") == lines


def test_a_transcript_keeps_heads_hyphens_and_page_ends(lemmary, file):
    pages = printing.set_pages(["balack, n. a sea- side boat.", *printing.ENTRIES[1:24]])
    lines = lemmary("convert", file(printing.as_pdf(pages), "book.pdf"), "--to", "transcript").out.split("\n")
    assert lines[:2] == ["BAL 17 BOT", "<b>balack,</b> n. a sea- side boat."]
    assert "\fBAL 18 BOT" in lines


def test_a_stored_dictionary_is_exported_as_its_printed_lines(store, lemmary):
    store("**kij** «pałka\n*stara*»\n\n**palcat** «berło»")
    assert (
        lemmary("export", "old", "--to", "transcript").out
        == "<b>kij</b> «pałka\n<i>stara</i>»\n<b>palcat</b> «berło»\n"
    )
