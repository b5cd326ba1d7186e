"""Every kind of table is cut into cells in the same way."""

import pytest

from importers.options import TextOptions
from importers.texts import table
from language.analysers import analyser_for
from language.errors import InputError
from language.files.separated import read_rows
from language.grammar.word_lists import ListedWord, read_word_list


@pytest.mark.parametrize("mark", ["\t", ";", ",", "|", " | ", ", "])
def test_each_reader_takes_each_separator(file, entries, mark):
    def saved(*rows):
        return file("".join(mark.join(row) + "\n" for row in rows), "table.csv")

    assert read_word_list(saved(["été", "NOUN"]), "fr") == [ListedWord("été", "NOUN")]

    [analysis] = analyser_for("fr", saved(["étés", "été", "NOUN"]))("étés")
    assert (analysis.lemma, analysis.upos) == ("été", "NOUN")

    [line] = table.read(saved(["1.1", "un bel été"]), TextOptions()).lines
    assert (line.reference, line.text) == ("1.1", "un bel été")

    [entry] = entries(saved(["headword", "pos"], ["été", "NOUN"]).read_bytes(), "words.csv")
    assert (entry.headword, entry.upos) == ("été", ["NOUN"])


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        ("1.1,agnim īḷe |\n1.2,hotāram ||\n", [["1.1", "agnim īḷe |"], ["1.2", "hotāram ||"]]),
        ("1;a, b\n2;c, d\n", [["1", "a, b"], ["2", "c, d"]]),
        ('1\t"Come\n2\there."\n', [["1", '"Come'], ["2", 'here."']]),
        ('"\t"\n"\t„\t"\n', [['"', '"'], ['"', "„", '"']]),
        ('1\t"a ""b""\nc"\n', [["1", 'a "b"\nc']]),
        ("a\n" * 9 + "b, c\n", [["a"]] * 9 + [["b, c"]]),
    ],
    ids=["dandas", "commas in the text", "a speech", "quotes as words", "a spreadsheet's quotes", "one column"],
)
def test_marks_that_are_text_stay_text(file, text, cells):
    assert [row for _, row in read_rows(file(text))] == cells


@pytest.mark.parametrize("text", ["1.1|été, chaud\n1.2|hiver; froid\n", "été|NOUN|1,5\n", "a\n" * 20 + "être|VERB\n"])
def test_a_bar_that_ends_the_first_cell_is_the_separator(file, text):
    assert [row for _, row in read_rows(file(text))] == [line.split("|") for line in text.splitlines()]


def test_an_analysers_table_with_bars_may_have_spaces_and_commas_in_its_cells(file):
    analyser = analyser_for("fr", file("étés|été|NOUN,masc\npommes de terre|pomme de terre|NOUN\n"))
    assert [analyser(word)[0].lemma for word in ("étés", "pommes de terre")] == ["été", "pomme de terre"]


def test_an_analysers_table_with_spaces_may_have_bars_in_its_tags(file):
    [analysis] = analyser_for("fr", file("étés été NOUN|Number=Plur|Gender=Masc\n"))("étés")
    assert (analysis.lemma, analysis.tag, analysis.grammemes) == ("été", "NOUN", {"plur", "masc"})


def test_an_open_quotation_mark_is_named_by_the_line_of_its_row(file):
    with pytest.raises(InputError, match=r"a\.csv, line 3: the quotation marks"):
        list(read_rows(file('a,"b\nc"\nd,"e\nf,g\n', "a.csv")))
