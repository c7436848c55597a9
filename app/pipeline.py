"""The steps from inputs to files. CAD libraries load only in the steps that need them."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..calc.design import Design
from ..calc.errors import DesignError, KernelError, MechwrightError
from ..calc.remedies import with_remedies
from ..calc.sheet import Sheet
from ..exports import records
from .kinds import KINDS
from .loading import Source, load

if TYPE_CHECKING:
    from ..checks.results import Verification
    from ..checks.verify import Progress
    from ..geometry.model import Model


@dataclass(frozen=True)
class Build:
    """A finished build. It has no model if the design's dimensions contradict each other."""

    folder: Path
    design: Design
    model: Model | None
    verification: Verification | None

    @property
    def results(self) -> dict[str, Any]:
        """The content of results.json."""
        found = records.results(self.design, self.model, self.verification)
        found.setdefault("parts", [])
        return found

    @property
    def ok(self) -> bool:
        """Whether every limit and every check holds."""
        return self.design.ok and self.verification is not None and self.verification.ok

    @property
    def report(self) -> Path:
        """Where report.html is."""
        return self.folder / "report.html"


def calculate(source: Source) -> Design:
    """Size a design and test its limits. A failing design is returned, with `ok` false."""
    inputs = load(source)
    sizing = KINDS[inputs.kind].calculation.size
    return with_remedies(Sheet.run(inputs, sizing), sizing)


def make_model(design: Design) -> Model:
    """Build a design's solids. Raises DesignError if its dimensions contradict each other."""
    if not design.complete:
        raise DesignError(design.limits[-1].message)
    with _kernel(f"building the {design.kind}"):
        return KINDS[design.kind].builder.build(design)


def build(source: Source, folder: str | os.PathLike[str], *, progress: Progress | None = None) -> Build:
    """Calculate, model, verify and write everything. A failing design is written too, marked as failed."""
    from ..exports.folder import staged

    tell = progress or (lambda *_: None)
    design = calculate(source)
    with staged(Path(folder), expected=("results.json", "design.toml", "report.html")) as stage:
        tell("Loading the CAD kernel", 0, 1)
        with _kernel("loading its libraries"):
            from ..checks.verify import verify
            from . import writing
        model = verification = None
        if design.complete:
            tell("Building solids", 0, 1)
            try:
                model = make_model(design)
            except KernelError:
                if design.ok:  # Otherwise the failed limit is the likely cause, and the thing to report.
                    raise
        if model is not None:
            with _kernel("checking the solids"):
                verification = verify(model, tell)
            with _kernel("writing the solids"):
                verification = writing.write_solids(stage, model, verification, tell)
        result = Build(Path(folder), design, model, verification)
        tell("Writing the report", 0, 1)
        writing.write_documents(stage, result)
    return result


@contextmanager
def _kernel(doing: str) -> Iterator[None]:
    """The CAD libraries raise many unrelated types; to the user they are all one failure."""
    try:
        yield
    except (MechwrightError, OSError):
        raise
    except ImportError as error:
        remedy = "Reinstall Mechwright"
        if ".so" in str(error):
            remedy = "Install that system library; on Debian or Ubuntu: apt-get install libgl1 libxrender1"
        raise KernelError(f"A library that the solids need cannot be loaded: {error}. {remedy}.") from error
    except Exception as error:
        raise KernelError(
            f"The CAD kernel failed while {doing} ({type(error).__name__}: {error}). "
            "Unpin dimensions that you gave, or change them a little."
        ) from error
