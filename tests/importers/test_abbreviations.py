import pytest

from importers.abbreviations.questions import Survey
from importers.options import ReadingOptions
from importers.profiles.grammar import GrammarTable
from importers.profiles.loading import load_profile
from lexicon.records import Qualifier
from tests.labelled_samples import SCOTS, labelled

OPTIONS = {"profile": "general", "format": "labels", "definition_language": "en"}


@pytest.mark.parametrize(
    ("label", "classes", "unknown"),
    [
        ("n. pl.", ["NOUN"], []),
        ("S.m", ["NOUN"], []),
        ("Adj. and adv.", ["ADJ", "ADV"], []),
        ("adj. f.", ["ADJ"], []),
        ("v. tr.", ["VERB"], []),
        ("n.4", ["NOUN"], []),
        ("(noun)", ["NOUN"], []),
        ("s. pl.", [], ["s."]),
        ("part. pa.", [], ["part. pa."]),
        ("v. imp.", [], ["v. imp."]),
        ("n. pr.", [], ["n. pr."]),
        ("vb. n.", [], ["vb. n."]),
        ("v. f.", [], ["v. f."]),
        ("V.", [], ["V."]),
        ("v. t. [imp. & p. p.]", [], ["imp.", "p. p."]),
    ],
)
def test_a_label_is_read_whole_or_not_at_all(label, classes, unknown):
    meaning = GrammarTable(load_profile()).meaning(label)
    assert ([part.upos for part in meaning.parts_of_speech()], meaning.unknown) == (classes, unknown)
    assert not (unknown and meaning.features)


@pytest.mark.parametrize("method", ["combined", "paper"])
def test_a_label_that_is_not_understood_blocks_a_guess(entries, method):
    classes = {each.headword: each.upos for each in entries(SCOTS, enrich=True, method=method, **OPTIONS)}
    assert [classes[word] for word in ("abad", "aits", "abaid", "abade")] == [[]] * 4
    assert (classes["able"], classes["aik"]) == (["ADJ"], ["NOUN"])


def test_a_reference_with_such_a_label_takes_no_class_from_its_target(entries):
    text = labelled({"headword": "able", "grammar": "adj.", "definition": "fit"})
    text += labelled({"headword": "abil", "grammar": "s.", "reference": "See able"})
    text += labelled({"headword": "abyl", "reference": "See able"})
    assert [each.upos for each in entries(text, enrich=True, **OPTIONS)] == [["ADJ"], [], ["ADJ"]]


@pytest.mark.parametrize(
    ("label", "language", "proposal"),
    [
        ("s.", "en", "substantive"),
        ("part. pa.", "en", "past participle"),
        ("n. pr.", "en", "proper noun"),
        ("vb. n.", "en", "verbal noun"),
        ("v. freq.", "en", "verb, frequentative"),
        ("loc. adv.", "fr", "locution adverbiale"),
        ("rzecz.", "und", "rzeczownik"),
        ("zq.", "en", None),
    ],
)
def test_a_proposal_is_a_term_that_it_may_abbreviate(entries, label, language, proposal):
    read = entries(labelled({"headword": "aa", "grammar": label, "definition": "water"}), **OPTIONS)
    (question,) = Survey(read, ReadingOptions(definition_language=language)).unknown(9)
    assert next((each.means for each in question.readings), None) == proposal


def test_the_definitions_choose_among_terms_or_stand_in_for_them(entries):
    text = "".join(
        labelled({"headword": word, "grammar": label, "definition": word})
        for label in ("ad.", "zq.")
        for word in ("quickly", "slowly", "gladly", "rarely", "softly")
    )
    questions = Survey(entries(text, **OPTIONS), ReadingOptions(definition_language="en")).unknown(9)
    assert [(each.readings[0].means, each.readings[0].upos) for each in questions] == [("adverb", "ADV"), ("", "ADV")]


def test_the_summary_lists_them_by_frequency_with_a_profile_that_answers(lemmary, file, entries):
    summary = lemmary("convert", file(SCOTS), "--from", "labels", "--to", "jsonl").err
    listed = summary.partition("not understood: 4\n")[2].splitlines()
    assert [line[:22].split() for line in listed[:4]] == [
        ["s.", "3"],
        ["part.", "pa.", "1"],
        ["poet.", "1"],
        ["Obs.", "1"],
    ]
    assert "in most books: a. = adjective" in summary

    profile = file(summary[summary.index("  extends") :].partition("The format")[0], "own.toml")
    assert entries(SCOTS, **OPTIONS | {"profile": profile})[0].upos == ["NOUN"]


def test_answers_reach_the_labels_of_records_and_tables(entries, file):
    answers = '"s." = { upos = "NOUN" }\n"poet." = { usage = true }'
    profile = file(f'extends = "general"\n[answered.abbreviations]\n{answers}', "own.toml")
    (record,) = entries('{"headword": "aa", "grammar": ["s. pl.", "poet."]}', "a.jsonl", profile=profile)
    assert (record.upos, record.grammar, record.qualifiers) == (["NOUN"], ["s. pl."], [Qualifier("poet.")])
    assert [each.value for each in record.features] == ["plural"]
    assert entries("headword,pos\naa,s. pl.\n", "a.csv", profile=profile)[0].upos == ["NOUN"]


def test_a_book_lists_of_the_general_profiles_abbreviations_only_those_that_it_uses(book, file):
    assert book(SCOTS, **OPTIONS).header.abbreviations == {"a.": "adjective"}
    profile = file('extends = "general"\n[grammar]\n"ger." = { means = "gerund" }', "own.toml")
    assert book(SCOTS, **OPTIONS | {"profile": profile}).header.abbreviations == {"ger.": "gerund", "a.": "adjective"}
    assert book("headword\naa\n", "a.csv", profile="general").header.abbreviations == {}
