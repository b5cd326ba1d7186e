"""A IIIF manifest, of Presentation 2 or 3. Nothing that it names is fetched."""

import hashlib
import re
from pathlib import Path
from typing import Any  # A manifest is JSON of many shapes.

import msgspec

from corpus.formats.iiif import listed, metadata_in, text_in
from corpus.records import Work
from corpus.records.facsimiles import Annotation, Facsimile, Link, Page, Section
from importers.facsimiles.iiif_properties import properties_of, unread_in
from importers.options import TextOptions
from language.errors import InputError
from language.files.decoding import bounded_lines_of
from language.text.words import normal
from lexicon.images import Image, host_of

DEEPEST_RANGE = 30
_NUMBER = r"\d+(?:\.\d+)?"
_KEY = re.compile(r"#([A-Za-z][A-Za-z0-9_-]{0,39})$")


def read(path: Path, options: TextOptions) -> Work:
    try:
        return _work(msgspec.json.decode("".join(bounded_lines_of(path, options.encoding))), path, options)
    except msgspec.DecodeError as error:
        raise InputError(f"{path.name}: this is not whole JSON: {error}.") from None
    except (AttributeError, TypeError, ValueError, OverflowError, RecursionError):
        raise InputError(f"{path.name}: this is not a IIIF manifest of Presentation 2 or 3.") from None


def _id(value: Any) -> str:
    return normal(value if isinstance(value, str) else value.get("id") or value.get("@id") or value.get("source", ""))


def _work(manifest: Any, path: Path, options: TextOptions) -> Work:
    first, *others = listed(manifest.get("sequences")) or [{"canvases": manifest.get("items")}]
    canvases = {_id(each): each for each in listed(first.get("canvases")) if "Canvas" in each.get("type", "Canvas")}
    if others:
        options.report.warn(f"{path.name}: only the first of its {len(others) + 1} sequences is read.")
    if not canvases:
        raise InputError(f"{path.name}: there are no canvases in it. Of a IIIF collection, import each manifest.")

    pages = []
    for number, (name, canvas) in enumerate(canvases.items(), 1):
        pages.append(page := Page(name, _image(canvas), text_in(canvas.get("label")), properties=properties_of(canvas)))
        if not page.image.host:
            options.report.warn(f"{path.name}, page {number}: there is no image with a web address.")
        given = [
            (text_in(layer.get("label")), each)
            for layer in listed(canvas.get("annotations"))
            for each in layer.get("items", [{}])
        ]
        page.annotations = [found for layer, each in given if (found := _annotation(each, layer, page.image))]
        if unread := len(given) - len(page.annotations) + len(listed(canvas.get("otherContent"))):
            options.report.warn(
                f"{path.name}, page {number}: {unread} annotations are elsewhere, or of a shape that is not read."
            )

    work = Work("", text_in(manifest.get("label")), levels=["page", "line"])
    own = {name: first[name] for name in ("viewingDirection", "viewingHint") if name in first}
    properties = properties_of(manifest | own)
    start = manifest.get("start") or first.get("startCanvas") or {}
    if (name := _id(start.get("source", start) if isinstance(start, dict) else start)) in canvases:
        properties["start"] = list(canvases).index(name) + 1
    if unkept := dict.fromkeys(name for each in (manifest, *canvases.values()) for name in unread_in(each)):
        options.report.warn(f"{path.name}: these properties are not kept: {normal(', '.join(unkept))[:300]}.")
    work.metadata = metadata_in(properties)
    contents = _contents(listed(manifest.get("structures")), list(canvases))
    work.facsimile = Facsimile(pages, contents, properties=properties)
    return work


def _image(canvas: Any) -> Image:
    painted = [each.get("body") for page in listed(canvas.get("items")) for each in listed(page.get("items"))]
    body: Any = next(
        iter(listed(next(iter(painted + [each.get("resource") for each in listed(canvas.get("images"))]), {}))), {}
    )
    body = body.get("default") or next(iter(listed(body.get("items"))), body)
    services = [_id(each).removesuffix("/info.json").rstrip("/") for each in listed(body.get("service"))]
    size = (min(max(int(canvas.get(side) or 0), 0), 10**7) for side in ("width", "height"))
    image = Image(
        _id(body),
        "",
        1,
        next(size),
        next(size),
        _id(body) if host_of(_id(body)) else "",
        next(filter(host_of, services), ""),
    )
    image.service_version = 3 if image.service and "ImageService3" in str(body["service"]) else 2
    return image


def _contents(structures: list[Any], canvases: list[str]) -> list[Section]:
    """Version 2 lists its ranges side by side, and version 3 nests them."""
    numbers = {name: number for number, name in enumerate(canvases, 1)}
    ranges, seen = {_id(each): each for each in structures}, set()

    def parts(holder: Any) -> list[Any]:
        within = [each for each in structures if each.get("within") == _id(holder)]
        return [part for key in ("items", "members", "canvases", "ranges") for part in listed(holder.get(key))] + within

    def section(holder: Any, depth: int) -> Section:
        seen.add(_id(holder))
        pages, sections = [], []
        for part in parts(holder):
            name = _id(part.get("source", part) if isinstance(part, dict) else part)
            own = ranges.get(name, part)
            if name.partition("#")[0] in numbers:
                pages.append(numbers[name.partition("#")[0]])
            elif isinstance(own, dict) and (not name or name not in seen) and depth < DEEPEST_RANGE:
                sections.append(section(own, depth + 1))
        return Section(
            text_in(holder.get("label")), next(filter(None, pages + [each.page for each in sections]), 0), sections
        )

    inner = {_id(part) for each in structures for part in parts(each)}
    tops = [section(each, 0) for name, each in ranges.items() if name not in inner]
    return tops[0].sections if len(tops) == 1 and tops[0].sections else tops


def _annotation(given: Any, layer: str, image: Image) -> Annotation | None:
    """Read a rectangle, or one SVG shape with its points. A text box is a rectangle with a style class."""
    target = next(iter(listed(given.get("target"))), "")
    target = {"selector": {"value": target.partition("#")[2]}} if isinstance(target, str) else target
    values = [each.get("value", "") for each in listed(target.get("selector"))]
    svg = next((value for value in values if "<svg" in value), "")
    shape, numbers = _shape(svg, " ".join(values))
    if not (shape and image.width and image.height and len(numbers) >= 4):
        return None
    sizes = (100, 100) if "percent:" in "".join(values) and not svg else (image.width, image.height)
    shares = [round(min(number / sizes[place % 2], 1), 5) for place, number in enumerate(numbers)]
    found = _KEY.search(_id(given))
    bodies = listed(given.get("body"))
    colour = re.search(r'stroke="(#[0-9a-fA-F]{6})"', svg)
    record = {
        "key": found[1] if found else "a" + hashlib.sha256(msgspec.json.encode(given)).hexdigest()[:12],
        "shape": "text" if target.get("styleClass") == "text" else shape,
        "points": list(zip(shares[::2], shares[1::2], strict=False)),
        "layer": layer,
        "text": "\n".join(text_in(each["value"]) for each in bodies if "value" in each),
        "links": [Link("url", each["source"]) for each in bodies if each.get("purpose") == "linking"],
        "author": "".join(text_in(each.get("name")) for each in listed(given.get("creator"))[:1] if "name" in each),
    }
    try:
        return msgspec.convert(msgspec.to_builtins(record | ({"colour": colour[1]} if colour else {})), Annotation)
    except msgspec.ValidationError:
        return None


def _shape(svg: str, selectors: str) -> tuple[str, list[float]]:
    """Give the shape, and its points in pixels."""
    sizes = {name: float(number) for name, number in re.findall(rf"""\b(cx|cy|rx|ry)=["']({_NUMBER})""", svg)}
    if len(sizes) == 4:
        return "ellipse", [max(sizes[f"c{axis}"] + sign * sizes[f"r{axis}"], 0) for sign in (-1, 1) for axis in "xy"]
    if found := re.search(r"""<poly(line|gon)\b[^>]*\bpoints=["']([^"']*)""", svg):
        numbers = list(map(float, re.findall(_NUMBER, found[2])))
        shape = "line" if len(numbers) == 4 else "freehand"
        return shape, numbers + numbers[:2] if found[1] == "gon" else numbers
    if found := re.search(rf"xywh=(?:\w+:)?({_NUMBER}),({_NUMBER}),({_NUMBER}),({_NUMBER})", selectors):
        left, top, width, height = map(float, found.groups())
        return "rectangle", [left, top, left + width, top + height]
    return "", []
