<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Words</title></titleStmt></fileDesc></teiHeader><text><body>
<entry xml:id="a" n="1" xml:lang="en"><form type="lemma"><orth>mill</orth>, once milne <pron>mil</pron></form><form type="variant"><usg type="time">old</usg><orth>myll</orth></form>
<gramGrp><pos>n.</pos> rare</gramGrp><etym>from <lang>Latin</lang> <mentioned>molina</mentioned></etym>
<sense n="1"><def>a house of 10<hi rend="sup">2</hi> stones</def><cit type="example"><quote>the old mill</quote><bibl><title>Deed</title> <date when="1400">c1400</date></bibl></cit>
<sense n="a">水<cit type="translation" xml:lang="fr"><quote>moulin</quote></cit></sense><figure><graphic url="m.png"/></figure></sense>
<xr type="synonymy">see <ref target="#b">quern</ref></xr><re><form><orth>mill race</orth></form></re></entry>
<entryFree xml:id="b"><orth>quern</orth> a hand mill <note>Old.</note></entryFree></body></text></TEI>
