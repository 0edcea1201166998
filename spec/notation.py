"""Write a diagram in each notation that `Diagram.parse` reads."""

from collections.abc import Callable, Iterable

from .diagram import Diagram


def _primed(block: Iterable[int], separator: str) -> str:
    return separator.join(str(x) if x > 0 else f"{-x}'" for x in block)


def _gap(diagram: Diagram) -> str:
    blocks = ", ".join(f"[ {', '.join(map(str, block))} ]" for block in diagram.blocks)
    return f"Bipartition( [ {blocks} ] )"


def _sage(diagram: Diagram) -> str:
    return str(sorted(map(sorted, diagram.blocks))).replace("[", "{").replace("]", "}")


def _paper(diagram: Diagram) -> str:
    return ",".join(f"{{{_primed(block, ',')}}}" for block in diagram.blocks) or "∅"


def _latex(diagram: Diagram) -> str:
    blocks = _paper(diagram).replace("{", r"\{").replace("}", r"\}")
    return rf"\big\{{ {blocks} \big\}}" if diagram.degree else r"\emptyset"


NOTATIONS: dict[str, Callable[[Diagram], str]] = {
    "json": lambda diagram: str(diagram.to_blocks()),
    "gap": _gap,
    "sage": lambda diagram: f"PartitionDiagrams({diagram.degree})({diagram.to_blocks()})",
    "sage-printed": _sage,
    "libsemigroups": lambda diagram: f"Bipartition({diagram.to_blocks()})",
    "paper": _paper,
    "latex": _latex,
    "bars": lambda diagram: " | ".join(_primed(block, " ") for block in diagram.blocks) or "∅",
    "python": repr,
}


def write_diagram(diagram: Diagram, notation: str = "json") -> str:
    """Write a diagram in one of the `NOTATIONS`.

    >>> write_diagram(Diagram.identity(2), "paper")
    "{1,1'},{2,2'}"
    """
    if notation not in NOTATIONS:
        raise ValueError(f"unknown notation {notation!r}: choose from {', '.join(NOTATIONS)}")
    return NOTATIONS[notation](diagram)
