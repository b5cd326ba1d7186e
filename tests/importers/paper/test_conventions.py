"""The same labels give other records in a book with other conventions. The entries are model-written."""

import json

import pytest

from importers.profiles.years import first_year
from lexicon.records import LEAD, Qualifier, all_citations, attestations_in, meanings
from tests.marked_entries import labels_file, marked

BEFORE = [
    "{h:billy} {d:a tin pot.} {s:1850. J. Hart, `Bush Days,' p. 4}: {x:We boiled it.} "
    "{s:1871. Ibid. p. 9}: {x:It sang.}",
    "{h:swag} {d:a bundle.} {s:1861. `The Argus,' May 2, p. 1204}: {x:He rolled his swag.}",
]
AFTER = [
    "{h:navis} {t:a ship}: {x:navem solvere}, {s:Cic. Att. 1, 2}: {x:navis longa}, {s:id. ib. 3, 4}; {s:5, 6}.",
    "{h:nauta} {t:a sailor}: {x:nautae clamant}, {s:Plaut. Men. 1, 2 (226)}: {x:pavidus nauta}, {s:id. Rud. 4 (1045)}.",
]


@pytest.fixture
def read(entries, file):
    def run(*marked_entries, stated=""):
        profile = file(f'extends = "general"\n[conventions]\n{stated}', "book.toml")
        return entries(labels_file(*marked_entries), "book.labels", profile=profile)

    return run


def cited(entry):
    return [(each.text, [source.printed for source in each.sources]) for each in all_citations(entry)]


def codes(entry):
    return [flag.code for flag in entry.flags]


def outline(senses):
    return [(sense.number, outline(sense.senses)) if sense.senses else sense.number for sense in senses]


def numbered(numbers, headword="word"):
    return f"{{h:{headword}}} " + " ".join(
        "{d:a meaning.}" if n == "-" else f"{{n:{n}}} {{d:more.}}" for n in numbers.split()
    )


def test_a_source_goes_to_the_quotation_on_the_side_that_the_book_has(read):
    assert cited(read(*BEFORE)[0]) == [
        ("We boiled it.", ["1850. J. Hart, `Bush Days,' p. 4"]),
        ("It sang.", ["1871. Ibid. p. 9"]),
    ]
    assert cited(read(*AFTER)[0]) == [("navem solvere", ["Cic. Att. 1, 2"]), ("navis longa", ["id. ib. 3, 4"])]


def test_an_entry_that_cites_the_other_way_round_gets_no_neighbours_source(read):
    entry = read(*AFTER, *AFTER, BEFORE[0])[-1]
    assert (cited(entry), codes(entry)) == ([("We boiled it.", []), ("It sang.", [])], ["unclear-source"])


def test_a_quotation_with_no_source_is_flagged_only_where_the_others_have_one(read):
    bare = "{h:nox} {t:night}: {x:nox atra}."
    assert codes(read(*AFTER * 3, bare)[-1]) == ["no-source"]
    assert codes(read(AFTER[0], bare, bare)[-1]) == []


def test_the_profile_goes_before_what_is_learned(read):
    entry = "{h:a} {d:one}, {s:Ross}; {x:first}, {s:Burns}."
    assert cited(read(*AFTER, entry)[-1]) == [("first", ["Burns"])]
    assert cited(read(*AFTER, entry, stated='source_side = "before"')[-1]) == [("first", ["Ross"])]


def test_what_a_person_has_attached_is_obeyed_and_learned_from(read):
    taught = marked("{h:a} {d:one}, {s:Ross}: {x:first}; {s:Burns}.", [("Ross", "first"), ("Burns", "one")])
    first, second = read(taught, "{h:b} {d:two}, {s:Knox}: {x:second}; {s:Dunbar}.")
    assert (cited(first), first.senses[0].sources[0].source) == ([("first", ["Ross"])], "Burns")
    assert cited(second) == [("second", ["Knox"])]


def test_a_quotation_and_a_sense_go_under_the_sense_that_a_person_names(read):
    text = "{h:a} {n:1.} {d:one} {n:2.} {d:two} {x:words} {s:Ross} {n:3.} {d:three}"
    (entry,) = read(marked(text, [("words", "one"), ("3.", "2.")]))
    assert outline(entry.senses) == ["1", ("2", ["3"])]
    assert [len(sense.citations) for sense in entry.senses] == [1, 0]


def test_a_source_with_no_quotation_is_an_authority_for_its_sense(read):
    (entry,) = read("{h:ABANDON} {n:1.} {d:To subdue.} {s:Barbour.} {n:2.} {d:To let loose.} {e:Fr. x.} {s:Wallace.}")
    assert [[each.source for each in sense.sources] for sense in entry.senses] == [["Barbour."], ["Wallace."]]
    assert entry.lemma[0].sources == []


def test_in_a_book_that_attests_spellings_it_goes_to_the_spelling(read):
    (entry,) = read("{h:Hound}, {d:dog}, {s:PP}; {v:hund}, {s:S2}.")
    assert [(form.text, form.sources[0].source) for form in entry.lemma] == [("Hound", "PP"), ("hund", "S2")]


def test_a_reference_is_resolved_to_a_work_and_a_place(read):
    def resolved(entry):
        return sorted((each.source, each.place, each.year) for each in attestations_in(entry))

    navis, nauta = read(*AFTER)
    assert resolved(navis) == [("Cic. Att.", place, None) for place in ("1, 2", "3, 4", "5, 6")]
    assert resolved(nauta) == [("Plaut. Men.", "1, 2 (226)", None), ("Plaut. Rud.", "4 (1045)", None)]
    billy, swag = read(*BEFORE)
    assert resolved(billy) == [("J. Hart, `Bush Days'", "p. 4", 1850), ("J. Hart, `Bush Days'", "p. 9", 1871)]
    assert resolved(swag) == [("`The Argus'", "May 2, p. 1204", 1861)]


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        ("Ruland (1612), p. 1450", ("Ruland", "p. 1450", 1612)),
        ("c1375 Barbour Bruce ii. 12", ("Barbour Bruce", "ii. 12", 1375)),
        ("a1425(c1395) Wycl. Gen. 3", ("Wycl. Gen.", "3", 1395)),
        ("Inscr. Orell. 1421", ("Inscr. Orell.", "1421", None)),
        ("Times, col. 1733", ("Times", "col. 1733", None)),
        ("1 Cor. 3, 9", ("1 Cor.", "3, 9", None)),
        ("1 Sam. xxi.5.", ("1 Sam.", "xxi.5.", None)),
        ("3 Hen. VI. ii. 1", ("3 Hen. VI.", "ii. 1", None)),
        ("1850 Times 3 May 4/2", ("Times", "3 May 4/2", 1850)),
        ("13.. K. Alis. 1620", ("K. Alis.", "1620", 1300)),
        ("Sév. 21 juin 1680", ("Sév.", "21 juin 1680", 1680)),
        ("Hugo, Misér., t. 1, 1862, p. 1450", ("Hugo, Misér.", "t. 1, 1862, p. 1450", 1862)),
        ("Улож., 1193. 1649 г.", ("Улож.", "1193.", 1649)),
        ("1649 г. Улож., 12", ("Улож.", "12", 1649)),
        ("Suet. Aug. 1204", ("Suet. Aug.", "1204", None)),
        ("Acts Ja. I.", ("Acts Ja. I.", "", None)),
        ("Plin. XVII", ("Plin. XVII", "", None)),
    ],
)
def test_a_year_is_read_only_where_the_book_gives_one(book, printed, expected):
    read = book(labels_file(f"{{h:a}} {{d:one}} {{x:words}} {{s:{printed}}}"), "a.labels", profile="general")
    (source,) = attestations_in(next(iter(read.entries)))
    assert (source.source, source.place, source.year) == expected
    assert [each.year for each in read.header.sources] == [expected[2]]


def test_a_number_after_the_name_is_a_year_if_all_such_numbers_could_be(read):
    def years(*numbers):
        book = read(*(f"{{h:a}} {{d:one}} {{x:words}} {{s:Smith {number}: 23}}" for number in numbers))
        return [attestations_in(entry)[0].year for entry in book]

    assert years(1850, 1861, 1799, 1902, 1877) == [1850, 1861, 1799, 1902, 1877]
    assert years(1850, 1861, 1799, 1902, 1877, 12, 340) == [None] * 7
    assert years(1016, 1861, 1399, 1902, 1577) == [None] * 5


def test_an_author_and_a_year_name_a_work(read):
    expected = {
        "Jones & Hale 1976: 381": ("Jones & Hale 1976", "381", 1976),
        "Evans et al. 2001: 173": ("Evans et al. 2001", "173", 2001),
        "Dixon 1972:33": ("Dixon 1972", "33", 1972),
        "Smith (1998: 45)": ("Smith 1998", "45", 1998),
        "Smith 1998a: 45": ("Smith 1998a", "45", 1998),
        "Smith 2004, p. 1120": ("Smith 2004", "p. 1120", 2004),
        "id. 2006: 3": ("Smith 2006", "3", 2006),
        "ibid., 1546": ("Smith 2006", "1546", 2006),
        "Hale (1983)": ("Hale 1983", "", 1983),
    }
    (entry,) = read("{h:a} {d:one} " + " ".join(f"{{x:words}} {{s:{each}}}" for each in expected))
    assert {each.printed: (each.source, each.place, each.year) for each in attestations_in(entry)} == expected


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("Bacon's Natural History.", "Idem.", ("Bacon's Natural History.", "", None)),
        ("Cic. Att. 2", "id.", ("Cic. Att.", "", None)),
        ("1790. White, `Voyage,' p. 144", "Ibid. p. 190", ("White, `Voyage'", "p. 190", 1790)),
        ("Goethe Faust 12", "a.a.O. 14", ("Goethe Faust", "14", None)),
        ("Lk 20:34", "35", ("Lk", "20:35", None)),
        ("Re 17:1 21:9", "10 22:1", ("Re", "21:10 22:1", None)),
        ("Gen. i. 3", "2 Kings iv. 7", ("2 Kings", "iv. 7", None)),
        ("II Ti 4:10", "16 He 13:5", None),
        ("Thomas Mann Zauberberg 45", "ders. Buddenbrooks 12", None),
    ],
)
def test_a_reference_leans_on_the_one_before_or_is_asked_about(read, first, second, expected):
    (entry,) = read(f"{{h:a}} {{d:one}} {{s:{first}}}, {{s:{second}}}")
    last = entry.senses[0].sources[-1]
    assert (last.source, last.place, last.year) == (expected or (second, "", None))
    assert codes(entry) == ([] if expected else ["unclear-source"])


@pytest.mark.parametrize(
    ("date", "year"),
    [("c1375", 1375), ("?1225", 1225), ("1350-75", 1350), ("s. xiii", 1201), ("XV w.", 1401), ("300 BC", -300)],
)
def test_a_date_is_filed_under_its_first_year(date, year):
    assert first_year(date) == year


@pytest.mark.parametrize("before", ["", "{s:Cic. Att. 2}; Cato ap. Fest. p. 166: "])
def test_an_id_whose_work_is_not_known_is_asked_about(read, before):
    (entry,) = read(f"{{h:a}} {{d:one}} {before}{{x:words}} {{s:id. 3, 4}}")
    assert all_citations(entry)[0].sources[0].source == "id. 3, 4" and "unclear-source" in codes(entry)


def test_an_author_of_two_words_is_learned(read):
    cites = ["Aur. Vict. Caes. 3", "id. Epit. 4", "Aur. Vict. Orig. 5"]
    (entry,) = read("{h:a} {d:one} " + " ".join(f"{{x:words}} {{s:{each}}}" for each in cites))
    assert all_citations(entry)[1].sources[0].source == "Aur. Vict. Epit."


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ("I. A. 1. 2. B. II.", [("I", [("A", ["1", "2"]), "B"]), "II"]),
        ("a. 1. 2. b.", [("a", ["1", "2"]), "b"]),
        ("1. (1) (2) 2.", [("1", ["1", "2"]), "2"]),
        ("- β. B. II. A.", [("", ["β", "B"]), ("II", ["A"])]),
        ("A. B. C. D. E. F. G. H. I. K.", list("ABCDEFGHIK")),
    ],
)
def test_senses_are_nested_in_the_books_order(read, numbers, expected):
    (entry,) = read(numbered(numbers))
    assert (outline(entry.senses), codes(entry)) == (expected, [])


def test_an_entry_that_cannot_show_the_order_has_that_of_the_others(read):
    assert outline(read(numbered("1. a."))[0].senses) == [("1", ["a"])]
    assert outline(read(numbered("a. 1. 2. b."), numbered("1. a."))[1].senses) == ["1", "a"]


@pytest.mark.parametrize("numbers", ["1. 3.", "- 2.", "1. 2. 1."])
def test_numbers_that_do_not_count_up_are_flagged(read, numbers):
    assert codes(read(*[numbered("1. 2.")] * 4, numbered(numbers))[-1]) == ["sense-numbers"]


def test_a_first_number_that_a_book_sometimes_leaves_out_is_not_missed(read):
    assert not any(map(codes, read(*[numbered("1. 2.")] * 30, *[numbered("- 2.")] * 6)))


def test_counting_begins_anew_under_another_part_of_speech(read):
    (entry,) = read("{h:light} {g:n.} {n:1.} {d:a ray} {n:2.} {d:a lamp} — {g:adj.} {n:1.} {d:pale} {n:2.} {d:bright}")
    assert (outline(entry.senses), codes(entry)) == (["1", "2", ("", ["1", "2"])], [])
    assert entry.senses[2].grammar == "adj."


def test_a_subentry_has_its_own_senses_unless_the_book_numbers_it_as_one(read):
    (entry,) = read("{h:make} {n:1.} {d:to do} {b:make up} {n:(a)} {d:to invent} {n:(b)} {d:to paint} {n:2.} {d:to be}")
    assert (outline(entry.senses), outline(entry.subentries[0].senses)) == (["1", "2"], ["a", "b"])

    (entry,) = read(
        "{h:nauticus} {g:adj.} {t:nautical} {n:II.} {b:nautici}, {g:m.}, {t:sailors}: {x:vocant} {s:Liv. 3}"
    )
    sense, (subentry,) = entry.senses[1], entry.subentries
    assert (sense.forms, sense.equivalents[0].text, sense.citations[0].text) == (["nautici"], "sailors", "vocant")
    assert (subentry.under, subentry.grammar, entry.upos) == (sense.id, ["m."], ["ADJ"])


def test_small_words_between_the_fields_are_learned_and_raise_no_flag(read):
    abay, abaw, _, third = read(
        "To {h:ABAY} or {v:ABAW}, {d:to astonish.} Syn. {r:Amaze}, v.",
        "To {h:ABAW}. Voir {r:Abay}.",
        "{h:AMAZE} {d:wonder.} {r:Vid. Abay}",
        "{h:AWE} {d:fear.} {r:Vid. Amaze}",
    )
    assert (abay.headword, abay.qualifiers, len(abay.lemma)) == ("ABAY", [Qualifier("To", LEAD)], 2)
    links = [
        (link.cue, link.text, link.relation, link.grammar) for each in (abay, abaw, third) for link in each.related
    ]
    assert links == [("Syn.", "Amaze", "synonym", "v."), ("Voir", "Abay", "see", ""), ("Vid.", "Amaze", "see", "")]
    assert codes(abay) + codes(abaw) + codes(third) == []


def test_loose_words_are_flagged_unless_people_leave_many_so(read):
    entry = "{h:nox} {t:night} (class.): {x:nox atra} {s:Verg. A. 1}"
    assert codes(read(entry)[0]) == ["unparsed"]
    first = read(*[entry] * 4)[0]
    assert (codes(first), first.senses[0].notes[0].text) == ([], "(class.)")


@pytest.mark.parametrize("meaning", [": water", "— water", "= water", "- water", ", water,"])
def test_a_definition_does_not_begin_with_the_punctuation_before_it(read, meaning):
    assert meanings(read(f"{{h:aqua}} {{d:{meaning}}}")[0]) == ["water"]


def test_the_hyphen_of_an_ending_is_kept(read):
    assert meanings(read("{h:-ung} {d:-ing}")[0]) == ["-ing"]


def test_a_model_tells_and_keeps_the_conventions(lemmary, file, tmp_path):
    profile = file('extends = "general"\n[conventions]\nyears = []', "book.toml")
    labels, model = file(labels_file(*BEFORE), "a.labels"), tmp_path / "model"
    assert "A source stands before its quotation." in lemmary("learn", labels, "-o", model, "--profile", profile).err
    assert json.loads(model.read_text())["learned"]["source_side"] == "before"
    assert '"year":' in lemmary("convert", labels, "--to", "jsonl").out
    assert '"year":' not in lemmary("convert", labels, "--model", model, "--to", "jsonl").out


def test_a_wrong_convention_is_named(lemmary, file):
    profile = file('extends = "general"\n[conventions]\nsource_side = "left"', "book.toml")
    result = lemmary("convert", file(labels_file(*BEFORE), "a.labels"), "--profile", profile, "--to", "jsonl")
    assert result.status == 1 and 'key "conventions.source_side"' in result.err and "'before'" in result.err


@pytest.mark.parametrize(
    ("labelled", "expected"),
    [
        ("{d:a tree (q.v}.).", "a tree (q.v.)"),
        ('{d:q. "the lord of a flag.}"', 'q. "the lord of a flag."'),
        ('"{d:A cant name." (Dict.)}', '"A cant name." (Dict.)'),
        ('"{d:is it so}?"', "is it so?"),
        ("«{d:a rod}»", "a rod"),
        ("‘{d:measure’ ME. mete}", "‘measure’ ME. mete"),
        ("‘{d:a bull’s eye}’", "a bull’s eye"),
        ("{d:as in `goodman.}'", "as in `goodman.'"),
        ("{d:as in ‘bull’s eye}’", "as in ‘bull’s eye’"),
        ("({d:of a ship) to sail}", "(of a ship) to sail"),
        ("{d:. Not elsewhere.}", "Not elsewhere."),
    ],
)
def test_a_text_keeps_its_own_marks_and_not_those_around_it(read, labelled, expected):
    assert meanings(read(f"{{h:a}} {labelled}")[0]) == [expected]


@pytest.mark.parametrize(
    "quotation",
    [
        '". . . {x:we boiled it}. . . ."',
        "… {x:we boiled it}…",
        '{x:"We call it a `billy.}\'"',
        '{x:"We call it a `billy.\'} "',
    ],
)
def test_a_quotation_keeps_its_omissions_and_closing_marks(read, quotation):
    (entry,) = read(f"{{h:billy}} {{d:a pot.}} {{s:Hart}}: {quotation} {{s:Ross}}: {{x:It sang.}}")
    assert cited(entry)[0] == (quotation.replace("{x:", "").replace("}", ""), ["Hart"])


@pytest.mark.parametrize(
    ("labelled", "meaning", "cue", "grammar"),
    [
        ("{d:a river. See} {r:Bung}.", "a river.", "See", ""),
        ("{d:a river. [See} {r:Bung}.]", "a river.", "See", ""),
        ("{d:a river (see} {r:Bung}).", "a river", "see", ""),
        ("{d:to see} {r:Bung}", "to see", "", ""),
        ("{d:a river}; {r:Bung} (q.v.).", "a river", "", ""),
        ("{d:a river.} V. {r:Bung}, {r:adj}.", "a river.", "V.", "adj."),
    ],
)
def test_the_words_around_a_reference_are_its_own(read, labelled, meaning, cue, grammar):
    (entry,) = read(f"{{h:billa}} {labelled}")
    assert meanings(entry) == [meaning] and "unparsed" not in codes(entry)
    assert [(link.text, link.cue, link.grammar) for link in entry.related] == [("Bung", cue, grammar)]


@pytest.mark.parametrize(
    ("grammar", "found", "flags"),
    [("v.", "Argh", []), ("adv.", "Ergh", []), ("part. pa.", "Argh", []), ("adj.", None, ["ambiguous-reference"])],
)
def test_a_reference_leads_only_to_an_entry_of_its_printed_class(read, grammar, found, flags):
    adverb, verb = "{h:Ergh} {g:adv.} {d:shyly.}", "{h:Argh}, {v:Ergh} {g:v. n.} {d:to fear.} {g:part. pa.} {i:arghit}"
    *others, entry = read(adverb, verb, f"{{h:Arch}} {{d:to wait.}} V. {{r:Ergh}}, {{g:{grammar}}}")
    assert entry.related[0].targets == [each.anchor for each in others if each.headword == found]
    assert codes(entry) == flags


def test_a_first_number_with_no_second_is_flagged_if_a_model_read_it(read):
    lone, counted = (marked(numbered(numbers)) | {"confidence": 0.9} for numbers in ("- (1)", "(1) (2)"))
    assert [codes(each) for each in read(lone, counted, numbered("- (1)"))] == [["sense-numbers"], [], []]


def test_an_origin_is_all_that_an_entry_needs_if_a_model_read_it_so(read):
    entry = marked("{h:abbot} {e:from Lat. abbas.}")
    assert [codes(each) for each in read(entry | {"confidence": 0.9}, entry)] == [[], ["no-meaning"]]


@pytest.mark.parametrize(("date", "year"), [("971", 971), ("185.", None), ("8150.", None), ("c185", 185)])
def test_a_year_that_is_misprinted_dates_nothing(read, date, year):
    (entry,) = read(f"{{h:a}} {{d:one.}} {{s:{date} Parker, p. 21}}: {{x:It is.}}", stated='years = ["first"]')
    assert [(each.source, each.year) for each in attestations_in(entry)] == [("Parker", year)]


def test_a_quotation_that_is_given_a_further_source_keeps_its_first(read):
    (entry,) = read(marked("{h:a} {d:one}: {x:first}, {s:Ross}; {s:Burns}.", [("Burns", "first")]))
    assert cited(entry) == [("first", ["Ross", "Burns"])]


def test_sentences_in_a_row_are_one_definition(read):
    assert meanings(read("{h:a} {d:A tree.} {d:It is tall.}")[0]) == ["A tree. It is tall."]
    assert meanings(read("{h:a} {d:tree}, {d:wood}")[0]) == ["tree", "wood"]


def test_a_further_source_is_the_quotations_only_in_a_book_that_lists_them_so(read):
    listed, apart = (f"{{h:a}} {{d:one}}: {{x:first}} {{s:Ross}}{mark} {{s:Burns}}" for mark in ",;")
    assert cited(read(*[listed] * 5)[0]) == [("first", ["Ross", "Burns"])]
    assert cited(read(*[apart] * 5)[0]) == cited(read(listed)[0]) == [("first", ["Ross"])]


def test_an_unlabelled_ending_keeps_its_hyphen(read):
    (entry,) = read("{h:logos}, -ou {d:a word.}", stated='loose_text = "note"')
    assert entry.notes[0].text == "-ou"


def test_a_remark_in_brackets_after_a_source_opens_no_sense(read):
    (entry,) = read("{h:a} {d:to show}: {s:Ac 7:3} {d:(LXX)}, {s:Re 1:1}")
    (sense,) = entry.senses
    assert [each.printed for each in sense.sources] == ["Ac 7:3", "Re 1:1"] and sense.notes[0].text == "(LXX)"


def test_a_word_that_leads_to_subentries_is_learned(read):
    (entry,) = read("{h:row} {d:to use oars.} Hence {b:rower}, {d:one who rows.}")
    assert not codes(entry) and not entry.senses[0].notes
