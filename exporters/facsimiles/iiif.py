"""A manifest of IIIF Presentation 3, with W3C annotations: a page of them for each layer."""

from collections.abc import Callable
from urllib.parse import urljoin

import msgspec

from corpus.facsimiles.links import Targets
from corpus.formats.iiif import is_rights, listed, metadata_in, text_in
from corpus.records import Work
from corpus.records.facsimiles import Annotation, Facsimile, Page, Section

# Of a canvas whose image's size is not known.
USUAL_SIZE = (2000, 2828)
_CONTEXT = "http://iiif.io/api/presentation/3/context.json"
_PLACES = "http://iiif.io/api/extension/navplace/context.json"
Json = dict[str, object]


def _label(text: str) -> Json:
    return {"none": [text]}


def _labelled(properties: Json, label: str) -> Json:
    """The source's label has its languages, and stays unless the label is another now."""
    return properties if text_in(properties.get("label")) == label else properties | {"label": _label(label)}


def _described(work: Work, properties: Json) -> Json:
    """Give the source's properties, and as `metadata` also what they do not say of the work."""
    stated = metadata_in(properties)
    changed = {name: text for name, text in work.metadata.items() if stated.get(name) != text}
    metadata = [each for each in listed(properties.get("metadata")) if text_in(each["label"]) not in changed]
    rights = {"rights": changed.pop("licence")} if is_rights(changed.get("licence", "")) else {}
    metadata += [{"label": _label(name), "value": _label(text)} for name, text in changed.items()]
    return _labelled(properties, work.title) | rights | {"metadata": metadata}


def manifest_of(work: Work, facsimile: Facsimile, address: str, targets: Targets) -> bytes:
    """`address` is that of the facsimile on the site. A page's address, which is its canvas's id, is under it."""

    def range_of(section: Section, name: str) -> Json:
        items: list[Json] = [{"id": f"{address}{section.page}/", "type": "Canvas"}] if section.page else []
        items += [range_of(each, f"{name}-{place}") for place, each in enumerate(section.sections, 1)]
        return {"id": f"{address}#{name}", "type": "Range", "label": _label(section.label), "items": items}

    def href(kind: str, target: str) -> str:
        return urljoin(address, targets[kind, target].href) if (kind, target) in targets else ""

    manifest: Json = {
        "@context": [_PLACES, _CONTEXT] if "navPlace" in facsimile.properties else _CONTEXT,
        "id": f"{address}manifest.json",
        "type": "Manifest",
        **_described(work, facsimile.properties),
        "start": {"id": f"{address}{start}/", "type": "Canvas"}
        if (start := facsimile.properties.get("start"))
        else None,
        "items": [_canvas(page, number, f"{address}{number}/", href) for number, page in enumerate(facsimile.pages, 1)],
        "structures": [range_of(Section("Contents", 0, facsimile.contents), "range")] if facsimile.contents else [],
    }
    return msgspec.json.format(msgspec.json.encode({key: value for key, value in manifest.items() if value})) + b"\n"


def _canvas(page: Page, number: int, address: str, href: Callable[[str, str], str]) -> Json:
    image = page.image
    size = (image.width, image.height) if image.width and image.height else USUAL_SIZE
    body: Json = {
        "id": f"{address}large.jpg" if image.file else image.url or f"{image.service}/full/max/0/default.jpg",
        "type": "Image",
    }
    if image.service_version == 3:
        body["service"] = [{"id": image.service, "type": "ImageService3", "profile": "level1"}]
    elif image.service:
        body["service"] = [
            {"@id": image.service, "@type": "ImageService2", "profile": "http://iiif.io/api/image/2/level1.json"}
        ]
    painting = {
        "id": f"{address}#-image",
        "type": "Annotation",
        "motivation": "painting",
        "body": body,
        "target": address,
    }
    canvas: Json = {
        "id": address,
        "type": "Canvas",
        **_labelled(page.properties, page.label or str(number)),
        "width": size[0],
        "height": size[1],
    }
    canvas["items"] = [
        {"id": f"{address}#-images", "type": "AnnotationPage", "items": [painting] if image.file or image.host else []}
    ]
    layers: list[Json] = [
        {
            "id": f"{address}#-layer-{place}",
            "type": "AnnotationPage",
            **({"label": _label(layer)} if layer else {}),
            "items": [_annotation(each, address, size, href) for each in page.annotations if each.layer == layer],
        }
        for place, layer in enumerate(dict.fromkeys(each.layer for each in page.annotations), 1)
    ]
    return canvas | {"annotations": layers} if layers else canvas


def _annotation(own: Annotation, address: str, size: tuple[int, int], href: Callable[[str, str], str]) -> Json:
    left, top, right, bottom = (round(edge * side, 2) for edge, side in zip(own.box, size * 2, strict=True))
    width, height = round(right - left, 2), round(bottom - top, 2)
    points = " ".join(f"{across * size[0]:.2f},{down * size[1]:.2f}" for across, down in own.points)
    drawn = {
        "ellipse": f'ellipse cx="{left + width / 2:.2f}" cy="{top + height / 2:.2f}" '
        f'rx="{width / 2}" ry="{height / 2}"',
        **dict.fromkeys(["line", "freehand"], f'polyline points="{points}"'),
    }.get(own.shape, f'rect x="{left}" y="{top}" width="{width}" height="{height}"')
    selectors = [
        {
            "type": "SvgSelector",
            "value": f'<svg xmlns="http://www.w3.org/2000/svg"><{drawn} fill="none" stroke="{own.colour}"/></svg>',
        },
        {
            "type": "FragmentSelector",
            "conformsTo": "http://www.w3.org/TR/media-frags/",
            "value": f"xywh={left:.0f},{top:.0f},{width:.0f},{height:.0f}",
        },
    ]
    bodies: list[Json] = [{"type": "TextualBody", "format": "text/plain", "value": own.text}] if own.text else []
    bodies += [
        {"type": "SpecificResource", "purpose": "linking", "source": target}
        for link in own.links
        if (target := href(link.kind, link.target))
    ]
    annotation: Json = {
        "id": f"{address}#{own.key}",
        "type": "Annotation",
        "motivation": "commenting" if own.text else "linking" if bodies else "highlighting",
        "creator": own.author and {"type": "Person", "name": own.author},
        "body": bodies,
        "target": {"type": "SpecificResource", "source": address, "selector": selectors}
        | ({"styleClass": "text"} if own.shape == "text" else {}),
    }
    return {key: value for key, value in annotation.items() if value}
