"""The words of a file are in its records, its header or the report. They are counted here in a way of their own."""
# ruff: noqa: E501

import csv
import json
import re
import unicodedata
from itertools import count, groupby

import msgspec
import openpyxl
import pytest
import rdflib
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from importers.options import ReadingOptions
from importers.report import Report
from importers.runs.reading import read_book
from importers.structured.keeping import missing_from, whole_entry
from lexicon.records import Entry, Form, Sense, Text


def words(text):
    runs = groupby(unicodedata.normalize("NFKC", text).casefold(), lambda sign: unicodedata.category(sign)[0] in "LM")
    return {"".join(signs) for is_word, signs in runs if is_word}


def strings(value):
    if isinstance(value, str):
        return [value]
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list | tuple) else ()
    return [text for each in inner for text in strings(each)]


def text_out(path):
    book = read_book([path], ReadingOptions(), report := Report()).book
    return " ".join(strings(msgspec.to_builtins([book.header, list(book.entries), report.warnings]))), book


def text_in(path, format):
    if format == "xlsx":
        return [
            str(cell) for row in list(openpyxl.load_workbook(path).worksheets[0].values)[1:] for cell in row if cell
        ]
    if format == "ontolex":
        return [str(each) for each in rdflib.Graph().parse(path).objects() if isinstance(each, rdflib.Literal)]
    content = path.read_text("utf-8-sig")
    if format == "csv":
        return content.splitlines()[1:]
    if format == "mdf":
        return [line.partition(" ")[2] if line.startswith("\\") else line for line in content.splitlines()]
    if format == "dmlex-json":
        return strings(json.loads(content, object_hook=lambda values: values | {"langCode": ""}))
    root = etree.fromstring(path.read_bytes(), etree.XMLParser(recover=True, collect_ids=False))
    return [*root.itertext(), *root.xpath("//@val | //@writtenForm | //@writtenText")]


def test_every_word_of_every_sample_comes_out(real_data):
    samples, checked = real_data / "lexica/samples", set()
    for row in csv.DictReader((samples / "counts.tsv").read_text("utf-8").splitlines(), delimiter="\t"):
        if int(row["entries"]) and row["format"] not in ("nvh", "lexonomy-xml"):
            out, book = text_out(samples / row["file"])
            given = " ".join(text_in(samples / row["file"], row["format"]))
            cut = words(" ".join(re.findall(r"\w+[-¬]\s+\w+", given)))
            # Markup or the end of a line may have cut a word in two.
            parts = {word for word in words(given) - words(out) if (word[2:] or word in cut) and word in out.casefold()}
            assert words(given) - words(out) - parts == set(), row["file"]
            assert [flag for entry in book.entries for flag in entry.flags if flag.code == "unparsed"] == []
            checked.add(row["format"])
    assert len(checked) == 11


TEI = (
    "form orth pron sense def cit quote bibl date usg gramGrp pos gen gram lbl note xr ref etym re hi pc fw choice sic "
    "corr figure head graphic tr trans citedRange dictScrap num gloss seg unknown"
)
LIFT = (
    "lexical-unit citation form text span sense subsense gloss definition example translation note variant field "
    "pronunciation media label illustration etymology relation trait annotation grammatical-info reversal unknown"
)
LMF = (
    "Lemma FormRepresentation WordForm Sense Definition Context TextRepresentation RelatedForm Equivalent feat unknown"
)
WORDNET = "Lemma Form Pronunciation Sense Example SenseRelation SyntacticBehaviour Count unknown"
DMLEX = "headword sense definition text example label pronunciation transcription inflectedForm note headwordMarker x"
ATTRIBUTES = ["", "", ' type="variant"', ' type="trans"', ' type="inflected"', ' lang="en"', ' lang="x-Zxxx-x-audio"']
FRAMES = {
    "a.tei": (TEI, "<TEI><text><body>{}<entry><form><orth>a</orth></form>{}</entry>{}<entry>{}</entry></body></text></TEI>"),
    "a.lift": (LIFT, '<lift>{}<entry><lexical-unit><form lang="x"><text>a</text></form></lexical-unit>{}</entry>{}<entry>{}</entry></lift>'),
    "a.xml": (LMF, '<LexicalResource><Lexicon>{}<LexicalEntry><Lemma writtenForm="a"/>{}</LexicalEntry>{}<LexicalEntry>{}</LexicalEntry></Lexicon></LexicalResource>'),
    "a.wn-lmf": (WORDNET, '<LexicalResource><Lexicon email="">{}<LexicalEntry><Lemma writtenForm="a"/>{}</LexicalEntry>{}<LexicalEntry>{}</LexicalEntry></Lexicon></LexicalResource>'),
    "a.dmlex": (DMLEX, "<lexicographicResource>{}<entry>{}<headword>a</headword></entry>{}<entry>{}</entry></lexicographicResource>"),
}  # fmt: skip


def new_words():
    """Each is in one of three scripts, and in no other."""
    return (f"{'qक水'[number % 3]}{''.join(chr(97 + int(digit)) for digit in str(number))}q" for number in count())


def tree(random, names, fresh, depth=0):
    parts = []
    for _ in range(random.randint(0 if depth else 1, 3)):
        name, attribute = random.choice(names), random.choice(ATTRIBUTES)
        is_word = depth > 3 or random.random() < 0.1 + depth / 6
        parts.append(
            f" {next(fresh)} " if is_word else f"<{name}{attribute}>{tree(random, names, fresh, depth + 1)}</{name}>"
        )
    return "".join(parts)


@pytest.mark.parametrize("name", FRAMES)
@settings(max_examples=150)
@given(random=st.randoms(use_true_random=True))
def test_no_word_is_lost_wherever_it_stands_in_xml(tmp_path, name, random):
    (names, frame), fresh = FRAMES[name], new_words()
    content = frame.format(*(tree(random, names.split(), fresh) for _ in range(4)))
    (tmp_path / name).write_text(content, "utf-8")
    assert words(" ".join(etree.fromstring(content).itertext())) - words(text_out(tmp_path / name)[0]) == set(), content


MARKERS = [
    "lx",
    "se",
    "sn",
    "ps",
    "ge",
    "de",
    "gn",
    "xv",
    "xe",
    "rf",
    "lf",
    "lv",
    "cf",
    "sy",
    "va",
    "ve",
    "lc",
    "pl",
    "pdl",
    "pdv",
    "hm",
    "id",
    "et",
    "eg",
    "nt",
    "ue",
    "pc",
    "sf",
    "cap",
    "dt",
    "zz",
]
HEADINGS = "id,homonym,pos,upos,Category,definition,en_gloss,example,example translation,see,forms,sound,English,x"


@settings(max_examples=150)
@given(random=st.randoms(use_true_random=True))
def test_no_word_is_lost_from_toolbox_or_a_table(tmp_path, random):
    fresh = new_words()

    def value():
        shapes = [
            "",
            "{}",
            "{} ; {}",
            "{}, {}",
            "{} = {}",
            "|fv{{{}}} fv:{}",
            "{}.wav",
            "1. {}\n2. {}",
            "{} [{}]",
            "{} | {}",
        ]
        return random.choice(shapes).format(next(fresh), next(fresh))

    fields = [(marker, value()) for marker in random.choices(MARKERS, k=12)]
    (tmp_path / "a.sfm").write_text("\\lx a\n" + "".join(f"\\{marker} {text}\n" for marker, text in fields), "utf-8")
    cells = [value() for _ in HEADINGS.split(",")]
    (tmp_path / "a.csv").write_text(f'headword,{HEADINGS}\na,"' + '","'.join(cells) + '"\n', "utf-8")
    for name, texts in (("a.sfm", [text for _, text in fields]), ("a.csv", cells)):
        assert words(" ".join(texts)) - {"fv"} - words(text_out(tmp_path / name)[0]) == set(), texts


def test_what_no_field_took_stays_on_the_entry_for_review():
    entry = Entry(lemma=[Form("mill")], senses=[Sense(definitions=[Text("a water-wheel\nor 10² sails")])])
    assert missing_from(entry, ["a wa", "ter", "-wheel, or ", "10", "2", " SAILS."]) == []
    flags = whole_entry(entry, ["mill", " text ", " ill ", " † ", " ; "], Report()).flags
    assert [(flag.code, flag.text) for flag in flags] == [("unparsed", "text"), ("unparsed", "ill"), ("unparsed", "†")]


def test_an_entry_with_no_headword_and_text_between_entries_are_set_aside(file):
    entry = "<entry><lexical-unit><form lang='x'><text>a</text></form></lexical-unit></entry>"
    nameless = "<entry><sense><gloss lang='en'><text>lost gloss</text></gloss></sense></entry>"
    book = read_book(
        [file(f"<lift>{entry}stray words{nameless}</lift>", "a.lift")], ReadingOptions(), report := Report()
    ).book
    assert book.header.set_aside == ["lost gloss", "stray words"] and '"lost gloss"' in report.warnings[0]


def test_an_attribute_that_is_not_kept_is_named(read):
    entry = '<entry><form><orth>a</orth></form><gramGrp><pos expand="substantive">s.</pos></gramGrp><!-- x --></entry>'
    assert read(f"<TEI><text><body>{entry}</body></text></TEI>")[1] == "Not kept: XML comments (1), pos/@expand (1)."


def test_what_a_json_lines_summary_overrides_is_named(read):
    [entry], said = read('{"headword": "mill", "upos": [], "lemma": [{"text": "milne"}]}', "a.jsonl")
    assert entry.headword == "mill" and "line 1" in said and '"milne" is not kept' in said
