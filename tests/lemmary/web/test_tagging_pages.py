import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from corpus.annotating.notation import correct
from tests.tagging_samples import conllu, labelled_lines, sentences

ADMIN = "/admin/collections/texts/models/"


@pytest.fixture
def collection(texts, client, user):
    client.force_login(user("chief"))
    texts("1\tvlak houkala pod javorem.\n", language="und")
    return texts(conllu(sentences()), name="checked.conllu", language="und")


def post(client, action, **values):
    return client.post(f"/api/v1/collections/texts/{action}/", values, content_type="application/json")


def test_a_tagger_learns_from_checked_words_and_keeps_corrections(client, collection, work):
    correct(line := collection.lines().first(), line.stamp, {0: "vlak=vláček/PROPN"}, None)
    assert post(client, "tag", text="a").status_code == 404
    client.post(ADMIN, {"tagger": "", "tagger-language": "und"})
    said = (job := work()).result["summary"]
    assert "601 words" in said and "Held-out accuracy: " in said
    assert collection.lines().first().record.tokens[1].origin == "automatic:lexicon"
    client.post(f"/admin/collections/texts/jobs/{job.pk}/", {"action": "apply"})
    assert "has given a lemma to 4 of 484 words" in work().result["summary"]

    tokens = collection.lines().first().record.tokens
    assert [(token.words[0].lemmas[0].text, token.readings[0].origin) for token in tokens[:2]] == [
        ("vláček", "person"),
        ("houkati", "automatic:tagger"),
    ]
    assert client.get("/api/v1/collections/texts/search/", {"q": "javor"}).json()["results"]
    assert "The tagger: houkala=houkati/VERB" in client.get("/admin/collections/texts/works/work/1/").text
    best = post(client, "tag", text="podmostem", retokenise=True).json()["sentences"][0][1]["readings"][0]
    assert (best["lemma"], best["tag"], best["confidence"] > 0.5) == ("most", "N7", True)
    assert "kopati" in client.get(ADMIN, {"text": "kopala"}).text


def test_an_identifier_labels_sentences_and_proposes_on_import(client, collection, work, lemmary, file):
    client.post(ADMIN, {"identifier": "", "identifier-source": SimpleUploadedFile("l.tsv", labelled_lines().encode())})
    assert "de, pl" in work().result["summary"]
    found = post(client, "identify", text="nie jest człowiek.\nder mensch wird").json()["sentences"]
    assert [(each["nearest"], bool(each["ngrams"])) for each in found] == [("pl", True), ("de", True)]
    told = lemmary("text", "import", file("nie jest rzecz który się przez\n"), "--collection", "new").err
    assert 'seems to be in pl, by 1 of 1 lines. The spelling rules "Old Polish" suit it.' in told

    type(collection).objects.update(published=False)
    client.logout()
    assert post(client, "identify", text="nie").status_code == 404


def test_a_chief_trains_through_the_api(client, collection, work, user):
    job = post(client, "tagger", conllu=conllu(sentences())).json()
    post(client, "identifier", lines=labelled_lines())
    work()
    assert "600 words" in client.get(f"/api/v1/collections/texts/jobs/{job['id']}/").json()["summary"]
    assert post(client, "identify", text="nie jest").json()["whole"]["nearest"] == "pl"

    line = "/admin/collections/texts/works/work/1/"
    assert (
        "no word class"
        in client.post(line, {"stamp": collection.lines().first().stamp, "token-0": "vlak=vlak/nuon"}).text
    )
    client.post(line, {"stamp": collection.lines().first().stamp, "confirm": ""})
    assert {token.readings[0].origin for token in collection.lines().first().record.tokens} == {"person"}
    client.force_login(user("editor"))
    assert post(client, "tagger").status_code == 404
