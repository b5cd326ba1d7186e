import pytest

from importers.enrichment.phrases import analysed
from language.analysers import analyser_for
from language.analysers.phrase_rules import first_match, read_rules
from language.errors import InputError

CONLLU = """# text = rosae
1\trosae\trosa\tNOUN\t_\tCase=Gen\t0\troot\t_\t_

1\trosa\trosa\tNOUN\t_\tCase=Nom\t0\troot\t_\t_
"""


@pytest.mark.parametrize(
    "table",
    [
        CONLLU,
        "rosae\trosa\tNOUN:gen\nrosa\trosa\tNOUN:nom\n",
        "Form;Lemma;Tag\r\nrosae;rosa;NOUN:gen\r\nrosa;rosa;NOUN:nom",
    ],
)
def test_a_table_analyser_gives_lemma_class_and_case(file, table):
    analyse = analyser_for("la", file(table))
    assert [(each.lemma, each.upos, "gen" in each.grammemes) for each in analyse("Rosae")] == [("rosa", "NOUN", True)]
    assert analyse("lilium") == ()


@pytest.mark.parametrize(
    ("phrase", "result"), [("rosa alba", "first"), ("alba rosa", "last"), ("alba rosae", "other"), ("alba alba", None)]
)
def test_the_first_rule_that_matches_decides(file, phrase, result):
    rules = "^ [case=nom] => first\n[upos=NOUN, case=nom] $ => last # a comment\n[orth!=alba] => other\n"
    rule = first_match(read_rules(file(rules, "my.rules")), analysed(phrase, analyser_for("la", file(CONLLU))))
    assert (rule and rule.result[0]) == result


@pytest.mark.parametrize(
    ("line", "cause"),
    [("[pos=inf] inf", "not a rule"), ("[poss=inf] => inf", 'no attribute "poss"'), ("[pos] => a", "not a condition")],
)
def test_a_faulty_rule_is_named_by_its_line(file, line, cause):
    with pytest.raises(InputError, match=f"my.rules, line 2: .*{cause}"):
        read_rules(file(f"[pos=inf] => inf\n{line}\n", "my.rules"))
