"""Plots as SVG. They have no styles or scripts, so they look the same in a page and in a file."""

from collections.abc import Iterator

from corpus.results.tables import Plot, Point
from exporters.xml_text import element, quoted

WIDTH, MAP_HEIGHT, BAR, MARGIN = 800, 560, 22, 50
RED, BLUE, GREY = "#b5442f", "#2f6fb5", "#999999"
# About the width of a letter, and the longest label.
LETTER, LONGEST = 7, 32
SHIFTS = [4 + side * step for step in range(14, 140, 14) for side in (-1, 1)]


def frame(content: list[str], height: int, title: str) -> str:
    about = {
        "viewBox": f"0 0 {WIDTH} {height}",
        "role": "img",
        "aria-label": title,
        "font-size": "13",
        "fill": "currentColor",
    }
    return (
        element("svg", "\n".join(content), about | {"font-family": "sans-serif"}, xmlns="http://www.w3.org/2000/svg")
        + "\n"
    )


def text(label: str, x: float, y: float, anchor: str = "start", **more: str) -> str:
    label = label if len(label) <= LONGEST else label[: LONGEST - 1] + "…"
    return element("text", quoted(label), {"text-anchor": anchor, **more}, x=f"{x:.1f}", y=f"{y:.1f}")


def line(x1: float, y1: float, x2: float, y2: float) -> str:
    return element("path", d=f"M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}", stroke=GREY)


class Labels:
    """Leaves out a label that would lie on an earlier one."""

    def __init__(self) -> None:
        self._taken: list[tuple[float, float, float]] = []

    def place(self, label: str, x: float, y: float, **more: str) -> str:
        half = LETTER * min(len(label), LONGEST) / 2
        x = min(max(x, half), WIDTH - half)
        if any(abs(x - other) < half + width and abs(y - height) < 13 for other, height, width in self._taken):
            return ""
        self._taken.append((x, y, half))
        return text(label, x, y, "middle", **more)


def svg_of(plot: Plot) -> str:
    if plot.kind == "map":
        return frame(list(_map(plot)), MAP_HEIGHT, f"{plot.across}, {plot.up}")
    return frame(list(_bars(plot.points, plot.across)), BAR * (len(plot.points) + 2), plot.across)


def _bars(points: list[Point], title: str) -> Iterator[str]:
    low, high = min([0, *(each.x for each in points)]), max([0, *(each.x for each in points)])
    left = LETTER * LONGEST + 10
    scale = (WIDTH - left - MARGIN) / ((high - low) or 1)
    zero = left - low * scale
    for place, point in enumerate(points):
        top, end = BAR * place, zero + point.x * scale
        yield text(point.label, left - 10, top + 15, "end")
        box = {
            "x": f"{min(zero, end):.1f}",
            "y": str(top + 3),
            "width": f"{abs(end - zero):.1f}",
            "height": str(BAR - 6),
        }
        yield element("rect", "", box, fill=RED if point.x > 0 else BLUE)
        yield text(f"{point.x:.1f}", max(zero, end) + 5, top + 15)
    yield line(zero, 0, zero, BAR * len(points)) + text(title, zero, BAR * (len(points) + 1), "middle")


def _map(plot: Plot) -> Iterator[str]:
    """Both axes have one scale, since the distances are what the map shows."""
    across, up = [0, *(each.x for each in plot.points)], [0, *(each.y for each in plot.points)]
    sides = (WIDTH, across), (MAP_HEIGHT, up)
    scale = min((size - 2 * MARGIN) / max(max(values) - min(values), 1e-9) for size, values in sides)
    x0, y0 = WIDTH / 2 - scale * (max(across) + min(across)) / 2, MAP_HEIGHT / 2 + scale * (max(up) + min(up)) / 2
    yield line(0, y0, WIDTH, y0) + line(x0, 0, x0, MAP_HEIGHT)
    yield text(plot.across, WIDTH - 4, MAP_HEIGHT - 6, "end") + text(plot.up, x0 + 6, 14)
    labels = Labels()
    for point in plot.points:
        x, y = x0 + point.x * scale, y0 - point.y * scale
        dot = {
            "cx": f"{x:.1f}",
            "cy": f"{y:.1f}",
            "r": "5" if point.is_part else "2.5",
            "fill": RED if point.is_part else BLUE,
        }
        yield element("circle", element("title", quoted(point.label)), dot)
        # A part is always named, if need be at some distance.
        tries = (labels.place(point.label, x, y + shift, **{"font-weight": "bold"}) for shift in SHIFTS)
        yield next(filter(None, tries), "") if point.is_part else labels.place(point.label, x, y - 8)
