"""How load cases are to be run. Importing this loads no library."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..calc.engine.errors import InputError

SOLVERS = ("calculix", "scikit-fem")


@dataclass(frozen=True)
class FeaOptions:
    """The options of `mechwright fea`."""

    solve: bool = True
    #: One of SOLVERS; by default the first if it is installed.
    solver: str | None = None
    converge: bool = False
    #: Names of the cases to run; by default all.
    cases: Sequence[str] = ()
    #: Seconds allowed for each run of the mesher or a solver.
    timeout: float = 600

    def __post_init__(self) -> None:
        if self.solver not in (None, *SOLVERS):
            raise InputError(f"--solver {self.solver!r}: no such solver. Give {' or '.join(SOLVERS)}.")
        if not 0 < self.timeout < 1e6:
            raise InputError(f"--timeout {self.timeout:g} is not a usable time. Give seconds, such as 600.")
        if self.converge and not self.solve:
            raise InputError("--converge needs results, which --no-solve forbids. Give one of the two.")
