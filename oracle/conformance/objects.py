"""An adapter that is a Python object in this process."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from .protocol import Answer, Greeting, Request, read_greeting
from .serving import Server


class ObjectAdapter:
    """Call the object's methods, each time on a copy of the arguments."""

    def __init__(self, implementation: Any) -> None:
        self._server = Server(implementation)

    def greet(self) -> Greeting:
        """Say what the object supports."""
        return read_greeting(self._server.hello())

    def ask_all(self, requests: Iterable[Request]) -> Iterator[Answer]:
        """Answer each request in turn."""
        for request in requests:
            kind: Any
            kind, value = self._server.answer(json.loads(json.dumps(request)))
            yield Answer(kind, value)

    def errors(self) -> str:
        """Its output is not captured."""
        return ""

    def close(self) -> list[str]:
        """There is nothing to stop."""
        return []
