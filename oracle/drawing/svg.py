"""Write a picture as SVG."""

import zlib
from base64 import b64encode
from html import escape

from ..support.text import printable
from .picture import SHADE, Picture, Point, Raster

_UNIT, _MARGIN = 40, 6  # in pixels
_DASHES = ("", ' stroke-dasharray="7 4"', ' stroke-dasharray="1 4"')


def _pixels(point: Point) -> tuple[str, str]:
    x, y = (f"{_MARGIN + _UNIT * value:.1f}".removesuffix(".0") for value in point)
    return x, y


def _png(raster: Raster) -> bytes:
    """Give an image with a palette of two colours, and a pixel for each cell."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return len(data).to_bytes(4) + kind + data + zlib.crc32(kind + data).to_bytes(4)

    rows, columns = raster.shaded.shape
    header = columns.to_bytes(4) + rows.to_bytes(4) + bytes([8, 3, 0, 0, 0])
    pixels = zlib.compress(b"".join(b"\0" + row.tobytes() for row in raster.shaded))
    chunks = {
        b"IHDR": header,
        b"PLTE": bytes.fromhex("FFFFFF" + SHADE),
        b"IDAT": pixels,
        b"IEND": b"",
    }
    return b"\x89PNG\r\n\x1a\n" + b"".join(map(chunk, chunks, chunks.values()))


def _raster(raster: Raster) -> str:
    if not raster.is_bitmap:
        corners = ((*_pixels(first), *_pixels(last)) for first, last in raster.runs())
        path = " ".join(
            f"M {x} {y} H {right} V {bottom} H {x} Z" for x, y, right, bottom in corners
        )
        return f'<path d="{path}" fill="#{SHADE}"/>'
    (x, y), (height, width) = (
        _pixels(raster.at),
        (_UNIT * raster.cell * n for n in raster.shaded.shape),
    )
    source = f"data:image/png;base64,{b64encode(_png(raster)).decode()}"
    crisp = ' style="image-rendering:pixelated"' if _UNIT * raster.cell >= 1 else ""
    return (
        f'<image x="{x}" y="{y}" width="{width:.1f}" height="{height:.1f}"{crisp} '
        f'preserveAspectRatio="none" href="{source}"/>'
    )


def to_svg(picture: Picture, title: str) -> str:
    """Give one <svg> element, on white so that it shows on a dark page too."""
    width, height = (round(2 * _MARGIN + _UNIT * size) for size in (picture.width, picture.height))
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" font-family="serif" text-anchor="middle">',
        f"<title>{escape(printable(title))}</title>",
        f'<rect width="{width}" height="{height}" fill="#FFFFFF"/>',
    ]
    lines += map(_raster, picture.rasters)
    for stroke in picture.strokes:
        start, *rest = (" ".join(_pixels(point)) for point in stroke.points)
        style = stroke.style
        lines.append(
            f'<path d="M {start} C {" ".join(rest)}" fill="none" stroke="#{style.colour}" '
            f'stroke-width="{3.2 if style.marked else 0.9 if style.fine else 1.8}" '
            f'stroke-linecap="round"{_DASHES[style.dashes]}/>'
        )
    for dot in picture.dots:
        (x, y), colour = _pixels(dot.at), dot.style.colour
        fill, radius = ("FFFFFF", 5) if dot.style.marked else (colour, 0.5 if dot.style.fine else 3)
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
