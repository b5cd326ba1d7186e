"""Where a vision model is, from what its user typed."""

from ipaddress import ip_address
from typing import NamedTuple
from urllib.parse import urlsplit

from language.errors import InputError

KEY_VARIABLE = "LEMMARY_VISION_KEY"
CHAT = "/chat/completions"
MODELS = "/models"


class Address(NamedTuple):
    """`host` has the port, if one was given. `path` is what comes before `CHAT` and `MODELS`."""

    scheme: str
    host: str
    path: str
    query: str

    def __str__(self) -> str:
        """The query is left out, since some servers take a secret there."""
        return f"{self.scheme}://{self.host}{self.path}"

    def target(self, route: str) -> str:
        return self.path + route + (f"?{self.query}" if self.query else "")


def address_of(url: str) -> Address:
    """With no scheme, only this machine is spoken to in plain HTTP. No message repeats the URL, for its secrets."""
    wrong = InputError("the vision model's address cannot be read. It looks like http://127.0.0.1:8080/v1.")
    try:
        parts = urlsplit(url if "://" in url else f"//{url}")
        host, port = parts.hostname, parts.port
    except ValueError:
        raise wrong from None
    if "@" in parts.netloc:
        raise InputError(f"the vision model's address has a user or a password. Put the key in {KEY_VARIABLE}.")
    if not host or port == 0 or parts.scheme not in ("", "http", "https") or not is_one_ascii_word(url):
        raise wrong

    path = parts.path.rstrip("/")
    scheme = parts.scheme or ("http" if _is_this_machine(host) else "https")
    return Address(scheme, parts.netloc, path.removesuffix(CHAT) if path else "/v1", parts.query)


def is_one_ascii_word(text: str) -> bool:
    return text.isascii() and text.isprintable() and " " not in text


def _is_this_machine(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
