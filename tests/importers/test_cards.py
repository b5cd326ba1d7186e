import shutil

import openpyxl
import pytest

from lexicon.cards.storing import save_card
from lexicon.images.drawing import draw_text
from lexicon.models import Box, Card

pytestmark = pytest.mark.django_db
TABLE = 'form,location,context,lemma,Scribe\nżaka,1r2,"bił żaka, mocno",żak,B\n'


@pytest.fixture
def imported(lemmary):
    return lambda *arguments, box="box": lemmary("cards", "import", *arguments, "--box", box)


def texts():
    return list(Card.objects.order_by("pk").values_list("form", "location", "context", "lemma", "features"))


@pytest.mark.parametrize(
    "content",
    [
        TABLE,
        TABLE.encode("utf-16"),
        "Box 12\r\n\r\nWord Form;LOCATION;Context;Headword;Scribe\r\n;;;;\r\nżaka;1r2;bił żaka, mocno;żak;B\r\n".encode(
            "cp1250"
        ),
        "form\tlocation\tcontext\tlemma\tScribe\nżaka\t1r2\tbił żaka, mocno\tżak\tB",
    ],
)
def test_a_table_as_people_save_it(imported, file, content):
    assert imported(file(content, "cards.csv"), "--language", "pl").status == 0
    assert texts() == [("żaka", "1r2", "bił żaka, mocno", "żak", {"Scribe": "B"})]


def test_quotation_marks_between_tabs_are_text(imported, file):
    imported(file('form\tlocation\tcontext\na\t1\t"a b\nc\t2\tc d"\n', "cards.tsv"))
    assert [row[2] for row in texts()] == ['"a b', 'c d"']


def test_a_workbook_keeps_numbers_and_formulas_as_text(imported, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Cards"], [], ["form", "location", "context"], ["x", 12, "=x y"]):
        book.active.append(row)
    book.save(tmp_path / "cards.xlsx")
    imported(tmp_path / "cards.xlsx")
    assert texts() == [("x", "12", "=x y", "", {})]


def test_scans_pair_up_and_a_corrupt_one_is_named(imported, tmp_path):
    for name in ("10.png", "2.png", "2-back.png", "3.jpg"):
        draw_text(tmp_path / name, (400, 300), [name])
    (tmp_path / "3.jpg").write_bytes((tmp_path / "3.jpg").read_bytes()[:-900])
    result = imported(tmp_path)
    assert result.status == 0 and "3.jpg: the image is cut short" in result.err
    found = [
        [(each["name"], "file" in each) for each in card.images.values()] for card in Card.objects.order_by("number")
    ]
    assert found == [[("2.png", True), ("2-back.png", True)], [("3.jpg", False)], [("10.png", True)]]


def test_a_table_finds_its_scans_and_no_image_outside_its_folder(imported, file, tmp_path):
    (folder := tmp_path / "box").mkdir()
    draw_text(folder / "1.png", (400, 300), [])
    draw_text(tmp_path / "secret.png", (400, 300), [])
    imported(folder)
    result = imported(file("image,lemma\nC:\\scans\\1.png,abo\n../secret.png,acz\n", "box/cards.csv"))
    assert "line 3: the image ../secret.png" in result.err and "1 changed; 1 added" in result.err
    assert [bool(card.image("front").file) for card in Card.objects.order_by("number")] == [True, False]


def test_an_import_again_doubles_nothing_and_leaves_a_persons_text(imported, file, lemmary, tmp_path):
    table = file("id,form\n7,a\n8,=b\n", "cards.csv")
    imported(table, file(TABLE + TABLE.partition("\n")[2], "more.csv"))
    card = Card.objects.get(form="a")
    card.form = "mine"
    save_card(card, card.version)
    assert "1 left as a person has edited them; 3 unchanged" in imported(table, tmp_path / "more.csv").err

    before = texts()
    lemmary("cards", "export", "box", "-o", tmp_path / "out.csv")
    imported(tmp_path / "out.csv", box="copy")
    assert texts() == before * 2 and "'=b" in (tmp_path / "out.csv").read_text()


def test_a_box_column_makes_boxes_with_ranges_and_readings_are_corrected(imported, file):
    rows = "".join(
        f"Baba-Barwa,{number},{word}\n" for number, word in enumerate(["baba", "baba", "boba", "baba", "barwa"], 11)
    )
    imported(file(f"box,card,htr\n{rows}Pal,1,pal\n", "cards.csv"))
    box = Box.objects.get(first="baba", last="barwa")
    assert (box.size, box.cards.get(number=13).word, Box.objects.count()) == (5, "baba", 2)


def test_tei_slips(imported, file):
    slip = """<root><entry xml:id="s1"><form type="hauptlemma"><orth>treu</orth></form><gramGrp><pos>Adj</pos></gramGrp>
      <cit><quote>der <pRef>getrew</pRef> Eckart</quote><def>der treue</def></cit><ref type="archiv">HK 179</ref>
      <ref type="quelle">Briefe <ref type="seite">40</ref></ref></entry></root>"""
    imported(file(slip, "slips.xml"))
    assert texts() == [("getrew", "Briefe 40", "der getrew Eckart", "treu", {"archiv": "HK 179"})]
    assert Card.objects.values_list("morphology", "translation_context").get() == ("Adj", "der treue")


@pytest.mark.parametrize(
    ("content", "message"),
    [("a,b\n1,2\n", "name the columns"), ("form\n", "no cards"), (f"form\nx\n{'y' * 6000}\n", "line 3")],
)
def test_a_bad_file_stores_nothing(imported, file, content, message):
    result = imported(file(content, "cards.csv"))
    assert result.status == 1 and message in result.err and not Box.objects.exists()


@pytest.mark.skipif(not shutil.which("tesseract"), reason="Tesseract is not installed")
def test_typed_cards_are_read(imported, tmp_path):
    draw_text(tmp_path / "1.png", (1000, 600), ["HORSE", "", "the horses ran away", "", "Chron 12r4"])
    imported(tmp_path / "1.png", "--ocr", "--language", "en")
    assert Card.objects.get().word == "horse"


def test_a_table_finds_scanned_cards_by_number_and_another_scan_of_a_name_is_another_card(imported, file, tmp_path):
    for text in ("first", "second", "second"):
        draw_text(tmp_path / "scan.png", (400, 300), [text])
        imported(tmp_path / "scan.png")
    assert "2 changed" in imported(file("number,form\n2,b\n1,a\n", "cards.csv")).err
    assert [row[0] for row in texts()] == ["a", "b"]
