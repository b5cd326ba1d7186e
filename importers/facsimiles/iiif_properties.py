"""The properties of a manifest or a canvas that are carried along, in the terms of IIIF Presentation 3."""

from typing import Any  # A manifest is JSON of many shapes.

from corpus.formats.iiif import is_rights, listed, text_in

_SAME = (
    "label", "metadata", "summary", "requiredStatement", "rights", "navDate", "navPlace", "provider", "thumbnail",
    "viewingDirection", "behavior", "homepage", "rendering", "seeAlso", "partOf", "service", "services",
)  # fmt: skip
# The links of version 2, each with its name in version 3 and the type that this asks for.
_LINKS = {
    "related": ("homepage", "Text"),
    "rendering": ("rendering", "Text"),
    "seeAlso": ("seeAlso", "Dataset"),
    "within": ("partOf", "Collection"),
    "thumbnail": ("thumbnail", "Image"),
}
_RENAMED = ("description", "attribution", "license", "logo", "viewingHint", *_LINKS)
_READ_ELSEWHERE = (
    "@context", "@id", "@type", "id", "type", "items", "sequences", "canvases", "structures", "images", "annotations",
    "otherContent", "width", "height", "start", "startCanvas",
)  # fmt: skip


def unread_in(resource: dict[str, Any]) -> list[str]:
    return [name for name, value in resource.items() if value and name not in (*_SAME, *_RENAMED, *_READ_ELSEWHERE)]


def properties_of(resource: dict[str, Any]) -> dict[str, Any]:
    """A manifest that mixes the two versions is taken as it comes."""
    own = {name: resource[name] for name in _SAME if resource.get(name)}
    for name, old in (("label", "label"), ("summary", "description")):
        if text := own.get(name) or resource.get(old):
            own[name] = _languages(text)
    own["metadata"] = list(map(_pair, listed(own.get("metadata"))))
    statements = [*listed(own.get("requiredStatement"))]
    statements += [{"label": "attribution", "value": resource["attribution"]}] if resource.get("attribution") else []
    own["requiredStatement"] = _pair(statements[0]) if statements else None
    own["metadata"] += map(_pair, statements[1:])
    own["behavior"] = listed(own.get("behavior") or resource.get("viewingHint"))

    licences = [_address(each) for each in listed(own.pop("rights", None) or resource.get("license"))]
    own["rights"] = next((each for each in licences if is_rights(each) or "rights" in resource), None)
    own["metadata"] += [_pair({"label": "licence", "value": each}) for each in licences if each != own["rights"]]

    if "type" not in resource:
        own |= {name: _links(resource.get(old), kind) for old, (name, kind) in _LINKS.items()}
        own["service"] = [each for each in listed(own.get("service")) if isinstance(each, dict)]
    if (logos := _links(resource.get("logo"), "Image")) and "provider" not in own:
        label = own["requiredStatement"]["value"] if statements else {"none": [""]}
        own["provider"] = [{"id": f"{logos[0]['id']}#provider", "type": "Agent", "label": label, "logo": logos}]
    return {name: value for name, value in own.items() if value}


def _address(value: Any) -> str:
    return text_in(value.get("@id") or value.get("id") if isinstance(value, dict) else value)


def _languages(value: Any) -> dict[str, list[str]]:
    """Version 2 has a text, or a list of texts that may each name a language."""
    if isinstance(value, dict) and "@value" not in value:
        return {language: list(map(str, listed(texts))) for language, texts in value.items()}
    texts: dict[str, list[str]] = {}
    for each in listed(value):
        language, text = (each.get("@language"), each.get("@value", "")) if isinstance(each, dict) else (None, each)
        texts.setdefault(str(language or "none"), []).append(str(text))
    return texts or {"none": [""]}


def _pair(given: Any) -> dict[str, Any]:
    return {side: _languages(given.get(side)) for side in ("label", "value")}


def _links(value: Any, kind: str) -> list[dict[str, Any]]:
    links = []
    for each in filter(_address, listed(value)):
        given = each if isinstance(each, dict) else {}
        link = {"id": _address(each), "type": kind} | {
            name: given[name] for name in ("format", "profile") if name in given
        }
        if label := given.get("label") or (link["id"] if kind == "Text" else ""):
            link["label"] = _languages(label)
        links.append(link)
    return links
