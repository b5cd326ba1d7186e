import io

import pytest
from lxml import etree

from corpus.annotating.complexes import join
from corpus.annotating.translating import words_in
from corpus.annotating.words import annotate
from corpus.words.analyses import FlatAnalysis, analyses_of, in_words
from exporters.texts import write_works
from importers.options import TextOptions
from importers.texts.formats import read_works
from language.errors import InputError
from tests.text_samples import KNIGHTS, MANUSCRIPT, TIGER, tei


@pytest.fixture
def read(file):
    return lambda content, name="a.xml": read_works([file(content, name)], TextOptions())[0]


def levels(line):
    return {line.text[each.start : each.end]: (each.facs, each.dipl) for each in line.variants}


def analyses(line):
    return [in_words(analyses_of(token.alternatives)) for token in line.tokens]


def test_words_are_found_across_editorial_markup(read):
    work = read(MANUSCRIPT)
    line = work.lines[0]
    assert line.text == "Lors entra a cheval en la sale une damoisele, mout bele."
    assert [line.text[each.start : each.end] for each in line.marks if each.name == "supplied"] == [
        "tra a cheval en la"
    ]
    assert levels(line).items() >= {"entra": ("en", "entra"), "une": ("vne", "vne"), "mout": ("m'lt", "mout")}.items()
    assert (work.pages, [each.page for each in work.lines]) == (["1r", "1v"], [1, 2])


@pytest.mark.parametrize(
    "word",
    [
        '<w lemma="L" me:msa="N"><choice><me:facs>lanc.</me:facs>\n<me:dipl>lanc<ex>elot</ex></me:dipl>'
        "<me:norm>Lancelot</me:norm></choice></w>",
        '<w><txm:form type="norm">Lancelot\n </txm:form><txm:form type="dipl">lanc<ex>elot</ex></txm:form>'
        '<txm:form type="facs">lanc.</txm:form><txm:ana type="#frpos">N</txm:ana><txm:ana type="lemma">L</txm:ana></w>',
        '<w lemma="L" pos="N">\n <choice><reg>L</reg><orig>l</orig></choice>anc<am>.</am><ex>elot</ex>\n</w>',
        '<w lemma="L" type="N" expan="lanc(elot)" norm="Lancelot">lanc.</w>',
    ],
)
def test_a_given_word_has_its_levels_and_its_analysis_however_they_are_encoded(read, word):
    [line] = read(tei(f"<p>{word}<pc>,</pc></p>")).lines
    assert (line.text, levels(line)) == ("Lancelot,", {"Lancelot": ("lanc.", "lancelot")})
    assert analyses(line) == ["Lancelot: L N", ""]


def test_given_words_stay_as_they_are_cut(read, texts, ask):
    body = '<l><w lemma="le">l</w><w lemma="ame">ame</w> <w>par ce</w> <w part="I">mon</w><lb/> <w part="F">te</w> '
    collection = texts(tei(body + '<del><w lemma="ne">ne</w></del></l>'), name="a.xml", language="fro")
    assert [row[3] for row in ask(collection, "[]")] == ["l", "ame", "par ce", "monte", "ne"]
    assert [row[3] for row in ask(collection, '[lemma=".+" & mark!="del"]')] == ["l", "ame"]


def test_an_accent_in_an_element_of_its_own_joins_its_letter(read):
    [line] = read(tei("<p>pre<reg>\u0301</reg> <choice><orig>u</orig><reg>v</reg></choice>ert</p>")).lines
    assert (line.text, levels(line)) == ("pré vert", {"pré": ("pre", "pre"), "vert": ("uert", "uert")})


def test_a_whole_manuscript_in_one_block_is_cut_into_lines(read):
    lines = read(tei("<ab>" + "<lb/><q>li rois vint a la cort</q>\n" * 6000 + "</ab>")).lines
    assert max(len(line.text) for line in lines) < 2000
    assert " ".join(line.text for line in lines) == " ".join(["li rois vint a la cort"] * 6000)
    assert {line.text[each.start : each.end] for line in lines for each in line.marks} == {"", "li rois vint a la cort"}


def test_tiger_gives_words_and_a_tree(read):
    work = read(TIGER)
    assert (work.title, work.lines[0].text) == ("Graal", "vit bon chevalier")
    assert analyses(work.lines[0]) == ["vit: veoir VERcjg / vivre VERcjg", "bon: ADJqua", "chevalier: NOMcom"]
    assert [(node.start, node.end, node.parent) for node in work.lines[0].tree[3:]] == [
        (0, 17, -1),
        (4, 17, 3),
        (4, 7, 4),
    ]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [('idref="3"', 'idref="9"', "line 6: the edge leads to no node"), ('idref="2" label="L"', 'idref="a"', "circle")],
)
def test_a_bad_tree_is_refused_with_its_line(read, old, new, message):
    with pytest.raises(InputError, match=message):
        read(TIGER.replace(old, new))


def test_rtf_is_read_by_paragraphs(read):
    work = read(r"{\rtf1\ansi\ansicpg1250 1.1 {\b \'bf\'f3}\'b3ta\par 1.2 \u1089?\u1098?\par}", "a.rtf")
    assert [(line.reference, line.text) for line in work.lines] == [("1.1", "żółta"), ("1.2", "съ")]


def test_acts_xml_has_rendered_forms_side_by_side_and_as_alternatives(read):
    def rendered(variant, text, lemma):
        keyword = f'<bindkeyword><keyword lemma="{lemma}" idredaction="bg"/></bindkeyword>'
        return (
            f'<renderedform variantnumber="{variant}" renderedForm="{text}"><text>{text}</text>{keyword}</renderedform>'
        )

    forms = rendered(1, "сътвори", "сътворити") + rendered(1, "въ", "въ") + rendered(2, "сътворивъ", "сътворити")
    work = read(
        '<document name="Varlaam"><pages><page page="1" user_page="12r"/></pages>'
        f'<originalform page="1" row="3"><text>сътворивъ</text>{forms}</originalform></document>'
    )
    assert (work.title, work.pages, work.lines[0].reference) == ("Varlaam", ["12r"], "1.3")
    assert analyses(work.lines[0]) == ["сътвори: сътворити bg + въ: въ bg | сътворивъ: сътворити bg"]


def exported(collection, format):
    losses = write_works(collection.whole_works(), format, file := io.BytesIO())
    return file.getvalue(), losses


@pytest.mark.parametrize("format", ["tei", "act"])
def test_what_people_add_comes_back_from_an_export(knights, read, user, format):
    rows = [
        FlatAnalysis("L", "le", "DET"),
        FlatAnalysis("i", "i", word=2),
        FlatAnalysis("Li", "il", tag="P", recension="N", reading=2),
    ]
    annotate(line := knights.lines().first(), line.stamp, 0, rows, user("editor"))
    knights.complex_types = {"noun phrase": ""}
    first, second, _ = knights.lines()
    first.work.collection = knights
    join(first, {}, "noun phrase", [words_in(first.record)[1], words_in(second.record)[0]], "a<b", user("editor"))

    stored, again = [line.record for line in knights.lines()], read(exported(knights, format)[0]).lines
    assert list(map(analyses, again)) == list(map(analyses, stored))
    assert [line.reference for line in again] == ["1", "2", "3"]
    assert [(each.kind, each.note, each.places) for each in again[1].complexes] == [
        ("noun phrase", "a<b", stored[0].complexes[0].places)
    ]


def test_levels_marks_and_pages_come_back_from_tei(texts, read):
    content, losses = exported(texts(MANUSCRIPT, name="a.xml", language="fro"), "tei")
    before, after = read(MANUSCRIPT), read(content)
    assert [(line.text, line.page, line.variants) for line in after.lines] == [
        (line.text, line.page, line.variants) for line in before.lines
    ]
    assert etree.fromstring(content).findtext(".//{*}supplied") == "tra"
    assert (after.pages, losses) == (["1r", "1v"], {})


def test_conllu_comes_back_with_its_heads_and_its_punctuation(texts):
    given = KNIGHTS.replace("DET\t_\t_\t_\t_", "DET\t_\tCase=Nom\t3\tdet", 1)
    content, _ = exported(texts(given, name="a.conllu", language="fro"), "conllu")
    rows = [row for row in content.decode().splitlines() if not row.startswith("#")]
    assert (rows[0], rows[6:]) == (given.splitlines()[0], given.splitlines()[6:])


def test_the_real_transcriptions_keep_every_lemma(real_data):
    for name, _, count, *_ in (
        row.split("\t") for row in (real_data / "texts/tei/counts.tsv").read_text().splitlines()[1:]
    ):
        [work] = read_works([real_data / "texts/tei" / name], TextOptions())
        found = sum(any(row.lemma for row in analyses_of(each.readings)) for line in work.lines for each in line.tokens)
        marks = sum(bool(each.get("lemma")) for each in etree.parse(real_data / "texts/tei" / name).iter("{*}pc"))
        assert found == int(count) + marks, name


def test_a_corpus_of_texts_comes_back_as_its_works(knights, texts, file):
    texts(MANUSCRIPT, name="queste.xml", language="fro")
    works = read_works([file(exported(knights, "tei")[0], "all.xml")], TextOptions())
    assert [(work.code, len(work.lines)) for work in works] == [("graal", 3), ("queste", 2)]


def test_words_are_spaced_where_all_white_space_was_stripped(read):
    assert (
        read(tei("<l>" + "<w>li</w><w>rois</w><pc>,</pc>" * 4 + "</l>")).lines[0].text == "li rois, " * 3 + "li rois,"
    )


def test_a_list_of_entities_may_declare_the_predefined_ones(read, file):
    file('<!ENTITY amp "&#x0026;">\n<!ENTITY slong "&#x17F;">', "list.ent")
    assert read('<!DOCTYPE TEI SYSTEM "list.ent">' + tei("<p>&slong;i &amp; a</p>")).lines[0].text == "ſi & a"


def test_a_code_page_that_is_named_does_not_spoil_a_file_in_unicode(file):
    files = [file(tei("<p>Noé</p>"), "a.xml"), file("Noé".encode("cp1252"), "b.txt")]
    assert [work.lines[0].text for work in read_works(files, TextOptions(encoding="cp1252"))] == ["Noé", "Noé"]


def test_the_footnotes_of_rtf_are_not_text(read):
    assert read(r"{\rtf1 li rois{\chftn{\footnote\pard Ms. reis.}} vint\par}", "a.rtf").lines[0].text == "li rois vint"


def test_a_word_with_the_sources_own_tag_keeps_it_as_its_pos(texts, user, ask):
    collection = texts(tei('<p><w pos="NOMcom">rois</w></p>'), name="a.xml", language="fro")
    annotate(
        line := collection.lines().get(), line.stamp, 0, [FlatAnalysis("", "roi", "NOUN", "NOMcom")], user("editor")
    )
    assert len(ask(collection, '[pos="NOMcom" & upos="NOUN"]')) == 1
