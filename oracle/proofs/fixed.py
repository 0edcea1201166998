"""Claims about every diagram of one degree, and broken theorems that must be refuted."""

from collections.abc import Callable, Iterator, Sequence

import z3
from attrs import frozen

from ... import spec
from .solving import Obligation
from .symbolic import Formula, SymbolicDiagram, all_of
from .symmetry import Rows, every_row, greatest_naming, stacked_rows

Implication = tuple[str, list[Formula], Formula]  # a name, the hypotheses, the conclusion


@frozen
class Claim:
    """Implications about so many unknown diagrams, which the default run takes to `degree`."""

    name: str
    unknowns: int
    implications: Callable[..., Iterator[Implication]]
    degree: int
    renamings: Callable[[int], Sequence[Rows]] = every_row

    def obligations(self, degree: int, *, break_symmetry: bool = True) -> Iterator[Obligation]:
        """Pose the implications in one degree."""
        unknowns = [SymbolicDiagram.unknown(name, degree) for name in "abcd"[: self.unknowns]]
        naming = (
            [greatest_naming(unknowns, self.renamings(self.unknowns))] if break_symmetry else []
        )
        for name, hypotheses, conclusion in self.implications(*unknowns):
            yield Obligation(name, hypotheses + naming, conclusion, unknowns)


def _both_ways(name: str, left: Formula, right: Formula, *given: Formula) -> Iterator[Implication]:
    yield f"{name}, only if", [*given, left], right
    yield f"{name}, if", [*given, right], left


def _conditions(a: SymbolicDiagram) -> Formula:
    return all_of([a.splits_over_kernel(), a.ranks_at_most(1)])


def _theorem_5(a: SymbolicDiagram) -> Iterator[Implication]:
    return _both_ways("idempotent", a * a == a, _conditions(a))


def _lemma_4(a: SymbolicDiagram) -> Iterator[Implication]:
    return _both_ways("idempotent", a * a == a, a.rank <= 1, a.kernel_classes == 1)


def _theorem_33(a: SymbolicDiagram) -> Iterator[Implication]:
    """ξ^m = 1 exactly when m lies in MZ: that is what the order M means."""
    idempotent, floating, conditions = a * a == a, a.floating_components(a), _conditions(a)
    gaps = [a.kernel_classes == a.rank + gap for gap in range(a.degree + 1)]
    gaps_below = [a.kernel_classes + gap == a.rank for gap in range(a.degree + 1)]
    for order in range(a.degree + 1):
        step = order or a.degree + 1
        first = z3.And(idempotent, floating.is_multiple_of(order))
        second = z3.And(idempotent, z3.Or(gaps[::step] + gaps_below[::step]))
        third = z3.And(conditions, a.rank_zero_classes.is_multiple_of(order))
        yield f"M = {order}, (1) implies (2)", [first], second
        yield f"M = {order}, (2) implies (3)", [second], third
        yield f"M = {order}, (3) implies (1)", [third], first


def _floating_count(a: SymbolicDiagram) -> Iterator[Implication]:
    yield "m + rank = k", [a * a == a], a.floating_components(a) + a.rank == a.kernel_classes


def _associativity(
    a: SymbolicDiagram, b: SymbolicDiagram, c: SymbolicDiagram
) -> Iterator[Implication]:
    yield "(ab)c = a(bc)", [], (a * b) * c == a * (b * c)


def _twisting(a: SymbolicDiagram, b: SymbolicDiagram, c: SymbolicDiagram) -> Iterator[Implication]:
    m = SymbolicDiagram.floating_components
    yield "the identity", [], m(a, b) + m(a * b, c) == m(a, b * c) + m(b, c)


def _closure(least: int) -> Callable[..., Iterator[Implication]]:
    def implications(a: SymbolicDiagram, b: SymbolicDiagram) -> Iterator[Implication]:
        members = [factor.block_sizes_within(least, 2) for factor in (a, b)]
        yield "the product is a member", members, (a * b).block_sizes_within(least, 2)

    return implications


def _same_upper_half(a: SymbolicDiagram, b: SymbolicDiagram) -> Formula:
    kernels = (a.same[p][q] == b.same[p][q] for p in a.top for q in range(p))
    return all_of([*kernels, *(x == y for x, y in zip(a.in_domain, b.in_domain, strict=True))])


def _green(side: str) -> Callable[..., Iterator[Implication]]:
    """Theorem 1. Where the halves agree, a*b is the factor that leads from a to b."""

    def times(x: SymbolicDiagram, y: SymbolicDiagram) -> SymbolicDiagram:
        return x * y if side == "R" else y * x

    def agree(x: SymbolicDiagram, y: SymbolicDiagram) -> Formula:
        return _same_upper_half(x, y) if side == "R" else _same_upper_half(x.star(), y.star())

    def implications(*unknowns: SymbolicDiagram) -> Iterator[Implication]:
        a, b, c, d = unknowns
        yield "related, only if", [times(a, c) == b, times(b, d) == a], agree(a, b)
        yield "related, if", [agree(a, b)], times(a, times(a.star(), b)) == b

    return implications


CLAIMS = (
    Claim("theorem-5", 1, _theorem_5, 6),
    Claim("lemma-4", 1, _lemma_4, 5),
    Claim("theorem-33", 1, _theorem_33, 5),
    Claim("floating-count", 1, _floating_count, 5),
    Claim("associativity", 3, _associativity, 3, stacked_rows),
    Claim("twisting-identity", 3, _twisting, 4, stacked_rows),
    Claim("brauer-closure", 2, _closure(2), 5, stacked_rows),
    Claim("partial-brauer-closure", 2, _closure(1), 5, stacked_rows),
    Claim("theorem-1-R", 4, _green("R"), 4),
    Claim("theorem-1-L", 4, _green("L"), 4),
)


@frozen
class Control:
    """A false theorem: `enough` would make α∘α = α. `in_spec` is `enough` on a real diagram."""

    name: str
    enough: Callable[[SymbolicDiagram], Formula]
    in_spec: Callable[[spec.Diagram], bool]
    xi: int = 1

    def obligation(self, degree: int) -> Obligation:
        """Pose it in one degree."""
        a = SymbolicDiagram.unknown("a", degree)
        twist = a.floating_components(a).is_multiple_of(int(self.xi == 1))
        return Obligation(self.name, [self.enough(a)], z3.And(a * a == a, twist), [a])

    def is_refuted_by(self, diagram: spec.Diagram) -> bool:
        """Confirm a counterexample with the specification alone."""
        element = spec.TwistedAlgebra(diagram.degree, self.xi)(diagram)
        return self.in_spec(diagram) and element * element != element


CONTROLS = (
    Control("theorem 5 without (i)", lambda a: a.ranks_at_most(1), spec.ranks_at_most_one),
    Control("theorem 5 without (ii)", lambda a: a.splits_over_kernel(), spec.splits_over_kernel),
    Control("theorem 33 without (iii)", _conditions, spec.is_idempotent, xi=2),
    Control(
        "theorem 5 with rank at most 2",
        lambda a: z3.And(a.splits_over_kernel(), a.ranks_at_most(2)),
        lambda a: spec.splits_over_kernel(a) and max(spec.restriction_ranks(a)) <= 2,
    ),
)
