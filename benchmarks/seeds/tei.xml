<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Tale</title></titleStmt></fileDesc></teiHeader>
<text><front><p>Preface</p></front><group><text n="a"><front><head>One</head></front><body><div n="1"><head>Dawn<note>Late.</note></head>
<pb n="1"/><sp><speaker>King</speaker><lg><l n="1"><label>1.1</label>Li <app><lem wit="#A">bons <supplied>rois</supplied></lem><rdg wit="#B">quens</rdg></app>
vi<choice><sic>m</sic><corr>n</corr></choice>t <anchor xml:id="a"/>a la co-<lb/>rt<anchor xml:id="b"/> <del>ne</del> 10<hi rend="sup">2</hi></l>
<l><w xml:id="w" lemma="et" lemmaRef="d.1">e<ex>t</ex><note>Worn.</note></w><pc>,</pc> <w part="I">di</w><lb break="no"/><w part="F">st</w><gap/><ptr target="#n"/></l></lg></sp>
</div></body></text></group><back><note xml:id="n">Or: dit.</note><listApp><app from="#a" to="#b"><rdg/></app></listApp></back></text>
<standOff><fs type="analysis" corresp="#w"><f name="form">et</f><f name="word">1</f></fs><linkGrp type="dictionaries"><link type="citation" target="#w d.1"/></linkGrp></standOff></TEI>
