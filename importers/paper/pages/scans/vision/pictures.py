"""The picture of a page that is sent: upright, level and of a size that servers take."""

from io import BytesIO

import numpy as np
import PIL.Image

from importers.paper.pages.page import Page
from importers.paper.pages.scans.pixels import Pixels

# In pixels. OpenAI scales a larger image down to it, and most other servers to less.
LONGEST_SIDE = 2048
# Below it, JPEG blurs accents.
QUALITY = 90


def picture_of(page: Page, pixels: Pixels) -> bytes:
    """Give as JPEG the part of the image on which the local reading found this page."""
    scale = min(LONGEST_SIDE / max(page.width, page.height), 1)
    width, height = (max(round(side * scale), 1) for side in (page.width, page.height))
    placing = np.reshape(page.placing or (1, 0, 0, 0, 1, 0), (2, 3)) / [width, height, 1]

    # A transform only samples, and would lose thin strokes. So the image is first brought to the picture's scale.
    image = PIL.Image.fromarray(pixels)
    step = np.hypot(*(placing[:, 0] * image.size))
    if step > 1:
        size = (max(round(image.width / step), 1), max(round(image.height / step), 1))
        image = image.resize(size, PIL.Image.Resampling.LANCZOS)

    matrix = tuple((placing * [[image.width], [image.height]]).ravel())
    image = image.transform(
        (width, height), PIL.Image.Transform.AFFINE, matrix, PIL.Image.Resampling.BICUBIC, fillcolor=255
    )
    image.save(content := BytesIO(), "JPEG", quality=QUALITY)
    return content.getvalue()
