"""An editor says once what an abbreviation is."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from msgspec.structs import replace

from importers.files.uploads import store_uploads
from importers.options import ReadingOptions
from importers.report import Report
from importers.runs.storing import profile_of
from importers.runs.uploads import Upload, read_upload
from lexicon.editing.undoing import runs_of, undo
from lexicon.models import Dictionary, Entry
from lexicon.records import PartOfSpeech, Qualifier
from lexicon.review.queues import CHECKS
from lexicon.storage.saving import Edit, save_entry
from tests.labelled_samples import SCOTS

pytestmark = pytest.mark.django_db


@pytest.fixture
def scots(store):
    return store(SCOTS, profile="general", format="labels", definition_language="en", enrich=True)


@pytest.fixture
def editor(scots, person):
    return person("editor")


@pytest.fixture
def answer(editor, work):
    """Choose by the beginning of an option's text, and give the text of the plan."""

    def run(chosen, means=""):
        page = editor.open("/admin/dictionaries/old/abbreviations/").page
        option = "//input[@value=$label]/../select//option[starts-with(., $text)]/@value"
        values = [page.xpath(option, label=label, text=text)[0] for label, text in chosen.items()]
        editor.press("Show what would change", abbreviation=list(chosen), answer=values, means=[means] * len(chosen))
        before = classes()
        work()
        assert classes() == before
        plan = editor.open(editor.url).text
        editor.press("Apply")
        assert work().state == "done"
        return plan

    return run


def record(headword):
    return Entry.objects.get(headword=headword).record


def classes():
    return {entry.headword: " ".join(entry.record.upos) for entry in Entry.objects.all()}


def answered():
    return set(profile_of(Dictionary.objects.get()).answered.abbreviations)


def waiting():
    return sorted(CHECKS["labels"].entries(Dictionary.objects.get(), None).values_list("headword", flat=True))


def change(headword, author, **fields):
    entry = Entry.objects.get(headword=headword)
    save_entry(entry.dictionary, Edit(replace(entry.record, **fields), entry.current_id), author)


def test_an_answer_is_applied_everywhere_and_can_be_undone(scots, answer, editor):
    before = classes()
    assert waiting() == ["abad", "abade", "abaid", "adoun", "aits"]
    assert "4 changed" in answer({"s.": "substantive"})

    assert classes() == before | dict.fromkeys(["abad", "abade", "abayd", "aits"], "NOUN")
    assert [each.value for each in record("aits").features] == ["plural"]
    assert waiting() == ["abaid", "adoun"]
    assert not Entry.objects.filter(edited=True).exists()
    assert "s. pl. substantive, plural" in editor.open(Entry.objects.get(headword="aits").get_absolute_url()).text

    undo(runs_of(scots).first(), None)
    assert (classes(), answered(), Dictionary.objects.get().abbreviations) == (before, set(), {"a.": "adjective"})


def test_it_reaches_a_checked_entry_and_leaves_the_class_that_a_person_has_set(answer, user):
    chief = user("chief")
    change("abad", chief, printed=replace(record("abad").printed, checked=True))
    change("aits", chief, parts_of_speech=[PartOfSpeech("PROPN", "PROPN")])
    assert "1 left as a person has edited them" in answer({"s.": "substantive"})
    assert (record("abad").upos, record("aits").upos) == (["NOUN"], ["PROPN"])


def test_the_profile_is_overruled_and_an_answer_is_taken_back(answer):
    answer({"a.": "adverb"}, means="przysłówek")
    assert (record("able").upos, Dictionary.objects.get().abbreviations) == (["ADV"], {"a.": "przysłówek"})
    answer({"a.": "take the answer back"})
    assert (record("able").upos, Dictionary.objects.get().abbreviations) == (["ADJ"], {"a.": "adjective"})


def test_a_usage_label_and_no_grammar_let_the_class_be_guessed(answer):
    answer({"poet.": "poetical", "s.": "no grammar"})
    assert (record("adoun").grammar, record("adoun").qualifiers) == ([], [Qualifier("poet.")])
    assert all(record(word).parts_of_speech[0].inferred for word in ("adoun", "abad"))


def test_undoing_an_earlier_answer_leaves_a_later_one(scots, answer):
    answer({"s.": "substantive"})
    first = runs_of(scots).first()
    answer({"part. pa.": "past participle"})
    assert "left" not in undo(first, None).counts
    assert (answered(), record("abad").upos, record("abaid").upos) == ({"part. pa."}, [], ["VERB"])


def test_answers_outlast_an_import_and_its_undoing(scots, answer, lemmary, file):
    answer({"s.": "substantive"})
    again = file(SCOTS.replace("oats", "corn"))
    result = lemmary("import", again, "--from", "labels", "--dictionary", "old", "--definition-language", "en")
    assert (record("aits").upos, answered()) == (["NOUN"], {"s."})
    assert "not understood: 3" in result.err

    upload = Upload(files=store_uploads([SimpleUploadedFile("a.labels", SCOTS.encode())]), format="labels")
    with read_upload(upload, scots, Report()) as conversion:
        assert next(iter(conversion.book.entries)).upos == ["NOUN"]

    imported = runs_of(scots).first()
    answer({"part. pa.": "past participle"})
    undo(imported, None)
    assert answered() == {"s.", "part. pa."}


def test_an_import_unlists_the_general_abbreviations_that_an_earlier_one_listed(scots, store):
    listed = {label: each.means for label, each in ReadingOptions().profile.grammar.items()}
    header = scots.imported_header | {"abbreviations": listed}
    Dictionary.objects.update(abbreviations=listed | {"v.": "vide"}, imported_header=header)
    only_first = SCOTS.splitlines()[0]
    assert store(only_first, profile="general", format="labels").abbreviations == {"v.": "vide", "a.": "adjective"}


@pytest.mark.parametrize(
    ("chosen", "message"), [("", "No abbreviation was answered"), ('{"upos": "Q"}', "Choose what")]
)
def test_a_form_with_no_valid_answer_starts_no_job(scots, editor, chosen, message):
    editor.open("/admin/dictionaries/old/abbreviations/").press("Show what", abbreviation="s.", answer=chosen)
    assert message in editor.text
    assert not scots.jobs.exists()
