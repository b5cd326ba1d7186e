import pytest
from playwright.sync_api import expect

from corpus.models import Annotation
from lexicon.images.drawing import draw_text
from lexicon.models import Dictionary

SHAPES = {"rectangle": "rectangle", "ellipse": "ellipse", "line": "line", "freehand": "freehand", "text": "text box"}
PAGE, API = "/texts/ms/pages/codex/1/", "/api/v1/collections/ms/pages/codex/1/annotations/"
in_browser = pytest.mark.django_db(transaction=True)


@pytest.fixture
def codex(lemmary, tmp_path, db):
    (folder := tmp_path / "codex").mkdir()
    for name in ("1r", "1v"):
        draw_text(folder / f"{name}.png", (1200, 800), [name])
    lemmary("text", "import", folder, "--collection", "ms", "--publish")


def place(tab, across, down):
    box = tab.locator(".stage").bounding_box()
    return {"x": box["x"] + across * box["width"], "y": box["y"] + down * box["height"]}


def by_mouse(tab, *path):
    tab.mouse.move(**place(tab, *path[0]))
    tab.mouse.down()
    for point in path[1:]:
        tab.mouse.move(**place(tab, *point), steps=2)
    tab.mouse.up()


def by_touch(tab, *path, second=()):
    device = tab.context.new_cdp_session(tab)
    for step, point in enumerate(path):
        fingers = [place(tab, *each) | {"id": id} for id, each in enumerate([point, *second[step : step + 1]])]
        device.send("Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": fingers})
    device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


@in_browser
@pytest.mark.parametrize("drag", [by_mouse, by_touch])
def test_each_shape_is_drawn_saved_and_there_after_a_reload(tab, codex, log_in, drag, violations):
    log_in("editor")
    tab.goto(PAGE)
    for number, (shape, label) in enumerate(SHAPES.items(), 1):
        tab.get_by_role("button", name=label, exact=True).click()
        drag(tab, (0.1, 0.2), (0.3, 0.25), (0.1 * number + 0.3, 0.6))
        expect(tab.locator("#notes li")).to_have_count(number)
        tab.get_by_label("Text", exact=True).fill(f"A <{shape}>")
        tab.get_by_label("Layer", exact=True).fill("even" if number % 2 == 0 else "odd")
        tab.get_by_role("button", name="Save").click()
        expect(tab.get_by_role("link", name=f"A <{shape}>")).to_be_visible()

    tab.reload()
    expect(tab.locator(".sheet [data-shape]")).to_have_count(5)
    expect(tab.locator(".sheet [data-shape=text]")).to_have_text("A <text>")
    assert violations() == []
    tab.get_by_label("odd").uncheck()
    expect(tab.locator(".sheet [data-shape]")).to_have_count(2)
    records = [each.record for each in Annotation.objects.all()]
    assert [(each.shape, len(each.points) > 2) for each in records] == [
        (shape, shape == "freehand") for shape in SHAPES
    ]
    assert records[1].box == pytest.approx((0.1, 0.2, 0.5, 0.6), abs=0.01)


@in_browser
def test_a_shape_drawn_on_a_turned_page_is_in_its_place_and_a_deleted_one_comes_back(tab, codex, log_in):
    log_in("editor")
    tab.goto(PAGE)
    tab.get_by_role("button", name="line").wait_for()
    for name in ("Rotate", "Rotate", "line"):
        tab.get_by_role("button", name=name, exact=True).click()
    tab.wait_for_timeout(700)
    by_mouse(tab, (0.1, 0.2), (0.4, 0.4))
    for name in ("Delete", "Bring back"):
        tab.get_by_role("button", name=name).click()
    expect(tab.locator("#notes li")).to_have_count(1)
    expect(tab.get_by_role("status")).to_have_text("Saved.")
    assert Annotation.objects.get().record.points[0] == pytest.approx((0.9, 0.8), abs=0.01)


@in_browser
def test_a_reader_bookmarks_swipes_and_pinches(tab, codex):
    tab.goto(PAGE)
    tab.get_by_role("button", name="Bookmark").click()
    tab.locator(".viewer[data-open]").wait_for()
    assert tab.locator("#pens").count() == 0
    by_touch(tab, (0.8, 0.5), (0.6, 0.5), (0.3, 0.5))
    tab.wait_for_url("**/2/")
    expect(tab.locator("#bookmarks a")).to_have_text("1r")

    scale = "document.querySelector('.sheet g').getCTM().a"
    tab.locator(".sheet").wait_for()
    before = tab.evaluate(scale)
    by_touch(tab, (0.45, 0.5), (0.35, 0.5), (0.2, 0.5), second=[(0.55, 0.5), (0.65, 0.5), (0.8, 0.5)])
    tab.wait_for_timeout(700)
    assert tab.evaluate(scale) > 1.5 * before and tab.url.endswith("/2/")


@pytest.mark.django_db
def test_links_stale_saves_and_roles(client, codex, store, token):
    store("**pal** «słup»")

    def put(key, role="editor", version=0, **values):
        record = {"shape": "line", "points": [[0, 0], [1, 1]]} | values
        return client.put(f"{API}{key}/", record, "application/json", headers=token(role) | {"If-Match": str(version)})

    assert [put("a", "reader").status_code, put("a").status_code, put("a").status_code] == [403, 200, 412]
    assert {put("b", links=[{"href": href}]).status_code for href in ("javascript:alert(1)", "/entries/none/")} == {400}
    addresses = ["/entries/old.lex.1/", f"{PAGE}#a", "https://example.org/"]
    links = put(
        "b", links=[{"href": f"http://testserver{each}" if each[0] == "/" else each} for each in addresses]
    ).json()["links"]
    assert [(link["kind"], link["href"]) for link in links] == list(
        zip(["entry", "annotation", "url"], addresses, strict=True)
    )

    Dictionary.objects.update(published=False)
    for address in (API, PAGE, "/texts/ms/pages/codex/mets.xml", "/texts/ms/pages/codex/manifest.json"):
        content = client.get(address).content
        assert b"example.org" in content and b"old.lex.1" not in content
