import pytest
from lxml import html


class Person:
    """Goes through the admin as a browser with no JavaScript would."""

    def __init__(self, client):
        self.client = client

    def open(self, url):
        return self._show(self.client.get(url, follow=True))

    def _show(self, response):
        self.status = response.status_code
        self.url = response.wsgi_request.get_full_path()
        self.page = html.fromstring(response.content.decode())
        self.text = " ".join(self.page.text_content().split())
        return self

    def press(self, label, **typed):
        """Press the first button with this text or value, after typing into fields."""
        button = self.page.xpath(
            "//button[ancestor::form or @form][contains(., $label) or @value = $label]", label=label
        )[0]
        form = (
            self.page.get_element_by_id(button.get("form"))
            if button.get("form")
            else next(button.iterancestors("form"))
        )
        values = {name: value.removeprefix("\n").replace("\n", "\r\n") for name, value in form.form_values()}
        values |= {button.get("name"): button.get("value", "")} if button.get("name") else {}
        address = button.get("formaction") or form.get("action") or self.url
        return self._show(self.client.post(address, values | typed, follow=True))


@pytest.fixture
def person(user):
    from django.test import Client

    def log_in(role, dictionary=None):
        client = Client()
        client.force_login(user(role, dictionary))
        return Person(client)

    return log_in
