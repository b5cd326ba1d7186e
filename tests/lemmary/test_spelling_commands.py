from language.spelling.rule_files import load_rules
from lexicon.models import Dictionary
from lexicon.spelling import add_rules
from tests.spelling_samples import PAPER

PAIRS = "vnd\tund\nvns\tuns\nvnter\tunter\nvnser\tunser\n\nseyn\tsein\nmeyn\tmein\ndeyn\tdein\nvater\tvater\n" * 3


def test_a_learned_model_modernises_tokens_and_running_text(lemmary, file, tmp_path):
    assert lemmary("spelling", "learn", file(PAIRS), "-o", tmp_path / "m", "--language", "de").status == 0
    tokens = lemmary("spelling", "modernise", file("Vnten\n,\n\nkeyn\n"), "--model", tmp_path / "m", "--tokens")
    assert tokens.out == "Vnten\tUnten\n,\t,\n\nkeyn\tkein\n"
    assert lemmary("spelling", "modernise", file("Vnd 3 Beyne.\n"), "--model", tmp_path / "m").out == "Und 3 Beine.\n"


def test_written_rules_give_several_forms(lemmary, file):
    result = lemmary(
        "spelling", "modernise", file("dahroanàm"), "--rules", file(PAPER, "r.xml"), "--tokens", "--top", 9
    )
    assert result.out.split()[:2] == ["dahroanàm", "dāvanām"]
    assert len(result.out.split()) == 5


def test_another_file_is_refused_as_a_model(lemmary, file):
    result = lemmary("spelling", "modernise", file("a"), "--model", file("{}", "m"))
    assert (result.status, "lemmary spelling learn" in result.err) == (1, True)


def test_a_modern_word_finds_the_old_spellings_that_occur(lemmary, file, texts, store, tmp_path):
    texts("1\tSeyn vater vnd seyn son\n2\tsein stein\n", language="de")
    lemmary("spelling", "learn", file(PAIRS), "-o", tmp_path / "m", "--language", "de")
    assert lemmary("spelling", "expand", "sein", "--model", tmp_path / "m", "--collection", "texts").out.split("\t")[
        :2
    ] == ["seyn", "2"]

    store("headword,definition\nseyn,to be\n", "d.csv", profile="general", language="de")
    lemmary("spelling", "add", tmp_path / "m", "--dictionary", "old")
    found = [
        line.split("\t")[2:4] for line in lemmary("text", "find", "sein", "--collection", "texts").out.splitlines()
    ]
    assert [form for form, _ in found] == ["Seyn", "seyn", "sein"]
    assert found[0][1].startswith("spelling: y → i")
    assert "\tspelling: " in lemmary("search", "sein").out


def test_headwords_are_modernised_before_they_vote(entry, file):
    assert [tag.upos for tag in entry("**woyować** «xqz»", enrich=True, method="paper").parts_of_speech] == ["VERB"]
    rules = file('<rules language="pl"><obligatory><str find="qq" replace="k"/></obligatory></rules>', "r.xml")
    assert not entry("**qqsięga** «xqz»", enrich=True, method="paper").parts_of_speech
    assert (
        entry("**qqsięga** «xqz»", enrich=True, method="paper", spelling=str(rules)).parts_of_speech[0].upos == "NOUN"
    )


def test_a_dictionarys_own_rules_reach_the_votes_of_an_import(lemmary, file, db):
    rules = '<rules language="pl"><obligatory><str find="qq" replace="k"/></obligatory></rules>'
    add_rules(Dictionary.objects.create(slug="old", language="pl-x-old"), load_rules(file(rules, "r.xml")))
    assert lemmary("import", file("**qqot** «???»"), "--dictionary", "old", "--profile", "reczek").status == 0
    (part,) = Dictionary.objects.get().entries.get().record.parts_of_speech
    assert "qqot → kot [subst]" in part.inferred.evidence
