import pytest

from corpus.annotating import complexes
from corpus.annotating.coverage import unlemmatised, without_entries
from corpus.annotating.rendering import renderings
from corpus.annotating.saving import undo
from corpus.annotating.suggesting import suggestions
from corpus.annotating.translating import Suggester, link, memory, words_in
from corpus.annotating.words import annotate, apply_to_all
from corpus.models import Collection
from corpus.query.subcorpus import Subcorpus
from corpus.storage.indexing import recount
from corpus.words.analyses import FlatAnalysis, analyses_of, in_words
from language.errors import InputError
from language.statistics.aligning import chances
from lexicon.access import whole_scope
from lexicon.storage.saving import StaleEntry

TEXT = "1\tРече г҃ь имъ\n2\tи рече г҃ь\n3\tрече петръ\n"
SAID = [FlatAnalysis("", "рещи", "VERB")]


@pytest.fixture
def gospel(texts):
    return texts(TEXT, language="cu")


def set_word(collection, number, offset, rows, author):
    line = collection.lines()[number]
    annotate(line, line.stamp, offset, rows, author)


def offered(collection, number, place):
    record = collection.lines()[number].record
    return [in_words(each.rows) for each in suggestions(record, record.tokens[place], Subcorpus(collection))]


def test_every_alternative_of_a_persons_analysis_is_found_and_the_overruled_one_is_not(knights, user, ask):
    rows = [
        FlatAnalysis("Li", "lui", hyperlemma="il", recension="N"),
        FlatAnalysis("Li", "lit"),
        FlatAnalysis("Lis", "lis", reading=2),
    ]
    assert len(ask(knights, '[lemma="le"]')) == 3
    set_word(knights, 0, 0, rows, user("editor"))
    queries = [
        '[lemma="lit"]',
        '[hyperlemma="il" & recension="N"]',
        '"Lis" "bons"',
        '[lemma="le"]',
        '[lemma="lit" & recension="N"]',
    ]
    assert [len(ask(knights, query)) for query in queries] == [1, 1, 1, 2, 0]

    counts = list(knights.terms.order_by("pk").values_list("in_all", "in_public"))
    recount(knights.terms.all())
    assert counts == list(knights.terms.order_by("pk").values_list("in_all", "in_public"))


def test_a_stale_line_is_not_overwritten(gospel, user):
    line = gospel.lines().first()
    set_word(gospel, 0, 0, SAID, user("editor"))
    with pytest.raises(StaleEntry):
        annotate(line, line.stamp, 0, [FlatAnalysis("", "рѣка")], user("editor"))
    assert [change.author.username for change in gospel.changes.all()] == ["editor"]


def test_tags_are_those_of_the_collections_set(gospel, user):
    Collection.objects.update(tag_set={"V": "VERB verb", "/N[mf][1-7]/": "NOUN"})
    gospel.refresh_from_db()
    set_word(gospel, 0, 5, [FlatAnalysis("", "господь", tag="Nm1")], user("editor"))
    assert in_words(analyses_of(gospel.lines()[0].record.tokens[1].alternatives)) == "г҃ь: господь NOUN Nm1"
    with pytest.raises(InputError, match='"Nx" is not in the tag set'):
        set_word(gospel, 0, 5, [FlatAnalysis("", "господь", tag="Nx")], user("editor"))


def test_rules_apply_in_order_and_give_words_and_alternatives():
    rules = "^г҃ => господ\n# Then on what that has made.\nдь$ => ди | дь\n(ри)(въ)$ => \\1 \\2 | \\1\\2"
    assert renderings("г҃ь", rules) == [["господи"], ["господь"]]
    assert renderings("сътворивъ", rules) == [["сътвори", "въ"], ["сътворивъ"]]
    with pytest.raises(InputError, match="line 2: the replacement"):
        renderings("a", "a => b\nb => \\3")


def test_suggestions_come_from_past_choices_in_like_contexts_and_from_rules(knights, gospel, user):
    assert offered(knights, 1, 1) == ["vit: veoir VERB", "vit: vivre VERB"]
    assert offered(knights, 2, 3) == ["vit: vivre VERB", "vit: veoir VERB"]
    set_word(gospel, 3, 0, SAID, user("editor"))
    assert offered(gospel, 4, 1) == ["рече: рещи VERB"]
    gospel.renderings = "^г҃ => господ"
    assert offered(gospel, 4, 2) == ["господь"]


def test_applying_to_all_spares_persons_choices_and_can_be_undone(gospel, user, ask):
    set_word(gospel, 2, 0, [FlatAnalysis("", "рѣка")], editor := user("editor"))
    assert apply_to_all(gospel, "рече", SAID, editor) == 2
    assert [row[3] for row in ask(gospel, '[lemma="рещи"]')] == ["Рече", "рече"]
    run = gospel.changes.first().run
    set_word(gospel, 1, 0, [FlatAnalysis("", "и")], editor)
    assert undo(gospel, run, editor) == (1, 1)
    assert [row[1] for row in ask(gospel, '[lemma="рещи"]')] == ["2"]


def test_the_commonest_unlemmatised_forms_show_what_each_adds(gospel, user):
    set_word(gospel, 2, 5, [FlatAnalysis("", "петръ")], user("editor"))
    assert unlemmatised(gospel, 2) == (1 / 8, [("рече", 3, 3 / 8, 4 / 8), ("г҃ь", 2, 2 / 8, 6 / 8)])


def test_frequent_lemmas_with_no_entry_are_listed(store, knights):
    store("headword\nle\nbon\n", "a.csv", profile="general", language="fro")
    assert without_entries(knights, whole_scope(), 2) == [("chevalier", 3), ("venir", 1)]


def test_a_complex_spans_lines_and_outlasts_a_new_import(gospel, texts, user, ask):
    Collection.objects.update(complex_types={"formula": ""})
    gospel.refresh_from_db()
    first, second, _ = gospel.lines()
    complexes.join(first, {}, "formula", [words_in(second.record)[1], words_in(first.record)[2]], "", user("editor"))
    texts(TEXT.replace("и рече", "и абие рече"), language="cu")
    assert [row[3] for row in ask(gospel, '[complex="formula"]')] == ["имъ", "рече"]
    second = gospel.lines()[1]
    complexes.dissolve(second, second.stamp, second.record.complexes[0].key, user("editor"))
    assert ask(gospel, '[complex="formula"]') == []


def test_the_memory_suggests_what_was_linked_before(gospel, texts, user):
    greek = texts("1\tαὐτοῖς εἶπεν ὁ κύριος\n2\tὁ κύριος δὲ εἶπεν\n", slug="greek", language="grc")
    (first, second, _), (one, two), other = gospel.lines(), greek.lines(), greek.whole_works().get()
    link(first, first.stamp, words_in(first.record)[1:2], other, words_in(one.record)[2:], user("editor"))
    assert memory(gospel, [other]) == [("г҃ь", "ὁ κύριος", 1)]
    offered = Suggester(first.work, other).suggest(second.record, words_in(second.record)[2:], two.record)
    assert (offered[0].text, offered[0].remembered) == ("ὁ κύριος", 1)


def test_the_first_suggestion_is_right_for_most_slavonic_and_greek_links(real_data):
    rows = [row.split("\t") for row in (real_data / "language/parallel/marianus.tsv").read_text("utf-8").splitlines()]
    found = chances([(row[1].split(), row[2].split()) for row in rows])
    links = [(own, *map(int, each.split("-"))) for row, own in zip(rows, found, strict=True) for each in row[3].split()]
    assert sum(own[first].argmax() == second for own, first, second in links) > 0.85 * len(links)
