"""Other ways to read a diagram, which an implementation may use on purpose."""

from collections.abc import Callable
from typing import Any

from attrs import frozen

from ...spec import Diagram
from .protocol import Request

_OTHER_SIDE = {"R": "L", "L": "R"}


def map_diagrams(value: Any, change: Callable[[Diagram], Diagram]) -> Any:
    """Change each diagram in a request or a result."""
    if isinstance(value, dict):
        return {key: map_diagrams(item, change) for key, item in value.items()}
    if isinstance(value, list):
        return [map_diagrams(item, change) for item in value]
    return change(value) if isinstance(value, Diagram) else value


def _same(value: Any) -> Any:
    return value


def _flipped(value: Any) -> Any:
    return map_diagrams(value, Diagram.star)


def _reversed(request: Request) -> Request:
    changed = {
        key: value[::-1] if isinstance(value, list) else value for key, value in request.items()
    }
    if request["op"] == "floating":
        changed["a"], changed["b"] = request["b"], request["a"]
    if request["op"] == "related":
        changed["relation"] = _OTHER_SIDE.get(request["relation"], request["relation"])
    return changed


@frozen
class Convention:
    """How to put a request to such an implementation, and what it gives for the usual result."""

    description: str
    request: Callable[[Request], Request] = _same
    result: Callable[[Any], Any] = _same


CONVENTIONS = {
    "standard": Convention("the left factor is on top, and the top row is positive"),
    "reversed": Convention(
        "the factors are reversed, with the left one underneath; products alone cannot tell this "
        "from rows swapped, for which there is --convention rows-swapped",
        _reversed,
    ),
    "rows-swapped": Convention(
        "the rows are swapped, with the top one negative", _flipped, _flipped
    ),
    "results-flipped": Convention("the rows are swapped in results only", _same, _flipped),
}
