"""An image in the viewer, and the answer to a request for a part of one. Its owner's view checks who may see it."""

from collections.abc import Collection

from django.http import Http404, HttpResponse

from lexicon.images import Image
from lexicon.images.tiles import OVERLAP, TILE, part_of

Shown = dict[str, object]


def shown(image: Image | None, address: str, hosts: Collection[str] = ()) -> Shown:
    """`address` is what the addresses of a kept image's parts begin with. `hosts` are those that are approved."""
    if image and image.file:
        size = {"Width": image.width, "Height": image.height}
        tiles = {"Url": address, "Format": "jpg", "Overlap": OVERLAP, "TileSize": TILE, "Size": size}
        source = {"Image": tiles | {"xmlns": "http://schemas.microsoft.com/deepzoom/2008"}}
        return {"source": source, "small": f"{address}small.jpg", "medium": f"{address}medium.jpg"}
    if not image or image.host not in hosts:
        return {"name": image and image.name, "host": image and image.host}
    if image.service:
        small, medium = (f"{image.service}/full/{width},/0/default.jpg" for width in (200, 1200))
        return {"source": f"{image.service}/info.json", "small": small, "medium": medium}
    return {
        "source": {"type": "image", "url": image.url, "buildPyramid": False},
        "small": image.url,
        "medium": image.url,
    }


def image_part(image: Image | None, part: str) -> HttpResponse:
    if not (image and (content := part_of(image, part))):
        raise Http404
    return HttpResponse(content, "image/jpeg", headers={"Cache-Control": "private, max-age=600"})
