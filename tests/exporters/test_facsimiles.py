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
