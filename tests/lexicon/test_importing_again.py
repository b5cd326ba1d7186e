import json

import pytest

from lexicon.editing import conflicts, restructuring, reverting
from lexicon.editing.undoing import runs_of, undo
from lexicon.models import Dictionary, Entry, Scan
from lexicon.records import Attestation, Citation, Text, meanings
from lexicon.review.queues import CHECKS
from lexicon.storage import importing, staging
from lexicon.storage.saving import Edit, save_entry, start_run
from lexicon.volumes import volume_of
from tests import printing

pytestmark = pytest.mark.django_db
ANIMALS = {"kot": "zwierzę domowe", "lis": "rudy drapieżnik", "ryś": "dziki drapieżny kot", "żubr": "wielki wół"}


@pytest.fixture
def load(lemmary, file):
    def run(content, *options, name="words.csv"):
        result = lemmary("import", file(content, name), "--dictionary", "d", "--publish", *options)
        assert result.status == 0, result.err
        return result

    return run


def table(rows, ids=True):
    lines = [f"{number},{word},{meaning}" for number, (word, meaning) in enumerate(dict(rows).items(), 1)]
    text = "id,headword,definition\n" + "\n".join(lines)
    return text if ids else "\n".join(line.partition(",")[2] for line in text.splitlines())


def listed():
    return list(Entry.objects.present().order_by("position").values_list("headword", "gloss"))


def keys():
    return dict(Entry.objects.present().values_list("headword", "key"))


def record(headword):
    return Entry.objects.present().get(headword=headword).record


def undo_last():
    return undo(runs_of(Dictionary.objects.get()).first(), None)


def settle(side):
    entry = conflicts.in_conflict(dictionary := Dictionary.objects.get()).get()
    conflicts.settle(entry, side, start_run(dictionary, None, "Settled"))


def test_a_row_that_is_inserted_among_numbered_rows_moves_no_key(load):
    words = [f"w{number:03}" for number in range(500)]
    load(table(dict.fromkeys(words, "")))
    before = keys()
    told = load(table(dict.fromkeys([*words[:3], "w002a", *words[3:]], ""))).err
    assert keys() == before | {"w002a": "d.lex.502"}
    assert "1 added; 497 only given another id, page or scan; 3 unchanged" in told
    assert [word for word, _ in listed()][2:5] == ["w002", "w002a", "w003"]


def test_rows_that_read_alike_keep_their_keys_when_their_numbers_shift(load):
    load("id,headword\n1,abo\n2,kot\n3,kot\n4,lis\n")
    load("id,headword\n1,a\n2,abo\n3,kot\n4,kot\n5,lis\n")
    assert [each.anchor for each in Entry.objects.order_by("position")][1:] == ["lex.1", "lex.2", "lex.3", "lex.4"]


@pytest.mark.parametrize("ids", [True, False])
@pytest.mark.parametrize(("word", "meaning"), [("tygrys", "rudy drapieżnik"), ("lis", "coś zupełnie innego")])
def test_a_change_to_one_field_keeps_the_key(load, ids, word, meaning):
    load(table(ANIMALS, ids))
    before, rows = keys(), list(ANIMALS.items())
    load(table([rows[0], (word, meaning), *rows[2:]], ids))
    assert (keys()[word], len(keys())) == (before["lis"], 4)


@pytest.mark.parametrize("meaning", ["", "coś innego"])
def test_another_word_in_the_same_row_is_added(load, meaning):
    load(table(ANIMALS | {"lis": meaning and "rudy"}))
    before, rows = keys(), list(ANIMALS.items())
    told = load(table([rows[0], ("borsuk", meaning), *rows[2:]])).err
    assert keys().items() > before.items() and "not in these files, and kept: lis" in told


def test_a_second_volume_of_the_same_name_whose_ids_start_again_is_added(load):
    load(table(ANIMALS))
    second = {"ananas": "owoc", "kot": "kotwica", "mak": "kwiat", "owies": "zboże"}
    load(table(second))
    load(table(ANIMALS | {"kot": "miauczy"}))
    assert listed() == [*(ANIMALS | {"kot": "miauczy"}).items(), *second.items()]


def test_respelt_toolbox_headwords_keep_their_keys(load):
    def toolbox(*words):
        meanings = ("house", "small child", "water", "to sleep")
        return "".join(
            sorted(f"\\lx {word}\n\\ge {meaning}\n\n" for word, meaning in zip(words, meanings, strict=True))
        )

    load(toolbox("nyumba", "mwanachi", "madzi", "kugona"), name="old.db")
    before = dict(Entry.objects.values_list("gloss", "key"))
    load(toolbox("ñúmbà", "mŵánàči", "máʣì", "kúgònà"), name="new.db")
    assert dict(Entry.objects.values_list("gloss", "key")) == before and "ñúmbà" in keys()


def pdf(*entries):
    return printing.as_pdf([page for entry in entries for page in printing.set_pages([entry], columns=1)])


def test_page_ranges_replace_no_entry_of_the_same_headword_and_fall_into_order(load):
    book = pdf("bark, n. the rind of a tree.", "bark, n. the rind of a tree, dried.", "bark, n. a small ship.")
    for pages in ("2", "3", "1", "2"):
        load(book, "--pages", pages, name="book.pdf")
    assert [each.record.printed.page for each in Entry.objects.order_by("position")] == [1, 2, 3]
    assert "3 unchanged" in load(book, name="book.pdf").err


def test_a_second_volume_of_the_same_name_has_scans_of_its_own_and_undo_brings_none_away(load):
    load(pdf("bark, n. the rind of a tree."), name="book.pdf")
    first = Scan.objects.get().file
    load(pdf("moor, n. open land."), name="book.pdf")
    assert Dictionary.objects.get().files == ["book.pdf", "book (2).pdf"]
    assert (record("bark").printed.file, record("moor").printed.file) == (0, 1)
    undo_last()
    assert (listed(), Scan.objects.get(number=0).file) == ([("bark", "the rind of a tree.")], first)


@pytest.mark.parametrize("order", [("I", "II"), ("II", "I")])
def test_references_resolve_across_volumes_whenever_they_are_loaded(load, order):
    volumes = {
        "I": "**abo** zob. żak.\n\n**dać gardło** «zginąć»",
        "II": "**gardło** «szyja»\n\n**żak** «uczeń» por. abo.",
    }
    for name in (*order, *order):
        told = load(volumes[name], "--volume", name, "--profile", "reczek", "--no-enrich", name="book.txt").err
    anchors = {word: key.partition(".")[2] for word, key in keys().items()}
    assert [word for word, _ in listed()] == ["abo", "dać gardło", "dać", "gardło", "żak"]
    assert [(record(word).related[0].targets, record(word).flags) for word in ("abo", "żak")] == [
        ([anchors["żak"]], []),
        ([anchors["abo"]], []),
    ]
    assert record("dać gardło").components[1].target == anchors["gardło"] and "changed:" not in told
    assert "not in the dictionary" not in told


def test_replacing_a_volume_leaves_the_others(load):
    load(table(ANIMALS), "--volume", "I")
    load(table({"mak": "kwiat", "owies": "zboże"}), "--volume", "II")
    load(table({"mak": "kwiat"}), "--volume", "2", "--replace")
    assert list(dict(listed())) == [*ANIMALS, "mak"]


@pytest.mark.parametrize("is_first", [False, True])
def test_a_supplements_entry_is_shown_with_the_main_entry(load, client, is_first):
    steps = [(ANIMALS, []), ({"kot": "mała kotwica", "mak": "kwiat"}, ["--supplement", "1887"])]
    for rows, options in steps[::-1] if is_first else steps:
        load(table(rows), *options)
    load(table({"kot": "kotwica okrętu", "mak": "kwiat"}), "--supplement", "1887")
    main, added = Entry.objects.filter(headword="kot").order_by("position")
    page = " ".join(client.get(main.get_absolute_url()).text.partition("<article")[2].split())
    assert page.index("zwierzę domowe") < page.index("Supplement <bdi>1887") < page.index("kotwica okrętu")
    assert main.get_absolute_url() in client.get(added.get_absolute_url()).text.partition("adds to")[2][:200]
    assert not any(CHECKS[code].entries(main.dictionary, None) for code in ("duplicates", "references"))


def test_a_supplement_that_is_not_named_one_replaces_nothing(load):
    load(table(ANIMALS, ids=False))
    load(table({"kot": "zwierzę domowe łowne", "lis": "futro"}, ids=False))
    assert listed()[:4] == list(ANIMALS.items()) and len(listed()) == 6


def test_a_files_change_is_merged_with_a_persons_and_a_true_conflict_waits(load, change):
    load(table(ANIMALS))
    change("kot", lambda entry: entry.senses[0].citations.append(Citation("Kot śpi")))
    change("lis", lambda entry: setattr(entry.senses[0].definitions[0], "text", "chytre zwierzę"))
    newer = table(ANIMALS | {"kot": "mruczek", "lis": "futro"} | {"mak": "kwiat"}).replace("4,żubr,wielki wół\n", "")
    assert load(newer, "--dry-run").out.splitlines() == [
        "lis\tin conflict: sense, definition\tchytre zwierzę\tfutro",
        "kot\tsense, definition\tzwierzę domowe\tmruczek",
        "mak\tadded\t\tkwiat",
        "żubr\tleft alone, not in the files\t\t",
    ]
    load(newer)
    assert (meanings(record("kot")), record("kot").senses[0].citations) == (["mruczek"], [Citation("Kot śpi")])
    assert meanings(record("lis")) == ["chytre zwierzę"] and "has changed: lis" in load(newer).err


@pytest.mark.parametrize(("side", "expected"), [("ours", ["mine"]), ("theirs", ["futro"]), ("both", ["futro", "mine"])])
def test_a_conflict_that_is_settled_is_not_asked_again(load, change, side, expected):
    load(table(ANIMALS))
    change("lis", lambda entry: setattr(entry.senses[0].definitions[0], "text", "mine"))
    load(newer := table(ANIMALS | {"lis": "futro"}))
    settle(side)
    assert "conflict" not in load(newer).err and meanings(record("lis")) == expected


def test_a_conflict_is_over_when_the_file_goes_back_or_the_person_agrees(load, change):
    load(table(ANIMALS))
    for word in ("kot", "lis"):
        change(word, lambda entry: setattr(entry.senses[0].definitions[0], "text", "mine"))
    load(table(ANIMALS | {"kot": "mruczek", "lis": "futro"}))
    change("kot", lambda entry: setattr(entry.senses[0].definitions[0], "text", "mruczek"))
    assert [each.headword for each in conflicts.in_conflict(Dictionary.objects.get())] == ["lis"]
    load(table(ANIMALS | {"kot": "mruczek"}))
    assert not conflicts.in_conflict(Dictionary.objects.get()) and meanings(record("lis")) == ["mine"]


def test_senses_keep_their_ids_when_the_file_inserts_one(load):
    load('headword,definition\nstrój,"ozdoba\nubiór"\nżak,uczeń\n')
    load('headword,definition\nstrój,"ład\nozdoba\nubiór"\nżak,uczeń\n')
    assert [sense.id for sense in record("strój").senses] == ["3", "1", "2"]


def guid(number):
    return f"00000000-0000-4000-8000-{number:012}"


def lift(**entries):
    """Each entry is its number, and its senses by theirs. One with no senses is marked as deleted."""

    def sense(number, gloss):
        target = f'<relation type="see" ref="{guid(int(gloss[1:]))}"/>' if gloss[0] == ">" else ""
        return f'<sense id="{guid(number)}"><gloss lang="en"><text>{gloss}</text></gloss>{target}</sense>'

    return '<lift version="0.13">{}</lift>'.format(
        "".join(
            f'<entry id="{word}_{guid(number)}" guid="{guid(number)}"'
            + ("" if senses else ' dateDeleted="2020-01-01"')
            + f'><lexical-unit><form lang="seh"><text>{word}</text></form></lexical-unit>'
            + "".join(sense(*each) for each in senses.items())
            + "</entry>"
            for word, (number, senses) in entries.items()
        )
    )


def test_a_guid_is_proof_whatever_else_changes(load):
    load(lift(nyumba=(1, {11: "house"}), madzi=(2, {21: "water"})), name="a.lift")
    before = keys()
    load(lift(khomo=(1, {12: "door"}), nyumba=(3, {31: "a house"})), name="b.lift")
    assert keys() == {"khomo": before["nyumba"], "madzi": before["madzi"], "nyumba": "d.lex.3"}


def test_a_sense_that_the_file_moves_out_of_an_edited_entry_is_not_doubled(load, change):
    load(lift(nyumba=(1, {11: "house", 12: "family"}), banja=(2, {21: "home"})), name="a.lift")
    change("nyumba", lambda entry: entry.notes.append(Text("mine")))
    load(lift(nyumba=(1, {11: "house"}), banja=(2, {21: "home", 12: "family"})), name="a.lift")
    assert listed() == [("nyumba", "house"), ("banja", "home; family")] and record("nyumba").notes == [Text("mine")]


@pytest.mark.parametrize(("side", "words"), [("ours", ["nyumba", "banja"]), ("theirs", ["banja"])])
def test_an_entry_that_a_lift_file_marks_as_deleted_is_named_and_asked_about_once(load, side, words):
    load(lift(nyumba=(1, {11: "house"}), banja=(2, {21: "home"})), name="a.lift")
    newer = lift(nyumba=(1, {}), banja=(2, {21: "home", 11: "house"}))
    assert "until you decide: nyumba" in load(newer, name="a.lift").err
    assert listed() == [("nyumba", ""), ("banja", "home; house")]
    settle(side)
    assert "deleted" not in load(newer, name="a.lift").err and list(dict(listed())) == words


def test_a_merged_lift_entry_keeps_its_own_guid_and_takes_the_files_change_to_the_other(load, lemmary, user):
    load(lift(nyumba=(1, {11: "house"}), banja=(2, {21: "home"})), name="a.lift")
    restructuring.merge(*Entry.objects.order_by("position"), user("editor"))
    written = lemmary("export", "d", "--to", "lift").out
    assert f'guid="{guid(1)}"' in written and guid(2) not in written and f'id="{guid(21)}"' in written
    load(lift(nyumba=(1, {11: "house"}), banja=(2, {21: "homestead"})), name="a.lift")
    settle("theirs")
    assert listed() == [("nyumba", "house; homestead")]


def test_links_and_the_files_changes_follow_a_sense_that_is_split_off(load, user):
    def version(gloss, other):
        return lift(nyumba=(1, {11: "house", 12: gloss}), banja=(2, {21: ">12", 22: other}), khomo=(3, {31: ">11"}))

    load(version("family", "home"), name="a.lift")
    new = restructuring.split(Entry.objects.get(headword="nyumba"), "mbumba", [1], [], user("editor"))
    load(version("family", "homestead"), name="a.lift")
    assert [(link.text, link.targets) for word in ("banja", "khomo") for link in record(word).related] == [
        ("mbumba", [new.anchor]),
        ("nyumba", ["lex.1"]),
    ]
    load(version("clan", "homestead"), name="a.lift")
    settle("theirs")
    assert listed()[:2] == [("nyumba", "house"), ("mbumba", "clan")]


def test_an_entry_that_is_saved_during_an_import_is_merged_and_counted_as_it_ends(load, change, monkeypatch):
    def stage_then_save(*arguments):
        monkeypatch.setattr(importing, "stage", staging.stage)
        staging.stage(*arguments)
        change("kot", lambda entry: entry.notes.append(Text("mine")))
        change("lis", lambda entry: setattr(entry.senses[0].definitions[0], "text", "mine"))

    load(table(ANIMALS))
    monkeypatch.setattr(importing, "stage", stage_then_save)
    told = load(table(ANIMALS | {"kot": "mruczek", "lis": "futro"})).err
    assert (
        "d: 1 in conflict with what a person has changed; 1 changed, and merged with a person's edits; 2 unch" in told
    )
    assert (listed()[:2], record("kot").notes) == ([("kot", "mruczek"), ("lis", "mine")], [Text("mine")])


def test_an_import_that_another_has_overtaken_changes_nothing(load, lemmary, file, monkeypatch):
    def stage_then_import(*arguments):
        monkeypatch.setattr(importing, "stage", staging.stage)
        staging.stage(*arguments)
        load(table(ANIMALS))

    monkeypatch.setattr(importing, "stage", stage_then_import)
    assert "Another import" in lemmary("import", file(table(ANIMALS), "words.csv"), "--dictionary", "d").err
    assert listed() == list(ANIMALS.items())


def test_undoing_an_import_gives_back_the_order_and_the_sources_and_an_unchanged_one_is_not_in_the_way(load):
    load(table(ANIMALS, ids=False))
    newer = "headword,definition,example\n" + "".join(
        f"{word},{ANIMALS[word]},Oto [WPot]\n" for word in reversed(ANIMALS)
    )
    load(newer)
    load(newer)
    assert (listed()[0][0], Dictionary.objects.get().sources.count()) == ("żubr", 1)
    undo_last()
    assert (listed(), Dictionary.objects.get().sources.count()) == (list(ANIMALS.items()), 0)


def test_an_unchanged_file_leaves_what_a_job_has_inferred(load, lemmary):
    load("headword,definition\nrun,to move fast\n", "--language", "en", "--definition-language", "en")
    lemmary("enrich", "d")
    assert "1 unchanged" in load("headword,definition\nrun,to move fast\n").err and record("run").upos == ["VERB"]


@pytest.mark.parametrize(
    "second",
    [
        {f"word{number}": f"meaning {number}" for number in range(20, 30)},
        {word: f"meaning {number}" for number, word in enumerate("abcdefghij", 10)},
        {"word10": "what a supplement adds"},
    ],
    ids=["like words", "other words for the same meanings", "one row that begins alike"],
)
def test_a_second_file_that_only_looks_alike_replaces_nothing(load, second):
    load(table(first := {f"word{number}": f"meaning {number}" for number in range(10, 20)}))
    load(table(second))
    assert listed() == [*first.items(), *second.items()]


def test_a_table_of_corrections_finds_its_entries_by_their_ids_and_headwords(load):
    load(table(ANIMALS))
    load("id,headword,definition\n4,żubr,bizon\n2,lis,futro\n", name="corrections.csv")
    assert listed() == list((ANIMALS | {"lis": "futro", "żubr": "bizon"}).items())


def test_an_entry_with_no_meaning_is_known_by_the_rest_of_its_row(load):
    load(rows := "headword,frequency\nkot,17\nlis,5\nryś,2\n")
    before = keys()
    load(rows.replace("lis", "borsuk"))
    assert keys()["borsuk"] == before["lis"]


def jsonl(**entries):
    return "".join(
        json.dumps({"headword": word, "senses": [{"definitions": [{"text": each}]} for each in senses]}) + "\n"
        for word, senses in entries.items()
    )


@pytest.mark.parametrize("format", ["jsonl", "csv"])
def test_an_older_file_takes_back_no_edit_that_an_export_has_held(load, change, lemmary, user, format):
    load(older := jsonl(bank=["shore", "money house"], dog=["hound"], eel=["fish"], fox=["vixen"]), name="a.jsonl")
    cited = Citation("an eel swam", sources=[Attestation("Mt", "1:2")])
    change("eel", lambda entry: entry.senses[0].citations.append(cited))
    restructuring.merge(Entry.objects.get(headword="fox"), Entry.objects.get(headword="dog"), user("editor"))
    restructuring.split(Entry.objects.get(headword="bank"), "banque", [1], [], user("editor"))
    before = listed()
    load(lemmary("export", "d", "--to", format).out, name=f"export.{format}")
    assert record("eel").senses[0].citations == [cited]
    assert "3 in conflict" in load(older, name="a.jsonl").err
    assert (listed(), record("eel").senses[0].citations) == (before, [cited])


def test_an_edited_entry_is_not_given_an_unlike_headword_unasked(load, change):
    load(table(ANIMALS))
    change("lis", lambda entry: entry.notes.append(Text("Vulpes")))
    told = load(table(ANIMALS).replace("lis", "borsuk").replace("ryś", "żbik")).err
    assert "has changed: lis" in told and "changed: żbik (was ryś)" in told
    settle("theirs")
    assert record("borsuk").notes == [Text("Vulpes")]


def test_a_change_to_a_split_off_sense_with_no_id_goes_to_where_that_is(load, user):
    load(jsonl(bank=["shore", "money house"], dog=["hound"]), name="a.jsonl")
    restructuring.split(Entry.objects.get(headword="bank"), "banque", [1], [], user("editor"))
    load(jsonl(bank=["shore", "a house for money"], dog=["hound"]), name="a.jsonl")
    settle("theirs")
    assert listed()[:2] == [("bank", "shore"), ("banque", "a house for money")]


def test_what_a_file_marks_as_private_is_withdrawn_where_a_merge_or_a_split_has_put_it(load, user):
    load(
        older := lift(bank=(1, {11: "shore", 12: "money"}), dog=(2, {21: "hound"}), fox=(3, {31: "vixen"})),
        name="a.lift",
    )
    restructuring.merge(Entry.objects.get(headword="fox"), Entry.objects.get(headword="dog"), user("editor"))
    restructuring.split(Entry.objects.get(headword="bank"), "banque", [1], [], user("editor"))
    mark = '<trait name="do-not-publish-in" value="Main"/>'
    marked = older.replace("money</text></gloss>", f"money</text></gloss>{mark}")
    load(marked.replace("dog</text></form></lexical-unit>", f"dog</text></form></lexical-unit>{mark}"), name="a.lift")
    assert list(Entry.objects.present().filter(status=Entry.Status.PUBLISHED).values_list("gloss", flat=True)) == [
        "shore"
    ]


BANKS = 'headword,definition,example\nbank,edge of a river,{}\nbank,house for money,\ncat,"feline\nwhip",\ndog,hound,\n'


def test_a_homonym_that_says_nothing_of_what_the_stored_one_said_is_added(load):
    load(BANKS.format("on the bank of the Thames"))
    told = load(BANKS.format("").replace("edge of a river", "row of oars")).err
    assert "1 added; 1 not in these files" in told and Entry.objects.get(key="d.lex.1").gloss == "edge of a river"


@pytest.mark.parametrize(
    ("key", "sense", "old", "new", "asks"),
    [
        (3, 1, "whip", "jazz musician", True),
        (1, 0, "edge of a river", "row of oars", True),
        (3, 1, "whip", "whip that has nine tails", False),
        (3, 0, "whip", "jazz musician", False),
    ],
)
def test_a_persons_citation_goes_under_no_unlike_meaning_unasked(load, user, key, sense, old, new, asks):
    load(BANKS.format(""))
    entry = Entry.objects.get(key=f"d.lex.{key}")
    (edited := entry.current.copy_of_record()).senses[sense].citations.append(Citation("mine"))
    save_entry(entry.dictionary, Edit(edited, entry.current_id), user("editor"))
    told = load(BANKS.format("").replace(old, new)).err
    assert ("1 in conflict" in told, new in Entry.objects.get(pk=entry.pk).gloss) == (asks, not asks)


def test_a_book_is_no_new_version_of_its_small_supplement(load):
    load(table({"kot": "mruczek", "ryś": ANIMALS["ryś"]}, ids=False), "--supplement", "1887", name="more.csv")
    load(table(ANIMALS, ids=False))
    volumes = [volume_of(each.record).name for each in Entry.objects.order_by("position")]
    assert (listed()[:4], volumes) == (list(ANIMALS.items()), ["", "", "", "", "1887", "1887"])
    more = table({"kot": "mruczek", "ryś": ANIMALS["ryś"], "mak": "kwiat"}, ids=False)
    assert "mak\tadded: supplement 1887\t" in load(more, "--dry-run", name="more.csv").out


def test_the_plan_has_what_is_changed_beside_a_conflict(load, change):
    load(BANKS.format(""))
    change("cat", lambda entry: setattr(entry.senses[0].definitions[0], "text", "a feline"))
    assert load(BANKS.format("").replace("feline\nwhip", "felines\nwhips"), "--dry-run").out.splitlines() == [
        "cat\tin conflict: sense 1, definition\ta feline\tfelines",
        "cat\tsense 2, definition\twhip\twhips",
    ]


@pytest.mark.parametrize("side", ["ours", "theirs"])
def test_undoing_an_import_names_what_was_taken_from_it_in_a_conflict(load, change, side):
    load(table(ANIMALS))
    change("lis", lambda entry: setattr(entry.senses[0].definitions[0], "text", "mine"))
    load(table(ANIMALS | {"lis": "futro"}))
    imported = runs_of(Dictionary.objects.get()).first()
    settle(side)
    settling = runs_of(Dictionary.objects.get()).first()
    assert [step.name for step in undo(imported, None).steps.get("left", [])] == (["lis"] if side == "theirs" else [])
    if side == "theirs":
        undo(settling, None)
        assert "left" not in undo(imported, None).counts
    assert meanings(record("lis")) == ["mine"] and not conflicts.in_conflict(Dictionary.objects.get())


def test_an_export_changes_nothing_in_an_entry_whose_senses_a_person_has_moved(load, change, lemmary):
    load(jsonl(bank=["shore", "money house", "oars"], dog=["hound"]), name="a.jsonl")
    change("bank", lambda entry: entry.senses[0].senses.append(entry.senses.pop()))
    before = record("bank")
    assert "1 left as a person has edited" in load(lemmary("export", "d", "--to", "csv").out).err
    assert record("bank") == before


def test_what_a_format_carries_along_may_come_in_another_order(load):
    trait, field = '<trait name="a" value="b"/>', '<field type="c"><form lang="en"><text>d</text></form></field>'
    text = lift(kot=(1, {2: "cat"})).replace("</entry>", "{}</entry>")
    load(text.format(trait + field), name="a.lift")
    assert "1 unchanged" in load(text.format(field + trait), name="a.lift").err


def test_a_files_change_to_an_entry_that_was_merged_into_a_deleted_one_brings_that_back(load, user):
    load(table(ANIMALS))
    restructuring.merge(Entry.objects.get(headword="kot"), Entry.objects.get(headword="lis"), user("editor"))
    [merged] = Entry.objects.exclude(merged_into="")
    load(table(ANIMALS | {merged.headword: ANIMALS[merged.headword] + " z ogonem"}))
    reverting.delete(Entry.objects.get(key=merged.merged_into), user("editor"))
    settle("theirs")
    assert "z ogonem" in Entry.objects.present().get(key=merged.merged_into).gloss


def test_an_entry_that_both_have_deleted_stays_deleted(load, user):
    load(lift(kot=(1, {2: "cat"}), lis=(3, {4: "fox"})), name="a.lift")
    load(lift(kot=(1, {2: "cat"}), lis=(3, {})), name="a.lift")
    reverting.delete(Entry.objects.get(headword="lis"), user("editor"))
    settle("theirs")
    assert list(keys()) == ["kot"]


def test_a_file_that_changes_only_a_class_reaches_an_edited_entry(load, change):
    entry = {
        "headword": "kot",
        "id": "a",
        "parts_of_speech": [{"tag": "m", "upos": "VERB"}],
        "notes": [{"text": "old"}],
    }
    load(json.dumps(entry), name="a.jsonl")
    change("kot", lambda entry: setattr(entry.notes[0], "text", "older"))
    load(json.dumps(entry).replace("VERB", "NOUN").replace("old", "older"), name="a.jsonl")
    assert record("kot").upos == ["NOUN"]


def test_an_unchanged_file_does_not_conflict_with_a_person_who_cites_its_source_in_another_way(load, change):
    load(text := "headword,definition,example\nkot,cat,it sat [SL 13]\n")
    mine = [Citation("a wholly other place", sources=[Attestation("SL", "5")])]
    change("kot", lambda entry: setattr(entry.senses[0], "citations", mine))
    assert "1 left as a person has edited" in load(text).err and record("kot").senses[0].citations == mine


def test_a_changed_cell_corrects_one_of_the_equivalents_that_it_sums_up(load):
    senses = [{"equivalents": [{"text": "cat"}, {"text": "tom"}]}]
    load(json.dumps({"headword": "kot", "id": "7", "senses": senses}), name="a.jsonl")
    load("id,headword,definition\n7,kot,cat; tomcat\n")
    assert record("kot").senses[0].equivalents == [Text("cat"), Text("tomcat")]
