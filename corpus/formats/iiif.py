"""What a IIIF manifest says of its work, as plain text."""

import html
import re
from typing import Any  # A manifest is JSON of many shapes.

from language.text.words import normal

_BREAK = re.compile(r"<br\b[^<>]*>|</p>", re.IGNORECASE)
_RIGHTS = re.compile(r"https?://(?:creativecommons\.org/(?:licenses|publicdomain)|rightsstatements\.org/vocab)/\S+")


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


def text_in(value: Any) -> str:
    """Of several languages the first is taken. Markup is dropped."""
    if isinstance(value, dict):
        return text_in(value["@value"] if "@value" in value else next(iter(value.values()), ""))
    if isinstance(value, list):
        return "; ".join(
            filter(None, map(text_in, value[:1] if any(isinstance(each, dict) for each in value) else value))
        )
    text = "" if value is None else str(value)
    if text.startswith("<") and text.endswith(">"):
        text = html.unescape(re.sub(r"<[^<>]*>", "", _BREAK.sub(" ", text)))
    return normal(text).strip()


def is_rights(address: str) -> bool:
    """Version 3 allows only the addresses of Creative Commons and of RightsStatements.org."""
    return bool(_RIGHTS.fullmatch(address))


def metadata_in(properties: dict[str, Any]) -> dict[str, str]:
    """Give the metadata of a work whose manifest has these properties, in the terms of version 3."""
    pairs = [*listed(properties.get("metadata")), *listed(properties.get("requiredStatement"))]
    values = [(text_in(each.get("label")), text_in(each.get("value"))) for each in pairs]
    values += [("description", text_in(properties.get("summary"))), ("licence", text_in(properties.get("rights")))]
    values += [("provider", text_in(each.get("label"))) for each in listed(properties.get("provider"))]
    texts: dict[str, dict[str, None]] = {}
    for name, text in values:
        if text:
            texts.setdefault(name, {})[text] = None
    return {name: "; ".join(own) for name, own in texts.items()}


def credits_in(properties: dict[str, Any]) -> list[tuple[str, str]]:
    """Give the labels and texts that must be shown with the images."""
    stated = [
        (text_in(each.get("label")), text_in(each.get("value"))) for each in listed(properties.get("requiredStatement"))
    ]
    # Libraries put links into a statement without the outer element that marks it as HTML.
    stated = [(label, text_in(f"<p>{text}</p>") if "</" in text or "<br" in text else text) for label, text in stated]
    return [each for each in [*stated, ("licence", text_in(properties.get("rights")))] if each[1]]
