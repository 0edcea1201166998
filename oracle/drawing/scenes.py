"""What is drawn: a diagram, a product, or a linear combination."""

from ...spec import AlgebraElement, Diagram, Morphism, OrbitBasis
from ...spec.product import product_graph
from ..support.text import excerpt
from .layout import Styling, labelled, lay_out
from .picture import PALETTE, Picture, Style, above, beside, words

COLOURINGS = ("none", "blocks", "kernel")
DEGREE_LIMIT = 500
_MOST_SIDE_BY_SIDE = 8  # the degree up to which a product is drawn from left to right
_FLOATING = Style(PALETTE[1], marked=True)


def _styling(diagram: Morphism, colour: str) -> Styling:
    if colour not in COLOURINGS:
        raise ValueError(f"unknown colouring {colour!r}: choose from {', '.join(COLOURINGS)}")
    if (degree := max(diagram.shape)) > DEGREE_LIMIT:
        raise ValueError(f"degree {degree} is beyond the limit of {DEGREE_LIMIT} for a picture")
    if colour == "kernel" and not isinstance(diagram, Diagram):
        raise ValueError("a diagram with unequal rows has no kernel classes to colour")

    def style(x: int, y: int) -> Style:
        if colour == "blocks":
            return Style.numbered((diagram.top if x > 0 else diagram.bottom)[abs(x) - 1])
        if colour == "none" or not isinstance(diagram, Diagram):
            return Style()
        first, second = (diagram.kernel_labels[abs(point) - 1] for point in (x, y))
        return Style.numbered(first) if first == second else Style("777777", dashes=1)

    return style


def diagram_scene(diagram: Morphism, colour: str = "none") -> Picture:
    """Draw one diagram. In kernel colours, a string between two classes is grey and dashed."""
    return labelled(lay_out(diagram, _styling(diagram, colour)), diagram.shape)


def product_scene(upper: Morphism, lower: Morphism, colour: str = "none") -> Picture:
    """Draw the factors, their product graph and their product, as in the paper's Figure 2."""
    (product, m), n = upper.compose(lower), max(*upper.shape, *lower.shape)
    factors = [lay_out(factor, _styling(factor, colour)) for factor in (upper, lower)]
    floating = {x for part in product_graph(upper, lower).floating() for _, x in part}
    graph = above(
        lay_out(upper, lambda x, y: _FLOATING if -x in floating else Style()),
        lay_out(lower, lambda x, y: _FLOATING if x in floating else Style()),
        flush=True,
    )
    graph.dots = list(
        {(round(dot.at[0], 6), round(dot.at[1], 6)): dot for dot in graph.dots}.values()
    )
    names = words("α =", r"\alpha ="), words("β =", r"\beta =")
    first, second = (
        beside(name, labelled(part, factor.shape))
        for name, part, factor in zip(names, factors, (upper, lower), strict=True)
    )
    stack = above(
        labelled(graph, product.shape), words(f"m(α, β) = {m}", rf"m(\alpha, \beta) = {m}")
    )
    result = beside(diagram_scene(product, colour), words("= αβ", r"= \alpha\beta"))
    if n <= _MOST_SIDE_BY_SIDE:
        arrow = words(" → ", r"\longrightarrow")
        return beside(above(first, second), arrow, stack, arrow, result)
    # Blank margins keep the columns of all four parts in line.
    left, right, arrow = (
        Picture(names[0].width),
        Picture(result.width - max(product.shape)),
        words("↓", r"\downarrow"),
    )
    parts = beside(first, right), beside(second, right), arrow, beside(left, stack, right), arrow
    return above(*parts, beside(left, result))


def element_scene(element: AlgebraElement) -> Picture:
    """Draw each diagram after its coefficient, four terms to a line."""
    terms: list[Picture] = []
    for diagram, coefficient in element.terms:
        text = excerpt(str(coefficient), 60)
        text = "" if coefficient == 1 else text if text.isalnum() else f"({text})"
        if isinstance(element.algebra, OrbitBasis):
            text += " O"
        terms.append(
            beside(words(f"{'+ ' if terms else ''}{text}".strip(), ""), diagram_scene(diagram))
        )
    lines = [beside(*terms[start : start + 4]) for start in range(0, len(terms), 4)]
    return above(*lines) if lines else words("0", "0")
