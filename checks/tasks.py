"""Independent tasks shared with a forked copy of this process, which has the solids and meshes already.

The copy is only ever a help. Whatever it fails at, or sticks at, is done again here, where an error is reported.
The kernel's threads do not survive a fork, so a task runs no booleans, and asks `in_copy` before it meshes.
"""

from __future__ import annotations

import os
import pickle
import signal
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from ..calc.engine import activity

#: What it does, as in "drawing hub", and the call that does it.
Task = tuple[str, Callable[[], Any]]
#: Seconds for which the copy may use no processor time, and for which it may keep us waiting.
_STUCK, _SLOW = 3.0, 120.0
_copied = False


def in_copy() -> bool:
    """Whether this process is a copy."""
    return _copied


def run(tasks: Sequence[Task], share: bool, tell: Callable[[int, int], None]) -> list[Any]:
    """The results of the tasks, in order. Put the slowest first."""
    tell(0, len(tasks))
    with closing(Tasks(tasks, share)) as started:
        return started.finish(tell)


class Tasks:
    """A copy starts on them at once, if it safely can. `finish` joins in, and returns all the results in order."""

    def __init__(self, tasks: Sequence[Task], share: bool) -> None:
        self._tasks, self._copy = tasks, 0
        self._results = tempfile.TemporaryFile()  # noqa: SIM115
        self._tickets, writer = os.pipe()
        os.write(writer, b"".join(i.to_bytes(2) for i in range(len(tasks))))
        os.close(writer)
        if share and sys.platform == "linux" and threading.active_count() == 1 and len(os.sched_getaffinity(0)) > 1:
            with suppress(OSError):
                self._copy = os.fork() or self._work_as_copy()

    def _next(self) -> int | None:
        ticket = os.read(self._tickets, 2)
        return int.from_bytes(ticket) if ticket else None

    def _work_as_copy(self) -> int:
        global _copied
        try:
            _copied = True
            activity.LISTENERS.clear()
            parent = os.getppid()
            while os.getppid() == parent and (number := self._next()) is not None:
                self._results.write(pickle.dumps((number, self._tasks[number][1]())))
                self._results.flush()
        finally:
            os._exit(0)

    def _do(self, number: int) -> Any:
        doing, call = self._tasks[number]
        activity.note(doing)
        return call()

    def finish(self, tell: Callable[[int, int], None]) -> list[Any]:
        """`tell` is given the number of tasks begun, and of all."""
        done = {}
        for number in iter(self._next, None):
            tell(number, len(self._tasks))
            done[number] = self._do(number)
        self._await_copy()
        self._results.seek(0)
        with suppress(EOFError, pickle.UnpicklingError):
            while True:
                done.update([pickle.load(self._results)])
        return [done[number] if number in done else self._do(number) for number in range(len(self._tasks))]

    def _await_copy(self) -> None:
        start = last = time.monotonic()
        used: list[str] = []
        while self._copy and time.monotonic() < min(last + _STUCK, start + _SLOW):
            if os.waitpid(self._copy, os.WNOHANG)[0]:
                self._copy = 0
                return
            with suppress(OSError):
                if (now := Path(f"/proc/{self._copy}/stat").read_text().rpartition(")")[2].split()[11:13]) != used:
                    used, last = now, time.monotonic()
            time.sleep(0.01)
        self._end_copy()

    def _end_copy(self) -> None:
        if self._copy:
            os.kill(self._copy, signal.SIGKILL)
            os.waitpid(self._copy, 0)
            self._copy = 0

    def close(self) -> None:
        """Stop the copy, if it is still at work."""
        self._end_copy()
        os.close(self._tickets)
        self._results.close()
