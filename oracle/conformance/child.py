"""One run of an adapter's command. Threads serve its pipes, since Windows cannot poll them."""

import os
import signal
import subprocess
from collections.abc import Sequence
from contextlib import suppress
from queue import SimpleQueue
from threading import Condition, Thread
from time import monotonic
from typing import IO
from uuid import uuid4

import psutil

from .protocol import AdapterError, Answer
from .values import shown

LINE_BYTES = 16 * 2**20
KEPT_ERROR_BYTES = 2000
_CHUNK_BYTES = 2**16
_EXIT_SECONDS = 2.0
_LOOK_SECONDS = 0.05  # between looks at whether it still runs
_DRAIN_SECONDS = 0.5
_MARK = "DIAGRAM_MONOIDS_ADAPTER"  # in the environment, it identifies the adapter's descendants


class Child:
    """A process that may misbehave in any way, and never blocks its caller beyond a timeout."""

    def __init__(self, command: Sequence[str]) -> None:
        self.error_tail, self.error_bytes = b"", 0
        self._mark, self._output, self._is_killed = uuid4().hex, bytearray(), False
        self._arrival, self._unsent = Condition(), SimpleQueue[bytes | None]()
        try:
            self._start(command)
        except KeyboardInterrupt:  # nobody else knows of it yet
            self._kill_the_marked()
            raise

    def _start(self, command: Sequence[str]) -> None:
        pipe = subprocess.PIPE
        try:
            self._process = subprocess.Popen(
                command,
                bufsize=0,
                stdin=pipe,
                stdout=pipe,
                stderr=pipe,
                start_new_session=os.name == "posix",
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
                env={**os.environ, _MARK: self._mark},
            )
        except OSError as error:
            raise AdapterError(f"cannot start {command[0]}: {error.strerror}") from None
        self._writer = Thread(target=self._feed, args=[self._process.stdin], daemon=True)
        self._reader = Thread(target=self._gather, args=[self._process.stdout], daemon=True)
        self._listener = Thread(target=self._listen, args=[self._process.stderr], daemon=True)
        for thread in (self._writer, self._reader, self._listener):
            thread.start()

    def write(self, data: bytes) -> None:
        """Send data, without waiting for it to be read."""
        self._unsent.put(data)

    def read_line(self, timeout: float) -> bytes | Answer:
        """Give the next line, or the breach that there is in its stead."""
        deadline = monotonic() + timeout
        while True:
            with self._arrival:
                if (end := self._output.find(b"\n")) >= 0:
                    line = bytes(self._output[:end])
                    del self._output[: end + 1]
                    self._arrival.notify()
                    return line
                if len(self._output) > LINE_BYTES:
                    limit = f"{LINE_BYTES >> 20} MiB"
                    return Answer("fault", f"it wrote an endless line, beyond the limit of {limit}")
                self._arrival.wait(_LOOK_SECONDS)
            if breach := self._silence(deadline, timeout):
                return breach

    def _silence(self, deadline: float, timeout: float) -> Answer | None:
        status = self._process.poll()
        if (
            status is not None and b"\n" not in self._output
        ):  # its last words may still be in the pipe
            self._reader.join(_DRAIN_SECONDS)
        if b"\n" in self._output or (status is None and monotonic() < deadline):
            return None
        start = self._output[:200].decode(errors="replace")
        half = f", after half a line: {shown(start)}" if start else ""
        if status is None:
            return Answer(
                "hang", f"it hung: the timeout of {timeout:g} s passed with no answer{half}"
            )
        how = f"signal {-status}" if status < 0 else f"status {status}"
        return Answer("fault", f"it crashed or exited, with {how}{half}")

    def finish(self) -> list[str]:
        """End its input, wait a little, and give any warnings about how it stops."""
        self._unsent.put(None)
        warnings = []
        try:
            self._process.wait(_EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            warnings.append("the adapter did not exit at the end of its input, and was killed")
        else:
            if self._descendants():
                warnings.append("a child process outlived the adapter, and was killed")
        self.kill()
        if self._output.strip():
            warnings.append("the adapter wrote to standard output after its last answer")
        return warnings

    def kill(self) -> None:
        """Stop it and all that it has started, and take in what it last wrote."""
        if self._is_killed:
            return
        if hasattr(os, "killpg"):
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.kill()
        self._kill_the_marked()
        self._process.wait()
        self._unsent.put(None)
        with self._arrival:
            self._is_killed = True
            self._arrival.notify()
        for thread in (self._reader, self._listener):
            thread.join(_DRAIN_SECONDS)

    def _kill_the_marked(self) -> None:
        for process in self._descendants():
            with suppress(psutil.Error):
                process.kill()

    def _descendants(self) -> list[psutil.Process]:
        """Find the processes that bear the mark, even outside the group."""
        found = []
        for process in psutil.process_iter():
            with suppress(psutil.Error, OSError):
                if process.environ().get(_MARK) == self._mark:
                    found.append(process)
        return found

    def _feed(self, stream: IO[bytes]) -> None:
        # A closed pipe is EPIPE, or EINVAL on Windows. Its exit, or its silence, will say more.
        with suppress(OSError), stream:
            for data in iter(self._unsent.get, None):
                while data:
                    data = data[stream.write(data) :]

    def _gather(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:
            while chunk := stream.read(_CHUNK_BYTES):
                with self._arrival:
                    self._output += chunk
                    self._arrival.notify()
                    while len(self._output) > LINE_BYTES:
                        if self._is_killed:
                            return
                        self._arrival.wait()

    def _listen(self, stream: IO[bytes]) -> None:
        with suppress(OSError), stream:
            while chunk := stream.read(_CHUNK_BYTES):
                self.error_bytes += len(chunk)
                self.error_tail = (self.error_tail + chunk)[-KEPT_ERROR_BYTES:]
