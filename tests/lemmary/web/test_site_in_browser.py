import pytest
from playwright.sync_api import expect

from lexicon.models import ReaderReport
from lexicon.storage.importing import ImportOptions, import_book

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def dictionary(tab, sample):
    import_book(sample, "sample", ImportOptions({"published": True}))


def test_a_reader_finds_a_word_by_keyboard_and_reports_an_error(tab):
    tab.goto("/")
    tab.get_by_role("combobox", name="Word").press_sequentially("pacie")
    expect(tab.get_by_role("listbox").get_by_role("option").first).to_contain_text("paciep")
    tab.keyboard.press("ArrowDown")
    tab.keyboard.press("Enter")
    tab.get_by_role("link", name="paciep", exact=True).press("Enter")

    inferred = tab.locator(".inferred").first
    expect(inferred.locator(".tip")).not_to_be_in_viewport(ratio=0.5)
    inferred.focus()
    expect(inferred.locator(".tip")).to_be_in_viewport(ratio=1)

    tab.get_by_role("link", name="Report an error").click()
    tab.get_by_label("What is wrong?").fill("The gender.")
    tab.get_by_role("button", name="Send").click()
    expect(tab.get_by_role("status")).to_be_visible()
    assert ReaderReport.objects.get().entry.headword == "paciep"


def test_the_palette_types_a_letter_and_a_filter_narrows_the_hits(tab):
    tab.goto("/")
    tab.get_by_text("Special letters").click()
    tab.get_by_role("button", name="ż", exact=True).click()
    expect(tab.get_by_role("combobox", name="Word")).to_have_value("ż")

    tab.goto("/?q=pa")
    tab.get_by_text("Search options").click()
    tab.get_by_label("Part of speech").select_option("VERB")
    expect(tab.locator(".hits")).to_contain_text("paciep")
    tab.get_by_role("button", name="Apply").click()
    expect(tab.get_by_text("Nothing was found.")).to_be_visible()


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (360, "dark")])
def test_every_page_fits_the_screen_and_passes_axe(tab, violations, sample, width, scheme):
    tab.set_viewport_size({"width": width, "height": 800})
    tab.emulate_media(color_scheme=scheme)
    entry = f"/entries/sample.{max(sample.entries, key=lambda entry: len(repr(entry))).anchor}/"
    for url in (
        "/",
        "/?q=pa",
        "/?q=qqqqq",
        "/dictionaries/sample/",
        "/dictionaries/sample/browse/",
        entry,
        f"{entry}report/",
        "/read/?text=Iest+barzo",
        "/none/",
    ):
        tab.goto(url)
        tab.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
        assert violations() == []
        assert tab.evaluate("document.documentElement.scrollWidth") <= width, url


def test_the_api_explorer_loads_nothing_from_elsewhere(tab, live_server):
    asked = []
    tab.on("request", lambda request: asked.append(request.url))
    tab.goto("/api/v1/")
    expect(tab.get_by_text("/api/v1/lookup/")).to_be_visible()
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []
