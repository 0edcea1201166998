"""Write a diagram in each notation that `Diagram.parse` reads."""

from collections.abc import Callable, Iterable

from .diagram import Diagram
from .morphism import Morphism


def _primed(block: Iterable[int], separator: str) -> str:
    return separator.join(str(x) if x > 0 else f"{-x}'" for x in block)


def _gap(diagram: Morphism) -> str:
    blocks = ", ".join(f"[ {', '.join(map(str, block))} ]" for block in diagram.blocks)
    return f"Bipartition( [ {blocks} ] )"


def _sage(diagram: Morphism) -> str:
    return str(sorted(map(sorted, diagram.blocks))).replace("[", "{").replace("]", "}")


def _paper(diagram: Morphism) -> str:
    return ",".join(f"{{{_primed(block, ',')}}}" for block in diagram.blocks) or "∅"


def _latex(diagram: Morphism) -> str:
    blocks = _paper(diagram).replace("{", r"\{").replace("}", r"\}")
    return rf"\big\{{ {blocks} \big\}}" if diagram.labels else r"\emptyset"


NOTATIONS: dict[str, Callable[[Morphism], str]] = {
    "json": lambda diagram: str(diagram.to_blocks()),
    "gap": _gap,
    "sage": lambda diagram: f"PartitionDiagrams({diagram.above})({diagram.to_blocks()})",
    "sage-printed": _sage,
    "libsemigroups": lambda diagram: f"Bipartition({diagram.to_blocks()})",
    "paper": _paper,
    "latex": _latex,
    "bars": lambda diagram: " | ".join(_primed(block, " ") for block in diagram.blocks) or "∅",
    "python": repr,
}
_SQUARE_ONLY = ("gap", "sage", "libsemigroups")


def write_diagram(diagram: Morphism, notation: str = "json") -> str:
    """Write a diagram in one of the `NOTATIONS`.

    >>> write_diagram(Diagram.identity(2), "paper")
    "{1,1'},{2,2'}"
    """
    if notation not in NOTATIONS:
        raise ValueError(f"unknown notation {notation!r}: choose from {', '.join(NOTATIONS)}")
    if notation in _SQUARE_ONLY and not isinstance(diagram, Diagram):
        raise ValueError(f"the notation {notation} has no diagrams with unequal rows")
    return NOTATIONS[notation](diagram)
