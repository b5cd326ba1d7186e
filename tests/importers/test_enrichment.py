import pytest

from benchmarks.parts_of_speech import results
from importers.enrichment.joining import regular_join
from language.analysers.phrase_rules import read_rules
from language.grammar.description import describe
from language.shipped import LANGUAGES
from lexicon.records import Attestation


def tags(entry):
    return {part.tag for part in entry.parts_of_speech}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("**abecedariusz** «początkujący, nowicjusz»", {"subst"}),
        ("**dojutrzaszek** «kunktator, maruda, jednodniowy»", {"subst"}),
        ("**fuzą** «szybko, migiem»", {"adv", "subst"}),
        ("**nadziać się** «spodzieć się»", {"inf"}),  # today's Morfeusz lacks the paper's "nadziąć"
        ("**krecisty** «kredzisty»", set()),
        ("**odgieltować** «odpłaicić, odwzajemmnić»", set()),
        ("**gładzić się** «upiększać się»", {"inf"}),
        ("**garbonosy** «o orlim nosie»", {"adj"}),
        ("**alikant** «hiszpańskie wino czerwone (z Alicante)»", {"subst"}),
        ("**setkować** «karać co setnego»", {"inf"}),
        ("**cetno** «liczba parzysta»", {"subst"}),
        ("**xa** «modlący się»", {"subst"}),
        ("**xa** «niosący wodę»", {"pact"}),
        ("**xa** «wytyczanie granic»", {"ger"}),
        ("**xa** «(biegać, skakać) ładny»", {"adj"}),
        ("**pisać** zob. xa.", set()),
    ],
)
def test_the_papers_method_gives_the_papers_results(entry, text, expected):
    assert tags(entry(text, enrich=True, method="paper")) == expected


def test_the_paper_has_seven_rules():
    rules = read_rules(LANGUAGES / "pl-paper.rules")
    assert [rule.result[0] for rule in rules] == ["inf", "subst", "pact", "adj", "inf", "subst", "ger"]


def test_a_form_that_is_not_its_lemma_has_half_a_vote_and_the_headword_votes_too(entry, file):
    table = file("domy\tdom\tsubst\nładnie\tładnie\tadv\nxa\txa\tadj\nxa\txb\tsubst\n", "words.tsv")
    read = entry("**xa** «domy, ładnie, domy»", enrich=True, method="paper", analysers={"pl": str(table)})
    assert [(part.tag, part.upos) for part in read.parts_of_speech] == [("subst", "NOUN")]
    assert read.parts_of_speech[0].inferred.tally == {"subst": 1.5, "adv": 1, "adj": 1}


@pytest.mark.parametrize("method", ["paper", "combined"])
def test_a_printed_part_of_speech_wins(entry, method):
    (part,) = entry("**siła** przysł. «moc, potęga»", enrich=True, method=method).parts_of_speech
    assert (part.upos, part.inferred) == ("ADV", None)


def test_the_default_breaks_a_tie_and_says_how_sure_it_is(entries):
    unsure, sure = (each.parts_of_speech for each in entries("**xa** «piec»\n\n**palcat** «berło, laska»", enrich=True))
    assert len(unsure) == 1
    assert unsure[0].inferred.confidence < 0.9 < sure[0].inferred.confidence


def test_the_default_reads_through_a_typo(entry):
    assert entry("**xa** «odpłaicić»", enrich=True).upos == ["VERB"]


def test_endings_are_learned_from_the_dictionary_itself(entries):
    rows = [f"{letter}aqu,biegać\n{letter}azo,dom" for letter in "bcdfghjklm"]
    table = "\n".join(["headword,definition", *rows, "xaqu,???", "xazo,???"])
    *_, verb, noun = entries(table, "book.csv", profile="general", definition_language="pl", enrich=True)
    assert (verb.upos, noun.upos) == (["VERB"], ["NOUN"])
    assert verb.parts_of_speech[0].inferred.origin == "automatic:ending"


def test_a_tag_passes_along_a_chain_of_references_and_a_circle_ends(entries):
    text = "**aq** zob. bq.\n\n**bq** zob. cw.\n\n**cw** «umrzeć»\n\n**dx** zob. ey.\n\n**ey** zob. dx."
    assert [entry.upos for entry in entries(text, enrich=True)] == [["VERB"]] * 3 + [[], []]


@pytest.mark.parametrize(
    ("definition", "upos"),
    [("to anchor", "VERB"), ("an anchor", "NOUN"), ("of or like a king", "ADJ"), ("because", "SCONJ")],
)
def test_english_definitions_vote(entry, definition, upos):
    assert entry(f"**xa** {definition}", profile="general", definition_language="en", enrich=True).upos == [upos]


def test_a_citation_gives_a_word_form(entry):
    (form,) = entry(
        "**adziamski** «perski»: *Adziamskie kobierce możecie doma zostawić L XVII.*", enrich=True
    ).word_forms
    assert (form.forms[0].text, form.forms[0].sources) == ("adziamskie", [Attestation("L XVII", "", "L XVII", 1601)])
    assert form.inferred.origin == "automatic:context"


def test_a_citation_without_the_word_gives_no_form(entry):
    assert entry("**adziamski** «perski»: *Kobierce możecie doma zostawić L XVII.*", enrich=True).word_forms == []


@pytest.mark.parametrize(
    ("headword", "citation", "forms"),
    [
        ("coral-pea", "They call it the coral pea", []),
        ("coral-pea", "It is red as coral", []),
        ("bush", "Good bushranging and bad bush-roads", []),
        ("coral-pea", "The coral-peas are red", ["coral-peas"]),
    ],
)
def test_a_part_of_a_compound_is_no_form(entry, headword, citation, forms):
    read = entry(f"**{headword}** «krzak»: *{citation} L XVII.*", enrich=True)
    assert [each.forms[0].text for each in read.word_forms] == forms


def test_a_printed_ending_gives_the_genitive_and_the_gender(entry):
    read = entry("**paciep, -i** «ciemność»: *Z paciepi wyszli WPot.*", enrich=True)
    (form,) = read.word_forms
    assert (form.forms[0].text, form.features[0].value, form.forms[0].sources) == (
        "paciepi",
        "genitive",
        [Attestation("WPot", printed="WPot")],
    )
    assert [(feature.name, feature.value) for feature in read.features] == [("gender", "feminine")]


@pytest.mark.parametrize(
    ("headword", "ending", "upos", "form"),
    [
        ("zachodzca", "-e", "NOUN", "zachodzce"),
        ("bodziec", "-dźca", "NOUN", "bodźca"),
        ("domek", "-ka", "NOUN", "domka"),
        ("kmieć", "-a", "NOUN", "kmiecia"),
        ("kaźń", "-i", "NOUN", "kaźni"),
        ("istność", "-ści", "NOUN", "istności"),
        ("frasować", "-uję", "VERB", "frasuję"),
        ("ręka", "-ce", "NOUN", "ręce"),
        ("mucha", "-sze", "NOUN", "musze"),
        ("odejść", "-dę", "VERB", "odejdę"),
    ],
)
def test_an_ending_is_joined_as_polish_spells_it(headword, ending, upos, form):
    assert regular_join(headword, ending[1:], upos, describe("pl")) == form


@pytest.mark.parametrize(("head", "gender"), [("xyzak, -a", "masculine"), ("xyzka", "feminine"), ("xyzło", "neuter")])
def test_an_unknown_noun_gets_its_gender_from_its_ending(entry, head, gender):
    assert entry(f"**{head}** «dom»", enrich=True).features[0].value == gender


@pytest.mark.parametrize(
    ("text", "upos"), [("**adziamski** «perski»", "ADJ"), ("**krecisty** «kredzisty»", "ADJ"), ("**ku** «do»", "ADP")]
)
def test_the_default_does_well_with_nothing_to_learn_from(entry, text, upos):
    assert entry(text, enrich=True).upos == [upos]


@pytest.mark.parametrize("others", ["", "**laski** «kije»\n\n" + "**kobierzec** «dywan»\n\n**dom** «budynek»\n\n" * 6])
def test_an_adjectives_ending_settles_an_ambiguous_equivalent_among_nouns(entries, others):
    assert entries(f"**adziamski** «perski»\n\n{others}", enrich=True)[0].upos == ["ADJ"]


def test_a_class_that_rests_on_guesses_alone_is_not_sure(entry):
    (part,) = entry("**nadziąć się** «spodzieć się»", enrich=True).parts_of_speech
    assert part.tag == "inf"
    assert part.inferred.confidence <= 0.85


def test_a_definition_that_speaks_of_the_word_is_not_taken_for_a_noun(entry):
    read = entry("**xa** alternative spelling of ya", profile="general", definition_language="en", enrich=True)
    assert read.parts_of_speech[0].inferred.confidence < 0.6


@pytest.mark.parametrize("method", ["paper", "combined"])
def test_a_vote_names_the_modern_form_that_it_used(entry, method):
    (part,) = entry("**alteracyja** «???»", enrich=True, method=method).parts_of_speech
    assert "alteracyja → alteracja [subst]" in part.inferred.evidence


def test_a_vote_names_the_word_that_a_typo_was_read_as(entry):
    assert "odpłaicić → odpłacić" in entry("**xa** «odpłaicić»", enrich=True).parts_of_speech[0].inferred.evidence


@pytest.mark.parametrize("name", ["en_obsolete", "middle_english_en", "pl_archaic", "pl_short"])
def test_tags_with_a_high_confidence_are_right(real_data, name):
    outcomes = results(real_data / f"lexica/pos/{name}.jsonl", "pl" if name.startswith("pl") else "en", "combined")
    sure = [is_right for is_right, confidence in outcomes if confidence > 0.95]
    assert len(sure) > len(outcomes) / 2
    assert sum(sure) >= 0.97 * len(sure)
