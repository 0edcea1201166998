"""Write a picture as SVG."""

from html import escape

from ..text import printable
from .picture import Picture, Point

_UNIT, _MARGIN = 40, 6  # in pixels
_DASHES = ("", ' stroke-dasharray="7 4"', ' stroke-dasharray="1 4"')


def _pixels(point: Point) -> tuple[str, str]:
    x, y = (f"{_MARGIN + _UNIT * value:.1f}".removesuffix(".0") for value in point)
    return x, y


def to_svg(picture: Picture, title: str) -> str:
    """Give one <svg> element, on white so that it shows on a dark page too."""
    width, height = (round(2 * _MARGIN + _UNIT * size) for size in (picture.width, picture.height))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" font-family="serif" text-anchor="middle">',
        f"<title>{escape(printable(title))}</title>",
        f'<rect width="{width}" height="{height}" fill="#FFFFFF"/>',
    ]
    for stroke in picture.strokes:
        start, *rest = (" ".join(_pixels(point)) for point in stroke.points)
        style = stroke.style
        lines.append(
            f'<path d="M {start} C {" ".join(rest)}" fill="none" stroke="#{style.colour}" '
            f'stroke-width="{3.2 if style.marked else 1.8}" '
            f'stroke-linecap="round"{_DASHES[style.dashes]}/>'
        )
    for dot in picture.dots:
        (x, y), colour = _pixels(dot.at), dot.style.colour
        fill, radius = ("FFFFFF", 5) if dot.style.marked else (colour, 3)
        lines.append(
            f'<circle cx="{x}" cy="{y}" r="{radius}" fill="#{fill}" '
            f'stroke="#{colour}" stroke-width="2.4"/>'
        )
    for text in picture.texts:
        (x, y), size = _pixels(text.at), 14 if text.small else 20
        lines.append(
            f'<text x="{x}" y="{y}" dy="0.35em" font-size="{size}">'
            f"{escape(printable(text.plain))}</text>"
        )
    return "\n".join([*lines, "</svg>\n"])
