"""An adapter in another process. Requests are sent ahead, and a breach is tied to its case."""

import json
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from .child import Child
from .protocol import VERSION, AdapterError, Answer, Greeting, Request, read_answer, read_greeting
from .values import shown

_BATCH = 32  # requests in one write
_MOST_AHEAD = 16384
_FLOOD_BYTES = 2**20
_DISPLACED = "a breach was put down to a later request than the one at which it was first met"


class ProcessAdapter:
    """Speak JSON Lines to a command, and start it again after any breach of the protocol."""

    def __init__(
        self, command: Sequence[str], timeout: float, start_timeout: float | None = None
    ) -> None:
        self.command, self.timeout = list(command), timeout
        self.start_timeout = start_timeout or 3 * timeout
        self._child: Child | None = None  # the latest, even if it has been killed
        self._is_ready, self._next_id, self._error_bytes = False, 0, 0
        self._taken_ahead = 0  # answers given while it had several requests
        self._is_singly, self._warnings = False, list[str]()

    def greet(self) -> Greeting:
        """Start the command afresh."""
        self._stop()
        self._error_bytes += self._child.error_bytes if self._child else 0
        self._child, self._next_id = Child(self.command), 0
        (identifier,) = self._send([{"op": "hello", "protocol": VERSION}])
        answer = self._receive(identifier, self.start_timeout)
        if answer.kind != "result":
            self._stop()
            cause = answer.value if answer.is_breach else f"{answer.kind}: {shown(answer.value)}"
            errors = f"\nIts standard error ended:\n{self.errors()}" if self.errors() else ""
            raise AdapterError(f"the adapter did not greet: {cause}{errors}")
        self._is_ready = True
        return read_greeting(answer.value)

    def ask_all(self, requests: Iterable[Request]) -> Iterator[Answer]:
        """Answer each request in turn, up to the first breach."""
        unsent, waiting = iter(requests), deque[tuple[int, Request]]()
        is_crowded = False  # whether it has had several requests at once
        try:
            while True:
                if self._has_room(len(waiting)) and (
                    batch := list(islice(unsent, 1 if self._is_singly else _BATCH))
                ):
                    if not self._is_ready:
                        self.greet()
                    waiting += zip(self._send(batch), batch, strict=True)
                    is_crowded = len(waiting) > 1
                    continue
                if not waiting:
                    return
                answer = self._receive(waiting[0][0], self.timeout)
                if answer.is_breach:
                    suspects = [request for _, request in waiting]
                    waiting.clear()
                    for retried in self._singly(suspects, answer) if is_crowded else [answer]:
                        yield retried
                        if retried.is_breach:
                            return
                else:
                    waiting.popleft()
                    if is_crowded:
                        self._taken_ahead += 1
                    yield answer
        finally:
            if waiting:  # the answers that are still to come belong to nobody
                self._stop()

    def _has_room(self, waiting: int) -> bool:
        """Go further ahead the more it has answered, so that frequent crashes waste little."""
        answered = self._next_id - waiting
        return waiting < (1 if self._is_singly else min(_BATCH + 8 * answered, _MOST_AHEAD))

    def _singly(self, suspects: list[Request], breach: Answer) -> list[Answer]:
        """Find the culprit by asking one at a time, since a crash may lose earlier answers.

        If there is none, the breach was chance, or the adapter cannot take requests ahead.
        """
        answers: list[Answer] = []
        for request in suspects:
            try:
                answers += self.ask_all([request])
            except AdapterError:  # it cannot be started again, which the next request will show
                return [breach]
            if answers[-1].is_breach:
                if len(answers) > 1:
                    self._warnings.append(f"{_DISPLACED}: {breach.value}")
                return answers
        if self._taken_ahead >= _BATCH and not breach.misplaced:
            return [Answer(breach.kind, f"{breach.value}; asked again, it did not")]
        self._is_singly = True
        self._warnings.append(f"requests were sent singly, since with several {breach.value}")
        return answers

    def errors(self) -> str:
        """Give the end of standard error."""
        return self._child.error_tail.decode(errors="replace").strip() if self._child else ""

    def close(self) -> list[str]:
        """End the input, and make sure that nothing is left running."""
        try:
            warnings = self._child.finish() if self._child and self._is_ready else []
        finally:
            self._stop()
        flood = self._error_bytes + (self._child.error_bytes if self._child else 0)
        if flood > _FLOOD_BYTES:
            warnings.append(
                f"the adapter flooded standard error with {flood:,} bytes; only the end was kept"
            )
        return warnings + list(dict.fromkeys(self._warnings))

    def _send(self, requests: list[Request]) -> range:
        assert self._child
        identifiers = range(self._next_id, self._next_id + len(requests))
        lines = (
            json.dumps({"id": i, **r}) + "\n" for i, r in zip(identifiers, requests, strict=True)
        )
        self._child.write("".join(lines).encode())
        self._next_id = identifiers.stop
        return identifiers

    def _receive(self, identifier: int, timeout: float) -> Answer:
        assert self._child
        line = self._child.read_line(timeout)
        answer = line if isinstance(line, Answer) else read_answer(line, identifier)
        if answer.is_breach:
            self._stop()
        return answer

    def _stop(self) -> None:
        self._is_ready = False
        if self._child:
            self._child.kill()
