"""Write a picture as TikZ."""

from itertools import islice

from .picture import SHADE, Picture, Point, Style

_TEXT_WIDTH, _LARGEST_UNIT, _SMALLEST_UNIT = 15.0, 0.7, 0.4  # in centimetres
RUN_LIMIT = 20_000  # TeX's memory holds no more
_DASHES = ("", ", dashed", ", dotted")


def _at(point: Point) -> str:
    return f"({round(point[0], 3):g},{round(point[1], 3):g})"


def _options(style: Style) -> str:
    thick, thin = ", very thick" if style.marked else "", ", thin" if style.fine else ""
    return f"dm{style.colour}{thick}{thin}"


def _shading(picture: Picture) -> list[str]:
    """TikZ has no bitmaps, so each stretch of shaded cells is a rectangle."""
    runs = list(islice((run for each in picture.rasters for run in each.runs()), RUN_LIMIT + 1))
    if len(runs) > RUN_LIMIT:
        raise ValueError(
            f"the picture is beyond TikZ's limit of {RUN_LIMIT:,} shaded stretches; write SVG"
        )
    rectangles = [f"{_at(first)} rectangle {_at(last)}" for first, last in runs]
    return [rf"\fill[dm{SHADE}] {' '.join(rectangles[i : i + 8])};" for i in range(0, len(runs), 8)]


def to_tikz(picture: Picture, *, standalone: bool = False) -> str:
    """Give a tikzpicture to \\input, which needs only the tikz package, or a whole document."""
    unit = round(max(_SMALLEST_UNIT, min(_LARGEST_UNIT, _TEXT_WIDTH / picture.width)), 3)
    styles = [stroke.style for stroke in picture.strokes] + [dot.style for dot in picture.dots]
    colours = {style.colour for style in styles} | ({SHADE} if picture.rasters else set())
    lines = [rf"\begin{{tikzpicture}}[x={unit}cm, y=-{unit}cm, semithick]"]
    lines += [rf"\definecolor{{dm{c}}}{{HTML}}{{{c}}}" for c in sorted(colours)]
    lines += _shading(picture)
    for stroke in picture.strokes:
        start, *rest = map(_at, stroke.points)
        curves = (
            " .. controls {} and {} .. {}".format(*rest[i : i + 3]) for i in range(0, len(rest), 3)
        )
        lines.append(
            rf"\draw[{_options(stroke.style)}{_DASHES[stroke.style.dashes]}] "
            rf"{start}{''.join(curves)};"
        )
    for dot in picture.dots:
        fill, radius = (
            (", fill=white", 0.13) if dot.style.marked else ("", 0.03 if dot.style.fine else 0.09)
        )
        lines.append(
            rf"\filldraw[{_options(dot.style)}{fill}] {_at(dot.at)} circle[radius={radius}];"
        )
    for text in picture.texts:
        font = r"\scriptsize" if text.small else r"\small"
        lines.append(rf"\node[font={font}] at {_at(text.at)} {{${text.latex}$}};")
    lines.append(r"\end{tikzpicture}")
    if standalone:
        page = (
            f"paperwidth={picture.width * unit + 1.5:.1f}cm, "
            f"paperheight={picture.height * unit + 1.5:.1f}cm"
        )
        head = [
            r"\documentclass{article}",
            rf"\usepackage[{page}, margin=0.5cm]{{geometry}}",
            r"\usepackage{tikz}",
        ]
        lines = [
            *head,
            r"\pagestyle{empty}",
            r"\begin{document}",
            r"\noindent",
            *lines,
            r"\end{document}",
        ]
    return "\n".join(lines) + "\n"
