"""Dictionaries that are set as tables, and columns that only look like one. The words are model-written."""

import io
import json
import random

import docx
import pytest
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph, SimpleDocTemplate, Table

from importers.paper.pages.documents import stated_tables
from importers.paper.pages.layout import lines_of_page
from importers.paper.pages.page import Page, PrintedWord
from tests import printing

HEADINGS = ["English", "French", "German"]
ROWS = [
    ["able", "capable", "fähig"],
    ["all over", "partout", "überall"],
    ["apple", "pomme", "Apfel"],
    ["ask", "demander quelque chose à quelqu'un, poser une question", "fragen"],
    ["bad", "mauvais", "schlecht"],
    ["bake", "cuire", "backen"],
    ["bird", "oiseau", "Vogel"],
    ["black", "noir", "schwarz"],
    ["boat", "bateau", "ein kleines Schiff mit Rudern oder mit einem Segel"],
    ["book", "livre", "Buch"],
    ["bread", "pain", "Brot"],
    ["cat", "chat", "Katze"],
    ["child", "enfant", "Kind"],
    ["cold", "froid", "kalt"],
]
CYRILLIC = str.maketrans("abcdefghiklmnopqrstuvwxyzäü", "абцдефгхиклмнопкрстувшжызэю")


@pytest.fixture
def convert(lemmary, file):
    def run(content, name, *options):
        status, out, run.messages = lemmary("convert", file(content, name), *options, "--to", "jsonl")
        assert status == 0, run.messages
        return [json.loads(line) for line in out.splitlines()]

    return run


def meanings(record):
    return [text for sense in record["senses"] for key in ("equivalents", "definitions") for text in sense.get(key, [])]


def cells(records):
    return [[record["headword"], *(text["text"] for text in meanings(record))] for record in records]


def languages(record):
    return [text.get("language") for text in meanings(record)]


def as_html(rows, head="td"):
    tags = [head, *["td"] * len(rows)]
    body = "".join(
        "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in row) + "</tr>"
        for tag, row in zip(tags, rows, strict=False)
    )
    return f"<html><body><h1>A Vocabulary</h1><p>Printed for travellers.</p><table>{body}</table></body></html>"


def as_docx(rows, merges=()):
    document = docx.Document()
    document.add_paragraph("A Vocabulary")
    table = document.add_table(len(rows), len(rows[0]))
    for first, last in merges:
        table.cell(*first).merge(table.cell(*last))
    for number, row in enumerate(rows):
        for column, text in enumerate(row):
            if text:
                table.cell(number, column).text = text
    document.save(content := io.BytesIO())
    return content.getvalue()


def as_pdf(rows, style=(("VALIGN", (0, 0), (-1, -1), "TOP"),), height=700, **options):
    body = [[Paragraph(cell, ParagraphStyle("cell", fontSize=9, leading=11)) for cell in row] for row in rows]
    table = Table(body, [480 / len(rows[0]) - 30] * len(rows[0]), style=list(style), **options)

    def number(canvas, document):
        canvas.drawString(290, 30, str(document.page))

    SimpleDocTemplate(content := io.BytesIO(), pagesize=(600, height)).build([table], number, number)
    return content.getvalue()


def as_page_xml(rows, is_transkribus=True):
    def cell(row, column, text):
        left, top = 300 * column, 40 * row
        box = f'<Coords points="{left},{top} {left + 290},{top + 20}"/>'
        line = f"{box}<TextLine>{box}<TextEquiv><Unicode>{text}</Unicode></TextEquiv></TextLine>"
        if is_transkribus:
            return f'<TableCell row="{row}" col="{column}">{line}</TableCell>'
        return f'<TextRegion><Roles><TableCellRole rowIndex="{row}" columnIndex="{column}"/></Roles>{line}</TextRegion>'

    table = "".join(cell(number, column, row[column]) for column in range(3) for number, row in enumerate(rows))
    return f'<PcGts><Page imageWidth="900" imageHeight="900"><TableRegion>{table}</TableRegion></Page></PcGts>'


SOURCES = {
    "a.html": as_html,
    "a.docx": as_docx,
    "transkribus.xml": as_page_xml,
    "roles.xml": lambda rows: as_page_xml(rows, is_transkribus=False),
    "top.pdf": as_pdf,
    "middle.pdf": lambda rows: as_pdf(rows, [("VALIGN", (0, 0), (-1, -1), "MIDDLE")]),
    "foot.pdf": lambda rows: as_pdf(rows, []),
    "grid.pdf": lambda rows: as_pdf(rows, [("GRID", (0, 0), (-1, -1), 0.5, "black")]),
}


@pytest.mark.parametrize("name", SOURCES)
@pytest.mark.parametrize("headings", [[HEADINGS], []], ids=["headings", "none"])
def test_a_row_is_an_entry_whose_cells_are_kept_apart(convert, name, headings):
    records = convert(SOURCES[name]([*headings, *ROWS]), name)
    assert cells(records) == ROWS
    assert languages(records[0]) == (["fr", "de"] if headings else [None, None])


def test_headings_that_are_repeated_on_each_page_are_no_entries(convert):
    records = convert(as_pdf([HEADINGS, *ROWS], height=290, repeatRows=1), "a.pdf")
    assert cells(records) == ROWS and records[-1]["page"] > 2
    assert languages(records[-1]) == ["fr", "de"]


def test_a_cell_goes_on_over_the_end_of_a_page(convert):
    rows = [*ROWS[:5], ["baker", " ".join(["celui qui fait le pain"] * 6), "Bäcker"], *ROWS[6:]]
    records = convert(as_pdf([HEADINGS, *rows], height=330, repeatRows=1, splitByRow=0, splitInRow=1), "a.pdf")
    assert cells(records) == rows
    assert len({region["page"] for region in records[5]["printed"]["regions"]}) == 2


def test_a_table_that_goes_on_beside_itself_is_read_half_by_half(convert):
    rows = [[row[0], row[2][:9].strip()] for row in ROWS]
    assert (
        cells(convert(as_pdf([left + right for left, right in zip(rows[:7], rows[7:], strict=True)]), "a.pdf")) == rows
    )


SPANNED = [["bank", "banque", "Bank", "rive", "Ufer"], ["big", "grand", "groß"], ["large", "grand", "weit"]]


def test_html_cells_may_span_rows_and_columns(convert):
    table = """<table><thead><tr><th>English<th>French<th>German</thead>
        <tr><td colspan=3>Things and sizes
        <tr><td rowspan=2>bank<td>banque<td>Bank <tr><td>rive<td>Ufer
        <tr><td>big<td rowspan=2>grand<td>groß <tr><td>large<td>weit</table>"""
    records = convert(table, "a.html")
    assert cells(records) == SPANNED and languages(records[0]) == ["fr", "de", "fr", "de"]


def test_word_cells_may_be_merged(convert):
    rows = [
        HEADINGS,
        ["Things and sizes", "", ""],
        SPANNED[0][:3],
        ["", "rive", "Ufer"],
        SPANNED[1],
        ["large", "", "weit"],
    ]
    assert cells(convert(as_docx(rows, [((1, 0), (1, 2)), ((2, 0), (3, 0)), ((4, 1), (5, 1))]), "a.docx")) == SPANNED


def test_headings_say_which_field_a_column_has(convert):
    headings = ["No.", "Word", "Pronunciation", "Ekoti", "Part of speech", "Meaning", "Example"]
    rows = [["1", "un-", "/ʌn/", "si", "adv.", "not", "it is unkind"], ["2", "oak", "", "mwiri", "n.", "a tree", ""]]
    first, second = convert(as_html([headings, *rows], "th"), "a.html")
    assert (first["headword"], first["pronunciations"], first["upos"]) == ("un-", [{"text": "ʌn"}], ["ADV"])
    assert first["senses"][-1]["citations"] == [{"text": "it is unkind"}]
    assert meanings(second) == [
        {"text": "mwiri", "features": [{"name": "column", "value": "Ekoti"}]},
        {"text": "a tree"},
    ]


def test_the_first_cell_has_its_grammar_label_and_gloss(convert):
    (record, _) = convert(as_html([HEADINGS, ["Able, <i>a.</i> (apt, fit)", "apte", "fähig"], ROWS[2]]), "a.html")
    assert (record["upos"], cells([record])) == (["ADJ"], [["Able", "apte", "fähig", "(apt, fit)"]])


def test_the_books_language_chooses_the_column_of_the_headwords(convert):
    records = convert(as_html([HEADINGS, *ROWS[:3]]), "a.html", "--language", "fr")
    assert cells(records)[0] == ["capable", "able", "fähig"] and languages(records[0]) == ["en", "de"]


TRANSCRIBED = [
    [english, f"{german.lower()[:5].translate(CYRILLIC)} {french[:5]}", french[:7]] for english, french, german in ROWS
]


def test_of_several_languages_the_one_with_a_transcription_gives_the_headwords_and_this_is_said(convert):
    table = as_html([["English", "Russian", "French"], *TRANSCRIBED])
    first = convert(table, "a.html")[0]
    assert (first["headword"], first["pronunciations"]) == ("фэхиг", [{"text": "capab"}])
    assert 'taken from the column "Russian"' in convert.messages
    assert convert(table, "a.html", "--language", "en")[0]["headword"] == "able"
    assert (
        convert(as_html([["English", "Russian"], *(row[:2] for row in TRANSCRIBED)]), "a.html")[0]["headword"] == "able"
    )


@pytest.mark.parametrize("per_cell", [1, 6])
@pytest.mark.parametrize("bold", ["<b>{}</b>,{}", "{},{}"])
def test_a_table_that_only_lays_out_two_columns_of_entries_is_none(convert, per_cell, bold):
    entries = [f"<p>{bold.format(*entry.split(',', 1))}</p>" for entry in printing.ENTRIES[:12]]
    filled = ["".join(entries[start : start + per_cell]) for start in range(0, 12, per_cell)]
    rows = list(zip(filled[: len(filled) // 2], filled[len(filled) // 2 :], strict=True))
    assert [record["printed"]["text"] for record in convert(as_html(rows), "a.html")] == printing.ENTRIES[:12]


def test_a_table_of_abbreviations_before_running_entries_gives_no_entries(convert):
    table = "<table><tr><td>adj.<td>adjective<tr><td>n.<td>noun<tr><td>v.<td>verb</table>"
    entries = "".join("<p><b>{}</b>,{}</p>".format(*entry.split(",", 1)) for entry in printing.ENTRIES)
    assert [record["headword"] for record in convert(table + entries, "a.html")] == printing.HEADWORDS


def page_of(columns, slope=0.0, width=260):
    """Each column is a list of lines. A space before one indents it."""
    lines = []
    for column, texts in enumerate(columns):
        for row, text in enumerate(texts):
            places = [
                (place, text[place:].partition(" ")[0])
                for place, each in enumerate(text)
                if each != " " and text[place - 1 : place] in ("", " ")
            ]
            corners = [(word, column * width + 5 * place, 14 * row) for place, word in places]
            skewed = [(word, left - slope * top, top + slope * left) for word, left, top in corners]
            lines.append([PrintedWord(word, (left, top, left + 5 * len(word), top + 10)) for word, left, top in skewed])
    return Page(900, 900, [line for line in lines if line])


def is_table(page):
    return any(line.cell for line in lines_of_page(page))


@pytest.mark.parametrize("slope", [0, 0.02, -0.03])
def test_columns_in_two_scripts_are_a_table_in_any_order_and_on_a_skewed_page(slope):
    rows = random.Random(0).sample(
        [[row[0], row[2].lower().translate(CYRILLIC)[:20].strip()] for row in ROWS], len(ROWS)
    )
    found = list(lines_of_page(page_of(list(zip(*rows, strict=True)), slope)))
    assert [(line.text, line.cell.row) for line in found] == [
        (cell, place) for place, row in enumerate(rows) for cell in row
    ]


@pytest.mark.parametrize("shape", ["{} – {}", "{}, n. {}", "{} {}", "{}", "{}        {}"])
@pytest.mark.parametrize("columns", [2, 3])
@pytest.mark.parametrize("is_sorted", [True, False])
@pytest.mark.parametrize("wrapped", [0, 0.3])
def test_the_columns_of_a_word_list_are_not_read_across(shape, columns, is_sorted, wrapped):
    for seed in range(10):
        chooser = random.Random(seed)
        words = ["".join(chooser.choices("bcd") + chooser.choices("aeilmnorstu", k=5)) for _ in range(20 * columns)]
        lines = []
        for word in sorted(words) if is_sorted else words:
            lines.append(shape.format(word, chooser.choice(ROWS)[1][:9].strip()))
            lines += [f"  {chooser.choice(ROWS)[0]}"] if chooser.random() < wrapped else []
        parts = [lines[start : start + 20] for start in range(0, 20 * columns, 20)]
        rows = {}
        for line in lines_of_page(page_of(parts)):
            if line.cell:
                rows.setdefault(line.cell.row, []).extend(set(line.text.replace(",", "").split()) & set(words))
        assert all(len(headwords) < 2 for headwords in rows.values()), seed


@pytest.mark.parametrize("columns", [2, 3])
@pytest.mark.parametrize("hanging", [False, True])
def test_columns_of_running_entries_are_no_table(columns, hanging):
    for page in printing.set_pages(printing.ENTRIES, columns, hanging):
        assert not is_table(Page(420, 300, [[PrintedWord(text, box) for text, box, _ in line] for line in page]))


def transcript(is_dealt, rows):
    columns = [[line for row in rows for line in row[column].split("/")] for column in range(3)]
    dealt = [column[place] for place in range(max(map(len, columns))) for column in columns if place < len(column)]
    return "\n".join(
        ["English.", "Russian.", "Greek.", *(dealt if is_dealt else "/".join(map("/".join, rows)).split("/"))]
    )


TYPED = [
    [row[0].capitalize(), row[2].lower().translate(CYRILLIC)[:5].strip(), "αβγδεζηθικλμνξ"[place] * 3]
    for place, row in enumerate(ROWS)
]


@pytest.mark.parametrize("is_dealt", [False, True])
def test_a_transcript_has_its_cells_in_turn_or_its_columns_lines_in_turn(convert, is_dealt):
    rows = [[f"{row[0]} (in one/sense)", *row[1:]] if place in (2, 5) else row for place, row in enumerate(TYPED)]
    records = convert(transcript(is_dealt, rows), "a.txt")
    assert [row[:3] for row in cells(records)] == TYPED and not any("flags" in record for record in records)
    assert cells(records)[2][3] == "(in one sense)"


def test_rows_are_flagged_where_a_transcripts_column_has_a_line_too_many(convert):
    rows = [[*row[:2], "ωω/ψψ"] if place == 4 else row for place, row in enumerate(TYPED)]
    records = convert(transcript(True, rows), "a.txt")
    assert len(records) == len(TYPED) and all("another row" in record["flags"][0]["message"] for record in records)


def test_the_first_row_of_a_table_in_capitals_is_an_entry(convert):
    rows = [[cell.upper() for cell in row] for row in ROWS[:3]]
    assert cells(convert(as_html(rows), "a.html")) == rows


def test_guide_words_above_a_table_are_no_row():
    columns = [
        [guide, "", "", *(row[column][:9].strip() for row in ROWS)] for column, guide in enumerate(["able", "cold"])
    ]
    first, second, *_ = lines_of_page(page_of(columns))
    assert (first.heading, first.cell, second.cell.row) == (True, None, 0)


def test_the_last_few_rows_of_a_table_are_read_on_a_page_of_their_own(convert):
    assert cells(convert(as_pdf([HEADINGS, *ROWS], height=420), "a.pdf")) == ROWS


def test_a_page_on_which_the_table_is_not_found_is_named(lemmary, file):
    files = (
        file(as_pdf([HEADINGS, *ROWS]), "1.pdf"),
        file(printing.as_pdf(printing.set_pages(printing.ENTRIES[:3], columns=1)), "2.pdf"),
    )
    assert "none was found on page 2" in lemmary("convert", *files).err


def test_words_that_a_comma_lists_with_the_headword_are_its_other_forms(convert):
    (record, *_) = convert(as_html([HEADINGS, ["dog, bitch", "chien", "Hund"], *ROWS]), "a.html")
    assert ([form["text"] for form in record["lemma"]], cells([record])) == (
        ["dog", "bitch"],
        [["dog", "chien", "Hund"]],
    )


def test_a_row_keeps_its_languages_in_a_file_of_labels_and_when_it_is_parsed_again(lemmary, convert, file, store):
    from importers.report import Report
    from importers.runs.correcting.reparsing import reparsed
    from importers.runs.storing import options_of

    table = as_html([HEADINGS, *ROWS])
    labels = lemmary("convert", file(table, "a.html"), "--to", "labels").out
    assert languages(convert(labels, "a.labels")[0]) == ["fr", "de"]

    dictionary = store(table, "a.html", profile="general")
    entries = reparsed(dictionary, options_of(dictionary), Report()).book.entries
    assert [[each.language for each in entry.senses[0].equivalents] for entry in entries] == [["fr", "de"]] * len(ROWS)


@pytest.mark.parametrize("name", ["a.html", "a.docx"])
def test_a_table_is_read_on_beyond_the_rows_that_it_is_judged_by(convert, monkeypatch, name):
    monkeypatch.setattr(stated_tables, "SAMPLED_ROWS", 4)
    assert cells(convert(SOURCES[name]([HEADINGS, *ROWS]), name)) == ROWS


def test_a_table_within_a_layout_is_found(convert):
    inner = as_html([HEADINGS, *ROWS]).removeprefix("<html><body>").removesuffix("</body></html>")
    assert cells(convert(f"<table><tr><td>Home<td>{inner}</table>", "a.html")) == ROWS


def test_a_model_does_not_run_fields_over_the_cells(convert, lemmary, file, tmp_path):
    labels = lemmary("convert", file(as_html([HEADINGS, *ROWS[:5]]), "a.html"), "--to", "labels").out
    lemmary("learn", file(labels, "a.labels"), "-o", tmp_path / "model")
    assert cells(convert(as_html([HEADINGS, *ROWS]), "a.html", "--model", tmp_path / "model")) == ROWS
