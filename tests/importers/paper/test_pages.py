"""Pages with positions: their formats, their layout, and what can be wrong with them."""

import io
import json
import shutil
import struct
import zlib

import pytest
from PIL import Image

import lemmary as api
from importers.paper.pages.scans import ocr
from importers.paper.pages.scans.pdf.letters import Letter, in_logical_order
from tests import printing
from tests.printing import ENTRIES, HEADWORDS, as_pdf, set_pages

needs_tesseract = pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")


@pytest.fixture(autouse=True)
def own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("LEMMARY_HOME", str(tmp_path / "home"))


@pytest.fixture
def convert(lemmary):
    def run(*arguments):
        status, out, err = lemmary("convert", *arguments, "--to", "labels")
        assert status == 0, err
        return [json.loads(line) for line in out.splitlines()], err

    return run


def texts(entries):
    return [entry["text"] for entry in entries]


@pytest.mark.parametrize("columns", [1, 2, 3])
@pytest.mark.parametrize("hanging", [False, True])
@pytest.mark.parametrize("bold", [False, True])
def test_columns_are_read_in_order_without_their_running_heads(convert, file, columns, hanging, bold):
    entries, _ = convert(file(as_pdf(set_pages(ENTRIES, columns, hanging, bold)), "book.pdf"))
    assert texts(entries) == ENTRIES


def test_a_page_that_lies_on_its_side_is_read(convert, file):
    assert texts(convert(file(as_pdf(set_pages(), rotated=True), "book.pdf"))[0]) == ENTRIES


@pytest.mark.parametrize("format", ["hocr", "alto", "page_xml", "abbyy"])
def test_each_ocr_format_gives_the_same_entries_with_type_and_confidence(convert, file, format):
    files = [
        file(getattr(printing, f"as_{format}")(page), f"{number}.xml") for number, page in enumerate(set_pages(), 9)
    ]
    entries, _ = convert(*sorted(files))
    assert texts(entries) == ENTRIES
    assert (entries[0]["style"], entries[0]["ocr_confidence"]) == ([[0, 7, "bold"]], 0.8)


def test_a_skewed_page_is_made_straight(convert, file):
    def skewed(text, box, bold):
        return (
            text,
            (box[0] - 0.03 * box[1], box[1] + 0.03 * box[0], box[2] - 0.03 * box[1], box[3] + 0.03 * box[0]),
            bold,
        )

    page = [[skewed(*word) for word in line] for line in set_pages(ENTRIES[:12], bold=False)[0]]
    assert texts(convert(file(printing.as_hocr(page), "a.hocr"))[0]) == ENTRIES[:12]


def test_a_right_to_left_page_is_read_from_its_right_column(convert, file):
    hebrew = str.maketrans("abcdefghiklmnopqrstuvwxy", "אבגדהוזחטיכלמנסעפצקרשתםן")

    def mirrored(text, box, bold):
        return text.translate(hebrew), (printing.WIDTH - box[2], box[1], printing.WIDTH - box[0], box[3]), bold

    page = [[mirrored(*word) for word in line] for line in set_pages(ENTRIES[:12])[0]]
    assert texts(convert(file(printing.as_hocr(page), "a.hocr"))[0]) == [
        entry.translate(hebrew) for entry in ENTRIES[:12]
    ]


def test_a_heading_across_the_columns_parts_two_bands(convert, file):
    upper, lower = (set_pages(part)[0] for part in (ENTRIES[:14], ENTRIES[14:28]))
    lowered = [
        [(text, (box[0], box[1] + 250, box[2], box[3] + 250), bold) for text, box, bold in line] for line in lower[1:]
    ]
    page = [*upper, [("C", (203, 285, 217, 297), True)], *lowered]
    assert texts(convert(file(printing.as_hocr(page), "a.hocr"))[0]) == ENTRIES[:28]


def test_an_entry_keeps_its_regions_over_many_pages_and_its_printed_page_number(convert, file):
    long = f"bamu, n. {' '.join(printing.MEANINGS * 20)}"
    pages = set_pages([*ENTRIES[:6], long, *ENTRIES[6:]])
    entries, _ = convert(file(as_pdf(pages), "book.pdf"))
    entry = entries[6]
    assert entry["text"] == long
    assert [region.get("page", 1) for region in entry["regions"]][:6] == [1, 1, 2, 2, 3, 3]
    assert entry["regions"][1]["box"][0] > 0.5 > entry["regions"][2]["box"][2]
    assert (entries[-1]["page"], entries[-1]["printed_page"]) == (len(pages), str(16 + len(pages)))


def test_a_misread_page_number_is_mended_by_its_neighbours(convert, file):
    pages = set_pages(columns=1)
    pages[1][0][1] = ("78", *pages[1][0][1][1:])
    entries, _ = convert(file(as_pdf(pages), "book.pdf"))
    assert {entry["printed_page"] for entry in entries if entry.get("page") == 2} == {"18"}


def test_a_title_page_is_set_aside(file):
    title = [
        [(text, (60, 60 + 30 * row, 300, 69 + 30 * row), True)]
        for row, text in enumerate(["Glossary,", "Printed, 1890"])
    ]
    book = api.read(file(as_pdf([title, *set_pages()]), "book.pdf"))
    assert [entry.headword for entry in book.entries] == HEADWORDS
    assert "Printed, 1890" in book.header.set_aside


def test_a_folder_is_one_book_in_natural_order_and_a_range_picks_pages(convert, tmp_path):
    (tmp_path / "book").mkdir()
    (tmp_path / "book" / "notes.txt").write_text("Scanned in May.")
    for number, page in enumerate(set_pages(), 9):
        (tmp_path / "book" / f"page-{number}.hocr").write_text(printing.as_hocr(page))
    entries, messages = convert(tmp_path / "book")
    assert texts(entries) == ENTRIES and "notes.txt not read" in messages
    assert texts(convert(tmp_path / "book", "--pages", "2-")[0]) == [
        entry["text"] for entry in entries if entry.get("page", 1) > 1
    ]


def test_a_blank_page_is_named_and_the_others_are_read(convert, file):
    first, *others = set_pages()
    entries, messages = convert(file(as_pdf([first, [], *others]), "book.pdf"))
    assert texts(entries) == ENTRIES
    assert "book.pdf, page 2: no text was found" in messages


def png_claiming(width, height):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    return (
        b"\x89PNG\r\n\x1a\n"
        + chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0))
        + chunk(b"IDAT", b"")
    )


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.pdf", as_pdf(set_pages(), encrypt="secret"), "a.pdf, page 1: the PDF is encrypted"),
        ("a.pdf", as_pdf(set_pages())[:900], "a.pdf, page 1: the PDF is cut short or damaged"),
        ("a.pdf", b"", "a.pdf, page 1: the PDF is cut short or damaged"),
        ("a.pdf", as_pdf([[]]), "a.pdf, page 1: no text was found"),
        ("a.png", b"\x89PNG\r\n\x1a\n123", "a.png, page 1: the image is cut short or damaged"),
        pytest.param(
            "a.png", png_claiming(60_000, 60_000), "a.png, page 1: the image has 60,000 × 60,000", marks=needs_tesseract
        ),
        ("a.xml", printing.as_alto(set_pages()[0])[:-30], "cut short"),
        ("a.xml", printing.as_alto(set_pages()[0]).replace('VPOS="30"', 'VPOS="x"'), "a.xml, page 1: a position"),
        ("a.hocr", printing.as_hocr(set_pages()[0])[:-300], "cut short"),
        ("a.rtf", rb"{\rtf1 {\b abo} albo", "cut short"),
        ("a.djvu", b"AT&TFORM\0\0", "this is DjVu"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 60 else "",
)
def test_a_wrong_file_gets_one_message(lemmary, file, name, content, cause):
    status, out, err = lemmary("convert", file(content, name), "--language", "en")
    assert (status, out, err.count("\n")) == (1, "", 1)
    assert cause in err


@pytest.fixture(scope="module")
def scans():
    return printing.as_images(set_pages(ENTRIES[:18]))


def saved(images, format):
    images[0].save(content := io.BytesIO(), format, save_all=len(images) > 1, append_images=images[1:], resolution=360)
    return content.getvalue()


@needs_tesseract
@pytest.mark.parametrize("format", ["TIFF", "PDF"])
def test_scans_are_read_with_their_bold(convert, file, scans, format):
    entries, _ = convert(file(saved(scans, format), f"book.{format}"), "--language", "en")
    assert [entry["text"].partition(" ")[2] for entry in entries] == [entry.partition(" ")[2] for entry in ENTRIES[:18]]
    assert all(entry["style"] == [[0, entry["text"].index(" "), "bold"]] for entry in entries)


@needs_tesseract
def test_a_bad_image_does_not_lose_the_others_and_a_second_run_reads_nothing_again(convert, file, scans, monkeypatch):
    files = [
        file(saved(scans[:1], "PNG"), "1.png"),
        file(saved(scans[1:], "PNG")[:500], "2.png"),
        file(saved([Image.new("L", (500, 500), 255)], "PNG"), "3.png"),
    ]
    entries, messages = convert(*files, "--language", "en")
    assert len(entries) > 10
    assert "2.png, page 1: the image is cut short" in messages and "3.png, page 1: no text" in messages

    monkeypatch.setattr(ocr, "_recognise", None)
    assert convert(*files, "--language", "en")[0] == entries


@needs_tesseract
@pytest.mark.parametrize("option", [("--ocr-language", "eng+xyz"), ("--language", "chr")])
def test_a_missing_ocr_language_is_named(lemmary, file, scans, option):
    status, _, err = lemmary("convert", file(saved(scans[:1], "PNG"), "a.png"), *option)
    assert status == 1 and f'a.png, page 1: Tesseract has no language "{option[1][-3:]}"' in err


def test_a_scan_without_tesseract_says_what_to_install(lemmary, file, scans, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "needs Tesseract" in lemmary("convert", file(saved(scans[:1], "PNG"), "a.png")).err


def test_littres_entry_over_five_pages_stays_one(convert, real_data):
    entries, _ = convert(real_data / "printed/ocr/littre/pages.pdf")
    (entry,) = [entry for entry in entries if entry["text"].startswith("À (a) prép.")]
    assert {region.get("page", 1) for region in entry["regions"]} == {1, 2, 3, 4, 5}


def test_rtf_and_docx_from_another_program_give_the_entries_of_their_html(convert, real_data):
    expected, _ = convert(real_data / "printed/fang-french/test.html")
    for ending in ("rtf", "docx"):
        assert convert(real_data / f"printed/ocr/formats/fang-french-test.{ending}")[0] == expected


@pytest.mark.parametrize(
    "spoilt", ["", "<mets/>", printing.as_alto(set_pages()[0])[:-30]], ids=["empty", "other", "cut"]
)
def test_one_bad_ocr_file_does_not_lose_the_others(convert, file, spoilt):
    files = [file(printing.as_alto(page), f"{number}.xml") for number, page in enumerate(set_pages())]
    entries, messages = convert(*files, file(spoilt, "9.xml"))
    assert texts(entries) == ENTRIES and "Warning: 9.xml" in messages


def test_a_page_that_ocr_is_unsure_of_is_named(convert, file):
    page = printing.as_hocr(set_pages()[0]).replace("x_wconf 80", "x_wconf 30")
    assert "a.hocr, page 1: OCR is unsure" in convert(file(page, "a.hocr"))[1]


def test_right_to_left_letters_are_ordered_by_their_places():
    lefts = [0, 5, 15, 20, 25, 35, 40, 45]
    letters = [
        Letter(text, (left, 0, left + 5, 10), frozenset(), 0, "") for text, left in zip("12(ג)באא", lefts, strict=True)
    ]
    mended = "".join((" " if letter.after == "space" else "") + letter.text for letter in in_logical_order(letters))
    assert mended == " אאב (ג) 12"


def test_a_short_last_column_is_a_column_though_the_page_number_stands_in_the_gutter(entries):
    printed = [f"{word}, n. a small boat with one sail. From {word}a." for word in printing.HEADWORDS[:11]]
    found = entries(printing.as_pdf(printing.set_pages(printed)), "book.pdf", profile="general")
    assert [entry.printed.text for entry in found] == printed
