"""Page images and the files of OCR engines, with what they hold beside the plain text."""

import io
import re
import shutil
import subprocess

import pytest
from PIL import Image, ImageDraw, ImageFont, TiffImagePlugin

from importers.options import ReadingOptions
from importers.paper.pages.lines import line_of
from importers.paper.pages.ocr_files import alto, hocr, page_xml
from importers.paper.pages.scans import images
from tests import printing


@pytest.fixture
def lines(file):
    """Give each line's text, with its stretches of other type."""

    def read(reader, content):
        (page,) = reader.read(file(content, "page.xml"), ReadingOptions(), lambda _: True)
        found = [line_of(words) for words in page.lines]
        return [(line.text, *(f"{name} {line.text[start:end]}" for start, end, name in line.style)) for line in found]

    return read


@pytest.mark.parametrize(
    ("size", "tags"),
    [
        ((500, 500), {254: 1}),
        ((500, 500), {255: 2}),
        ((900, 900), {254: 4}),
        ((900, 900), {254: 4, 262: 4}),
        ((90, 90), {}),
    ],
    ids=["reduced", "reduced by the old tag", "mask", "mask that cannot be decoded", "untagged thumbnail"],
)
@pytest.mark.parametrize("place", [0, 1, 2])
def test_a_tiffs_thumbnail_or_mask_is_no_page(file, size, tags, place):
    # Pillow opens no file that begins with such a mask.
    place = place or 2 * (262 in tags)
    frames = [(Image.new("L", (900, 900), grey), {}) for grey in (10, 20)]
    frames.insert(place, (Image.new("1", size), tags))
    with TiffImagePlugin.AppendingTiffWriter(content := io.BytesIO()) as writer:
        for frame, own in frames:
            frame.save(writer, "TIFF", tiffinfo={tag: value for tag, value in own.items() if tag != 262})
            writer.newFrame()
    data = content.getvalue()
    if 262 in tags:
        tag, start = b"\x06\x01\x03\0\x01\0\0\0", data.index(b"\xfe\0\x04\0\x01\0\0\0\x04")
        data = data[:start] + data[start:].replace(tag + b"\x01", tag + b"\x04", 1)
    pages = images.read(file(data, "a.tiff"), ReadingOptions(), lambda _: True)
    assert [images.pixels_of(page)[0, 0] for page in pages] == [10, 20]


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
@pytest.mark.parametrize(("choices", "boxes"), [(0, 1), (1, 0), (2, 0), (1, 1), (2, 1)])
def test_tesseracts_boxes_and_choices_for_each_letter_leave_the_words_whole(lines, tmp_path, choices, boxes):
    image = Image.new("L", (400, 90), 255)
    ImageDraw.Draw(image).text((20, 20), "oak  tree", font=ImageFont.load_default(40))
    image.save(tmp_path / "a.png")
    settings = ["-c", f"lstm_choice_mode={choices}", "-c", f"hocr_char_boxes={boxes}"]
    command = ["tesseract", tmp_path / "a.png", "-", "--psm", "7", *settings, "hocr"]
    assert lines(hocr, subprocess.run(command, capture_output=True, check=True).stdout) == [("oak tree",)]


def word(content, more=""):
    return f"<span class='ocrx_word' title='bbox 0 0 30 9{more}'>{content}</span>"


def alternatives(best, other):
    return f"<span class='alternatives'>\n <ins class='alt'>{best}</ins>\n <del class='alt'>{other}</del>\n</span>"


LETTERS = "".join(
    f"\n <span class='ocr_cinfo' title='x_bboxes {at} 0 {at + 1} 9'>{each}</span>" for at, each in enumerate("an oak")
)


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (word(f"o{alternatives('a', 'o')}k"), ("oak",)),
        (word(alternatives("oak", "<b>ook</b>")), ("oak",)),
        (alternatives(word("oak"), word("ook")), ("oak",)),
        (LETTERS, ("an oak",)),
        (f"<span class='ocrx_word'>{LETTERS}</span>", ("an oak",)),
        (word("10<sup>2</sup>"), ("102", "superscript 2")),
        (word("oak", "; x_font Times-BoldItalic"), ("oak", "bold oak", "italic oak")),
    ],
)
def test_hocr_gives_the_best_reading_with_its_type(lines, content, expected):
    line = f"<span class='ocr_line' title='bbox 0 0 90 9'>{content}</span>"
    page = f"<div class='ocr_page' title='bbox 0 0 99 99'>{line}</div>"
    assert lines(hocr, f"<html><body>{page}</body></html>") == [expected]


@pytest.mark.parametrize(
    ("first", "second", "whole", "sign", "expected"),
    [
        ("Ge", "treide,", "Getreide", "", ["das Ge-", "treide, ist"]),
        ("Ge", "treide,", "Getreide,", '<HYP CONTENT="¬"/>', ["das Ge-", "treide, ist"]),
        ("Ge\xad", "treide", "Getreide", '<HYP CONTENT="-"/>', ["das Ge-", "treide ist"]),
        ("Zuk", "ker,", "Zucker", '<HYP CONTENT="-"/>', ["das", "Zucker, ist"]),
        ("well-", "known", "well-known", "", ["das", "well-known ist"]),
        ("Getreide", "Getreide", "Getreide", "", ["das", "Getreide ist"]),
    ],
)
def test_alto_says_how_a_cut_word_is_joined(lines, first, second, whole, sign, expected):
    def string(text, part=0):
        more = f'SUBS_TYPE="HypPart{part}" SUBS_CONTENT="{whole}"' if part else ""
        return f'<String CONTENT="{text}" HPOS="1" VPOS="1" WIDTH="9" HEIGHT="9" {more}/>'

    text = f"<TextLine>{string('das')}{string(first, 1)}{sign}</TextLine>"
    text += f"<TextLine>{string(second, 2)}{string('ist')}</TextLine>"
    assert [line[0] for line in lines(alto, f"<alto><Page>{text}</Page></alto>")] == expected


BOLD, NOT_BOLD = '<TextStyle bold="true"/>', '<TextStyle bold="false"/>'


def element(name, text, inner="", custom=""):
    reading = f"<TextEquiv><Unicode>{text}</Unicode></TextEquiv>" if text else ""
    return f'<{name} custom="{custom}"><Coords points="0,0 90,9"/>{inner}{reading}</{name}>'


WORDS = element("Word", "oak,") + element("Word", "tree")


@pytest.mark.parametrize(
    ("region", "bold"),
    [
        (
            element(
                "TextLine", "oak, tree", WORDS, "readingOrder {index:0;} textStyle {offset:0; length:3;bold:true;}"
            ),
            "oak",
        ),
        (element("TextLine", "", WORDS, "textStyle {bold:true; offset:5; length:4;}"), "tree"),
        (
            element(
                "TextLine", "oak, tree", element("Word", "oak,", "", "textStyle {bold:true;}") + element("Word", "tree")
            ),
            "oak,",
        ),
        (
            element(
                "TextLine", "oak, tree", element("Word", "ouk", BOLD) + element("Word", ",") + element("Word", "tree")
            ),
            "oak",
        ),
        (element("TextLine", "oak, tree", element("Word", "oak,") + element("Word", "tree", NOT_BOLD) + BOLD), "oak,"),
        (element("TextLine", "oak, tree", WORDS) + BOLD, "oak, tree"),
    ],
    ids=["line's offsets", "no line text", "word's custom", "corrected line", "word overrules line", "region"],
)
def test_page_xml_has_type_on_words_lines_and_regions(lines, region, bold):
    page = f'<PcGts><Page imageWidth="99" imageHeight="99"><TextRegion>{region}</TextRegion></Page></PcGts>'
    assert lines(page_xml, page) == [("oak, tree", f"bold {bold}")]


@pytest.mark.parametrize("sign", ["-", "¬", "⸗", "\u2010", "\u2e40", "\xad"])
def test_each_sign_of_a_cut_word_is_taken_out(entry, sign):
    found = entry(f"<p><b>Mühle</b> zum Mahlen des Ge{sign}<br>treides</p>", "a.html", profile="general")
    assert found.senses[0].definitions[0].text == "zum Mahlen des Getreides"


def test_raised_letters_stay_raised_in_the_record_and_a_homonym_keeps_its_digit(entry):
    found = entry(
        "<p><b>k<sup>h</sup>a</b><sup>2</sup> 10<sup>2</sup> steps, XVI<sup>e</sup> s.</p>", "a.html", profile="general"
    )
    assert (found.headword, found.homonym, found.senses[0].definitions[0].text) == ("kʰa", "2", "10² steps, XVIᵉ s.")
    assert found.printed.text == "kha2 102 steps, XVIe s."


@pytest.mark.parametrize("number", ["nan", "inf", "1e308"])
@pytest.mark.parametrize(
    ("write", "before"), [("as_alto", 'HPOS="'), ("as_abbyy", ' b="'), ("as_page_xml", 'points="')]
)
def test_a_position_that_no_page_can_have_is_named(lemmary, file, write, before, number):
    content = re.sub(f"{before}[\\d.]+", before + number, getattr(printing, write)(printing.set_pages()[0]), count=1)
    status, _, err = lemmary("convert", file(content, "page.xml"), "--to", "jsonl")
    assert (status, "a position is missing or is not a number" in err) == (1, True)


def test_lines_far_below_the_stated_height_of_their_page_are_read(entries):
    content = re.sub('HEIGHT="[\\d.]+"', 'HEIGHT="2"', printing.as_alto(printing.set_pages()[0]), count=1)
    assert entries(content, "page.xml", profile="general")[0].headword == printing.HEADWORDS[0]
