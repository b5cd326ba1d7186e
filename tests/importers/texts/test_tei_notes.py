"""Nothing of a TEI text vanishes: each piece is in a line, in a note, or named in the report."""

import io
import unicodedata
from collections import Counter

import pytest
import regex
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from lxml import etree

from exporters.texts import tei as writer
from exporters.texts import write_works
from importers.files.xml_files import root_of
from importers.options import TextOptions
from importers.texts.formats import read_works
from language.errors import InputError
from tests.text_samples import APPARATUS, tei


@pytest.fixture
def options():
    return TextOptions()


@pytest.fixture
def read(file, options):
    return lambda content, name="a.xml": read_works([file(content, name)], options)[0]


def document(text, before=""):
    return f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{before}<text>{text}</text></TEI>'


def notes(line):
    return [
        (line.text[each.start : each.end], each.name, each.text, [(one.text, one.witnesses) for one in each.readings])
        for each in line.notes
    ]


def written(*works):
    return "".join(writer.chunks(works, len(works), Counter()))


def test_the_lem_is_the_text_and_the_other_readings_stand_beside_it(read):
    first, second = read(APPARATUS).lines
    assert (first.text, second.text) == ("Li rois vint a la cort", "et dist sa raison")
    assert notes(first) == [
        ("rois", "app", "", [("quens", "B C"), ("", "D")]),
        ("", "note", "Read curt in the margin.", []),
    ]
    assert (first.notes[0].base.witnesses, first.notes[1].start) == ("A", len(first.text))
    assert notes(second) == [("", "app", "", [("tost", "B")])]


def test_the_apparatus_the_notes_and_the_witnesses_are_written_back(texts, read):
    losses = write_works(texts(APPARATUS, name="a.xml", language="fro").whole_works(), "tei", file := io.BytesIO())
    root = etree.fromstring(file.getvalue())
    app = root.find(".//{*}app")
    assert [(etree.QName(each).localname, each.get("wit"), "".join(each.itertext())) for each in app] == [
        ("lem", "#A", "rois"),
        ("rdg", "#B #C", "quens"),
        ("rdg", "#D", ""),
    ]
    assert root.findtext(".//{*}note[@resp='#ed']/{*}mentioned") == "curt"
    assert root.findtext(".//{*}listWit/{*}witness") == "Lyon 77"
    assert not losses
    assert list(map(notes, read(file.getvalue()).lines)) == list(map(notes, read(APPARATUS).lines))


@pytest.mark.parametrize(
    "text",
    [
        '<body><l>li <anchor xml:id="a"/>bons rois<app from="#a"><lem>bons rois</lem><rdg wit="#B">quens</rdg>'
        "</app> vint</l></body>",
        '<body><l>li <anchor xml:id="a"/>bons rois<anchor xml:id="b"/> vint</l></body>'
        '<back><listApp><app from="#a" to="#b"><rdg wit="#B">quens</rdg></app></listApp></back>',
        '<body><l>li <seg xml:id="a">bons rois</seg> vint</l><listApp><app from="#a"><lem>bons rois</lem>'
        "<rdg>quens</rdg><wit>B</wit></app></listApp></body>",
        '<body><l>li <app>\n<rdgGrp><lem>bons rois</lem></rdgGrp>\n<rdgGrp wit="#B"><rdg>quens</rdg></rdgGrp>'
        "</app> vint</l></body>",
        '<body><l>li <app><rdg wit="#A">bons rois</rdg><rdg wit="#B">quens</rdg></app> vint</l></body>',
    ],
)
def test_an_apparatus_is_read_however_it_is_tied_to_the_text(read, text):
    [line] = (work := read(document(text))).lines
    assert (line.text, notes(line)) == ("li bons rois vint", [("bons rois", "app", "", [("quens", "B")])])
    assert notes(read(written(work)).lines[0]) == notes(line)


def test_the_report_says_where_a_reading_was_taken_for_the_text(read, options):
    read(tei('<l>li <app><rdg wit="#A">rois</rdg><rdg wit="#B">quens</rdg></app></l>'))
    assert "its first reading is taken for the text (1 place)" in options.report.warnings[0]


def test_a_variant_of_part_of_a_word_keeps_its_place(read):
    work = read(tei('<l>vāta<app><lem>pitta kapha</lem><rdg wit="#N">rakta</rdg></app>ja</l>'))
    for [line] in (work.lines, read(written(work)).lines):
        assert (line.text, notes(line)) == ("vātapitta kaphaja", [("pitta kapha", "app", "", [("rakta", "N")])])


def test_a_note_goes_to_the_line_that_it_belongs_to(read):
    body = (
        '<div><head>One<note>Added later.</note></head><sp><speaker>King</speaker><l>Come<ptr target="#n"/> here</l>'
        '</sp><note>Spoken aside.</note><l xml:id="l2">Go</l></div>'
    )
    back = '<back><note xml:id="n">Or: go.</note><note target="#l2">Corrupt.</note></back>'
    first, second = read(document(f"<body>{body}</body>{back}")).lines
    assert [(each.end, each.name, each.text) for each in first.notes] == [
        (0, "note", "Added later."),
        (0, "speaker", "King"),
        (4, "note", "Or: go."),
        (9, "note", "Spoken aside."),
    ]
    assert [each.text for each in second.notes] == ["Corrupt."]


def test_front_and_back_matter_are_kept_apart_from_the_text(read):
    work = read(document("<front><p>By the editor.</p></front><body><p>Li rois</p></body><back><p>Index</p></back>"))
    for each in (work, read(written(work))):
        assert [line.text for line in each.lines] == ["Li rois"]
        assert [(note.name, note.text) for note in each.notes if note.text] == [
            ("front", "By the editor."),
            ("back", "Index"),
        ]


@pytest.mark.parametrize(
    "content",
    [
        document("<front><p>Li rois</p></front><back><p>vint</p></back>"),
        document("<front><p>Li rois</p><p>vint</p></front><body><p/></body>"),
        document("<p>Li rois</p><p>vint</p>"),
        document(
            "<group><text><body><p>Li rois</p></body></text>"
            "<group><text><front><p>vint</p></front></text></group></group>"
        ),
        "<text><body><p>Li rois</p><p>vint</p></body></text>",
        "<TEI><sourceDoc><surface><zone><line>Li rois</line><line>vint</line></zone></surface></sourceDoc></TEI>",
        "<TEI><teiHeader/><TEI><text><body><p>Li rois</p><p>vint</p></body></text></TEI></TEI>",
        "<teiCorpus><TEI><teiHeader/></TEI><teiCorpus>"
        + document("<front><p>Li rois</p><p>vint</p></front>")
        + "</teiCorpus></teiCorpus>",
    ],
)
def test_a_text_needs_no_body_of_its_own(read, content):
    assert [line.text for line in read(content).lines] == ["Li rois", "vint"]


def test_the_texts_of_a_group_are_divisions_with_their_titles(read):
    texts = "".join(
        f'<text n="{name}"><front><head>{title}</head></front><body><l>{line}</l></body></text>'
        for name, title, line in [("a", "Dawn", "It is day"), ("b", "Dusk", "It is night")]
    )
    work = read(document(f"<front><p>Poems</p></front><group>{texts}</group>"))
    assert [(line.reference, line.text) for line in work.lines] == [("a.1", "It is day"), ("b.1", "It is night")]
    assert (work.headings, [each.text for each in work.notes]) == ({"a": "Dawn", "b": "Dusk"}, ["Poems"])


def test_what_is_not_kept_is_named(read, options):
    read(
        document(
            "<body><p>Li rois</p></body>",
            "<standOff><listPerson><person>Arthur of Logres</person></listPerson></standOff>",
        )
    )
    assert options.report.warnings == ['a.xml, line 1: <standOff> is not kept, with 3 words: "Arthur of Logres".']


def test_metadata_that_people_have_changed_go_into_the_sources_header(read):
    work = read(APPARATUS)
    work.title, work.metadata["genre"] = "Another", "epic"
    again = read(written(read(written(work))))
    assert (again.title, again.metadata) == ("Another", work.metadata)


def test_two_works_with_the_same_ids_make_one_sound_file(read):
    assert len(etree.fromstring(written(read(APPARATUS), read(APPARATUS, "b.xml")).encode()).findall(".//{*}app")) == 4


def test_elements_nested_too_deep_are_refused(read):
    with pytest.raises(InputError, match="nested 100 deep"):
        read(tei("<hi>" * 240 + "word" + "</hi>" * 240))


def bare(text):
    return regex.findall(r"[\p{L}\p{N}\p{Co}]+", regex.sub(r"\p{M}", "", unicodedata.normalize("NFKD", text)))


def kept_texts(work):
    yield from (work.title, *work.headings.values())
    for note in (*work.notes, *(note for line in work.lines for note in line.notes)):
        yield (
            "".join(etree.fromstring(note.xml, etree.XMLParser(collect_ids=False)).itertext())
            if note.xml
            else note.text
        )
    for line in work.lines:
        yield from (line.text, line.reference, *(each.facs + " " + each.dipl for each in line.variants))


def lost(path, *kept):
    """Give the runs of letters of the file that are nowhere in the texts. Markup may cut a word, so parts count."""
    words = {word for text in kept for word in bare(text)}
    joined = " ".join(words)
    given = {word for text in root_of(path, "").itertext("{*}*") for word in bare(text)}
    return sorted(word for word in given - words if word not in joined)


def test_every_word_of_the_real_texts_is_kept_and_written_back(real_data, tmp_path):
    paths = sorted((real_data / "texts/tei").rglob("*.xml"))
    assert paths
    for path in paths:
        [work] = read_works([path], TextOptions())
        assert lost(path, *kept_texts(work)) == [], path.name
        (copy := tmp_path / "copy.xml").write_text(written(work))
        assert lost(path, "".join(etree.parse(copy).getroot().itertext())) == [], path.name
        assert len(etree.parse(copy).findall(".//{*}note")) >= len(root_of(path, "").findall(".//{*}note")), path.name


NAMES = [
    "p", "l", "lg", "div", "head", "w", "pc", "note", "app", "lem", "rdg", "rdgGrp", "choice", "sic", "corr", "orig",
    "reg", "abbr", "expan", "am", "ex", "del", "add", "subst", "supplied", "surplus", "gap", "label", "sp", "speaker",
    "fw", "figure", "hi", "q", "lb", "form", "ana", "witDetail", "listApp", "front", "back", "body", "text", "group",
]  # fmt: skip
ATTRIBUTES = ["", "", "", "", ' n="1"', ' norm="x" orig="y"', ' reg="x"', ' from="#a"', ' xml:id="a"', ' target="#a"']
CONTENT = st.recursive(
    st.sampled_from(["@", " @ ", " @", " ", ""]),
    lambda inner: st.builds(
        lambda name, attributes, parts: f"<{name}{attributes}>{''.join(parts)}</{name}>",
        st.sampled_from(NAMES),
        st.sampled_from(ATTRIBUTES),
        st.lists(inner, min_size=1, max_size=4),
    ),
    max_leaves=25,
)


@settings(max_examples=400)
@given(parts=st.lists(CONTENT, min_size=1, max_size=4), outside=CONTENT)
def test_no_word_of_any_markup_vanishes(tmp_path_factory, parts, outside):
    """Each piece of text is a word of its own, so that no other can stand in for it."""
    pieces = document(f"<body><p>@</p>{''.join(parts)}</body>{outside}").split("@")
    words = ["Q" + "".join(chr(ord("a") + int(digit)) for digit in f"{place:03}") for place in range(len(pieces) - 1)]
    path = tmp_path_factory.getbasetemp() / "any.xml"
    path.write_text("".join(piece + word for piece, word in zip(pieces, [*words, ""], strict=True)))

    [work] = read_works([path], options := TextOptions())
    named = " ".join(options.report.warnings)
    # Of a long stretch, the report quotes only the beginning.
    assume("…" not in named)
    assert lost(path, named, *kept_texts(work)) == []
    assert lost(path, named, "".join(etree.fromstring(written(work).encode()).itertext())) == []
