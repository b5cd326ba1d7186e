import pytest

from tests.tagging_samples import conllu, labelled_lines, sentences


@pytest.fixture
def tag(lemmary, file, tmp_path):
    def run(text, *options, learning=(), train=None):
        learned = lemmary(
            "tagger", "learn", file(train or conllu(sentences()), "t.conllu"), "-o", tmp_path / "m", *learning
        )
        assert learned.status == 0, learned.err
        out = lemmary("tagger", "tag", file(text), "--model", tmp_path / "m", *options).out
        return [line.split("\t") for line in out.splitlines() if "\t" in line]

    return run


def test_new_words_get_their_lemma_class_and_tag(tag):
    assert [row[2:5] for row in tag("Vlak houkala pod javorem.")] == [
        ["vlak", "NOUN", "N1"],
        ["houkati", "VERB", "V"],
        ["pod", "ADP", "R"],
        ["javor", "NOUN", "N7"],
        [".", "PUNCT", "Z"],
    ]


def test_what_a_person_set_stays(tag):
    rows = tag("1-2\tpodhradem" + "\t_" * 8 + "\n" + conllu([[("pod", "spod"), ("hradem", "_", "ADV")]]))
    assert [row[0] for row in rows] == ["1-2", "1", "2"]
    assert (rows[1][2:4], rows[2][3]) == (["spod", "ADP"], "ADV")


@pytest.mark.parametrize("text", ["hrad vo lala podmostem.", "hradvolalapodmostem."])
def test_spaces_are_only_evidence(tag, text):
    assert [row[1].replace(" ", "") for row in tag(text, "--retokenise")] == ["hrad", "volala", "pod", "mostem", "."]


def test_a_tag_set_with_no_universal_classes(tag):
    own = {"N1": "NNIS1-----A----", "N7": "NNIS7-----A----", "R": "ADP(type=pre)+PD(type=art)"}
    train = conllu([[(form, lemma, "_", own.get(name, name)) for form, lemma, _, name in each] for each in sentences()])
    assert [row[3:5] for row in tag("pod javorem", train=train)] == [["_", own["R"]], ["_", own["N7"]]]


def test_rules_endings_and_hyperlemmas_bridge_to_an_old_language(tag, file):
    rules = file('<rules><obligatory><str find="ff" replace="p"/></obligatory></rules>', "r.xml")
    bridge = ["--spelling", rules, "--age", "--endings", file("-iechu\t-eti\tverb\n", "e.tsv")]
    rows = tag("hrad slysiechu ffod mostem", learning=[*bridge, "--hyperlemmas", file("móst\tmost\n", "h.tsv")])
    assert [row[2:4] for row in rows[1:3]] == [["slyseti", "VERB"], ["pod", "ADP"]]
    assert "Hyperlemma=móst" in rows[3][9]


def test_a_dictionary_gives_lemmas_and_entries(tag, store):
    store("headword,variant,pos\nkůň,kuoň,noun\n", "d.csv", profile="general", language="cs")
    row = tag("kuoň volala pod mostem", "--dictionary", "old", "--top", 3)[0]
    assert (row[2], "Entry=old." in row[9]) == ("kůň", True)


def test_bad_training_files_are_refused(lemmary, file, tmp_path):
    assert "line 1" in lemmary("tagger", "learn", file("a b c"), "-o", tmp_path / "m").err
    assert "Only 0 words" in lemmary("tagger", "learn", file(conllu([[("a",)]])), "-o", tmp_path / "m").err
    assert "two texts or more" in lemmary("identify", "learn", file("a\tb\n"), "-o", tmp_path / "m").err
    assert not (tmp_path / "m").exists()


def test_lines_and_sentences_are_identified(lemmary, file, tmp_path):
    lemmary("identify", "learn", file(labelled_lines()), "-o", tmp_path / "m")

    def run(text, *options):
        out = lemmary("identify", "run", file(text), "--model", tmp_path / "m", *options).out
        return [line.split("\t") for line in out.splitlines()]

    text = "nie jest rzecz który się\n\nquo vadis, qua via\n"
    assert [row[0] for row in run(text)] == ["pl", "unknown", "unknown"]
    assert "unknown" not in str(run(text, "--always"))
    rows = run("nie jest człowiek. der mensch wird nicht", "--sentences", "--explain", "--always")
    assert [(row[0], float(row[1]) > 0.9, row[3]) for row in rows] == [
        ("pl", True, "nie jest człowiek."),
        ("de", True, "der mensch wird nicht"),
    ]
    assert all(
        gram.strip("[]").replace("_", " ") in " der mensch wird nicht "
        for gram in rows[1][2].split()
        if "[" not in gram
    )


def test_a_line_with_no_spaces_does_not_spoil_the_next(tag):
    rows = tag("hradvolalapodmostemhradvolalapodmostem\nkovar sedala pod stromem", "--retokenise")
    assert [row[1] for row in rows[-4:]] == ["kovar", "sedala", "pod", "stromem"]


def test_a_persons_own_tag_sets_the_class(tag):
    assert tag(conllu([[("volala", "_", "_", "N7")]]))[0][3:5] == ["NOUN", "N7"]
