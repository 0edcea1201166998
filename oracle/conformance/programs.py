"""The programs of `evaluate`: what their steps mean, and how a program is made shorter."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from ...spec import Diagram, Morphism, is_idempotent
from .protocol import Request
from .values import DIAGRAM, NATURAL, Kind

Step = dict[str, Any]
LOAD = "load"


class Held(NamedTuple):
    """A diagram, and the floating components that have arisen in making it."""

    diagram: Morphism
    loops: int = 0

    def times(self, other: "Held") -> "Held":
        """Multiply."""
        product, m = self.diagram.compose(other.diagram)
        return Held(product, self.loops + other.loops + m)


class Instruction(NamedTuple):
    """The number of a step's arguments, and its value."""

    arity: int
    value: Callable[..., Held | int | bool]


def _is_idempotent(x: Held) -> bool:
    if not isinstance(x.diagram, Diagram):
        raise ValueError("only a diagram with equal rows has a square")
    return is_idempotent(x.diagram)


INSTRUCTIONS = {
    "multiply": Instruction(2, Held.times),
    "star": Instruction(1, lambda x: Held(x.diagram.star(), x.loops)),
    "reflect": Instruction(1, lambda x: Held(x.diagram.reflect(), x.loops)),
    "tensor": Instruction(2, lambda x, y: Held(x.diagram.tensor(y.diagram), x.loops + y.loops)),
    "floating": Instruction(2, lambda x, y: x.diagram.floating_components(y.diagram)),
    "equal": Instruction(2, lambda x, y: x == y),
    "rank": Instruction(1, lambda x: x.diagram.rank),
    "is_idempotent": Instruction(1, _is_idempotent),
}

_CALL = {"op": {"enum": list(INSTRUCTIONS)}, "args": {"type": "array", "items": NATURAL.reference}}
_LOAD = {"op": {"const": LOAD}, "a": DIAGRAM.reference}
_FORMS = [{"type": "object", "properties": form, "required": list(form)} for form in (_LOAD, _CALL)]
STEPS = Kind("steps", {"type": "array", "minItems": 1, "items": {"oneOf": _FORMS}})


def load(diagram: Morphism) -> Step:
    """Give the step that builds a fresh object."""
    return {"op": LOAD, "a": diagram}


def value_of(step: Step, earlier: Sequence[Any]) -> Any:
    """Do one step. Raise ValueError if its rows do not fit."""
    if step["op"] == LOAD:
        return Held(step["a"])
    return INSTRUCTIONS[step["op"]].value(*(earlier[place] for place in step["args"]))


def evaluate(steps: Sequence[Step], *, keeps_loops: bool = False) -> list[Any]:
    """Give the result of each step."""
    values: list[Any] = []
    for step in steps:
        value = value_of(step, values)
        values.append(Held(value.diagram) if isinstance(value, Held) and not keeps_loops else value)
    return [value.diagram if isinstance(value, Held) else value for value in values]


def on_fresh_objects(steps: Sequence[Step], place: int) -> Request | None:
    """Give the plain request that asks what one step does, unless it only loads."""
    op, results = steps[place]["op"], evaluate(steps)
    match op, [results[earlier] for earlier in steps[place].get("args", ())]:
        case "multiply", factors:
            return {"op": op, "factors": factors}
        case "equal", [a, b]:
            return {"op": op, "left": [a], "right": [b]}
        case _, operands:
            return {"op": op, **dict(zip("ab", operands, strict=False))} if operands else None


def with_factors_reversed(step: Step) -> Step:
    """Give the step for an implementation that puts the left factor underneath."""
    return step | {"args": step["args"][::-1]} if step["op"] in ("multiply", "floating") else step


def shorter(steps: list[Step]) -> Iterator[list[Step]]:
    """Yield programs without a step, with another in its stead, or with its value loaded."""
    results = evaluate(steps)
    yield from (steps[:length] for length in range(1, len(steps)))
    for place in reversed(range(len(steps))):
        yield _without(steps, place, None)
        if isinstance(results[place], Morphism):
            others = (i for i in range(place) if isinstance(results[i], Morphism))
            yield from (_without(steps, place, other) for other in others)
            if steps[place]["op"] != LOAD:
                yield [*steps[:place], load(results[place]), *steps[place + 1 :]]


def _without(steps: list[Step], gone: int, stand_in: int | None) -> list[Step]:
    """Drop a step. Those that use it use the stand-in, or are dropped too."""
    kept = steps[:gone]
    moved = {place: place for place in range(gone)} | ({} if stand_in is None else {gone: stand_in})
    for place, step in enumerate(steps[gone + 1 :], gone + 1):
        if all(earlier in moved for earlier in step.get("args", ())):
            moved[place] = len(kept)
            is_load = step["op"] == LOAD
            kept.append(step if is_load else step | {"args": [moved[i] for i in step["args"]]})
    return kept
