"""A text that is imported again: what people have added follows its words."""

import random

import pytest

from corpus.annotating import complexes
from corpus.annotating.citing import cite, passage_of
from corpus.annotating.translating import link, words_in
from corpus.annotating.words import annotate
from corpus.facsimiles.storing import save_annotation
from corpus.models import Collection, Page
from corpus.records import PERSON, Place
from corpus.records.facsimiles import Annotation
from corpus.results.tables import HitLocation
from corpus.updating.running import runs_of, undo_works
from corpus.versions.aligning import Alignment
from corpus.words.analyses import FlatAnalysis
from lexicon.images.drawing import draw_text
from lexicon.models import Entry
from tests.tagging_samples import conllu, sentences

pytestmark = pytest.mark.django_db
LINES = ["the king rode out", "and the queen sang", "a horse was lost", "so the tale ends"]


@pytest.fixture
def load(lemmary, file):
    def run(lines, *options, name="tale.txt"):
        result = lemmary("text", "import", file("\n".join(lines), name), "--collection", "c", *options)
        assert result.status == 0, result.err
        return result

    return run


def line(text, code="tale"):
    return next(each for each in Collection.objects.get().lines().filter(work__code=code) if each.record.text == text)


def place(text, word, code="tale"):
    return Place(line(text, code).reference, text.index(word), text.index(word) + len(word))


def set_lemma(text, word, lemma):
    annotate(own := line(text), own.stamp, text.index(word), [FlatAnalysis("", lemma)], None)


def lemmas():
    records = (each.record for each in Collection.objects.get().lines())
    tokens = ((each, token) for each in records for token in each.tokens if token.origin == PERSON)
    return [(each.reference, each.written(token.words[0]), token.words[0].lemmas[0].text) for each, token in tokens]


def undo_last():
    return undo_works(runs_of(collection := Collection.objects.get()).filter(undone=False).first(), collection, None)


def test_lemmas_follow_their_words_when_lines_are_added_changed_divided_joined_and_moved(load):
    load([*LINES[:3], "one", "two", LINES[3]])
    for text, word in zip(LINES, ("king", "sang", "horse", "ends"), strict=True):
        set_lemma(text, word, word.upper())
    load(
        [
            "so this tale ends",
            "a title",
            "then the king rode out",
            "and the queen",
            "sang a horse was lost",
            "one",
            "two",
        ]
    )
    assert lemmas() == [("1", "ends", "ENDS"), ("3", "king", "KING"), ("5", "sang", "SANG"), ("5", "horse", "HORSE")]
    undo_last()
    assert [reference for reference, *_ in lemmas()] == ["1", "2", "3", "6"]


def test_what_cannot_follow_is_listed_and_undo_brings_it_back(load):
    load(LINES)
    set_lemma(LINES[0], "king", "KING")
    set_lemma(LINES[1], "the", "THE")
    newer = ["the knight rode out", "the moon was up", *LINES[2:]]
    assert "tale 1\tcannot follow: analysis of “king”\tking: KING\t" in load(newer, "--dry-run").out
    assert len(lemmas()) == 2
    told = load(newer).err
    assert "tale 2; analysis of “the”: the: THE" in told and lemmas() == []

    set_lemma(LINES[2], "horse", "HORSE")
    undo_last()
    assert [lemma for *_, lemma in lemmas()] == ["KING", "THE", "HORSE"]
    load(["a title", *LINES])
    assert len(lemmas()) == 3


def test_an_import_is_not_undone_while_that_would_lose_an_annotation(load):
    load(LINES)
    load(["a title", *LINES])
    set_lemma("a title", "title", "TITLE")
    assert undo_last().steps["left"][0].lines[0].place == "1, analysis of “title”" and len(lemmas()) == 1
    annotate(own := line("a title"), own.stamp, 2, [], None)
    undo_last()
    assert Collection.objects.get().lines().count() == 4


def test_citations_complexes_links_and_history_follow_and_come_back(load, store, user):
    entry, author = store("**king** «król»").entries.get(), user("editor")
    load(LINES)
    load(["der könig ritt", "die königin sang"], name="german.txt")
    Collection.objects.update(complex_types={"formula": ""})
    work, german = line(LINES[0]).work, line("der könig ritt", "german")
    for text, word in ((LINES[0], "king"), (LINES[2], "horse")):
        spot = place(text, word)
        cite(
            entry,
            Entry.objects.get().current_id,
            0,
            work,
            HitLocation("tale", spot.reference, spot.start, spot.end, 0),
            author,
        )
        entry = Entry.objects.get()
    link(german, german.stamp, words_in(german.record)[1:2], work, [place(LINES[0], "king")], author)
    german = line("der könig ritt", "german")
    link(german, german.stamp, words_in(german.record)[2:], work, [place(LINES[2], "horse")], author)
    complexes.join(
        line(LINES[0]),
        {"1": line(LINES[0]).stamp, "2": line(LINES[1]).stamp},
        "formula",
        [place(LINES[0], "king"), place(LINES[1], "queen")],
        "",
        author,
    )

    def state():
        citations = Entry.objects.get().record.senses[0].citations
        return (
            [(each.text, each.sources[0].place, passage_of(each)) for each in citations],
            [each.targets for each in line("der könig ritt", "german").record.links],
            line(LINES[1]).record.complexes[0].places,
            set(Collection.objects.get().changes.filter(work="tale").values_list("reference", flat=True)),
        )

    before = state()
    told = load(["a title", "lo the king rode out", LINES[1], LINES[3]]).err
    assert state() == (
        [(LINES[0], "2", "c/tale/2?at=7-11"), (LINES[2], "3 (earlier version)", "")],
        [[Place("2", 7, 11)]],
        [Place("2", 7, 11), Place("3", 8, 13)],
        {"2", "3"},
    )
    assert "citation in the entry “king”: a horse was lost" in told and "link from german 1: ritt = horse" in told
    undo_last()
    assert state() == before


def test_every_word_of_a_line_that_is_still_there_is_found_after_random_changes():
    chance = random.Random(1)
    vocabulary = ["".join(chance.choices("aeioubdklmnprst", k=chance.randint(2, 7))) for _ in range(300)]
    for _ in range(50):
        old = [" ".join(chance.choices(vocabulary, k=6)) for _ in range(30)]
        new = [(number, text) for number, text in enumerate(old) if chance.random() > 0.1]
        new = [(number, f"{text} xx" if chance.random() < 0.3 else text) for number, text in new]
        for _ in range(3):
            new.insert(chance.randrange(len(new)), (None, " ".join(chance.choices(vocabulary, k=6))))
        written = [
            [(str(number), text) for number, text in enumerate(each)] for each in (old, [text for _, text in new])
        ]
        alignment, expected = Alignment(*written), {was: str(now) for now, (was, _) in enumerate(new)}
        for number in range(len(old)):
            found = alignment.place(Place(str(number), 0, 2))
            assert (found and found.reference) == expected.get(number)


def test_another_text_of_the_same_name_is_another_work_unless_it_is_to_replace(load):
    load(LINES, "--private")
    other = ["it was winter", "snow lay deep"]
    assert 'this one is "tale-2"' in load(other).err
    assert "2 unchanged" in load(other).err and Collection.objects.get().works.get(code="tale-2").is_private
    load(["quite new"], "--replace")
    assert [work.lines.count() for work in Collection.objects.get().whole_works()] == [1, 2]
    undo_last()
    undo_last()
    assert [work.lines.count() for work in Collection.objects.get().whole_works()] == [4]


def test_a_failed_import_leaves_neither_a_collection_nor_another_word_list(load, lemmary, file, monkeypatch):
    load(LINES)
    monkeypatch.setattr("corpus.storage.storing.add_counts", lambda *_: 1 / 0)
    for slug in ("c", "new"):
        with pytest.raises(ZeroDivisionError):
            lemmary(
                "text", "import", file("a"), "--collection", slug, "--language", "en", "--words", file("a", "w.txt")
            )
    assert list(Collection.with_pending.values_list("slug", "language", "word_list")) == [("c", "und", None)]


METS = """<mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink"><fileSec><fileGrp>{}</fileGrp>
</fileSec><structMap TYPE="PHYSICAL"><div>{}</div></structMap></mets>"""


@pytest.fixture
def scan(lemmary, tmp_path):
    """Import an untitled mets.xml whose pages show these words, and are named by their numbers."""

    def run(*words):
        (folder := tmp_path / "scans").mkdir(exist_ok=True)
        for number, word in enumerate(words):
            draw_text(folder / f"{number}.png", (200, 100), [word])
        file = '<file ID="f{0}" MIMETYPE="image/png"><FLocat xlink:href="{0}.png"/></file>'
        page = '<div ID="p{0}" TYPE="page"><fptr FILEID="f{0}"/></div>'
        (folder / "mets.xml").write_text(
            METS.format(*("".join(map(each.format, range(len(words)))) for each in (file, page)))
        )
        return lemmary("text", "import", folder / "mets.xml", "--collection", "c")

    return run


def test_a_second_untitled_mets_is_a_second_work(scan):
    scan("one", "two")
    scan("three", "four")
    assert "2 unchanged" in scan("one", "two").err
    assert (Collection.objects.get().whole_works().count(), Page.objects.count()) == (2, 4)


def test_an_annotation_stays_on_its_image_when_a_page_is_inserted(scan):
    scan("one", "two")
    save_annotation(page := Page.objects.get(number=2), "a", Annotation("a", "line", [(0, 0), (1, 1)]), 0)
    scan("one", "new", "two")
    assert Page.objects.get(annotations__key="a", number=3).image.file == page.image.file
    undo_last()
    assert (Page.objects.count(), Page.objects.get(annotations__key="a").number) == (2, 2)


def test_a_tagger_takes_no_hit_away_and_removing_it_restores_the_lines(texts, lemmary, file, tmp_path):
    collection = texts("1\tvātapittakaphāḥ vātaḥ\n2\tvātaś ca hanti\n3\txyz vātena\n", "vāta pitta kapha ca han")

    def hits():
        found = lemmary("text", "find", "vāta", "--collection", "texts").out.splitlines()
        return len(found), lemmary("text", "query", '[lemma="vāta"]', "--collection", "texts", "--count").out

    before, contents = hits(), [each.content for each in collection.lines()]
    assert (
        "Held-out accuracy: "
        in lemmary("tagger", "learn", file(conllu(sentences()), "t.conllu"), "-o", tmp_path / "m").err
    )
    told = lemmary("tagger", "add", tmp_path / "m", "--collection", "texts").err
    assert told.index("Held-out accuracy") < told.index("has given a lemma to 7 of 7 words")
    assert hits() == before == (4, "4\n") and [each.content for each in collection.lines()] != contents
    lemmary("tagger", "remove", "--collection", "texts")
    assert [each.content for each in collection.lines()] == contents


def test_texts_are_not_called_tagged_when_no_lemma_was_set(texts, lemmary, file, tmp_path):
    texts(conllu(sentences()), name="checked.conllu", language="und")
    lemmary("tagger", "learn", "--collection", "texts", "-o", tmp_path / "m")
    assert "No lemma was set" in lemmary("tagger", "add", tmp_path / "m", "--collection", "texts").err
