"""PDFs as they are made: scans with stamps, cropped and rotated pages, and the ways in which type is given."""

import io
import shutil
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
import pytest
import reportlab
from PIL import Image
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from importers.options import ReadingOptions
from importers.paper.pages.layout import lines_of_page
from importers.paper.pages.page import Page, PageImage
from importers.paper.pages.scans import pdf
from tests.printing import ENTRIES, HEIGHT, WIDTH, as_images, as_pdf, set_pages

STAMP = "Digitised by the library from its own copy and offered to all readers for study and teaching only."
PAGE = set_pages(ENTRIES[:12])[0]


@pytest.fixture
def read(file):
    return lambda content: next(pdf.read(file(content, "a.pdf"), ReadingOptions(), lambda _: True))


@pytest.fixture(scope="module")
def scan():
    return as_images([PAGE])[0]


def texts(page):
    return [line.text for line in lines_of_page(page)]


def styled(page, style):
    return [line.text[start:end] for line in lines_of_page(page) for start, end, name in line.style if name == style]


def drawn(draw):
    canvas = Canvas(content := io.BytesIO(), (WIDTH, HEIGHT))
    draw(canvas)
    canvas.save()
    return content.getvalue()


def whole(canvas, scan):
    canvas.drawImage(ImageReader(scan), 0, 0, WIDTH, HEIGHT)


def in_tiles(canvas, scan):
    width, height = scan.width // 2, scan.height // 10
    for column, row in np.ndindex(2, 10):
        tile = scan.crop((column * width, row * height, (column + 1) * width, (row + 1) * height))
        canvas.drawImage(ImageReader(tile), column * WIDTH / 2, (9 - row) * HEIGHT / 10, WIDTH / 2, HEIGHT / 10)


def in_nested_forms(canvas, scan):
    canvas.beginForm("inner")
    canvas.drawImage(ImageReader(scan), 0, 0, 1, 1)
    canvas.endForm()
    canvas.beginForm("outer")
    canvas.scale(WIDTH / 10, HEIGHT / 10)
    canvas.doForm("inner")
    canvas.endForm()
    canvas.saveState()
    canvas.scale(10, 10)
    canvas.doForm("outer")
    canvas.restoreState()


def stamped(scan, place=whole, with_ocr=False):
    def draw(canvas):
        place(canvas, scan)
        canvas.setFont("Helvetica", 6)
        for height in (4, 11, 18):
            canvas.drawString(30, height, STAMP)
        for text, box, _ in (word for line in PAGE for word in line) if with_ocr else ():
            canvas.setFont("Helvetica", 9)
            canvas.drawString(box[0], HEIGHT - box[3], text, mode=3)

    return drawn(draw)


@pytest.mark.parametrize("place", [whole, in_tiles, in_nested_forms])
def test_a_scan_with_a_long_stamp_goes_to_ocr_at_its_own_resolution_without_the_stamp(read, scan, place):
    image = read(stamped(scan, place))
    assert isinstance(image, PageImage)
    pixels = pdf.pixels_of(image)
    assert pixels.shape == pytest.approx((scan.height, scan.width), abs=2)
    assert pixels[-120:].min() > 200 > pixels.min()


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
def test_the_entries_of_a_stamped_scan_are_read(entries, scan, tmp_path, monkeypatch):
    monkeypatch.setenv("LEMMARY_HOME", str(tmp_path / "home"))
    found = entries(stamped(scan, in_nested_forms), "a.pdf", profile="general", language="en")
    assert len(found) == 12 and not any("library" in entry.printed.text for entry in found)


@pytest.mark.parametrize("place", [whole, in_tiles, in_nested_forms])
def test_a_text_layer_that_covers_its_scan_is_used(read, scan, place):
    assert " ".join(texts(read(stamped(scan, place, with_ocr=True)))[1:]) == " ".join(ENTRIES[:12])


def test_an_unseen_layer_with_all_the_words_is_used_though_they_are_not_in_their_places(read, scan):
    def draw(canvas):
        whole(canvas, scan)
        canvas.setFont("Helvetica", 2)
        for row, entry in enumerate(ENTRIES[:12]):
            canvas.drawString(2, 20 - 3 * row, entry, mode=3)

    assert texts(read(drawn(draw))) == ENTRIES[:12]


@pytest.mark.parametrize("size", [(WIDTH, HEIGHT), (300, 200)], ids=["paper", "illustration"])
def test_a_few_lines_beside_a_picture_are_not_sent_to_ocr(read, size):
    def draw(canvas):
        canvas.drawImage(ImageReader(Image.radial_gradient("L").point(lambda grey: 120 + grey // 2)), 0, 0, *size)
        canvas.drawString(30, 260, "oak, n. a tree")

    assert texts(read(drawn(draw))) == ["oak, n. a tree"]


def written(content, fonts=(), page="", pages="", objects=()):
    """The fonts are /F0 and on. Further `objects` are numbered from 5."""
    resources = " ".join(f"/F{number} << /Type /Font {font} >>" for number, font in enumerate(fonts))
    bodies = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Kids [3 0 R] /Count 1 /MediaBox [0 0 400 300] {pages} >>",
        f"<< /Type /Page /Parent 2 0 R /Contents 4 0 R /Resources << /Font << {resources} >> >> {page} >>",
        f"<< /Length {len(content)} >>\nstream\n{content}\nendstream",
        *objects,
    ]
    numbered = "".join(f"{number} 0 obj\n{body}\nendobj\n" for number, body in enumerate(bodies, 1))
    return f"%PDF-1.4\n{numbered}trailer\n<< /Root 1 0 R >>\n%%EOF".encode("latin-1")


def descriptor(name, more):
    return f"/FontDescriptor << /FontName /{name} /Flags 32 /Ascent 750 /Descent -250 /ItalicAngle 0 {more} >>"


def simple(name, more="/StemV 80"):
    widths = f"/FirstChar 32 /LastChar 126 /Widths [{'550 ' * 95}]"
    return f"/Subtype /Type1 /BaseFont /{name} {widths} {descriptor(name, more)}"


HELVETICA = "/Subtype /Type1 /BaseFont /Helvetica"


@pytest.mark.parametrize("holder", ["page", "pages"], ids=["own", "inherited"])
def test_text_outside_the_crop_box_is_not_on_the_page(read, holder):
    content = "BT /F0 10 Tf 20 200 Td (ash, n. a tree) Tj 200 0 Td (oak, n. a tree) Tj 0 80 Td (proof 3) Tj ET"
    page = read(written(content, [HELVETICA], **{holder: "/CropBox [200 50 400 250]"}))
    assert (texts(page), page.width, page.height) == (["oak, n. a tree"], 200, 200)
    assert page.lines[0][0].box[0] == pytest.approx(20, abs=1)


@pytest.mark.parametrize("shown", [0, 90, 180, 270])
@pytest.mark.parametrize("turned", [0, 90, 180, 270])
@pytest.mark.parametrize("by_lines", [False, True])
def test_a_page_reads_the_same_however_it_is_drawn_and_shown(read, shown, turned, by_lines):
    def by_line(canvas):
        for row, text in enumerate(["ash, n. a tall tree", "(see oak), with keys", "oak, n. a broad tree"]):
            line = canvas.beginText(30, 250 - 14 * row)
            for place, part in enumerate((text[:3], text[3:])):
                line.setFont("Helvetica" if place else "Helvetica-Bold", 10)
                line.textOut(part)
            canvas.drawText(line)

    upright = drawn(by_line) if by_lines else as_pdf([PAGE])
    source, document = pdfium.PdfDocument(upright), pdfium.PdfDocument.new()
    form = source.page_as_xobject(0, document).as_pageobject()
    form.transform(pdfium.PdfMatrix().translate(-WIDTH / 2, -HEIGHT / 2).rotate(turned).translate(250, 250))
    page = document.new_page(500, 500)
    page.insert_obj(form)
    page.gen_content()
    page.set_rotation(shown)
    document.save(content := io.BytesIO())

    found, expected = read(content.getvalue()), read(upright)
    assert (texts(found), styled(found, "bold")) == (texts(expected), styled(expected, "bold"))


def test_a_watermark_across_the_page_is_left_out(read):
    content = "BT /F0 10 Tf 20 200 Td (oak, n. a broad tree of the north) Tj .7 .7 -.7 .7 40 190 Tm (DRAFT) Tj ET"
    assert texts(read(written(content, [HELVETICA]))) == ["oak, n. a broad tree of the north"]


ENTRY = "BT 20 200 Td /F1 10 Tf (oak) Tj /F0 10 Tf ( a broad tree of the north) Tj ET"


@pytest.mark.parametrize(
    ("body", "name", "styles"),
    [
        ("NimbusRomNo9L-Regu", "ABCDEF+NimbusRomNo9L-Medi", {"bold"}),
        ("NimbusRomNo9L-Regu", "NimbusRomNo9L-MediItal", {"bold", "italic"}),
        ("NimbusRomNo9L-Regu", "NimbusRomNo9L-ReguItal", {"italic"}),
        ("URWPalladioL-Roma", "URWPalladioL-BoldItal", {"bold", "italic"}),
        ("URWGothicL-Book", "URWGothicL-DemiObli", {"bold", "italic"}),
        ("Roboto-Light", "Roboto-Medium", {"bold"}),
        ("Futura-Medium", "Futura-MediumItalic", {"italic"}),
        ("Futura-Medium", "Futura-Bold", {"bold"}),
        ("Times-Roman", "UnifontMedium", set()),
        ("MinionPro-Regular", "MinionPro-SemiboldIt", {"bold", "italic"}),
        ("CMR10", "CMB10", {"bold"}),
        ("CMR10", "CMBXTI10", {"bold", "italic"}),
        ("CMR10", "CMCSC10", {"smallcaps"}),
        ("LinLibertineO", "LinLibertineOB", {"bold"}),
        ("Sabon-Roman", "Sabon-RomanSC", {"smallcaps"}),
        ("Sabon-Roman", "NotoSerifSC-Regular", set()),
        ("Sabon-Roman", "AcademicaDigital", set()),
    ],
)
def test_a_fonts_name_gives_its_type(read, body, name, styles):
    headword, *others = read(written(ENTRY, [simple(body), simple(name)])).lines[0]
    assert (headword.styles, {word.styles for word in others}) == (styles, {frozenset()})


@pytest.mark.parametrize(
    ("name", "more", "bold"),
    [
        ("Charis-Bold", "/StemV 80", ["oak"]),
        ("CIDFont+F2", "/StemV 160", ["oak"]),
        ("CIDFont+F2", "/StemV 80 /FontWeight 700", ["oak"]),
        ("CIDFont+F2", "/StemV 85", []),
    ],
)
def test_a_cid_font_is_bold_by_its_descendant(read, name, more, bold):
    def composite(name, more):
        system = "/CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>"
        descendant = f"/Type /Font /Subtype /CIDFontType2 /BaseFont /{name} /DW 550 {system} {descriptor(name, more)}"
        encoding = "/Encoding /Identity-H /ToUnicode 5 0 R"
        return f"/Subtype /Type0 /BaseFont /T0 {encoding} /DescendantFonts [<< {descendant} >>]"

    codes = "1 begincodespacerange <0000> <ffff> endcodespacerange 1 beginbfrange <0020> <007e> <0020> endbfrange"
    oak, tree = (text.encode("utf-16-be").hex() for text in ("oak", " a broad tree of the north"))
    content = f"BT 20 200 Td /F1 10 Tf <{oak}> Tj /F0 10 Tf <{tree}> Tj ET"
    fonts = [composite("CIDFont+F1", "/StemV 80"), composite(name, more)]
    page = read(written(content, fonts, objects=[f"<< /Length {len(codes)} >>\nstream\n{codes}\nendstream"]))
    assert (texts(page), styled(page, "bold")) == (["oak a broad tree of the north"], bold)


def test_an_embedded_font_with_no_name_states_its_own_type(read):
    data = (Path(reportlab.__file__).parent / "fonts" / "VeraBI.ttf").read_bytes().hex()
    stream = f"<< /Length {len(data) + 1} /Filter /ASCIIHexDecode >>\nstream\n{data}>\nendstream"
    font = simple("F2", "/StemV 80 /FontFile2 5 0 R").replace("Type1", "TrueType")
    assert read(written(ENTRY, [HELVETICA, font], objects=[stream])).lines[0][0].styles == {"bold", "italic"}


@pytest.mark.parametrize(
    ("headword", "style"),
    [
        ("q BT 2 Tr .3 w 20 200 Td (oak) Tj ET Q", "bold"),
        ("BT 20 200 Td (oak) Tj .3 0 Td (oak) Tj ET", "bold"),
        ("BT 20 200 Td (oak) Tj .3 0 Td (oak) Tj 0 .3 Td (oak) Tj -.3 0 Td (oak) Tj ET", "bold"),
        ("BT 1 0 .25 1 20 200 Tm (oak) Tj ET", "italic"),
    ],
    ids=["stroked", "twice", "four times", "sheared"],
)
def test_type_may_be_made_by_the_way_of_drawing(read, headword, style):
    page = read(written(f"/F0 10 Tf {headword} BT 42 200 Td (a little tree, all green) Tj ET", [HELVETICA]))
    assert (texts(page), styled(page, style)) == (["oak a little tree, all green"], ["oak"])


def test_a_page_that_is_all_stroked_has_no_bold(read):
    assert styled(read(written("BT /F0 10 Tf 2 Tr 20 200 Td (oak a tree) Tj ET", [HELVETICA])), "bold") == []


def test_smaller_letters_are_raised_ones_or_small_capitals(read):
    parts = [("are, 10", 10, 0), ("2", 7, 4), (" metres, see A", 10, 0), ("REA", 8, 0), (" and others", 10, 0)]
    content = " ".join(f"/F0 {size} Tf {rise} Ts ({text}) Tj" for text, size, rise in parts)
    page = read(written(f"BT 20 200 Td {content} ET", [HELVETICA]))
    assert texts(page) == ["are, 102 metres, see AREA and others"]
    assert (styled(page, "superscript"), styled(page, "smallcaps")) == (["2"], ["REA"])


def test_ruled_lines_are_given_with_the_page(read):
    page = read(written("100 20 m 100 280 l S 20 150 300 1 re f BT /F0 10 Tf 20 200 Td (oak) Tj ET", [HELVETICA]))
    assert isinstance(page, Page) and page.rules == ((100, 20, 100, 280), (20, 149, 320, 150))
