"""A claim about all degrees or ranks at once."""

from attrs import frozen

from .assertions import Origin, Reservations
from .documents import Cell
from .expressions import Node, node
from .places import Place

IMPLIED = "implied"  # the value of a condition that goes without saying, as an offset does


@frozen(eq=False)
class Formula:
    """An equation or an inequality that is to hold for all values of some `letters`.

    It has one statement for each family that it is said of, and each must hold in some reading.
    The first letter gives the degree. The text nearby may also be supposing what is in `perhaps`.
    """

    statements: tuple[Node, ...]
    letters: tuple[str, ...]
    perhaps: tuple[Node, ...]
    conditions: Reservations
    source: Cell
    origin: Origin

    @property
    def place(self) -> Place:
        """Where it starts."""
        return self.source.place


def statement(left: Node, relation: str, right: Node, condition: Node) -> Node:
    """Say that two sides are so related wherever a condition holds."""
    return node("statement", left, right, condition, value=relation)
