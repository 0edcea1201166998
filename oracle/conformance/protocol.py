"""Version 1 of the conformance protocol. protocol.schema.json says the same for other languages."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator
from typing import Any, Literal, Protocol

from attrs import frozen

from ...spec import Diagram, Family, Morphism, get_family
from ..support.text import excerpt
from .values import shown

VERSION = 1
LIMITS = ("min_degree", "max_degree")
FLAGS = ("unequal_rows", "keeps_loops")

AnswerKind = Literal["result", "error", "unsupported", "fault", "hang"]
Request = dict[str, Any]  # "op" and its fields; inside the suite, diagrams are objects


class AdapterError(ValueError):
    """The adapter cannot start or greet, so nothing can be checked."""


@frozen
class Answer:
    """What came back. A `fault` or a `hang` is a breach of the protocol, described by `value`."""

    kind: AnswerKind
    value: Any = None
    misplaced: bool = False  # whether the fault is a wrong id

    @property
    def is_breach(self) -> bool:
        """Whether the adapter has to be started again."""
        return self.kind in ("fault", "hang")


class Adapter(Protocol):
    """A way to reach an implementation."""

    def greet(self) -> Greeting: ...

    def ask_all(self, requests: Iterable[Request]) -> Iterator[Answer]:
        """Answer each request in turn, up to the first breach. Take all the answers."""
        ...

    def errors(self) -> str:
        """Give the end of what it has written to standard error."""
        ...

    def close(self) -> list[str]:
        """Stop it, and give any warnings about its conduct."""
        ...


@frozen
class Greeting:
    """What an adapter says that it supports."""

    name: str
    families: tuple[Family, ...]
    ops: frozenset[str]
    min_degree: int = 0
    max_degree: int = 10**9
    warnings: tuple[str, ...] = ()
    unequal_rows: bool = False
    keeps_loops: bool = False

    def accepts(self, degree: int) -> bool:
        """Decide whether the adapter takes this degree."""
        return self.min_degree <= degree <= self.max_degree

    def takes(self, diagram: Morphism, first: Family | None = None) -> bool:
        """Decide whether a diagram is within the limits, and is known to be in a listed family."""
        families = (first, *self.families) if first else self.families
        is_square = isinstance(diagram, Diagram)
        return all(map(self.accepts, diagram.shape)) and any(
            (family.has_rule if is_square else family.has_morphisms) and diagram in family
            for family in families
        )


def read_greeting(hello: object) -> Greeting:
    """Check the result of `hello`."""
    if not isinstance(hello, dict) or not isinstance(hello.get("name"), str):
        raise AdapterError(f"the greeting must be an object with a name, not {shown(hello)}")
    for key in ("families", "ops"):
        if not isinstance(hello.get(key), list) or not all(isinstance(x, str) for x in hello[key]):
            raise AdapterError(f"the greeting must give {key} as a list of names")
    limits = {key: hello[key] for key in ("min_degree", "max_degree") if hello.get(key) is not None}
    if any(type(limit) is not int or limit < 0 for limit in limits.values()):
        raise AdapterError(f"the limits on the degree must be natural numbers, not {shown(limits)}")
    flags = {key: hello[key] for key in FLAGS if hello.get(key) is not None}
    if any(type(flag) is not bool for flag in flags.values()):
        raise AdapterError(f"a flag in the greeting must be true or false, not {shown(flags)}")
    families, warnings = [], []
    for name in hello["families"]:
        try:
            families.append(get_family(name))
        except ValueError:
            warnings.append(f"unknown family {excerpt(name)!r} is not checked")
    if not families:
        raise AdapterError(f"the greeting lists no known family: {shown(hello['families'])}")
    return Greeting(
        excerpt(hello["name"], 200),
        tuple(dict.fromkeys(families)),
        frozenset(hello["ops"]),
        warnings=tuple(warnings[:20]),
        **limits,
        **flags,
    )


def _refuse(constant: str) -> None:
    raise ValueError(constant)


_STRICT = json.JSONDecoder(parse_constant=_refuse)  # NaN and Infinity are not JSON


def read_answer(line: bytes, identifier: int) -> Answer:
    """Check one line from an adapter."""

    def sample() -> str:
        return excerpt(line[:400].decode(errors="backslashreplace"), 200)

    try:
        reply = _STRICT.decode(line.decode().removeprefix("\ufeff"))
    except UnicodeDecodeError:
        return Answer("fault", f"it wrote invalid UTF-8: {sample()}")
    except (ValueError, RecursionError):
        advice = "standard output is for answers only, so send banners and logs to standard error"
        return Answer("fault", f"it wrote a line that is not valid JSON ({advice}): {sample()}")
    if not isinstance(reply, dict):
        return Answer("fault", f"an answer must be a JSON object, but it wrote: {sample()}")
    if type(reply.get("id")) is not int or reply["id"] != identifier:
        problem = f"it answered with the wrong id, where {identifier} was due: {sample()}"
        return Answer("fault", problem, misplaced=True)
    kinds = [key for key in ("result", "error", "unsupported") if reply.get(key) is not None]
    if "unsupported" in kinds and reply["unsupported"] is False:
        kinds.remove("unsupported")
    if kinds == ["unsupported"] and reply["unsupported"] is True:
        return Answer("unsupported")
    if kinds == ["error"]:
        return Answer("error", reply["error"])
    if kinds == ["result"] or (not kinds and "result" in reply):
        return Answer("result", reply["result"])
    return Answer(
        "fault", f"an answer must have just one of result, error and unsupported: {sample()}"
    )
