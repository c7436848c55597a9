"""A sweep from start to files, on this machine's cores or on a Dask cluster."""

from __future__ import annotations

import itertools
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from ...calc.engine.errors import InputError, KernelError
from ...calc.engine.inputs import quote, suggest
from ...exports import design_file
from ...exports.folder import staged
from ..pipeline import calculate
from .journal import Journal
from .plan import Plan
from .rows import STATUSES, Batch, run_batch, stop_workers
from .summary import Summary

JOURNAL = ".mechwright-sweep"
#: What is plotted unless something else is asked for.
_USUAL = {"calc": "least_margin", "build": "mass", "fea": "mass"}


def sweep(
    plan: Plan,
    folder: Path,
    *,
    goal: tuple[str, int] | None = None,
    plotted: Sequence[str] = (),
    jobs: int | None = None,
    scheduler: str | None = None,
    tell: Callable[[str, int, int], None] = lambda *_: None,
) -> dict[str, Any]:
    """Write results.csv, plots/ and, with a goal, best.toml. Returns the counts, and the best design's number."""
    plotted = list(dict.fromkeys([*plotted, *(goal[:1] if goal else ())])) or [_USUAL[plan.task.depth]]
    _check_names(plan, plotted)
    plan = replace(plan, task=replace(plan.task, watched=list(dict.fromkeys([*plan.keys, *plotted]))))
    with ExitStack() as stack, staged(folder, ("results.csv",)) as stage:
        folder.mkdir(parents=True, exist_ok=True)
        try:
            lock = stack.enter_context(FileLock(folder / f"{JOURNAL}.lock", timeout=0))
        except Timeout:
            raise InputError(f"Another sweep is running in {folder}. Wait for it, or name another folder.") from None
        journal = stack.enter_context(closing(Journal(folder / JOURNAL, plan.fingerprint)))
        resumed = len(journal)
        with _executor(jobs, scheduler) as (executor, width):
            _fill(plan, journal, executor, width, tell)
        journal.write_table(stage / "results.csv", plan.keys)
        summary = Summary(plan, journal, goal)
        _write_plots(summary, plotted, stage)
        if summary.best:
            entries = next(itertools.islice(plan.designs(), summary.best[1], None))
            text = design_file.resolved(calculate({**plan.task.base, **entries}))
            (stage / "best.toml").write_text(text, encoding="utf-8", newline="\n")
    for path in (folder / JOURNAL, Path(lock.lock_file)):
        path.unlink(missing_ok=True)
    best = {"design": summary.best[1] + 1, goal[0]: goal[1] * summary.best[0]} if goal and summary.best else None
    return {
        "designs": len(plan),
        "resumed": resumed,
        **{status: summary.counts[status] for status in STATUSES},
        "best": best,
    }


def _check_names(plan: Plan, names: Sequence[str]) -> None:
    """Before any work, as far as a calculation can tell."""
    design = calculate(plan.task.base)
    known = [*design.values, *design.inputs.specs(), "least_margin"]
    deeper = plan.task.depth != "calc"
    for name in names:
        later = deeper and (
            name in ("mass", "jamming_angle") or (plan.task.fea and ("." in name or name.endswith("_fea")))
        )
        if (name not in known and not later and design.complete) or not name.replace(".", "_").isidentifier():
            raise InputError(
                f"{quote(name)} is not a value of this sweep.{suggest(name, known)} `mechwright calc` lists the"
                " values; mass needs --depth build."
            )


@contextmanager
def _executor(jobs: int | None, scheduler: str | None) -> Iterator[tuple[Executor, int]]:
    """Something to submit batches to, and how many to keep submitted."""
    if scheduler is None:
        count = jobs or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
        pool = ThreadPoolExecutor(count)
        try:
            yield pool, 2 * count
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            stop_workers()
        return
    try:
        from distributed import Client
    except ImportError:
        raise KernelError('--scheduler needs Dask. In the Mechwright folder, run: pip install ".[dask]"') from None
    try:
        client = Client(scheduler, timeout=15, set_as_default=False)  # type: ignore[no-untyped-call]
    except (OSError, ValueError) as error:
        raise InputError(
            f"--scheduler {quote(scheduler)}: no scheduler answers there ({error}). Start one with `dask scheduler`."
        ) from None
    with client:
        yield client.get_executor(pure=False), jobs or 256  # type: ignore[no-untyped-call]


def _fill(plan: Plan, journal: Journal, executor: Executor, width: int, tell: Callable[[str, int, int], None]) -> None:
    size = min(100, 1 + len(plan) // 16) if plan.task.depth == "calc" else 1
    designs, running = plan.designs(), set[Future[list[Batch]]]()

    def collect(limit: int) -> None:
        while len(running) > limit:
            for job in wait(running, return_when=FIRST_COMPLETED).done:
                running.remove(job)
                for batch in job.result():
                    journal.add(batch)
                tell("Running designs", len(journal), len(plan))

    tell("Running designs", 0, len(plan))
    for first in range(0, len(plan), size):
        batch = list(itertools.islice(designs, size))
        if left := journal.pending(first, len(batch)):
            running.add(executor.submit(run_batch, plan.task, first + len(batch) - left, batch[-left:]))
            collect(width - 1)
    collect(0)


def _write_plots(summary: Summary, values: Sequence[str], folder: Path) -> None:
    from ...exports.plots import svg

    for name, plot in summary.plots(values):
        (folder / "plots").mkdir(exist_ok=True)
        (folder / "plots" / f"{name}.svg").write_bytes(svg(plot))
