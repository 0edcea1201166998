"""An adapter in another process, which may misbehave in any way."""

import json
import os
import select
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from time import monotonic
from uuid import uuid4

from .protocol import (
    VERSION,
    AdapterError,
    Answer,
    Greeting,
    Request,
    read_answer,
    read_greeting,
    shown,
)

LINE_BYTES = 16 * 2**20
KEPT_ERROR_BYTES = 2000
_FLOOD_BYTES = 2**20
_EXIT_SECONDS = 2.0
_POLL_SECONDS = 0.05
_MARK = "DIAGRAM_MONOIDS_ADAPTER"  # in the environment, it identifies the adapter's descendants


class ProcessAdapter:
    """Speak JSON Lines to a command, and start it again after any breach of the protocol."""

    def __init__(
        self, command: Sequence[str], timeout: float, start_timeout: float | None = None
    ) -> None:
        if os.name != "posix":
            raise AdapterError("running an adapter as a command needs Linux, macOS or WSL")
        self.command, self.timeout = list(command), timeout
        self.start_timeout = start_timeout or 3 * timeout
        self.process: subprocess.Popen[bytes] | None = None
        self.mark, self.next_id = uuid4().hex, 0
        self.output, self.error_tail, self.error_bytes = bytearray(), b"", 0

    def greet(self) -> Greeting:
        """Start the command afresh."""
        self._kill()
        self.output, self.error_tail, self.next_id = bytearray(), b"", 0
        pipe = subprocess.PIPE
        try:
            self.process = subprocess.Popen(
                self.command,
                bufsize=0,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                start_new_session=True,
                env={**os.environ, _MARK: self.mark},
            )
        except OSError as error:
            raise AdapterError(f"cannot start {self.command[0]}: {error.strerror}") from None
        for descriptor in self._pipes():
            os.set_blocking(descriptor, False)
        answer = self._exchange({"op": "hello", "protocol": VERSION}, self.start_timeout)
        if answer.kind != "result":
            self._kill()
            cause = (
                answer.value
                if answer.kind in ("fault", "hang")
                else f"{answer.kind}: {shown(answer.value)}"
            )
            errors = f"\nIts standard error ended:\n{self.errors()}" if self.errors() else ""
            raise AdapterError(f"the adapter did not greet: {cause}{errors}")
        return read_greeting(answer.value)

    def ask(self, request: Request) -> Answer:
        """Send one request, and wait for its answer."""
        if self.process is None:
            self.greet()
        return self._exchange(request, self.timeout)

    def errors(self) -> str:
        """Give the end of standard error."""
        return self.error_tail.decode(errors="replace").strip()

    def close(self) -> list[str]:
        """End the input, and make sure that nothing is left running."""
        warnings = []
        try:
            if self.process and self.process.stdin:
                self.process.stdin.close()
                deadline = monotonic() + _EXIT_SECONDS
                while self.process.poll() is None and monotonic() < deadline:
                    self._pump(b"", _POLL_SECONDS)
                    del self.output[KEPT_ERROR_BYTES:]
                if self.process.poll() is None:
                    warnings.append(
                        "the adapter did not exit at the end of its input, and was killed"
                    )
                elif self._descendants():
                    warnings.append("a child process outlived the adapter, and was killed")
                if self.output.strip():
                    warnings.append("the adapter wrote to standard output after its last answer")
        finally:
            self._kill()
        if self.error_bytes > _FLOOD_BYTES:
            warnings.append(
                f"the adapter flooded standard error with {self.error_bytes:,} "
                "bytes; only the end was kept"
            )
        return warnings

    def _pipes(self) -> list[int]:
        assert self.process
        streams = self.process.stdin, self.process.stdout, self.process.stderr
        return [stream.fileno() if stream and not stream.closed else -1 for stream in streams]

    def _exchange(self, request: Request, timeout: float) -> Answer:
        try:
            answer = self._await_answer(request, timeout)
        except BaseException:
            self._kill()
            raise
        if answer.kind in ("fault", "hang"):
            self._kill()
        return answer

    def _await_answer(self, request: Request, timeout: float) -> Answer:
        assert self.process
        identifier, self.next_id = self.next_id, self.next_id + 1
        unsent = json.dumps({"id": identifier, **request}).encode() + b"\n"
        deadline, searched = monotonic() + timeout, 0
        while (end := self.output.find(b"\n", searched)) < 0:
            searched, status = len(self.output), self.process.poll()
            if searched > LINE_BYTES:
                return Answer(
                    "fault", f"it wrote an endless line, beyond the limit of {LINE_BYTES >> 20} MiB"
                )
            unsent = self._pump(unsent, _POLL_SECONDS if status is None else 0)
            late = monotonic() > deadline
            if (status is not None and len(self.output) == searched) or (
                late and b"\n" not in self.output
            ):
                half = (
                    f", after half a line: {shown(self.output[:200].decode(errors='replace'))}"
                    if self.output
                    else ""
                )
                if status is None:
                    return Answer(
                        "hang", f"it hung: the timeout of {timeout:g} s passed with no answer{half}"
                    )
                how = f"signal {-status}" if status < 0 else f"status {status}"
                return Answer("fault", f"it crashed or exited, with {how}{half}")
        line = bytes(self.output[:end])
        del self.output[: end + 1]
        return read_answer(line, identifier)

    def _pump(self, unsent: bytes, wait: float) -> bytes:
        """Move what can be moved on each pipe without blocking, and give what is still unsent."""
        to_adapter, from_adapter, errors = self._pipes()
        if unsent:
            try:
                unsent = unsent[os.write(to_adapter, unsent) :]
            except BlockingIOError:
                pass
            except BrokenPipeError:
                unsent = b""  # its exit, or its silence, will say more
        poll = select.poll()
        poll.register(from_adapter, select.POLLIN)
        poll.register(errors, select.POLLIN)
        chunks = {
            descriptor: os.read(descriptor, 2**16) for descriptor, _ in poll.poll(1000 * wait)
        }
        self.output += chunks.get(from_adapter, b"")
        self.error_bytes += len(chunks.get(errors, b""))
        self.error_tail = (self.error_tail + chunks.get(errors, b""))[-KEPT_ERROR_BYTES:]
        if chunks and not any(
            chunks.values()
        ):  # a closed pipe is always ready, so wait on the other
            for descriptor in chunks:
                poll.unregister(descriptor)
            poll.poll(min(1000 * wait, 5))
        return unsent

    def _descendants(self) -> list[int]:
        """Find the processes that bear the mark, even outside the group. This needs /proc."""
        found, mark = [], f"{_MARK}={self.mark}".encode()
        for environment in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                if mark in (environment / "environ").read_bytes():
                    found.append(int(environment.name))
        return found

    def _kill(self) -> None:
        if self.process is None:
            return
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        for pid in self._descendants():
            with suppress(ProcessLookupError, PermissionError):
                os.kill(pid, signal.SIGKILL)
        self.process.wait()
        self._pump(b"", 0)
        for stream in (self.process.stdin, self.process.stdout, self.process.stderr):
            if stream:
                stream.close()
        self.process = None
