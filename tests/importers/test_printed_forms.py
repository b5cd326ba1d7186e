import pytest

from importers.enrichment import enrich
from importers.options import ReadingOptions
from importers.profiles.loading import load_profile
from importers.report import Report


def forms(entry):
    return {each.forms[0].text: [feature.value for feature in each.features] for each in entry.word_forms}


def spellings(entry):
    return [form.text for form in entry.lemma]


def doubts(entry):
    return [flag.message for flag in entry.flags if flag.code == "doubtful-form"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("**ręka, -ce** «dłoń»", {"ręce": ["dative", "locative", "singular"]}),
        ("**noga, -dze** «kończyna»", {"nodze": ["dative", "locative", "singular"]}),
        ("**imię, -enia** «nazwa»", {"imienia": ["genitive", "singular"]}),
        ("**pan, -owie** «władca»", {"panowie": ["nominative", "plural"]}),
        ("**chłop, -i** «rolnik»", {"chłopi": ["nominative", "vocative", "plural"]}),
        ("**dusza, -e** «duch»", {"dusze": ["genitive"]}),
        ("**wieść, -iodę** «prowadzić»", {"wiodę": ["first", "singular"]}),
        ("**frasować się, -uję** «martwić się»", {"frasuję się": ["first", "singular"]}),
    ],
)
def test_the_analyser_chooses_the_join_and_may_say_that_it_is_no_genitive(entry, text, expected):
    read = entry(text, enrich=True)
    assert (forms(read), doubts(read)) == (expected, [])


def test_a_citation_chooses_the_join_and_teaches_it_to_other_entries_in_any_language(entries):
    text = "**equus, -i** «koń»: *Pedes equi sunt quattuor WPot.*\n\n**servus, -i** «sługa»\n\n**rex, -gis** «król»"
    horse, servant, king = entries(text, language="la", enrich=True)
    assert [list(forms(each)) for each in (horse, servant, king)] == [["equi"], ["servi"], []]
    assert doubts(horse) == doubts(servant) == []
    assert doubts(king) == ['"rex, -gis" gives no form: no analyser, citation or other entry shows how it is joined.']


def test_a_join_that_nothing_supports_is_flagged(entry):
    read = entry("**xyłyka, -ce** «dom»", enrich=True)
    assert list(forms(read)) == ["xyłyce"]
    assert read.word_forms[0].inferred.confidence == 0.5
    assert doubts(read)[0].startswith('"xyłyka, -ce" is read as "xyłyce"')


def test_an_ending_that_is_regular_throughout_the_book_is_not_flagged(entries):
    known = "".join(f"**{word}, -u** «rzecz»\n\n" for word in ("afekt", "dom", "las"))
    read = entries(f"{known}**xyzar, -u** «rzecz»", enrich=True)[-1]
    assert (forms(read), doubts(read)) == ({"xyzaru": ["genitive"]}, [])


def test_a_short_word_of_a_citation_is_not_taken_for_the_form(entry):
    assert "by" not in forms(entry("**bxba, -y** «kobieta»: *Nie wiem, by tam była WPot.*", enrich=True))


@pytest.mark.parametrize(
    ("text", "headword", "expected"),
    [
        ("**pies, psa** «zwierzę»", ["pies"], {"psa": ["genitive", "singular"]}),
        (
            "**żenąć, żonę, żeniesz** «gnać»",
            ["żenąć"],
            {"żonę": ["first", "singular"], "żeniesz": ["singular", "second"]},
        ),
        ("**żupca, żupce** «sędzia»", ["żupca"], {"żupce": ["genitive"]}),
        ("**wieliki, wielika, wielikie** «wielki»", ["wieliki"], {"wielika": [], "wielikie": []}),
        ("**xlew, xlwa** «zwierzę»", ["xlew"], {"xlwa": ["genitive"]}),
        (
            "**pies, psa || piesek, pieska** «zwierzę»",
            ["pies", "piesek"],
            {"psa": ["genitive", "singular"], "pieska": ["genitive", "singular"]},
        ),
        ("**almaryja, olmaryja** «skrzynia»", ["almaryja", "olmaryja"], {}),
        ("**xyć, xić** «istnieć»", ["xyć", "xić"], {}),
        ("**pies || psa** «zwierzę»", ["pies", "psa"], {}),
    ],
)
def test_an_inflected_form_after_a_comma_is_no_spelling(entry, text, headword, expected):
    read = entry(text, enrich=True)
    assert (spellings(read), forms(read), doubts(read)) == (headword, expected, [])


@pytest.mark.parametrize(
    ("first", "second", "language"), [("xadek", "xadka", "pl"), ("kry", "krwie", "pl"), ("rex", "regis", "la")]
)
def test_a_form_that_may_be_either_stays_a_spelling_and_is_flagged(entry, first, second, language):
    read = entry(f"**{first}, {second}** «rzecz»", language=language, enrich=True)
    assert spellings(read) == [first, second]
    assert doubts(read) == [f'"{second}" may be inflected, and no spelling of "{first}".']


@pytest.mark.parametrize(("head", "form"), [("ager, -gri", "agri"), ("liber, -i", "libri")])
def test_a_citation_shows_a_stem_that_has_lost_its_vowel(entry, head, form):
    read = entry(f"**{head}** «rzecz»: *{form.title()} cultura est WPot.*", language="la", enrich=True)
    assert (list(forms(read)), doubts(read)) == ([form], [])


def test_a_bold_form_after_an_ending_is_not_the_definition(entry):
    read = entry("**Buch, -es, Bücher** n. book.", profile="general", language="de", enrich=True)
    assert [text.text for text in read.senses[0].definitions] == ["book."]


def test_enriching_again_changes_nothing(book):
    text = "**pies, psa** «zwierzę»: *Psa bił WPot.*\n\n**xyłyka, -ce** «dom»\n\n**xadek, xadka** «tkanina»"
    read = book(text, enrich=True)
    options = ReadingOptions(profile=load_profile("reczek")).with_overrides().with_header(read.header)
    assert list(enrich(read.entries, options, Report())) == list(read.entries)
