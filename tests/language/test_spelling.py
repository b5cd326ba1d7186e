import random

import pytest

from language.errors import InputError
from language.spelling.choosing import chosen
from language.spelling.discovery import Limits, discover
from language.spelling.engine import Engine, Heuristic
from language.spelling.learning import learn
from language.spelling.moderniser import Moderniser
from language.spelling.pairs import paired, read_pairs
from language.spelling.rule_files import load_rules, shipped
from language.spelling.rules import Rule, RuleSet
from language.spelling.vocabulary import Vocabulary
from tests.spelling_samples import PAPER

_RANDOM = random.Random(1)
WORDS = ["".join(_RANDOM.choice("vvkkbdfglmnprst") + _RANDOM.choice("aeiou") for _ in range(4)) for _ in range(120)]


def aged(word):
    return word.replace("v", "w").replace("k", "ch")


def texts(engine, word, **options):
    return {each.text for each in engine.variants(word, Heuristic(), **options)}


def test_the_papers_word_gives_its_four_variants_in_their_groups(file):
    forms = Moderniser(load_rules(file(PAPER, "r.xml")), Vocabulary("lv", {"SV": {"dāvana"}})).forms("dahroanàm")
    assert forms[0].text == "dāvanām"
    assert {each.text: each.group for each in forms} == {"dāvanām": 3, "dāvānām": 6, "dāroanām": 5, "dāroānām": 6}
    assert forms[0].variant.changes == ["ah → ā", "ro → v", "à → ā"]


def test_rules_keep_to_their_place_and_case(file):
    engine = Engine(load_rules(file(PAPER, "r.xml")).rules)
    assert texts(engine, "meestees") == {"meesties"}
    assert texts(engine, "lt") == {"lt", "it", "jt"}
    assert texts(engine, "Lt") == {"lt"}
    assert texts(engine, "dahroan", with_optional=False) == {"dāroan"}


def test_the_authors_own_files_are_read(real_data):
    rules = load_rules(real_data / "language/latvian/rules/fraktur.xml")
    assert Moderniser(rules, Vocabulary("lv")).text("Mahte, wehrtiba!") == "Māte, vērtība!"


def test_a_long_word_has_few_variants():
    assert len(Engine([Rule("a", "ā", cost=0), Rule("a", "o", cost=0)]).variants("a" * 60, Heuristic())) == 24


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ('<str find="a"/>', 'no "replace"'),
        ('<str find="a" replace="b" match="middle"/>', "middle"),
        ('<str find="a" replace="b" cost="nan"/>', "number"),
        ('<str find="a" replace="b" sensitve="yes"/>', "sensitve"),
        ('<str find="a" find="b"/>', "malformed"),
    ],
)
def test_a_bad_rule_names_its_line(file, rule, cause):
    with pytest.raises(InputError, match=f"r.xml, line 3: .*{cause}"):
        load_rules(file(f"<rules>\n<optional>\n{rule}\n</optional></rules>", "r.xml"))


@pytest.mark.parametrize(
    ("name", "old", "modern"),
    [
        ("old-polish", "Iest barzo dobrá woyná", "Jest bardzo dobra wojna"),
        ("old-czech", "Geſt weliký kuoň a czlowiek", "Jest veliký kůň a člověk"),
        ("fraktur-latvian", "Mahte bij ļoti wehrtiga", "Māte bija ļoti vērtīga"),
    ],
)
def test_each_shipped_set_is_chosen_by_its_passage_and_modernises_it(name, old, modern):
    modernisers = {each: Moderniser(rules, Vocabulary(rules.language)) for each, rules in shipped().items()}
    assert chosen(shipped(), modernisers.get, None, "", old) == name
    assert modernisers[name].text(old) == modern


def test_a_set_is_chosen_by_year_and_typeface():
    sets = {"any": RuleSet(until=1950), "early": RuleSet(since=1700, until=1880), "gothic": RuleSet(typeface="fraktur")}
    assert [chosen(sets, None, *asked, "") for asked in [(1800, ""), (1900, "latin"), (1800, "Fraktur")]] == [
        "early",
        "any",
        "gothic",
    ]
    with pytest.raises(InputError, match="year and typeface"):
        chosen(sets, None, 1990, "latin", "")


def test_learned_rules_modernise_new_words_and_neighbours_settle_a_doubt():
    sentences = [[(aged(word), word)] for word in WORDS[::2]]
    sentences += [[("a", "a"), ("thee", "thy")], [("o", "o"), ("thee", "the")]] * 9
    moderniser = Moderniser(learn(sentences, Vocabulary("und")), Vocabulary("und"))
    assert [moderniser.forms(aged(word))[0].text for word in WORDS[1::2]] == WORDS[1::2]
    assert moderniser.text("A thee, o thee.") == "A thy, o the."
    moderniser.rules.rules.append(Rule("ee", "ou", cost=0, obligatory=True))
    assert Moderniser(moderniser.rules, Vocabulary("und")).text("thee") == "thou"


def test_a_text_is_aligned_with_an_edition_that_has_a_preface_and_lacks_a_passage():
    words = random.Random(0).choices(WORDS, k=900)
    edition = ["preface"] * 200 + words[:400] + words[450:]
    pairs = [pair for run in paired(" ".join(map(aged, words)), " ".join(edition)) for pair in run]
    assert sum(old == aged(new) for old, new in pairs) > 0.97 * max(len(pairs), 850)


def test_rules_are_discovered_with_their_evidence():
    vocabulary = Vocabulary("und", {"list": set(WORDS)})
    rules = discover(map(aged, WORDS), vocabulary, Limits())
    assert Moderniser(rules, vocabulary).text(" ".join(map(aged, WORDS))).split() == WORDS
    assert "w → v" in {rule.change for rule in rules.rules if rule.examples and rule.count > 20}
    with pytest.raises(InputError, match="No change occurs 500 times"):
        discover(map(aged, WORDS), vocabulary, Limits(least_occurrences=500))


def test_pairs_as_a_spreadsheet_saves_them(file):
    saved = file("My pairs\r\nOld;Modern\r\nvnd;und\r\n;\r\nſo;so\r\n".encode("utf-16"), "pairs.csv")
    assert read_pairs(saved, "de") == [[("vnd", "und")], [("ſo", "so")]]
    assert read_pairs(file("1\tvnd\tund\n"), "de") == [[("vnd", "und")]]
    assert read_pairs(file('"Modern"\t"Old"\n"und"\t"vnd"\n'), "de") == [[("vnd", "und")]]
    with pytest.raises(InputError, match="line 2"):
        read_pairs(file("a\tb\nc\n"), "de")
