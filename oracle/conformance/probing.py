"""Put one case to an adapter, and judge what comes back."""

import json
from typing import Any

from attrs import frozen

from ...spec import Diagram
from ..text import excerpt
from .cases import LAWS
from .conventions import Convention
from .expected import expected_result, objection
from .protocol import Adapter, Request, encode, shown

_MOST_SHOWN = 20_000  # characters of a result that a report keeps


@frozen
class Failure:
    """A request as it was sent, with the expected and actual results in JSON."""

    request: Request
    expected: Any
    actual: Any
    problem: str
    kind: str = "result"
    errors: str = ""


class UnsupportedError(Exception):
    """The adapter declined a case."""


class _FailedError(Exception):
    def __init__(self, failure: Failure) -> None:
        self.failure = failure


@frozen
class Prober:
    """An adapter, spoken to in one convention."""

    adapter: Adapter
    convention: Convention

    def probe(self, request: Request, *, scrambled: bool = False) -> Failure | None:
        """Give the failure that this request shows, if any."""
        try:
            if request["op"] in LAWS:
                self._law(**request)
            else:
                self._expect(request, expected_result(request), scrambled=scrambled)
        except _FailedError as error:
            return error.failure
        return None

    def _expect(
        self, request: Request, expected: Any, *, scrambled: bool = False, law: str = ""
    ) -> Any:
        """Ask, and require `expected`. If that is a type, any result of the type will do."""
        sent = encode(self.convention.request(request), scrambled=scrambled)
        answer = self.adapter.ask(sent)
        if answer.kind == "unsupported":
            raise UnsupportedError
        if answer.kind == "error" and request["op"] == "validate" and expected is False:
            return False
        if answer.kind == "result" and isinstance(expected, type):
            try:
                if expected is Diagram:
                    return self.convention.result(Diagram.from_blocks(answer.value))
                if type(answer.value) is int:
                    return answer.value
            except (TypeError, ValueError):
                pass
        due = self.convention.result(
            expected_result(request) if isinstance(expected, type) else expected
        )
        if answer.kind == "result":
            problem, actual = objection(due, answer.value), answer.value
            if problem is None:
                return expected
            if request["op"] == "validate" and actual is True:
                problem = "malformed input was accepted"
        elif answer.kind == "error":
            problem, actual = (
                "it refused a sound request",
                {"error": excerpt(str(answer.value), 1000)},
            )
        else:
            problem, actual = answer.value, {"fault": answer.value}
        problem = f"{law}: {problem}" if law else problem
        raise _FailedError(
            Failure(
                sent,
                _bounded(encode(due)),
                _bounded(actual),
                problem,
                answer.kind,
                self.adapter.errors(),
            )
        )

    def _law(self, op: str, a: Diagram, b: Diagram, c: Diagram) -> None:
        """Test a law on the adapter's own results, with no appeal to the specification."""

        def times(x: Diagram, y: Diagram, due: Any = Diagram) -> Any:
            return self._expect({"op": "multiply", "factors": [x, y]}, due, law=op)

        def star(x: Diagram, due: Any = Diagram) -> Any:
            return self._expect({"op": "star", "a": x}, due, law=op)

        def m(x: Diagram, y: Diagram, due: Any = int) -> Any:
            return self._expect({"op": "floating", "a": x, "b": y}, due, law=op)

        if op == "associativity":
            times(a, times(b, c), times(times(a, b), c))
        elif op == "star-reverses":
            star(times(a, b), times(star(b), star(a)))
        else:
            m(a, times(b, c), m(a, b) + m(times(a, b), c) - m(b, c))


def _bounded(value: Any) -> Any:
    """Keep a vast or unwritable result out of the report."""
    try:
        too_long = len(json.dumps(value, allow_nan=False)) > _MOST_SHOWN
    except (ValueError, RecursionError):
        return "(a value that JSON cannot hold)"
    return shown(value, 300) if too_long else value
