"""Write a diagram in each notation that `Diagram.parse` reads."""

from collections.abc import Callable, Iterable
from typing import Protocol


class Writable(Protocol):
    """A `Diagram` or a `Morphism`."""

    @property
    def shape(self) -> tuple[int, int]: ...

    @property
    def blocks(self) -> tuple[tuple[int, ...], ...]: ...

    def to_blocks(self) -> list[list[int]]: ...


def _primed(block: Iterable[int], separator: str) -> str:
    return separator.join(str(x) if x > 0 else f"{-x}'" for x in block)


def _gap(diagram: Writable) -> str:
    blocks = ", ".join(f"[ {', '.join(map(str, block))} ]" for block in diagram.blocks)
    return f"Bipartition( [ {blocks} ] )"


def _sage(diagram: Writable) -> str:
    return str(sorted(map(sorted, diagram.blocks))).replace("[", "{").replace("]", "}")


def _paper(diagram: Writable) -> str:
    return ",".join(f"{{{_primed(block, ',')}}}" for block in diagram.blocks) or "∅"


def _latex(diagram: Writable) -> str:
    blocks = _paper(diagram).replace("{", r"\{").replace("}", r"\}")
    return rf"\big\{{ {blocks} \big\}}" if diagram.blocks else r"\emptyset"


NOTATIONS: dict[str, Callable[[Writable], str]] = {
    "json": lambda diagram: str(diagram.to_blocks()),
    "gap": _gap,
    "sage": lambda diagram: f"PartitionDiagrams({diagram.shape[0]})({diagram.to_blocks()})",
    "sage-printed": _sage,
    "libsemigroups": lambda diagram: f"Bipartition({diagram.to_blocks()})",
    "paper": _paper,
    "latex": _latex,
    "bars": lambda diagram: " | ".join(_primed(block, " ") for block in diagram.blocks) or "∅",
    "python": repr,
}
_SQUARE_ONLY = ("gap", "sage", "libsemigroups")


def write_diagram(diagram: Writable, notation: str = "json") -> str:
    """Write a diagram in one of the `NOTATIONS`.

    >>> from diagram_monoids import Diagram
    >>> write_diagram(Diagram.identity(2), "paper")
    "{1,1'},{2,2'}"
    """
    if notation not in NOTATIONS:
        raise ValueError(f"unknown notation {notation!r}: choose from {', '.join(NOTATIONS)}")
    if notation in _SQUARE_ONLY and len(set(diagram.shape)) > 1:
        raise ValueError(f"the notation {notation} has no diagrams with unequal rows")
    return NOTATIONS[notation](diagram)
