import re
import unicodedata
from fractions import Fraction
from math import comb, log10

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import chi2_contingency, hypergeom

from corpus.models import Collection
from corpus.query.building import Criterion, built
from corpus.query.running import run_query
from corpus.query.subcorpus import Subcorpus
from corpus.query.syntax import QueryError
from corpus.records import SOURCE, Line, Work
from corpus.results.concordance import located
from corpus.storage.storing import store_works
from corpus.words.analyses import FlatAnalysis, readings_from
from corpus.words.tokens import spaced
from language.errors import InputError
from language.statistics.textometry import correspondence, specificity
from tests.text_samples import MANUSCRIPT, TIGER, conllu, tei


def matches(rows):
    return [row[3] for row in rows]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ('[pos="ADJ.*"] [word="chevaliers?"%c]', ["bons chevaliers", "bon Chevalier"]),
        ('"chevaliers"%d', ["chevaliers", "chevaliérs"]),
        ('[word="CHÉVALIER."%cd]', ["chevaliers", "chevaliérs"]),
        ('[word="vit" & lemma!="vivre"] "le"', ["vit le"]),
        ('[(pos="PRON" | lemma="un") and not word="Il"]', ["Uns"]),
        (
            '[pos="DET"] [pos="ADJ"]? [pos="NOUN"]',
            ["Li bons chevaliers", "le bon Chevalier", "le roi", "Uns vrais chevaliérs"],
        ),
        ('[pos="NOUN"] [pos="DET"]', ["roi / Uns"]),
        ('[pos="NOUN"] []{0,1} [pos="DET"] within s', ["Chevalier , le"]),
        ('"Il" []* "le" | "."%l', [".", "Il vit le"]),
        ('("le" [] ","?){2}', []),
    ],
)
def test_cql_finds(knights, ask, query, found):
    assert matches(ask(knights, query)) == found


@pytest.mark.parametrize(
    ("query", "place", "cause"),
    [
        ('[word="a" pos="b"]', 10, "expected &"),
        ('"a" [lema="b"]', 5, 'no attribute "lema"'),
        ('[word="a]', 6, "never closed"),
        ('[word="(a"]', 6, "not valid"),
        ("[]{3,1}", 2, "a count"),
        ('"a" within stanza', 11, 'no structure "stanza"'),
        ("chevalier", 0, "in brackets or quotes"),
        ("(" * 500, 30, "30 deep"),
        ('"(a{999}){999}"', 0, "repetitions"),
    ],
)
def test_a_bad_query_shows_where_it_is_wrong(knights, ask, query, place, cause):
    with pytest.raises(QueryError, match=cause) as error:
        ask(knights, query)
    assert error.value.place == place


@pytest.mark.parametrize("query", ['"(a|aa|a*)+(?<!a)b?"', '"x" []* "y"'])
def test_a_runaway_query_is_stopped(texts, query):
    collection = texts("a" * 150 + "\n" + "x x x x x x x x\n" * 2000, name="a.txt", language="und")
    with pytest.raises(InputError, match="was stopped"):
        run_query(query, Subcorpus(collection), seconds=0.2)


def test_a_query_may_stay_within_markup_and_ask_for_any_level(texts, ask):
    collection = texts(MANUSCRIPT, name="a.xml", language="fro")
    assert matches(ask(collection, '"en" [] within supplied')) == ["en la"]
    assert matches(ask(collection, '[facs="vne"] | [mark="ex"]')) == ["une", "mout"]
    assert matches(ask(collection, '"bele" "\\." "Ele" within page')) == ["bele. / Ele"]
    assert ask(collection, '"sale" []* "bele" within page') == []


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ('[word="bon"] . #c:[word="chevalier"] & [cat="Cmpl"] >L #c', [("s1", "bon chevalier")]),
        ('[cat="Snt"] >* [pos="ADJ.*"]', [("s1", "bon")]),
        ('[cat="Snt"] >2 [word=".*"]', [("s1", "chevalier")]),
        ('[cat="Snt"] >~dupl []', [("s1", "bon")]),
        ('[cat="Cmpl|SjPer"]', [("s1", "bon chevalier"), ("s2", "bon chevalier")]),
        ('[word="bon"] $ []', [("s2", "bon chevalier")]),
        ('[lemma="vivre"] .* #n:[word=/c.*/] & [cat="Snt"] !> #n', [("s1", "vit bon chevalier")]),
    ],
)
def test_trees_are_queried_by_dominance_and_precedence(texts, ask, query, found):
    assert [(row[1], row[3]) for row in ask(texts(TIGER, name="a.xml", language="fro"), query)] == found


def test_the_heads_of_conllu_are_a_tree(texts, ask):
    collection = texts(
        conllu("li/le/DET/2/det rois/roi/NOUN/3/nsubj vint/venir/VERB/0/root"), name="a.conllu", language="fro"
    )
    assert matches(ask(collection, '[pos="VERB"] >nsubj []')) == ["rois vint"]


# The naive matcher walks the tokens themselves. A state is a token, and within it a reading and a word.
FORMS, LEMMAS = ["a", "A", "á", "b", "ab"], ["x", "y"]
words = st.tuples(st.sampled_from(FORMS), st.lists(st.sampled_from(LEMMAS), min_size=1, max_size=2, unique=True))
plain_tokens = st.lists(st.lists(words, min_size=1, max_size=1), min_size=1, max_size=2)
tokens = plain_tokens | st.lists(st.lists(words, min_size=1, max_size=2), min_size=1, max_size=1)
works = st.lists(st.lists(st.lists(tokens, min_size=1, max_size=4), min_size=1, max_size=3), min_size=1, max_size=2)
tests = st.tuples(
    st.just("word"), st.sampled_from(["a", "a.?", "[^b]", "B", "A+b*", ".*B"]), st.sampled_from(["", "c", "d", "cd"])
)
conditions = st.recursive(
    tests | st.tuples(st.just("lemma"), st.sampled_from(LEMMAS), st.just("")),
    lambda inner: st.tuples(st.just("!"), inner) | st.tuples(st.sampled_from("&|"), inner, inner),
    max_leaves=3,
)
patterns = st.recursive(
    st.tuples(st.just("[]"), st.none() | conditions),
    lambda inner: (
        st.tuples(st.sampled_from(["then", "then", "or"]), inner, inner)
        | st.tuples(st.just("{}"), inner, st.sampled_from([(0, 1), (0, 2), (2, 2), (1, 3), (0, 99), (1, 99)]))
    ),
    max_leaves=4,
)


def in_cql(node):
    match node:
        case None:
            return ""
        case ("word" | "lemma" as name, value, flags):
            return f'{name}="{value}"' + (f"%{flags}" if flags else "")
        case ("!", inner):
            return f"!({in_cql(inner)})"
        case ("[]", inner):
            return f"[{in_cql(inner)}]"
        case ("{}", inner, (least, most)):
            return f"({in_cql(inner)}){{{least},{most if most < 99 else ''}}}"
        case (kind, first, second):
            return f"({in_cql(first)} {dict(then='', **{'or': '|'}).get(kind, kind)} {in_cql(second)})"


def holds(condition, form, lemma):
    match condition:
        case None:
            return True
        case ("word" | "lemma" as name, value, flags):
            text = form if name == "word" else lemma
            text = unicodedata.normalize("NFD", text).replace("\u0301", "") if "d" in flags else text
            return bool(re.fullmatch(value, text, re.IGNORECASE if "c" in flags else 0))
        case ("!", inner):
            return not holds(inner, form, lemma)
        case (kind, *parts):
            return (all if kind == "&" else any)(holds(part, form, lemma) for part in parts)


def ends(pattern, starts, row):
    match pattern:
        case ("[]", condition):
            return {
                (token, word + 1) if word + 1 < len(reading) else (token + 1, 0)
                for token, word in starts
                if token < len(row)
                for reading in row[token]
                if any(holds(condition, reading[word][0], lemma) for lemma in reading[word][1])
            }
        case ("then", first, second):
            return ends(second, ends(first, starts, row), row)
        case ("or", first, second):
            return ends(first, starts, row) | ends(second, starts, row)
        case ("{}", inner, (least, most)):
            found = set()
            for count in range(min(most, 26) + 1):
                found |= starts if count >= least else set()
                starts = ends(inner, starts, row)
            return found


def naive(pattern, row):
    found, reached = [], (0, 0)
    for start in [(token, word) for token, readings in enumerate(row) for word in range(len(readings[0]))]:
        if (end := min(ends(pattern, {start}, row) - {start}, default=reached)) > reached:
            found.append((start, reached := end))
    return found


def line_of(number, own):
    text, cut = spaced("".join(form for form, _ in readings[0]) for readings in own)
    for token, readings in zip(cut, own, strict=True):
        rows = [
            FlatAnalysis(form, lemma, reading=reading, word=word)
            for reading, listed in enumerate(readings)
            for word, (form, lemmas) in enumerate(listed)
            for lemma in lemmas
        ]
        token.readings = readings_from(rows, token, text, SOURCE)
    return Line(str(number), text, tokens=cut, is_tokenised=True)


@settings(max_examples=40)
@given(works, st.lists(st.tuples(patterns, st.booleans()), min_size=12, max_size=12))
def test_the_engine_finds_what_a_naive_matcher_finds(db, texts_, queries):
    collection = Collection.objects.create(slug=f"c{Collection.objects.count()}")
    store_works(
        collection,
        [Work(f"w{n}", "", lines=[line_of(*each) for each in enumerate(own)]) for n, own in enumerate(texts_)],
    )
    subcorpus = Subcorpus(collection)
    for pattern, is_within in queries:
        rows = [line for work in texts_ for line in work] if is_within else [sum(work, []) for work in texts_]  # noqa: RUF017
        expected, before = [], 0
        for row in rows:
            places = [(token, word) for token, readings in enumerate(row) for word in range(len(readings[0]))]
            numbers = {place: number for number, place in enumerate([*places, (len(row), 0)], before)}
            expected += [(numbers[start], numbers[end]) for start, end in naive(pattern, row)]
            before += len(places)
        hits = run_query(in_cql(pattern) + (" within s" if is_within else ""), subcorpus)
        assert list(zip(hits.starts.tolist(), hits.ends.tolist(), strict=True)) == expected, in_cql(pattern)


def test_alternatives_of_different_lengths_each_match_in_their_own_context(db, ask):
    collection = Collection.objects.create(slug="c")
    own = [
        [[("a", ["x"])]],
        [[("bc", ["x"])], [("b", ["y"]), ("c", ["y"])], [("d", ["x"]), ("e", ["x"])]],
        [[("f", ["x"])]],
    ]
    store_works(collection, [Work("w", "", lines=[line_of(1, own)])])
    counts = [len(ask(collection, query)) for query in ['"a" "bc" "f"', '"a" "b" "c" "f"', '"b" "e"', '"bc" "c"']]
    assert counts == [1, 1, 0, 0]
    assert ask(collection, '[lemma="y"]', "frequency") == [["b", 1, 333333.3], ["c", 1, 333333.3]]
    whole = Subcorpus(collection)
    assert [each.first.word.form for each in located(run_query('"e"', whole), whole)] == ["e"]


def test_the_form_builds_a_query():
    choices = [
        Criterion("", "pos", "is", "ADJ"),
        Criterion("2", "word", "ends with", 'r."'),
        Criterion("and", "lemma", "is not", "x"),
    ]
    assert built(choices, "c", "s") == '[pos="ADJ"%c] []{0,2} [word=".*r\\.\\""%c & lemma!="x"%c] within s'


def test_lists_are_in_the_collections_own_order(texts, ask):
    collection = texts("1\tchata hora cena, hoch chata\n2\tdům hora\n", language="cs")
    assert [row[0] for row in ask(collection, "[]", "frequency")] == ["hora", "chata", "cena", "dům", "hoch"]
    assert ask(collection, '"h.*|ch.*"', "index") == [["hoch", 1, "1"], ["hora", 2, "1, 2"], ["chata", 2, "1, 1"]]
    assert [row[0] for row in ask(collection, "[]", "retrograde")] == ["cena", "hora", "chata", "hoch", "dům"]
    assert [row[0] for row in ask(collection, '"hora|cena"', "bigrams")] == ["hora cena"]
    assert [row[1] for row in ask(collection, '"hora"', sort="left")] == ["2", "1"]
    assert [row[4][:3] for row in ask(collection, '"chata"', sort="right")] == ["/ d", "hor"]
    collection.alphabet = "h d c"
    assert [row[0][0] for row in ask(collection, "[]", "frequency", sort="alphabet")] == list("hhdcc")


@pytest.fixture
def genres(texts):
    for name, genre, date, text in [
        ("a", "epic", 1150, "roi " * 8 + "dame " * 2),
        ("b", "lyric", 1250, "roi " + "dame " * 9),
    ]:
        header = f'<profileDesc><creation><date when="{date}"/></creation>'
        header += f'<keywords><term type="genre">{genre}</term></keywords></profileDesc>'
        collection = texts(tei(f"<div><p>{text}</p></div>", header), name=f"{name}.xml", language="fro")
    return collection


def test_a_subcorpus_is_chosen_by_metadata(genres, ask):
    conditions = [
        ["genre=EPIC"],
        ["date=1200.."],
        ["century=12", "century=13"],
        ["genre=epic", "work=b"],
        ["division=1"],
    ]
    assert [len(ask(genres, '"roi"', where=where)) for where in conditions] == [8, 1, 9, 0, 9]
    assert ask(genres, '"dame" "roi"') == []


def test_specificity_is_that_of_the_hypergeometric_distribution(genres, ask):
    more, fewer = -log10(hypergeom.sf(7, 20, 9, 10)), log10(hypergeom.cdf(1, 20, 9, 10))
    assert ask(genres, '"roi"', "specificity", by="genre") == [["roi", 9, 8, round(more, 4), 1, round(fewer, 4)]]


@pytest.mark.parametrize(
    ("found", "total", "part", "whole"), [(3, 5, 10, 100), (900, 1000, 2000, 100_000), (0, 3000, 50_000, 100_000)]
)
def test_specificity_is_exact_even_where_the_chance_is_below_any_float(found, total, part, whole):
    is_above = found * whole >= total * part
    tail = range(found, min(total, part) + 1) if is_above else range(found + 1)
    chance = Fraction(sum(comb(part, k) * comb(whole - part, total - k) for k in tail), comb(whole, total))
    exact = log10(chance.denominator) - log10(chance.numerator)
    assert specificity(found, total, part, whole) == pytest.approx(exact if is_above else -exact)


def test_cooccurrents_are_specific_to_the_windows_around_the_hits(texts, ask):
    collection = texts("bon roi x y bon roi x z y y", name="a.txt", language="und")
    score = round(-log10(hypergeom.sf(1, 10, 2, 4)), 4)
    assert ask(collection, '"roi"', "cooccurrence", window=1) == [["bon", 2, 2, score, 1.0], ["x", 2, 2, score, 1.0]]


def test_a_correspondence_analysis_keeps_the_chi_squared_distances():
    counts = np.array([[20, 5, 1], [3, 30, 4], [2, 6, 25], [9, 9, 9]])
    found = correspondence(counts)
    inertia = chi2_contingency(counts)[0] / counts.sum()
    assert (counts.sum(axis=1) / counts.sum()) @ (found.rows**2).sum(axis=1) == pytest.approx(inertia)
    assert counts.T / counts.sum(axis=0)[:, None] @ found.rows == pytest.approx(
        found.columns * np.sqrt(found.shares * inertia)
    )
