"""One table of queries holds the site, the API, the command and the exported index to the same lines."""

from urllib.parse import urlencode

import pytest
from lxml import html

from corpus.search.synonyms import reject

pytestmark = pytest.mark.django_db

# Model-written lines, with the headings of Table 5 of Khandoliyan and others (2012).
PLANTS = """AushdhiName\tHindi Name\tVarga\tSynonyms\tShlok\tShlok Hindi\tScientific Name(Latin)
हरीतकी\tहरड़\t1\tअभया, रोहिणी\t\t\tTerminalia chebula
विभीतकः\tबहेड़ा\t1\tअक्ष\t\t\tTerminalia bellirica
कटुका\tकुटकी\t1\tरोहिणी, तिक्ता\t\t\tPicrorhiza kurroa
पिप्पली\tपीपर\t1\tमागधी\t\t\tPiper longum
"""
SUSRUTA = """Su.1.1.1ab\tvātaḥ pittaṃ kaphaś ceti
Su.1.1.1cd\ttrayo doṣāḥ samāsataḥ
Su.1.1.2ab\tsamadoṣaḥ samāgniśca
Su.1.1.2cd\tvāto hanti jvaram
Su.1.1.3\tvāte vātena vātasya vātāt
Su.1.2.1\tharītakībibhītakāmalakāni triphalā
Su.1.2.2\tgale rohiṇyaḥ pañca
Su.1.2.3\trohiṇī pippalī ca
Su.1.2.4\tabhayāśvagandhā ca pattram
Su.2.1.1\tgauraḥ śrautaṃ karmma
Su.2.1.2\tāmaḥ vataḥ bālaḥ
Su.2.1.3\tvālaḥ rohiṇī
"""
CARAKA = """Ca.1.1.41\tvāta iti pittam api ca
Ca.1.1.42\tāpadyante
Ca.1.2.2\tkarmaṇā sarpiṣā gomūtreṇa
Ca.1.2.3\tvātapittam
Ca.1.3.1\tāpadi
"""
WORDS = (
    "vāta vata pitta kapha ca iti api tri doṣa\tNOUN\t1 samāsatas sama agni han jvara harītakī vibhītaka āmalaka "
    "triphalā triphala gala rohiṇī pañcan pippalī pippali abhayā aśvagandhā pattra gaura śrauta karman āma bāla vāla "
    "sarpi sarpis go mūtra vātapitta āpad\tNOUN\t1 āpad\tVERB\t1"
)
VATA = "Su.1.1.1ab Su.1.1.2cd Su.1.1.3"
TABLE = [
    ("vāta", {}, f"{VATA} Ca.1.1.41"),
    ("Vata", {}, f"{VATA} Su.2.1.2 Ca.1.1.41"),
    ("vAta", {}, f"{VATA} Ca.1.1.41"),
    ("Triphala", {}, "Su.1.2.1"),
    ("TRIPHALA", {}, "Su.1.2.1"),
    ("Pippali", {}, "Su.1.2.3"),
    ("Ama", {}, "Su.2.1.2"),
    ("विभीतकः", {}, "Su.1.2.1"),
    ("#हरीतकी।", {}, "Su.1.2.1"),
    ("ashwagandha", {}, "Su.1.2.4"),
    ("jwara", {}, "Su.1.1.2cd"),
    ("karmman", {}, "Su.2.1.1 Ca.1.2.2"),
    ("patra", {}, "Su.1.2.4"),
    ("shrouta", {}, "Su.2.1.1"),
    ("goura", {}, "Su.2.1.1"),
    ("bāla", {}, "Su.2.1.2"),
    ("vāla", {}, "Su.2.1.3"),
    ("vāta pitta", {}, "Su.1.1.1ab Ca.1.1.41 Ca.1.2.3"),
    ("kapha, doṣa", {}, "Su.1.1.1ab Su.1.1.1cd"),
    ("kapha jvara", {}, ""),
    ('"samadoṣaḥ samāgniḥ ca"', {}, "Su.1.1.2ab"),
    ("“समदोषस्समाग्निश्च”", {}, "Su.1.1.2ab"),
    ('"samadosah samagnisca"', {}, "Su.1.1.2ab"),
    ('"kaphaḥ ca iti trayaḥ"', {}, "Su.1.1.1ab"),
    ('"aśvagandhā ca"', {}, "Su.1.2.4"),
    ('"iti pittam"', {}, "Ca.1.1.41"),
    ('"vātaḥ hanti" agni', {}, "Su.1.1.2ab Su.1.1.2cd"),
    ('"pittaṃ vātaḥ"', {}, ""),
    ("vāta", {"work": "caraka"}, "Ca.1.1.41"),
    ("rohiṇī", {"work": "susruta", "division": "1.2"}, "Su.1.2.2 Su.1.2.3"),
    ("Su.1.1.2", {}, "Su.1.1.2ab Su.1.1.2cd"),
    ("su 1, 1, 2cd", {}, "Su.1.1.2ab Su.1.1.2cd"),
    ("Ca.1.1.41", {}, "Ca.1.1.41"),
    ("Ca.1.1", {}, "Ca.1.1.41 Ca.1.1.42"),
    ("Ca.1.1.999", {}, ""),
    ("Ca.Su.1.41", {}, ""),
    ("Caraka 1.1.41", {}, "Ca.1.1.41"),
    ("सु.१.२.२", {}, "Su.1.2.2"),
    ("Su.1.2.2-3", {}, "Su.1.2.2 Su.1.2.3"),
    ("karma", {}, "Su.2.1.1 Ca.1.2.2"),
    ("sarpiḥ", {}, "Ca.1.2.2"),
    ("gomūtra", {}, "Ca.1.2.2"),
    ("pitta", {}, "Su.1.1.1ab Ca.1.1.41"),
    ("pitta", {"compounds": "on"}, "Su.1.1.1ab Ca.1.1.41 Ca.1.2.3"),
    ("Terminalia chebula", {}, "Su.1.2.1"),
    ("Terminalia chebula", {"synonyms": "on"}, "Su.1.2.1 Su.1.2.4 Su.1.2.3 Su.1.2.2"),
    ("doṣ", {"substring": "on"}, "Su.1.1.1cd Su.1.1.2ab"),
]


@pytest.fixture
def ayurveda(store, texts):
    store(PLANTS, "plants.tsv", "plants", profile="general", language="sa")
    kosha = "headword,definition,gender\nāpad,misfortune,f\ndoṣa,vāta pitta kapha,m\n"
    store(kosha, "kosha.csv", "kosha", profile="general", language="sa")
    texts(SUSRUTA, WORDS, "susruta.tsv")
    return texts(CARAKA, name="caraka.tsv")


@pytest.fixture
def reviewed(ayurveda, user):
    reject(ayurveda, "rohiṇī", "harītakī", ayurveda.lines().get(reference="Su.2.1.3"), user("editor"))
    return ayurveda


def api(client, query, **options):
    return client.get("/api/v1/collections/texts/search/", {"q": query, **options}).json()


def whys(client, query, **options):
    return {hit["line"]["reference"]: hit["places"][0]["why"] for hit in api(client, query, **options)["results"]}


def test_the_site_the_api_and_the_command_find_the_lines_of_the_table(client, lemmary, reviewed):
    for query, options, lines in TABLE:
        page = html.fromstring(client.get("/texts/texts/", {"q": query, **options}, follow=True).text)
        flags = [f"--{name}" if value == "on" else f"--{name}={value}" for name, value in options.items()]
        rows = lemmary("text", "find", "--collection", "texts", *flags, "--", query).out.splitlines()
        assert [
            page.xpath("//ol[@class='hits']/li/a/text() | //div[@class='line current']/a/bdi/text()"),
            list(whys(client, query, **options)),
            list(dict.fromkeys(row.split("\t")[1] for row in rows)),
        ] == [lines.split()] * 3, query


def test_the_exported_index_finds_the_lines_of_the_table_for_the_same_reasons(tab, client, lemmary, reviewed, tmp_path):
    lemmary("index", "texts", "-o", tmp_path / "out")
    for query, options, lines in TABLE:
        tab.goto(f"{(tmp_path / 'out/index.html').as_uri()}?{urlencode({'q': query, **options})}")
        assert tab.locator("#lines li > a").all_inner_texts() == lines.split(), query
        reasons = zip(
            tab.locator("#lines .aside").all_inner_texts(), whys(client, query, **options).values(), strict=True
        )
        assert all(own.startswith(why) for own, why in reasons), query


def test_each_face_says_how_it_read_the_query(client, lemmary, ayurveda):
    assert api(client, "Ama")["readings"] == [{"typed": "Ama", "word": "āma", "scheme": "harvard-kyoto"}]
    assert "Read as: vāta (ASCII), vata (IAST)" in lemmary("text", "find", "Vata", "--collection", "texts").err
    assert api(client, "pitta")["compounds"] == [{"text": "vātapitta", "count": 1}]
    assert "<bdi>triphalā</bdi> (ASCII)" in client.get("/texts/texts/?q=Triphala").text


def test_a_file_with_diacritics_is_read_as_iast_unless_told_otherwise(lemmary, ayurveda, file):
    words = file("\n".join(["vata", *(f"{letter}āṣa" for letter in "kgcjtdpbm")]), "words.txt")

    def lines(*more):
        return {
            row.split("\t")[1]
            for row in lemmary("text", "find", "--file", words, "--collection", "texts", *more).out.splitlines()
        }

    assert lines() == {"Su.2.1.2"}
    assert lines("--scheme", "any") > {"Su.2.1.2", "Su.1.1.3"}


def test_a_reference_opens_the_whole_verse(client, ayurveda):
    assert client.get("/texts/texts/?q=Su.1.1.2").url == "/texts/texts/works/susruta/Su.1.1.2/"
    assert client.get("/texts/texts/works/susruta/Su.1.1.9/").status_code == 404
    lines = client.get("/api/v1/collections/texts/lines/?reference=Su.1.1.2").json()["results"]
    assert [line["reference"] for line in lines] == ["Su.1.1.2ab", "Su.1.1.2cd"]


@pytest.mark.parametrize("asked", [{"work": "vagbhata"}, {"division": "9/9"}])
def test_a_work_or_a_division_that_is_not_there_is_named(client, ayurveda, asked):
    for address in ("/texts/texts/", "/api/v1/collections/texts/search/"):
        response = client.get(address, {"q": "vāta", **asked})
        assert (response.status_code, *(value in response.text for value in asked.values())) == (400, True)


def test_a_word_has_its_case_and_number(client, lemmary, ayurveda):
    (hit,) = api(client, "āpad", division="1/3")["results"]
    assert hit["places"][0]["cases"] == [{"case": "locative", "number": "singular"}]
    assert lemmary("text", "find", "doṣāḥ", "--grammar", "--collection", "texts").out.endswith("\tnominative plural\n")
    assert "instrumental singular" in client.get("/texts/texts/works/susruta/Su.1.1.3/?at=5-11").text


def test_a_chapter_has_a_list_of_its_words(client, lemmary, ayurveda):
    assert lemmary("text", "words", "--collection", "texts", "--work", "caraka", "--division", "1/3").out == "āpad\t1\n"
    listed = client.get("/api/v1/collections/texts/words/?work=susruta&division=2/1&letter=v").json()["results"]
    assert listed == [{"text": "vata", "count": 1}, {"text": "vāla", "count": 1}]
    page = html.fromstring(client.get("/texts/texts/works/susruta/?division=1/1&words=on").text)
    (link,) = page.xpath("//li[a/bdi='vāta']")
    assert link.text_content().split() == ["vāta", "6"]
    assert "Ca.1.1.41" not in client.get(link[0].get("href")).text


def test_a_verb_does_not_lead_to_the_noun_that_is_spelt_as_its_root(client, lemmary, ayurveda, tmp_path):
    assert whys(client, "āpad") == {"Ca.1.1.42": "verb, inflection", "Ca.1.3.1": "inflection"}
    assert "misfortune" not in client.get("/texts/texts/works/caraka/Ca.1.1.42/?at=0-9").text
    assert "misfortune" in client.get("/texts/texts/works/caraka/Ca.1.3.1/?at=0-5").text
    attested = client.get("/api/v1/entries/kosha.lex.1/attestations/").json()["results"]
    assert [hit["line"]["reference"] for hit in attested] == ["Ca.1.3.1"]
    lemmary("index", "texts", "-o", tmp_path / "index.tsv")
    rows = [row.split("\t") for row in (tmp_path / "index.tsv").read_text("utf-8").splitlines()]
    assert [(row[3], row[5]) for row in rows if row[0] == "āpad"] == [("āpadi", "kosha.lex.1"), ("āpadyante", "")]


def test_a_synonym_with_two_meanings_is_marked_and_its_neighbours_decide_its_rank(client, ayurveda):
    assert whys(client, "harītakī", synonyms="on") == {
        "Su.1.2.1": "compound",
        "Su.1.2.3": "synonym: rohiṇī, ambiguous, as written",
        "Su.1.2.4": "synonym: abhayā, sandhi",
        "Su.1.2.2": "synonym: rohiṇī, ambiguous, unsupported, inflection",
        "Su.2.1.3": "synonym: rohiṇī, ambiguous, unsupported, as written",
    }


def test_an_editor_rejects_a_synonym_for_one_line_or_for_all_and_takes_it_back(client, ayurveda, user):
    def rohini(query):
        return [line for line, why in whys(client, query, synonyms="on").items() if "rohiṇī" in why]

    def link(reference):
        page = html.fromstring(client.get("/texts/texts/?q=Terminalia+chebula&synonyms=on").text)
        return "".join(page.xpath("//li[a=$line]/p/a[starts-with(., 'Reject')]/@href", line=reference))

    assert link("Su.1.2.2") == ""
    client.force_login(user("editor"))
    assert client.post(link("Su.1.2.2"), {"here": ""}).url == "/texts/texts/?q=Terminalia+chebula&synonyms=on"
    assert rohini("harītakī") == ["Su.1.2.3", "Su.2.1.3"]
    client.post(link("Su.1.2.3"), {"everywhere": ""})
    assert (rohini("harītakī"), len(rohini("kaṭukā")), len(whys(client, "rohiṇī"))) == ([], 3, 3)
    client.post("/admin/collections/texts/rejections/", {"back": ayurveda.rejections.get(reference="").pk})
    assert rohini("Terminalia chebula") == ["Su.1.2.3", "Su.2.1.3"]


def test_a_rejection_follows_its_line_to_another_reference(client, reviewed, texts):
    texts(SUSRUTA.replace("Su.2.1.3", "Su.2.1.4"), name="susruta.tsv")
    assert reviewed.rejections.get().reference == "Su.2.1.4"
    assert "Su.2.1.4" not in whys(client, "harītakī", synonyms="on")


@pytest.mark.parametrize(
    ("query", "headword"),
    [("karmman", "karman"), ("patra", "pattra"), ("shrouta", "śrauta"), ("goura", "gaura"), ("bibhitaka", "vibhītaka")],
)
def test_a_common_spelling_is_the_same_word_in_a_dictionary(client, store, query, headword):
    store("headword\nkarman\npattra\nśrauta\ngaura\nvibhītaka\n", "a.csv", profile="general", language="sa")
    hits = client.get("/api/v1/search/", {"q": query, "mode": "exact"}).json()["results"]
    assert [(hit["headword"], hit["match"]) for hit in hits] == [(headword, "spelling")]


def test_in_another_language_a_phrase_is_its_words_in_a_row(client, texts):
    texts("1\tDva koně, a vůz.\n2\tkoně dva\n", language="cs")
    assert [list(whys(client, query)) for query in ('"dva koně"', '"kone a vuz"', "dva koně", "2")] == [
        ["1"],
        ["1"],
        ["1", "2"],
        ["2"],
    ]
