"""Small texts that a model wrote for the tests."""


def tei(body, header=""):
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:me="http://www.menota.org/ns/1.0" '
        'xmlns:txm="http://textometrie.org/1.0"><teiHeader><fileDesc><titleStmt><title>Queste</title></titleStmt>'
        f"</fileDesc>{header}</teiHeader><text><body>{body}</body></text></TEI>"
    )


def conllu(*sentences):
    """A word is `form/lemma/CLASS`, and perhaps `/head/relation`."""

    def row(number, word):
        form, lemma, upos, head, relation = [*word.split("/"), "_", "_", "_", "_"][:5]
        return "\t".join([str(number), form, lemma, upos, "_", "_", head, relation, "_", "_"]) + "\n"

    return "".join("".join(row(*pair) for pair in enumerate(each.split(), 1)) + "\n" for each in sentences)


KNIGHTS = conllu(
    "Li/le/DET bons/bon/ADJ chevaliers/chevalier/NOUN vint/venir/VERB ././PUNCT",
    "Il/il/PRON vit/veoir/VERB le/le/DET bon/bon/ADJ Chevalier/chevalier/NOUN ,/,/PUNCT le/le/DET roi/roi/NOUN",
    "Uns/un/DET vrais/verai/ADJ chevaliérs/chevalier/NOUN vit/vivre/VERB",
)
MANUSCRIPT = tei(
    '<pb n="1r" facs="1r.png"/><p n="1"><lb n="1"/>Lors en<supplied>tra a cheval en la</supplied> sale '
    '<choice><orig>vne</orig><reg>une</reg></choice> da<pb n="1v" facs="1v.png" break="no"/>moisele, '
    '<choice><abbr>m\'lt</abbr><expan>m<ex>ou</ex>t</expan></choice> bele.</p><p n="2">Ele descent.</p>'
)
TIGER = """<corpus><head><meta><name>Graal</name></meta></head><body>
<s id="s1"><graph><terminals>
<t id="1" word="vit" pos="VERcjg" lemma="_veoir_vivre_"/><t id="2" word="bon" pos="ADJqua" lemma="--"/>
<t id="3" word="chevalier" pos="NOMcom"/><t id="x" word="#" pos="--"/></terminals><nonterminals>
<nt id="a" cat="Snt"><edge idref="1" label="L"/><edge idref="b" label="D"/><secedge idref="2" label="dupl"/></nt>
<nt id="b" cat="Cmpl"><edge idref="3" label="L"/><edge idref="c" label="D"/><edge idref="x" label="L"/></nt>
<nt id="c" cat="ModA"><edge idref="2" label="L"/></nt></nonterminals></graph></s>
<s id="s2"><graph><terminals><t id="4" word="bon"/><t id="5" word="chevalier"/></terminals><nonterminals>
<nt id="d" cat="SjPer"><edge idref="5" label="L"/><edge idref="4" label="D"/></nt></nonterminals></graph></s>
</body></corpus>"""
APPARATUS = tei(
    '<l n="1">Li <app><lem wit="#A">rois</lem><rdg wit="#B #C">quens</rdg><rdg wit="#D"/></app> vint a la cort'
    '<note resp="#ed">Read <mentioned>curt</mentioned> in the margin.</note></l>'
    '<l n="2">et dist <app><lem/><rdg wit="#B">tost</rdg></app> sa raison</l>',
).replace("</fileDesc>", '<sourceDesc><listWit><witness xml:id="A">Lyon 77</witness></listWit></sourceDesc></fileDesc>')
