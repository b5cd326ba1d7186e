"""Hyphens at the ends of lines, raised and lowered type and stray zero bytes, in every kind of file."""

import io
import zipfile

import pytest
from reportlab.pdfgen.canvas import Canvas

from importers.options import TextOptions
from importers.texts.formats import read_works
from language.errors import InputError
from language.text.raised import lowered, raised
from language.text.words import unbroken
from tests import printing
from tests.text_samples import tei

HYPHENS = ["-", "⸗", "\u2010", "¬"]
SHIFTED = "a measure of 10² grains of H₂O here"


def docx(runs):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr(
            "word/document.xml",
            '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"><w:body><w:p>'
            + "".join(f"<w:r><w:rPr>{setting}</w:rPr>{text}</w:r>" for setting, text in runs)
            + "</w:p></w:body></w:document>",
        )
    return content.getvalue()


def placed(*rows):
    return [
        [
            (word, (50 + 60 * place, 100 + 12 * number, 105 + 60 * place, 110 + 12 * number), not number + place)
            for place, word in enumerate(row.split())
        ]
        for number, row in enumerate(rows)
    ]


@pytest.fixture
def meaning(entry):
    return lambda content, name: entry(content, name, profile="general").senses[0].definitions[0].text


@pytest.fixture
def lines(file):
    def read(content, name="a.xml"):
        return [line.text for line in read_works([file(content, name)], TextOptions())[0].lines]

    return read


@pytest.mark.parametrize("hyphen", HYPHENS)
@pytest.mark.parametrize("name", ["a.txt", "a.html", "a.rtf", "a.docx", "hocr", "alto", "page_xml", "abbyy"])
def test_a_printed_entry_has_its_cut_word_whole(meaning, name, hyphen):
    first, second = f"mahlt das Ge{hyphen}", "treide fein"
    content = {
        "a.txt": f"**Werk** {first}\n{second}",
        "a.html": f"<p><b>Werk</b> {first}<br>{second}</p>",
        "a.rtf": rf"{{\rtf1 {{\b Werk}} {first[:-1]}\u{ord(hyphen)}?\line {second}\par}}",
        "a.docx": docx([("<w:b/>", "<w:t>Werk</w:t>"), ("", f"<w:t> {first}</w:t><w:br/><w:t>{second}</w:t>")]),
    }.get(name) or getattr(printing, f"as_{name}")(placed(f"Werk {first}", second))
    assert meaning(content, name) == "mahlt das Getreide fein"


@pytest.mark.parametrize("hyphen", [*HYPHENS, "\xad"])
def test_a_text_has_its_cut_word_whole(lines, hyphen):
    assert lines(f"das Ge{hyphen}\ntreide ist\nfein", "a.txt") == ["das Getreide", "ist", "fein"]
    assert unbroken(f"das Ge{hyphen}\ntreide ist") == "das Getreide\nist"
    for cut in (
        f"Ge{hyphen}<lb/>\n  treide",
        f'Ge{hyphen}\n  <lb break="no"/>treide',
        f"<hi>Ge</hi>{hyphen}<lb/><pb/><fw>12</fw><lb/>treide",
        f'Ge<pc force="weak">{hyphen}</pc><lb break="no"/>treide'.replace('<pc force="weak">\xad</pc>', "\xad"),
        f"<w>Ge{hyphen}<lb/>treide</w>",
    ):
        assert lines(tei(f"<p>das {cut} ist</p>")) == ["das Getreide ist"], cut


@pytest.mark.parametrize(
    ("cut", "whole"),
    [
        ("Nord⸗|Amerika", "Nord-Amerika"),
        ("a well-|known and well-known", "a well-known and well-known"),
        ("Ein-|und Ausgang, Vor- und Nachteil", "Ein- und Ausgang, Vor- und Nachteil"),
        ("pages 12-|14", "pages 12- 14"),
    ],
)
def test_a_hyphen_that_belongs_to_the_text_stays(lines, cut, whole):
    assert " ".join(lines(cut.replace("|", "\n"), "a.txt")) == whole
    assert lines(tei(f"<p>{cut.replace('|', '<lb/>')}</p>")) == [whole]


def test_unicode_has_raised_and_lowered_forms_for_most_but_not_all():
    assert [raised("-12"), raised("er"), raised("2q"), lowered("2n+1"), lowered("2b")] == [
        "⁻¹²",
        "ᵉʳ",
        "²q",
        "₂ₙ₊₁",
        "₂b",
    ]


def shifted(up, down, end="", other_end=None):
    return f"a measure of 10{up}2{end} grains of H{down}2{end if other_end is None else other_end}O here"


def word_runs(up, down):
    texts = [" a measure of 10", "2", " grains of H", "2", "O here"]
    return docx(
        [("<w:b/>", "<w:t>are</w:t>"), *zip(["", up, "", down, ""], map("<w:t>{}</w:t>".format, texts), strict=True)]
    )


def ocr_runs(run):
    parts = [("are", "bold"), (" a measure of 10", ""), ("2", "superscript"), (" grains of H", ""), ("2", "subscript")]
    return "".join(run(text, style) for text, style in [*parts, ("O here", "")])


def as_pdf():
    text = (canvas := Canvas(content := io.BytesIO())).beginText(50, 700)
    for words, font, size, rise in [
        ("are", "-Bold", 10, 0), (" a measure of 10", "", 10, 0), ("2", "", 7, 4), (" grains of H", "", 10, 0),
        ("2", "", 7, -2), ("O here", "", 10, 0),
    ]:  # fmt: skip
        text.setFont(f"Helvetica{font}", size)
        text.setRise(rise)
        text.textOut(words)
    canvas.drawText(text)
    canvas.save()
    return content.getvalue()


TAGGED = shifted("<sup>", "<sub>", "</sup>", "</sub>")
STYLED = shifted('<span style="vertical-align: super">', '<span style="vertical-align: sub">', "</span>")
HOCR = (
    "<html><body><div class='ocr_page' title='bbox 0 0 900 900'><span class='ocr_line' title='bbox 50 50 600 70'>"
    "<b>are</b> {}</span></div></body></html>"
)
BOOKS = {
    "tags.txt": f"<b>are</b> {TAGGED}",
    "tags.html": f"<p><b>are</b> {TAGGED}</p>",
    "styles.html": f"<p><b>are</b> {STYLED}</p>",
    "switches.rtf": r"{\rtf1 {\b are} " + shifted(r"\super ", r"\sub ", r"\nosupersub ") + r"\par}",
    "moved.rtf": r"{\rtf1 {\b are} " + shifted(r"{\up6 ", r"{\dn4 ", "}") + r"\par}",
    "aligned.docx": word_runs('<w:vertAlign w:val="superscript"/>', '<w:vertAlign w:val="subscript"/>'),
    "moved.docx": word_runs('<w:position w:val="6"/>', '<w:position w:val="-4"/>'),
    "tags.hocr": HOCR.format(TAGGED),
    "styles.hocr": HOCR.format(STYLED),
    "abbyy.xml": '<document producer="FineReader"><page width="900" height="900"><line l="50" t="50" r="600" b="70">'
    + ocr_runs(lambda text, style: f'<formatting {style or "lang"}="1">{text}</formatting>')
    + "</line></page></document>",
    "page.xml": '<PcGts><Page imageWidth="900" imageHeight="900"><TextRegion><TextLine custom="textStyle {offset:0; '
    "length:3; bold:true;} textStyle {offset:19; length:1; superscript:true;} textStyle {offset:32; length:1; "
    'subscript:true;}"><Coords points="50,50 600,70"/><TextEquiv><Unicode>are a measure of 102 grains of H2O here'
    "</Unicode></TextEquiv></TextLine></TextRegion></Page></PcGts>",
    "alto.xml": '<alto><Layout><Page WIDTH="900" HEIGHT="900"><TextLine>'
    + "".join(
        f'<String CONTENT="{text}" STYLE="{style}" HPOS="{left}" VPOS="50" WIDTH="{width}" HEIGHT="20"/>'
        for text, style, left, width in [
            ("are", "bold", 50, 30),
            ("a measure of 10", "", 90, 150),
            ("2", "superscript", 240, 10),
            ("grains of H", "", 260, 110),
            ("2", "subscript", 370, 10),
            ("O here", "", 380, 60),
        ]
    )
    + "</TextLine></Page></Layout></alto>",
    "a.pdf": as_pdf(),
}


@pytest.mark.parametrize("name", BOOKS)
def test_a_printed_entry_keeps_what_is_raised_and_lowered(meaning, name):
    assert meaning(BOOKS[name], name) == SHIFTED


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("<b>bank<sub>2</sub></b>", ("bank", "2")),
        ("<b>bank</b><sup>2</sup>", ("bank", "2")),
        ("<b>H<sub>2</sub>O</b>", ("H₂O", "")),
        ("<b>CO<sub>2</sub></b>", ("CO₂", "")),
    ],
)
def test_a_lowered_digit_numbers_a_homonym_unless_it_is_part_of_a_formula(entry, printed, expected):
    found = entry(f"<p>{printed} a thing</p>", "a.html", profile="general")
    assert (found.headword, found.homonym) == expected


@pytest.mark.parametrize(
    "content",
    [
        tei("<p>" + shifted('<hi rend="sup">', '<hi rend="italic subscript">', "</hi>") + "</p>"),
        tei("<p>" + shifted('<hi rendition="#sup">', '<hi style="vertical-align:sub">', "</hi>") + "</p>"),
        r"{\rtf1 " + shifted(r"{\super ", r"{\sub ", "}") + r"\par}",
    ],
)
def test_a_text_keeps_what_is_raised_and_lowered(lines, content):
    assert lines(content) == [SHIFTED]


@pytest.mark.parametrize(
    "content",
    [
        b"headword,definition\noak,a tree\n\0\0",
        b"headword,definition\noak,a\0 \0tree\n",
        b"headword,definition\0\noak,a tree\0\n",
        b"headword,definition\noak,a tree\n" + b"\0" * 480,
        b"**oak** a\0 \0tree",
        "headword,definition\noak,a tree".encode("utf-16-le"),
    ],
)
def test_stray_zero_bytes_do_not_make_a_file_binary(entries, content):
    [found] = entries(content, "a.txt" if content.startswith(b"*") else "a.csv", profile="general")
    assert (found.headword, found.senses[0].definitions[0].text.split()) == ("oak", ["a", "tree"])


@pytest.mark.parametrize("content", [bytes(range(256)), b"\0" * 40, b"\x7fELF\x02\x01\x01\0\0\0\x03\0>\0\x01"])
def test_a_binary_file_is_still_refused(entries, content):
    with pytest.raises(InputError, match="not text"):
        entries(content)


def test_a_terminals_colours_are_no_text(entries, lines):
    assert [each.headword for each in entries("\x1b[32m**oak** a tree\x1b[0m\n\n**yew** another")] == ["oak", "yew"]
    assert lines("\x1b[1;32m1.1 Li rois\x1b[0m\n1.2 vint", "a.txt") == ["Li rois", "vint"]
