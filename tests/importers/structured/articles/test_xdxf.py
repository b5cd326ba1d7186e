from lemmary import read
from lexicon.records import Media
from tests.article_files import cited, links, outline, texts

VISUAL = """<xdxf lang_from="ENG" lang_to="GER" format="visual"><full_name>Small</full_name>
<abbreviations><abr_def><k>Hw.</k><v>noun</v></abr_def></abbreviations>
<ar><k><opt>the </opt>cat</k>
<tr>kæt</tr> <abr>Hw.</abr>
1) <dtrn>Katze</dtrn>; see <kref>dog</kref>
<ex>a black cat - eine schwarze Katze</ex>
2) <dtrn>Kerl</dtrn>, oft <dtrn>Typ</dtrn></ar> stray
<ar><k>dog</k><dtrn>Hund</dtrn></ar></xdxf>"""
LOGICAL = """<xdxf revision="034"><meta_info><languages><from xml:lang="en"/><to xml:lang="pl"/></languages>
<full_title>Small</full_title><publisher>The Press</publisher></meta_info><lexicon>
<ar>
  <k id="w1">H
    <sub>2</sub>
  </k>
  <def>
    <gr><tr>eɪtʃ</tr> <abbr>n.</abbr> <rref lctn="h.ogg"/></gr>
    <def>
      <deftext>a light
        gas</deftext>
      <ex source="Notes" author="Davy"><ex_orig>it <mrkd>burns</mrkd></ex_orig><ex_tran>pali się</ex_tran></ex>
    </def>
    <def cmt="rare">
      <def><deftext><dtrn>wodór</dtrn></deftext></def>
      <def><deftext><dtrn>paliwo</dtrn></deftext></def>
    </def>
    <sr><kref type="syn">hydrogen</kref> <kref type="hpr">gas</kref></sr>
    <etm>From Greek.</etm>
  </def>
</ar></lexicon></xdxf>"""


def test_a_visual_article(file):
    header, (cat, dog) = read(file(VISUAL, "d.xml"))
    assert (header.language, header.definition_language, header.set_aside) == ("en", "de", ["stray"])
    assert (texts(cat.lemma), texts(cat.pronunciations), cat.upos) == (["the cat", "cat"], ["kæt"], ["NOUN"])
    assert outline(cat.senses) == ["1 Katze", "2 Kerl, oft Typ"]
    assert cited(cat.senses[0]) == [("a black cat", "eine schwarze Katze")]
    assert (cat.related[0].targets, cat.flags, outline(dog.senses)) == ([dog.anchor], [], ["Hund"])


def test_a_logical_article(file):
    header, (gas,) = read(file(LOGICAL, "d.xdxf"))
    assert (header.title, header.definition_language, header.set_aside) == ("Small", "pl", ["The Press"])
    assert (gas.id, texts(gas.lemma), texts(gas.pronunciations), gas.grammar) == ("w1", ["H₂"], ["eɪtʃ"], ["n."])
    assert outline(gas.senses) == ["a light gas", "", ["wodór", "paliwo"]]
    assert (cited(gas.senses[0]), texts(gas.senses[1].notes)) == ([("it burns", "pali się", "Davy, Notes")], ["rare"])
    assert (links(gas), texts(gas.etymologies)) == ([("synonym", "hydrogen"), ("hypernym", "gas")], ["From Greek."])
    assert gas.media == [Media("h.ogg", "sound")]


def test_links_that_touch_are_two_words(read):
    [entry], _ = read(
        "<xdxf><ar><k>home</k><def>Heim <sr><kref>a</kref><kref>b</kref></sr></def></ar></xdxf>", "a.xdxf"
    )
    assert [link.text for link in entry.related] == ["a", "b"] and all(flag.code != "unparsed" for flag in entry.flags)
