"""Independent tasks shared with a forked copy of this process, which has the solids and meshes already."""

from __future__ import annotations

import mmap
import os
import pickle
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from typing import Any

from ..calc import activity
from ..calc.errors import KernelError

#: What it does, as in "drawing hub", and the call that does it.
Task = tuple[str, Callable[[], Any]]


class Tasks:
    """A copy starts on them at once, if it safely can. `finish` joins in, and returns all the results in order."""

    def __init__(self, tasks: Sequence[Task], share: bool) -> None:
        self._tasks, self._copy = tasks, 0
        self._tickets, writer = os.pipe()
        os.write(writer, b"".join(i.to_bytes(2) for i in range(len(tasks))))
        os.close(writer)
        if share and sys.platform == "linux" and threading.active_count() == 1 and len(os.sched_getaffinity(0)) > 1:
            self._results, self._current = tempfile.TemporaryFile(), mmap.mmap(-1, 2)  # noqa: SIM115
            self._copy = os.fork()
            if not self._copy:
                self._work_as_copy()

    def _work_as_copy(self) -> None:
        status, parent = 1, os.getppid()
        try:
            activity.LISTENERS.clear()
            done: dict[int, Any] | Exception = {}
            try:
                while os.getppid() == parent and (ticket := os.read(self._tickets, 2)):
                    self._current[:] = ticket
                    done[int.from_bytes(ticket)] = self._tasks[int.from_bytes(ticket)][1]()  # type: ignore[index]
            except (KernelError, OSError) as error:
                done = error
            except Exception as error:
                done = _fault(self._tasks[int.from_bytes(self._current[:])][0], f"{type(error).__name__}: {error}")
            self._results.write(pickle.dumps(done))
            self._results.flush()
            status = 0
        finally:
            os._exit(status)

    def finish(self, tell: Callable[[int, int], None]) -> list[Any]:
        """`tell` is given the number of tasks begun, and of all."""
        done = {}
        while ticket := os.read(self._tickets, 2):
            doing, call = self._tasks[number := int.from_bytes(ticket)]
            tell(number, len(self._tasks))
            activity.note(doing)
            done[number] = call()
        if self._copy:
            activity.note(doing := self._tasks[int.from_bytes(self._current[:])][0])
            status, self._copy = os.waitpid(self._copy, 0)[1], 0
            with self._results as results:
                if status:
                    raise _fault(doing, "it crashed, or the disk is full")
                results.seek(0)
                if isinstance(theirs := pickle.load(results), Exception):
                    raise theirs
            done |= theirs
        return [done[number] for number in range(len(self._tasks))]

    def close(self) -> None:
        """Stop the copy, if it is still at work."""
        os.close(self._tickets)
        if self._copy:
            os.kill(self._copy, signal.SIGKILL)
            os.waitpid(self._copy, 0)


def _fault(doing: str, cause: str) -> KernelError:
    return KernelError(
        f"The CAD kernel failed while {doing} ({cause}). Unpin dimensions that you gave, or change them a little."
    )
