"""Short programs that use their results again, since real faults live in computed objects."""

from collections.abc import Iterator
from itertools import product
from typing import Any

from ....spec import Morphism
from ....strategies.picking import Pick, one_of
from ..programs import INSTRUCTIONS, Held, Step, load, value_of
from .monoid import MODEST
from .plan import Case, Plan

_MOST_STEPS = 14
_MOST_POINTS = 200


class _Program:
    """A program that grows by those steps that the adapter can do."""

    def __init__(self, plan: Plan, *loaded: Morphism) -> None:
        self.plan = plan
        self.steps: list[Step] = list(map(load, loaded))
        self.values: list[Any] = list(map(Held, loaded))

    @property
    def diagrams(self) -> list[int]:
        """The places of the steps that gave diagrams."""
        return [place for place, value in enumerate(self.values) if isinstance(value, Held)]

    def call(self, op: str, *places: int) -> None:
        """Add a step on the first of these, unless its rows do not fit or its result is unfit."""
        step = {"op": op, "args": list(places[: INSTRUCTIONS[op].arity])}
        try:
            value = value_of(step, self.values)
        except ValueError:
            return
        if not isinstance(value, Held) or self._can_hold(value.diagram):
            self.steps.append(step)
            self.values.append(value)

    def _can_hold(self, diagram: Morphism) -> bool:
        return len(diagram.labels) <= _MOST_POINTS and self.plan.takes(diagram)

    def twin(self, place: int) -> int:
        """Build the same diagram afresh, and give its place."""
        self.steps.append(load(self.values[place].diagram))
        self.values.append(Held(self.values[place].diagram))
        return len(self.steps) - 1


def programs(plan: Plan) -> Iterator[Case]:
    """Every operation after every other, and then steps in any order."""
    ops = [op for op in INSTRUCTIONS if op in plan.greeting.ops]
    samples = [s for s in (*plan.samples(2), *plan.chains(2)) if s.diagrams[0].above < 50]
    modest = [s for s in samples if 1 < s.diagrams[0].above <= plan.greeting.min_degree + MODEST]
    if not samples:
        return
    picks = list(plan.picks())
    for kind, pick in picks[: 1 + plan.depth.tries // 8]:
        for first, second in product(ops, repeat=2) if ops else [("", "")]:
            a, b = one_of(pick, modest or samples).diagrams[:2]
            steps = _one_after_another(_Program(plan, a, b), first, second)
            yield plan.case(
                f"{kind}, {first} and then {second}", "a cache may be stale", steps=steps
            )
    for kind, pick in picks * 3 if ops else ():
        program = _Program(plan, *dict.fromkeys(one_of(pick, samples).diagrams))
        yield plan.case(
            f"{kind} program", "results are used again", steps=_mixed(program, ops, pick)
        )


def _one_after_another(program: _Program, first: str, second: str) -> list[Step]:
    """Ask before and after, and set the result beside a fresh object."""
    if first:
        program.call(second, 0, 1)
        program.call(first, 0, 1)
        newest = program.diagrams[-1]
        program.call(second, newest, program.twin(newest))
        program.call(second, 0, 1)
    return program.steps


def _mixed(program: _Program, ops: list[str], pick: Pick) -> list[Step]:
    for _ in range(4 + pick(_MOST_STEPS - 6)):
        op, places = one_of(pick, ops[:1] + ops), program.diagrams
        x, y = (one_of(pick, places + places[-2:] * 2) for _ in "xy")  # new ones are likelier
        program.call(op, x, program.twin(x) if op == "equal" and pick(2) else y)
    return program.steps
