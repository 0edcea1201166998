"""Why a diagram is or is not idempotent, step by step."""

from collections.abc import Iterable, Iterator
from textwrap import wrap

from attrs import frozen

from .. import spec
from ..spec import Diagram, Family
from ..spec._internal.validation import natural
from ..spec.families.catalogue import CATALOGUE
from .support.text import plural

Points = tuple[int, ...]


def _set(points: Iterable[int]) -> str:
    return "{" + ", ".join(str(x) if x > 0 else f"{-x}′" for x in points) + "}"


def _blocks(diagram: Diagram) -> str:
    return ", ".join(map(_set, diagram.blocks)) or "∅"


@frozen
class Explanation:
    """The reasoning of Theorems 5 and 33 about one diagram, for a ξ of this order."""

    diagram: Diagram
    order: int = 1
    asked: tuple[Family, ...] = ()  # families to test beside the usual ones

    def __attrs_post_init__(self) -> None:
        natural(self.order, "the order")

    def _class_of(self, point: int) -> int:
        return self.diagram.kernel_labels[abs(point) - 1]

    def _witnesses(self) -> tuple[list[Points], list[Points]]:
        """Give a block that breaks (i), and the transversals of a class that breaks (ii)."""
        crossing, within = [], dict[int, list[Points]]()
        for block in self.diagram.blocks:
            if self._class_of(block[0]) != self._class_of(block[-1]):
                crossing.append(block)
            elif block[0] > 0 > block[-1]:
                within.setdefault(self._class_of(block[0]), []).append(block)
        return crossing[:1], next((blocks for blocks in within.values() if len(blocks) > 1), [])

    def _families(self) -> list[str]:
        usual = (family for family in CATALOGUE.examples() if family.has_rule)
        return [f.name for f in dict.fromkeys([*usual, *self.asked]) if self.diagram in f]

    def _orders(self) -> list[int] | str:
        """Give each M for which α∘α = α."""
        if spec.is_twisted_idempotent(self.diagram, 0):
            return "all"
        if not spec.is_idempotent(self.diagram):
            return []
        floating = spec.restriction_ranks(self.diagram).count(0)
        return [order for order in range(1, floating + 1) if floating % order == 0]

    def as_json(self) -> dict[str, object]:
        """Give the document that `explain --json` prints."""
        a, (crossing, crowded) = self.diagram, self._witnesses()
        square, floating = a.compose(a)
        classes = zip(a.kernel, spec.restriction_ranks(a), strict=True)
        return {
            "diagram": a.to_blocks(),
            "degree": a.degree,
            "rank": a.rank,
            "families": self._families(),
            "kernel_classes": [{"points": points, "rank": rank} for points, rank in classes],
            "conditions": {
                "i": {"holds": spec.splits_over_kernel(a), "witnesses": crossing},
                "ii": {"holds": spec.ranks_at_most_one(a), "witnesses": crowded},
                "iii": {"holds": spec.rank_zero_classes_are_multiple(a, self.order)},
            },
            "idempotent": spec.is_idempotent(a),
            "order": self.order,
            "twisted_idempotent": spec.is_twisted_idempotent(a, self.order),
            "orders": self._orders(),
            "square": square.to_blocks(),
            "floating": floating,
        }

    def lines(self) -> Iterator[str]:
        """Yield the explanation as text."""
        a, kernel = self.diagram, self.diagram.kernel
        yield f"α = {_blocks(a)}"
        yield f"It has degree {a.degree} and rank {a.rank}."
        yield from wrap(f"Families: {', '.join(self._families())}.", 100, break_on_hyphens=False)
        yield from (f"It is not in {family.name}." for family in self.asked if a not in family)
        yield ""
        yield (
            "Joining the points that share a block in either row gives "
            f"{plural(len(kernel), 'kernel class', 'kernel classes')}."
        )
        for points, rank in zip(kernel, spec.restriction_ranks(a), strict=True):
            yield f"  {_set(points)}: rank {rank}"
        yield ""
        yield from self._conditions(kernel)
        yield ""
        square, floating = a.compose(a)
        yield (
            f"Squaring gives α² = {'α' if square == a else _blocks(square)}, "
            f"with m(α, α) = {floating}."
        )
        yield from self._twisted()

    def _conditions(self, kernel: tuple[Points, ...]) -> Iterator[str]:
        crossing, crowded = self._witnesses()
        if crossing:
            first, second = (_set(kernel[self._class_of(crossing[0][end])]) for end in (0, -1))
            yield (
                f"(i) fails: the block {_set(crossing[0])} leads from "
                f"the class {first} to the class {second}."
            )
        else:
            yield "(i) holds: every block stays within one kernel class."
        if crowded:
            points = _set(kernel[self._class_of(crowded[0][0])])
            yield (
                f"(ii) fails: the class {points} holds the transversals "
                f"{' and '.join(map(_set, crowded))}, which merge in α²."
            )
        else:
            yield "(ii) holds: no kernel class holds more than one transversal."
        yield f"So α is {'' if spec.is_idempotent(self.diagram) else 'not '}idempotent (Theorem 5)."

    def _twisted(self) -> Iterator[str]:
        orders, floating = self._orders(), spec.restriction_ranks(self.diagram).count(0)
        if not orders:
            yield "It is a twisted idempotent for no order M, since α² is not α."
            return
        which = "every order M" if orders == "all" else f"M = {', '.join(map(str, orders))} only"
        yield f"The classes of rank 0 float in the square, so α∘α = ξ^{floating} α."
        yield f"It is a twisted idempotent for {which} (Theorem 33)."
        if self.order != 1:
            holds = spec.is_twisted_idempotent(self.diagram, self.order)
            verdict = "holds: {} is" if holds else "fails: {} is not"
            yield (
                f"For M = {self.order}, (iii) {verdict.format(floating)} "
                f"a multiple of {self.order}."
            )
