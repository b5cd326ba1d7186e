<lift version="0.13"><header><ranges><range id="grammatical-info"><range-element id="Noun"/></range></ranges></header>
<entry id="a" order="1"><lexical-unit><form lang="qaa"><text>tuna</text></form><form lang="qaa-Zxxx-x-audio"><text>t.wav</text></form></lexical-unit><trait name="morph-type" value="stem"/>
<pronunciation><form lang="qaa-fonipa"><text>tuna</text></form><media href="t.wav"/></pronunciation><variant><form lang="qaa"><text>duna</text></form></variant>
<sense id="s"><grammatical-info value="Noun"/><gloss lang="en"><text>water</text></gloss><definition><form lang="en"><text>H<span class="Subscript">2</span>O</text></form></definition>
<example source="A 1"><form lang="qaa"><text>tuna ma</text></form><translation><form lang="en"><text>much water</text></form></translation></example>
<illustration href="t.png"/><subsense><gloss lang="en"><text>rain</text></gloss></subsense><note type="usage"><form lang="en"><text>Rare.</text></form></note></sense>
<relation type="synonym" ref="b"/><etymology type="borrowed" source="x"><form lang="x"><text>duna</text></form></etymology></entry>
<entry id="b"><citation><form lang="qaa"><text>wai</text></form></citation><field type="own"><form lang="en"><text>Kept.</text></form></field></entry></lift>
