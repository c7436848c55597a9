"""The page's builds: one warm worker, and the few latest results, each under a token that cannot be guessed."""

from __future__ import annotations

import secrets
import shutil
import tempfile
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...calc.engine.errors import MechwrightError
from ...calc.engine.inputs import Inputs
from ..jobs import supervised_build, warm_up
from ..outputs import chosen
from ..worker import Worker

_KEPT = 8


@dataclass
class Job:
    """One build, as it goes."""

    inputs: Inputs
    token: str = field(default_factory=lambda: secrets.token_hex(16))
    stage: str = "Waiting for the worker"
    share: float = 0.0
    cancelled: bool = False
    finished: bool = False
    results: dict[str, Any] | None = None
    error: str = ""


class Builder:
    """Runs jobs one at a time."""

    def __init__(self) -> None:
        self._root = Path(tempfile.mkdtemp(prefix="mechwright-page-"))
        self._worker, self._turn = Worker(), threading.Lock()
        self._running: Job | None = None
        self._kept: dict[str, Path] = {}
        self._closed = False
        _in_background(self._warm)

    def start(self, inputs: Inputs) -> Job:
        """Queue a build."""
        job = Job(inputs)
        _in_background(lambda: self._build(job))
        return job

    def cancel(self, job: Job) -> None:
        """Stop a job, whether it waits or runs."""
        job.cancelled = True
        if self._running is job:
            self._worker.stop()

    def file(self, token: str, name: str) -> Path | None:
        """A finished build's report or zip. No other file is ever handed out."""
        return self._kept[token] / name if token in self._kept and name in ("report.html", "build.zip") else None

    def close(self) -> None:
        """Stop, and delete every build."""
        self._closed = True
        self._worker.stop()
        shutil.rmtree(self._root, ignore_errors=True)

    def _warm(self) -> None:
        with self._turn, suppress(MechwrightError):
            if not self._closed:
                self._worker.run(warm_up)

    def _build(self, job: Job) -> None:
        def progress(stage: str, done: int, total: int) -> None:
            job.stage, job.share = stage, done / total
            if job.cancelled:
                self._worker.stop()

        folder = self._root / job.token
        with self._turn:
            self._running = job
            try:
                if not job.cancelled:
                    results = supervised_build(self._worker, job.inputs, folder / "build", chosen(None), progress)
                    shutil.make_archive(str(folder / "build"), "zip", folder / "build")
                    (folder / "build" / "report.html").rename(folder / "report.html")
                    shutil.rmtree(folder / "build")
                    self._kept[job.token], job.results = folder, results
            except (MechwrightError, OSError, RuntimeError) as error:
                job.error = str(error)
            finally:
                self._running, job.finished = None, True
            for token in list(self._kept)[:-_KEPT]:
                shutil.rmtree(self._kept.pop(token), ignore_errors=True)
        self._warm()


def _in_background(work: Callable[[], None]) -> None:
    threading.Thread(target=work, daemon=True).start()
