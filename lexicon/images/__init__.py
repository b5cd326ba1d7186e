"""Images of pages and cards: the plain value, `storing` their files, and cutting them into `tiles`."""

from urllib.parse import urlsplit

from lexicon.records import Record


class ImageError(Exception):
    """One image cannot be read."""


class Image(Record):
    """It is a `page` of a `file` in the storage, or else at a `url`, perhaps with a IIIF image `service`.

    `name` is what the source calls it. An image with only a name is missing.
    """

    name: str = ""
    file: str = ""
    page: int = 1
    width: int = 0
    height: int = 0
    url: str = ""
    service: str = ""
    service_version: int = 2

    @property
    def host(self) -> str:
        return host_of(self.service or self.url)


def host_of(address: str) -> str:
    """Give the host of a web address, with its port unless that is the usual one. Any other address has none."""
    try:
        parts = urlsplit(address)
        host = (parts.hostname or "").encode("idna").decode()
        if parts.port not in (None, 80, 443):
            host += f":{parts.port}"
    except ValueError:
        return ""
    return (
        host
        if parts.scheme in ("http", "https") and host.strip("abcdefghijklmnopqrstuvwxyz0123456789.:-") == ""
        else ""
    )
