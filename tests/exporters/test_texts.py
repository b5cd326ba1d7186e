"""What comes back from the exports of texts: all of a CoNLL-U file, and the links between words and entries."""

import io

import pytest
from lxml import etree

from corpus.annotating.citing import cite
from corpus.annotating.words import annotate
from corpus.results.tables import HitLocation
from corpus.words.analyses import FlatAnalysis
from exporters.texts import write_works
from lexicon.access import Scope
from lexicon.models import Entry
from tests.text_samples import APPARATUS, KNIGHTS

pytestmark = pytest.mark.django_db

# Model-written.
TREEBANK = """# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC
# newdoc id = tales
# newpar
# sent_id = a-1
# text = Va al mar, y yo también.
# text_en = Goes to the sea, and so do I.
# a remark with no value
1 Va ir VERB v Mood=Ind 0 root 0:root Gloss=goes|Checked
2-3 al _ _ _ Typo=Yes _ _ _ Note=fused
2 a a ADP s _ 4 case 4:case Gloss=to
3 el el DET d _ 4 det 4:det _
4 mar mar NOUN n _ 1 obl 1:obl:a SpaceAfter=No|Gloss=sea
5 , , PUNCT f _ 7 punct 7.1:punct _
6 y y CCONJ c _ 7 cc 7.1:cc _
7 yo yo PRON p _ 1 conj 7.1:nsubj _
7.1 voy ir VERB v _ _ _ 1:conj CopyOf=1
8 también _ _ _ _ 7 orphan 7.1:advmod SpaceAfter=No
9 . . PUNCT f _ 1 punct 1:punct SpacesAfter=\\n

# sent_id = a-2
# text = tatheti .
1 tathā tathā ADV _ _ 0 root 0:root _
2 iti iti PART _ _ 1 mark 1:mark Sense=3
3 . . PUNCT _ _ 1 punct 1:punct _

"""
TREEBANK = "".join(row if row.startswith("#") else row.replace(" ", "\t") for row in TREEBANK.splitlines(True))


def exported(collection, format, scope=None):
    losses = write_works(collection.whole_works(), format, file := io.BytesIO(), scope)
    return file.getvalue().decode(), losses


@pytest.fixture
def treebank(texts):
    return texts(TREEBANK, name="tales.conllu", language="es")


def test_conllu_comes_back_byte_for_byte(treebank, lemmary):
    assert lemmary("text", "export", "texts", "--to", "conllu")[1:] == (TREEBANK, "")


def test_comments_that_stand_apart_are_kept(texts):
    content, _ = exported(texts(f"# Made in 2020\n\n{TREEBANK}# The end\n", name="a.conllu", language="es"), "conllu")
    assert content.startswith("# Made in 2020\n") and "# The end\n" in content


def test_a_corrected_lemma_changes_only_its_cells(treebank, user):
    line = treebank.lines().first()
    annotate(line, line.stamp, line.record.text.index("mar"), [FlatAnalysis("mar", "mare", "PROPN")], user("editor"))
    assert exported(treebank, "conllu") == (TREEBANK.replace("mar\tNOUN\tn", "mare\tPROPN\t_"), {})


def test_a_word_that_is_cut_anew_is_said_to_cost_the_graph(treebank, user):
    line = treebank.lines().first()
    annotate(line, line.stamp, 0, [FlatAnalysis("V", "ir"), FlatAnalysis("a", "a", word=2)], user("editor"))
    content, losses = exported(treebank, "conllu")
    assert "# a remark with no value\n1-2\tVa" in content
    assert losses == {"DEPS and empty nodes of sentences whose words are now cut otherwise": 1}


def test_each_format_names_what_only_another_holds(treebank, texts):
    assert exported(treebank, "tei")[1]["comments, DEPS or empty nodes of sentences"] == 2
    edition = texts(APPARATUS, name="a.xml", slug="edition", language="fro")
    assert [exported(edition, format)[1]["notes and variant readings"] for format in ("conllu", "act")] == [3, 3]


@pytest.fixture
def linked(store, texts, user):
    """One entry for `roi`, which cites the text, and two for `bon`."""
    store("headword,definition\nroi,king\nbon,good\nbon,a wish", "d.csv", "d", language="fro")
    collection = texts(KNIGHTS, name="graal.conllu", language="fro")
    entry, spot = Entry.objects.get(headword="roi"), HitLocation("graal", "2", 28, 31)
    cite(entry, entry.current_id, 0, collection.whole_works().get(), spot, user("editor"))
    return collection


def test_conllu_has_the_entries_of_a_word_and_those_that_cite_it(linked):
    misc = {row.split("\t")[1]: row.split("\t")[9] for row in exported(linked, "conllu")[0].splitlines() if "\t" in row}
    assert (misc["roi"], misc["bons"], misc["vint"]) == ("Entry=d.lex.1|CitedIn=d.lex.1", "Entry=d.lex.2,d.lex.3", "_")


def test_tei_has_the_entries_of_a_word_and_those_that_cite_it(linked, settings):
    settings.PUBLIC_ADDRESS = "https://words.example.org"
    root = etree.fromstring(exported(linked, "tei")[0].encode())
    words = {f"#{each.get('{http://www.w3.org/XML/1998/namespace}id')}": each for each in root.iter("{*}w")}
    assert {each.text: each.get("lemmaRef") for each in words.values() if each.get("lemmaRef")} == {
        "roi": "https://words.example.org/entries/d.lex.1/"
    }
    links = [(each.get("type"), *each.get("target").split()) for each in root.iter("{*}link")]
    assert [(kind, words[word].text, len(entries)) for kind, word, *entries in links] == [
        ("entry", "bons", 2),
        ("entry", "bon", 2),
        ("citation", "roi", 1),
    ]


@pytest.mark.parametrize("format", ["tei", "conllu"])
def test_links_are_read_back_where_there_is_no_dictionary(linked, texts, format):
    content, _ = exported(linked, format)
    Entry.objects.update(removed=True)
    again = texts(content, name=f"graal.{format}", slug="other", language="fro")
    king = list(again.lines()[1].record.words)[-1]
    assert ["d.lex.1" in "".join(each) for each in (king.entries, king.cited_in)] == [True, True]
    assert exported(again, format)[0] == content


def test_the_entry_that_a_file_names_is_the_one_that_the_page_shows(linked, texts, client):
    again = texts("1\tbons\tbon\tADJ\t_\t_\t_\t_\t_\tEntry=d.lex.3\n", name="a.conllu", slug="other", language="fro")
    page = client.get(again.lines().get().get_absolute_url() + "?at=0-4").text
    assert "/entries/d.lex.3/" in page and "/entries/d.lex.2/" not in page


def test_entries_that_the_reader_may_not_see_are_not_linked(linked):
    assert "d.lex.1" not in exported(linked, "conllu", Scope({}))[0]


def test_the_pages_and_the_api_show_the_notes(texts, client):
    texts(APPARATUS, name="a.xml", language="fro")
    for address in ("/texts/texts/works/a/", "/texts/texts/works/a/1/", "/texts/texts/edition/a/"):
        shown = [" ".join("".join(each.itertext()).split()) for each in etree.HTML(client.get(address).text).iter("li")]
        assert {"rois A ] quens B C; omitted D", "cort ] Read curt in the margin.", "dist ‸ ] tost B"} <= set(shown)
    line = client.get("/api/v1/collections/texts/lines/").json()["results"][0]
    assert line["notes"][0]["readings"] == [{"text": "quens", "witnesses": "B C"}, {"text": "", "witnesses": "D"}]


def test_text_before_the_first_page_break_makes_no_second_one(texts):
    text = '<TEI><text><body><p>first words</p><p><pb n="2"/>second page</p></body></text></TEI>'
    assert exported(texts(text, name="a.xml", language="en"), "tei")[0].count("<pb ") == 1


def test_a_hyphen_before_a_german_conjunction_cuts_no_word(texts):
    assert "Einund" not in exported(texts("Ein-\nund Ausgang\n", name="a.txt", language="de"), "tei")[0]
