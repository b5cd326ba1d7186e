import pytest
from PIL import Image

from importers.options import TextOptions
from importers.texts.formats import read_works
from importers.texts.metadata import read_metadata
from language.errors import InputError
from language.grammar.word_lists import read_word_list

TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0">
<teiHeader><fileDesc><titleStmt><title>Saṃhitā</title><author>Suśruta</author></titleStmt></fileDesc></teiHeader>
<text xml:lang="sa-Latn"><body>
<div type="level1" subtype="sthāna" n="1"><head>sūtrasthānam</head><div subtype="adhyāya" n="2">
<lg><l><label>Su.1.2.1</label>vātaḥ<note>vāyuḥ</note> pit<lb break="no"/>tam</l>
<l>kaphaś <choice><sic>ja</sic><corr>ca</corr></choice></l></lg>
<ab><label>Su.1.2.2</label>iti</ab>
</div></div></body></text></TEI>"""
TABLE = "reference\ttext\nA.1.1\tżółta łódź\nA.2.1\tpłynie, śpiewa\n"


@pytest.fixture
def read(file):
    def work(content, name, options=None):
        return read_works([file(content, name)], options or TextOptions("pl"))[0]

    return work


def lines(work):
    return [(line.reference, line.division, line.text) for line in work.lines]


def test_labels_and_notes_of_tei_are_not_text(read):
    work = read(TEI, "su.xml")
    assert lines(work) == [("Su.1.2.1", "1/2", "vātaḥ pittam\nkaphaś ca"), ("Su.1.2.2", "1/2", "iti")]
    assert (work.title, work.language, work.levels) == ("Saṃhitā", "sa-Latn", ["sthāna", "adhyāya"])
    assert (work.metadata, work.headings) == ({"author": "Suśruta"}, {"1": "sūtrasthānam"})


def test_malformed_tei_names_its_line(read):
    with pytest.raises(InputError, match=r"su\.xml, line 7: "):
        read(TEI.replace("iti</ab>", "iti</p>"), "su.xml")


def test_a_repeated_reference_is_reported_and_both_lines_are_kept(read):
    options = TextOptions()
    work = read("1.1\tone\n1.1\ttwo\n", "a.tsv", options)
    assert lines(work) == [("1.1", "1", "one"), ("1.1~2", "1", "two")]
    assert '"1.1" comes again' in options.report.warnings[0]


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (TABLE.partition("\n")[2], "a.tsv"),
        (TABLE.encode("utf-16"), "a.txt"),
        (TABLE.replace("\n", "\r\n").encode("cp1250"), "a.tsv"),
        ("Songs;\n;\nREFERENCE;Text\nA.1.1;żółta łódź\n;\nA.2.1;płynie, śpiewa\n", "a.csv"),
        ('text,ref\nżółta łódź,A.1.1\n"płynie, śpiewa",A.2.1\n', "a.csv"),
        ("A.1.1 żółta łódź\n\nA.2.1 płynie, śpiewa", "a.txt"),
    ],
)
def test_a_text_is_the_same_however_it_was_saved(read, content, name):
    assert lines(read(content, name)) == [("A.1.1", "1", "żółta łódź"), ("A.2.1", "2", "płynie, śpiewa")]


def test_the_papers_table_has_levels_and_a_split_text(read):
    work = read("Adhyāya_id,Sūtra_id,Sūtra_samhitā,Sūtra_pada\n3,7,ceti,ca iti\n", "a.csv")
    assert (work.levels, lines(work), work.lines[0].split) == (["Adhyāya", "Sūtra"], [("3.7", "3", "ceti")], "ca iti")


def test_headings_divide_plain_text(read):
    work = read("# One\nfirst\n## Deeper\nsecond\n# Two\nthird\n", "a.txt")
    assert lines(work) == [("1.1", "1", "first"), ("1.1.1", "1/1", "second"), ("2.1", "2", "third")]
    assert work.headings == {"1": "One", "1/1": "Deeper", "2": "Two"}


def test_a_token_of_conllu_may_be_two_words(read):
    rows = ["1-2 del _ _", "1 de de ADP", "2 el el DET", "3 mares mar NOUN"]
    content = "# sent_id = s1\n" + "".join(row.replace(" ", "\t") + "\t_" * 6 + "\n" for row in rows)
    line = read(content, "a.conllu").lines[0]
    assert (line.reference, line.text) == ("s1", "del mares")
    assert [[word.lemmas[0].text for word in token.words] for token in line.tokens] == [["de", "el"], ["mar"]]


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("\n", "a.txt", "the file is empty"),
        ("1,a\n2,b, c\n3,d\n", "a.csv", "line 2: this row has more cells than most"),
        ("<html/>", "a.xml", "not TEI"),
        ("1\tone\n2\n", "a.tsv", "line 2: expected a reference and a text"),
        ("1\ta b\ta b\tx\n", "a.tsv", "line 1: there are 2 words and 1 lemmas"),
        ("# text = a\n1\ta\n", "a.conllu", "line 2: expected a word's number"),
    ],
)
def test_a_bad_text_is_refused_with_its_place(read, content, name, message):
    with pytest.raises(InputError, match=message):
        read(content, name)


def test_a_word_list_may_have_classes_and_frequencies(file):
    listed = read_word_list(file("ca\tCONJ\t900\nvāta\t12\n\nagni\n"), "sa")
    assert listed == [("ca", "CCONJ", 900), ("vāta", "", 12), ("agni", "", 1)]


@pytest.mark.parametrize(
    "content",
    [
        "Words of the romance\n\nété\tNOUN\t12\nêtre\tVERB\t1400\n",
        "Report\nFrequency;POS;Word;Remarks\n12;noun;été;seen\n1.400;verb.;être;\n",
        'word,pos,frequency\nété,NOUN,1.2e1\nêtre,VERB,"1 400"\n',
        "été;NOUN;12\nêtre;VERB;1400\nTotal;;1412\n",
        "été;NOUN;12,0\nêtre;VERB;1400,000\n",
    ],
)
def test_a_word_list_is_read_as_spreadsheets_save_it(file, content):
    assert read_word_list(file(content), "fr") == [("été", "NOUN", 12), ("être", "VERB", 1400)]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("Words of the romance\n\nété\nêtre\n", ["été", "être"]),
        ("a cheval\nété\nen apres\n", ["a cheval", "été", "en apres"]),
        ("été\t12\nêtre\t1400\ntotal\t3\n", ["été", "être", "total"]),
    ],
)
def test_a_word_lists_title_and_total_are_told_from_its_words(file, content, words):
    assert [word.text for word in read_word_list(file(content), "fr")] == words


@pytest.mark.parametrize(
    ("name", "saved"),
    [("1r.png", "1R.PNG"), ("Scans\\1r.png", "scans/1R.png"), ("\u00e9.png", "e\u0301.png")],
)
def test_a_page_image_is_found_as_on_windows_and_macos(file, tmp_path, name, saved):
    (image := tmp_path / saved).parent.mkdir(exist_ok=True)
    Image.new("RGB", (30, 40)).save(image)
    text = file(f'<TEI><text><body><pb facs="{name}"/><p>Lors entra</p></body></text></TEI>', "queste.xml")
    [work] = read_works([text, image], TextOptions("fro"))
    assert [page.image.width for page in work.facsimile.pages] == [30]


def test_a_quoted_cell_may_have_a_line_break_and_must_end(file):
    assert read_metadata(file('id,author,date\na,"Jean\nRenart",1200\n'), "", "fr") == {
        "a": {"author": "Jean Renart", "date": "1200"}
    }
    with pytest.raises(InputError, match="line 2: the quotation marks"):
        read_metadata(file('id,author\na,"Jean\nb,Marie\n'), "", "fr")


def test_numbers_that_begin_prose_are_no_references(read):
    assert [line.text for line in read("1914 was a year.\nIt was.\n20 men came.", "a.txt").lines][::2] == [
        "1914 was a year.",
        "20 men came.",
    ]


def test_an_empty_level_is_that_of_the_row_above(read):
    work = read("Book,Chapter,Verse,Text\n1,1,1,a\n,,2,b\n,,3,\n,2,1,c\n", "a.csv")
    assert [line.reference for line in work.lines] == ["1.1.1", "1.1.2", "1.2.1"]
