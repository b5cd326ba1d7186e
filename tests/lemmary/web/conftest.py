import os
import shutil

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.db import connections
from playwright.sync_api import sync_playwright


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "tab" in item.fixturenames:
            item.add_marker(pytest.mark.slow)


@pytest.fixture
def tab(live_server, transactional_db, monkeypatch):
    """A tab of Chromium on the site. An error in a script fails the test."""
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if not chromium:
        pytest.skip("Chromium is not installed")
    # Playwright runs an event loop in this thread, which Django takes for asynchronous code.
    monkeypatch.setitem(os.environ, "DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=chromium) as browser:
        page, errors = browser.new_context(base_url=live_server.url, has_touch=True).new_page(), []
        page.set_default_timeout(15_000)
        page.on("pageerror", errors.append)
        yield page
        # The loop has connections of its own, which would keep PostgreSQL from dropping the database.
        connections.close_all()
    assert errors == []


@pytest.fixture
def violations(tab):
    """Give what axe finds wrong with the accessibility of the page that is open."""
    return lambda within=None: [
        (tab.url, each["id"], each["nodes"][0]["html"][:200]) for each in Axe().run(tab, within).response["violations"]
    ]


@pytest.fixture
def log_in(tab, user, client, live_server):
    def run(role):
        client.force_login(user(role))
        tab.context.add_cookies(
            [{"name": "sessionid", "value": client.cookies["sessionid"].value, "url": live_server.url}]
        )

    return run
