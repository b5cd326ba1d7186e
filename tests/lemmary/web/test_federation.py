import json

import jsonschema
import pytest
from lxml import etree

pytestmark = pytest.mark.django_db
BOOK = "**odejść** «umrzeć»\n\n**odyć** zob. odejść.\n\n**paciep, -i** «ciemność»: *Z paciepi WPot.*"


@pytest.fixture(autouse=True)
def dictionary(store):
    store(BOOK, enrich=True)


@pytest.fixture
def schemas(real_data):
    return real_data / "lexica" / "schemas"


@pytest.mark.parametrize(
    "route",
    [
        "/dictionaries",
        "/about/{dictionary}",
        "/list/{dictionary}",
        "/lemma/{dictionary}/{headword}",
        "/json/{dictionary}/{id}",
    ],
)
def test_elexis_answers_fit_its_schema(client, schemas, route):
    protocol = json.loads((schemas / "elexis" / "elexis-openapi.json").read_text("utf-8"))
    (content,) = protocol["paths"][route]["get"]["responses"]["200"]["content"].values()
    answer = client.get("/api/v1/elexis" + route.format(dictionary="old", headword="paciep", id="lex.3"))
    assert answer.status_code == 200 and answer.json()
    jsonschema.Draft4Validator(content["schema"] | {"components": protocol["components"]}).validate(answer.json())


def test_elexis_finds_an_inflected_form_only_when_asked_to(client):
    found = [client.get(f"/api/v1/elexis/lemma/old/paciepi{query}").json() for query in ("", "?inflected=true")]
    assert [[lemma["id"] for lemma in each] for each in found] == [[], ["lex.3"]]


def sru(client, **parameters):
    return etree.fromstring(client.get("/api/v1/sru/", parameters).content)


class BesideTheSchema(etree.Resolver):
    """The schemas import xml.xsd by its address, and a copy of it lies beside them."""

    def __init__(self, folder):
        self.folder = folder

    def resolve(self, url, public_id, context):
        return self.resolve_filename(str(self.folder / "xml.xsd"), context) if url.endswith("/xml.xsd") else None


def check(element, schemas, *names):
    parser = etree.XMLParser()
    parser.resolvers.add(BesideTheSchema(schemas / "fcs"))
    imports = "".join(
        f'<import namespace="{etree.parse(schemas / name).getroot().get("targetNamespace")}"'
        f' schemaLocation="{(schemas / name).as_uri()}"/>'
        for name in names
    )
    etree.XMLSchema(
        etree.XML(f'<schema xmlns="http://www.w3.org/2001/XMLSchema">{imports}</schema>', parser)
    ).assertValid(element)


@pytest.mark.parametrize(
    ("version", "envelope"), [("2.0", "sru-2.0/sruResponse.xsd"), ("1.2", "sru-1.2/srw-types.xsd")]
)
def test_sru_answers_fit_their_schemas(client, schemas, version, envelope):
    views = ("fcs/Resource.xsd", "fcs/DataView-Hits.xsd", "fcs/DataView-Lex.xsd10.xsd")
    found = sru(client, version=version, query="paciep")
    check(found, schemas, envelope, *views)
    check(found.find(".//{*}Entry"), schemas, *views)
    check(sru(client, version=version, query="("), schemas, envelope)
    explained = sru(client, version=version, **{"x-fcs-endpoint-description": "true"})
    # This schema is older than LexFCS's additions.
    etree.strip_elements(explained, "{*}SupportedLexFields", "{*}AvailableLexFields")
    check(explained.find(".//{*}EndpointDescription"), schemas, "fcs/Endpoint-Description.xsd")


def test_each_field_of_a_result_is_declared_and_can_be_asked_for(client, store):
    record = {
        "headword": "kij",
        "parts_of_speech": [{"tag": "n", "upos": "NOUN"}],
        "pronunciations": [{"text": "kʲij"}],
        "etymologies": [{"text": "From Slavic kyjь"}],
        "related": [{"forms": [{"text": "laska"}]}],
        "senses": [
            {"definitions": [{"text": "pałka"}], "equivalents": [{"text": "stick"}], "citations": [{"text": "wziął"}]}
        ],
    }
    store(json.dumps(record), "full.jsonl", "full")
    described = sru(client, **{"x-fcs-endpoint-description": "true"}).find(".//{*}EndpointDescription")
    names = ("Capabilities", "SupportedDataViews", "SupportedLexFields", "Resources")
    assert [each.tag for each in described] == [
        f"{{http://clarin.eu/fcs/endpoint-description}}{name}" for name in names
    ]
    declared = {each.get("id"): each.text for each in described.iter("{*}SupportedLexField")}
    for resource in described.iter("{*}Resource"):
        assert [etree.QName(each).localname for each in resource][-2:] == ["AvailableDataViews", "AvailableLexFields"]
        assert resource[-1].get("ref").split() == list(declared)

    given = {each.get("type"): each[0].text for each in sru(client, query="kij").iter("{*}Field")}
    assert given.keys() == set(declared.values())
    for field, value in [*given.items(), ("etymology", "slavic")]:
        assert "kij" in [hit.text for hit in sru(client, query=f'{field}="{value}"', queryType="lex").iter("{*}Hit")]
    assert not list(sru(client, query="phonetic=laska OR etymology=slav OR etymology==Slavic").iter("{*}Hit"))
    assert sru(client, version="1.2", **{"x-fcs-endpoint-description": "true"}).find(".//{*}SupportedLexFields") is None


@pytest.mark.parametrize(
    ("query", "lemmas"),
    [
        ("odyc", ["odyć"]),
        ('lemma == "odyc"', []),
        ('lemma = "od*" NOT lemma = odyć', ["odejść"]),
        ("definition = ciemność OR lemma = odyć", ["paciep", "odyć"]),
        ('pos = NOUN AND lemma = "pa*"', ["paciep"]),
        ('pos = NOUN AND lemma = "od*"', []),
    ],
)
def test_lexcql(client, query, lemmas):
    answer = sru(client, query=query, queryType="lex")
    assert answer.find(".//{*}diagnostic") is None
    assert [hit.text for hit in answer.iter("{*}Hit")] == lemmas


@pytest.mark.parametrize(
    ("parameters", "number"),
    [
        ({"query": "a ="}, 10),
        ({"query": "colour = red"}, 16),
        ({"query": "a" * 10_000}, 12),
        ({"version": "9"}, 5),
        ({"query": "odyć", "startRecord": "5"}, 61),
    ],
)
def test_sru_names_what_is_wrong_by_its_number(client, parameters, number):
    assert sru(client, **parameters).findtext(".//{*}uri") == f"info:srw/diagnostic/1/{number}"


def test_a_clause_with_too_many_hits_is_searched_within_the_other_or_said_to_be_cut(client, monkeypatch):
    monkeypatch.setattr("lemmary.web.api.federation.lexcql.MOST_HITS", 1)
    monkeypatch.setattr("lexicon.search.MOST_HITS", 1)
    assert sru(client, query='"od*"').findtext(".//{*}uri") == "info:srw/diagnostic/1/59"
    assert sru(client, query='odyć NOT "od*"').findtext("{*}numberOfRecords") == "0"


def test_a_definition_has_its_own_language(client, store):
    record = {"headword": "żwir", "upos": [], "senses": [{"definitions": [{"text": "砾石", "language": "zh"}]}]}
    store(json.dumps(record), "full.jsonl", "full")
    values = sru(client, query="żwir").iterfind(".//{*}Field[@type='definition']/*")
    assert [each.get("{http://www.w3.org/XML/1998/namespace}lang") for each in values] == ["zh"]
