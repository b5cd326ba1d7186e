import io
import json

import PIL.Image
import pytest
from lxml import etree

from corpus.facsimiles.storing import load_facsimile, save_annotation
from corpus.models import Collection, Facsimile, Page
from corpus.records.facsimiles import Annotation, Link
from lexicon.images.drawing import draw_text

pytestmark = pytest.mark.django_db
POINTS = [(0.1, 0.2), (0.5, 0.6)]
ANNOTATIONS = [
    Annotation(
        "a",
        "rectangle",
        POINTS,
        "hands",
        "#00ff00",
        "<b> & „ż”\nnext",
        [Link("url", "https://example.org/?a&b")],
        "ada",
    ),
    Annotation("b", "ellipse", POINTS, "hands"),
    Annotation("c", "line", POINTS[::-1]),
    Annotation("d", "freehand", [*POINTS, (0.25, 1.0)]),
    Annotation("e", "text", POINTS, text="A gloss"),
]
METS_2 = """<mets xmlns="http://www.loc.gov/METS/v2"><fileSec><file ID="F" MIMETYPE="image/jpeg">
<FLocat LOCTYPE="URL" LOCREF="https://images.example.org/1.jpg"/></file></fileSec>
<structSec><structMap><div><fptr FILEID="F"/></div></structMap></structSec></mets>"""


@pytest.fixture
def scans(tmp_path):
    (folder := tmp_path / "codex").mkdir()
    for name in ("f2.png", "f10.tif"):
        draw_text(folder / name, (1000, 600), [name])
    return folder


@pytest.fixture
def annotated(lemmary):
    def run(source):
        assert lemmary("text", "import", source, "--collection", "one", "--publish").status == 0
        for each in ANNOTATIONS:
            save_annotation(Page.objects.first(), each.key, each, 0)

    return run


def stored(slug):
    return load_facsimile(Facsimile.objects.get(collection__slug=slug))


@pytest.mark.parametrize(
    "source", ["mets/kant_aufklaerung_1784", "mets/pembroke_werke_1766/mets.xml", "iiif/v3-book-toc.json", "scans", "2"]
)
def test_exported_mets_is_valid_and_comes_back_whole(source, annotated, lemmary, real_data, scans, file, tmp_path):
    annotated({"scans": scans, "2": file(METS_2, "two.xml")}.get(source) or real_data / "texts" / source)
    (out := tmp_path / "out").mkdir()
    assert lemmary("text", "export", "one", "--to", "mets", "-o", out).status == 0
    [written] = out.glob("*/mets.xml")
    schema = etree.XMLSchema(
        file=real_data / "lexica/schemas/mets" / ("mets-2.xsd" if source == "2" else "mets-with-mods.xsd")
    )
    is_valid = schema.validate(etree.fromstring(stored("one").mets)) if stored("one").mets else True
    assert schema.validate(etree.parse(written)) == is_valid, schema.error_log

    assert "missing" not in lemmary("text", "import", written, "--collection", "two").err
    first, second = stored("one"), stored("two")
    assert second.pages[0].annotations == ANNOTATIONS and second.contents == first.contents
    assert [(page.id, page.label, page.image.file, page.image.url) for page in second.pages] == [
        (page.id, page.label, page.image.file, page.image.url) for page in first.pages
    ]
    assert lemmary("text", "export", "two", "--to", "mets").out == written.read_text()


def test_all_else_in_mets_is_unchanged(annotated, lemmary, real_data):
    annotated(source := real_data / "texts/mets/pembroke_werke_1766/mets.xml")
    root = etree.fromstring(lemmary("text", "export", "one", "--to", "mets").out.encode())
    root.remove(root.find("*[@ID='LEMMARY_ANNOTATIONS']"))
    assert etree.tostring(root, method="c14n") == etree.tostring(etree.parse(source), method="c14n")
    work = Collection.objects.get().works.get()
    assert (work.metadata["date"], work.metadata["place"], len(stored("one").pages)) == (
        "1766",
        "Ulm; Leipzig; Frankfurt",
        195,
    )


def test_the_text_of_alto_or_page_is_searched(lemmary, real_data):
    lemmary("text", "import", real_data / "texts/mets/kant_aufklaerung_1784/mets.xml", "--collection", "kant")
    assert "\t1." in lemmary("text", "find", "Beantwortung", "--collection", "kant").out


def test_a_manifest_has_w3c_annotations_that_are_read_again(annotated, lemmary, scans, file):
    annotated(scans)
    manifest = lemmary("text", "export", "one", "--to", "iiif").out
    layers = json.loads(manifest)["items"][0]["annotations"]
    assert [len(layer["items"]) for layer in layers] == [2, 3]
    assert layers[0]["items"][0]["target"]["selector"][1]["value"] == "xywh=100,120,400,240"
    lemmary("text", "import", file(manifest, "book.json"), "--collection", "two")
    assert stored("two").pages[0].annotations == ANNOTATIONS


@pytest.mark.parametrize(("name", "pages", "sections"), [("v2-e-codices-fragment", 13, 0), ("v3-book-toc", 6, 2)])
def test_manifests_of_others(lemmary, real_data, name, pages, sections):
    lemmary("text", "import", real_data / f"texts/iiif/{name}.json", "--collection", "one")
    assert (len(stored("one").pages), len(stored("one").contents)) == (pages, sections)


def test_an_import_again_keeps_annotations_or_is_refused(annotated, lemmary, scans):
    annotated(scans)
    draw_text(scans / "f1.png", (100, 100), [])
    lemmary("text", "import", scans, "--collection", "one")
    assert [len(page.annotations) for page in stored("one").pages] == [0, 5, 0]
    (scans / "f2.png").unlink()
    assert "page f2 has annotations" in lemmary("text", "import", scans, "--collection", "one").err
    assert len(stored("one").pages) == 3


def test_a_file_outside_the_folder_of_the_mets_is_not_read(lemmary, scans, file):
    (scans.parent / "book").mkdir()
    mets = file(METS_2.replace("https://images.example.org/1.jpg", "../codex/f2.png"), "book/mets.xml")
    result = lemmary("text", "import", mets, "--collection", "one")
    assert "../codex/f2.png is missing" in result.err and not stored("one").files


def test_a_remote_image_is_shown_only_from_an_approved_host(lemmary, file, client, user):
    lemmary("text", "import", file(METS_2, "two.xml"), "--collection", "one", "--publish")
    before = client.get("/texts/one/pages/two/1/")
    assert b"https://images" not in before.content and "example" not in before["Content-Security-Policy"]
    client.force_login(user("editor"))
    client.post("/admin/collections/one/hosts/", {"host": ["images.example.org", "other.example.org"]})
    after = client.get("/texts/one/pages/two/1/")
    assert b'src="https://images.example.org/1.jpg"' in after.content
    assert "blob: images.example.org;" in after["Content-Security-Policy"]


@pytest.mark.parametrize(
    ("ending", "mode"), [("jpg", "RGB"), ("tif", "1"), ("png", "RGBA"), ("jp2", "L"), ("tif", "I;16")]
)
def test_tiles_are_upright_and_private(lemmary, client, tmp_path, ending, mode):
    exif = PIL.Image.Exif()
    exif[0x0112] = 6
    is_turned = ending in ("jpg", "tif") and mode != "I;16"
    PIL.Image.new(mode, (600, 200)).save(path := tmp_path / f"leaf.{ending}", **({"exif": exif} if is_turned else {}))
    lemmary("text", "import", path, "--collection", "one")
    assert client.get(tile := "/texts/one/pages/leaf/1/10/0_0.jpg").status_code == 404
    Collection.objects.update(published=True)
    image = Page.objects.get().image
    assert (image.width, image.height) == ((200, 600) if is_turned else (600, 200))
    assert PIL.Image.open(io.BytesIO(client.get(tile).content)).size == (min(image.width, 511), min(image.height, 511))
    assert client.get(tile.replace("0_0", "7_7")).status_code == 404


def manifest_after(lemmary, file, given, slug="one"):
    imported = lemmary("text", "import", file(json.dumps(given), "book.json"), "--collection", slug, "--publish")
    assert imported.status == 0, imported.err
    return json.loads(lemmary("text", "export", slug, "--to", "iiif").out), imported.err


def canvases(**more):
    return [{"id": f"https://example.org/{number}", "type": "Canvas", **more} for number in (1, 2, 3)]


STATED = {
    "label": {"ar": ["كتاب"], "en": ["A book"]},
    "metadata": [{"label": {"en": ["Author"], "fr": ["Auteur"]}, "value": {"none": ["<b>Anon</b>"]}}],
    "summary": {"en": ["Three leaves."]},
    "rights": "http://creativecommons.org/licenses/by/4.0/",
    "requiredStatement": {"label": {"en": ["Held by"]}, "value": {"en": ["<p>The Example Library</p>"]}},
    "viewingDirection": "right-to-left",
    "behavior": ["paged"],
    "navDate": "1400-01-01T00:00:00Z",
    "provider": [{"id": "https://example.org/", "type": "Agent", "label": {"en": ["Example"]}}],
    "homepage": [{"id": "https://example.org/book", "type": "Text", "label": {"en": ["Record"]}}],
}


def test_a_manifests_properties_come_back_as_they_were(lemmary, file):
    own = {"label": {"en": ["leaf"]}, "behavior": ["non-paged"], "rights": "http://rightsstatements.org/vocab/InC/1.0/"}
    start = {"id": "https://example.org/2", "type": "Canvas"}
    given = {"type": "Manifest", **STATED, "items": canvases(**own), "start": start, "placeholderCanvas": start}
    once, report = manifest_after(lemmary, file, given)
    assert "not kept: placeholderCanvas" in report
    for manifest in (once, manifest_after(lemmary, file, once, "two")[0]):
        assert manifest.items() >= STATED.items() and manifest["items"][0].items() >= own.items()
        assert manifest["start"]["id"] == manifest["items"][1]["id"]


def test_the_properties_of_version_2_get_their_names_of_version_3(lemmary, file):
    given = {
        "@type": "sc:Manifest",
        "label": "A book",
        "license": ["https://example.org/terms", STATED["rights"]],
        "attribution": [{"@value": "Lent", "@language": "en"}, {"@value": "Prêté", "@language": "fr"}],
        "logo": "https://example.org/logo.png",
        "related": "https://example.org/book",
        "sequences": [{"viewingDirection": "right-to-left", "viewingHint": "paged", "canvases": canvases()}],
    }
    manifest, _ = manifest_after(lemmary, file, given)
    assert [manifest[name] for name in ("rights", "viewingDirection", "behavior")] == [
        STATED["rights"],
        "right-to-left",
        ["paged"],
    ]
    assert manifest["requiredStatement"]["value"] == {"en": ["Lent"], "fr": ["Prêté"]}
    assert manifest["metadata"] == [{"label": {"none": ["licence"]}, "value": {"none": ["https://example.org/terms"]}}]
    assert (manifest["provider"][0]["logo"][0]["id"], manifest["homepage"][0]["id"]) == (
        given["logo"],
        given["related"],
    )


def test_the_viewer_shows_the_statement_and_turns_from_the_right(lemmary, file, client):
    manifest_after(lemmary, file, {"type": "Manifest", **STATED, "items": canvases()})
    page = etree.HTML(client.get(Page.objects.get(number=2).get_absolute_url()).text)
    assert "Held by: The Example Library" in page.xpath("string(//p[contains(@class, 'credits')])")
    assert page.xpath("string(//nav[@dir='rtl']//a[@rel='next'])") == "3 ←"
