import pytest

from lexicon.cards.drafting.morphology import Morphology
from lexicon.models import Dictionary


@pytest.mark.parametrize(
    ("label", "upos", "values"),
    [
        ("subst:sg:nom", "NOUN", "singular nominative"),
        ("subst:pl:nom.acc:m3", "NOUN", "plural nominative accusative masculine"),
        ("adj:sg:gen:n:pos", "ADJ", "singular genitive neuter"),
        ("fin:sg:ter:imperf", "VERB", "singular third"),
        ("Case=Nom|Number=Plur", "", "nominative plural"),
        ("NOUN Case=Ins|Gender=Fem", "NOUN", "instrumental feminine"),
        ("Mood=Imp|Person=2|Tense=Imp", "VERB", "imperative second imperfect"),
        ("Case=Ess", "", "Ess"),
        ("nom. pl.", "", "nominative plural"),
        ("Nom.Pl.", "", "nominative plural"),
        ("f. gen. sg.", "", "feminine genitive singular"),
        ("n. nom. sg.", "", "nominative singular neuter"),
        ("NOUN", "NOUN", ""),
        ("PART", "PART", ""),
        ("part.", "", ""),
        ("3sg pres. act.", "VERB", "third singular present active"),
        ("3. pl.", "VERB", "third plural"),
        ("1 sg. nom.", "", "first singular nominative"),
        ("m. 2", "", "masculine"),
        ("adj. 3", "ADJ", ""),
        ("v.", "VERB", ""),
        ("v. sg.", "", "singular"),
        ("adj. or adv.", "", ""),
        ("Adj", "ADJ", ""),
    ],
)
def test_a_label_gives_only_what_it_settles(label, upos, values):
    reading = Morphology(Dictionary()).read(label)
    assert (reading.upos, [value for _, value in reading.features]) == (upos, values.split())


def test_the_dictionarys_own_tags_and_abbreviations_are_read():
    morphology = Morphology(Dictionary(tag_set={"Hw.": "NOUN"}, abbreviations={"Mz.": "plural"}))
    assert morphology.read("Hw. Mz.")[:2] == ("NOUN", (("number", "plural"),))
    assert morphology.parts_of_speech(["NOUN"])[0].tag == "Hw."


@pytest.mark.parametrize(
    ("label", "values"),
    [
        ("M. lm", ["nominative", "plural"]),
        ("Ms. lp", ["locative", "singular"]),
        ("gen. sg., adv.", ["genitive", "singular"]),
    ],
)
def test_polish_cases_are_read_and_a_forms_use_is_not_its_class(label, values):
    reading = Morphology(Dictionary()).read(label)
    assert (reading.upos, [value for _, value in reading.features]) == ("", values)
