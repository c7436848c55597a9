"""The steps from inputs to files. CAD libraries load only in the steps that need them."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..calc.engine.design import Design
from ..calc.engine.errors import DesignError, KernelError, MechwrightError
from ..calc.engine.remedies import with_remedies
from ..calc.engine.sheet import Sheet
from ..exports import records
from ..fea.options import FeaOptions
from .kinds import KINDS
from .loading import Source, load
from .outputs import chosen

if TYPE_CHECKING:
    from ..checks.meshing import PartMesh
    from ..checks.results import Verification
    from ..checks.verify import Progress
    from ..fea.analysis import Analysis
    from ..geometry.kit.model import Model

EXPECTED = ("results.json", "design.toml", "report.html")


@dataclass(frozen=True)
class Build:
    """A finished build. It has no model if the design's dimensions contradict each other."""

    folder: Path
    design: Design
    model: Model | None
    verification: Verification | None
    analysis: Analysis | None = None

    @property
    def results(self) -> dict[str, Any]:
        """The content of results.json."""
        found = records.results(self.design, self.model, self.verification, self.analysis)
        found.setdefault("parts", [])
        return found

    @property
    def ok(self) -> bool:
        """Whether every limit and every check holds."""
        return self.verification is not None and bool(self.results["ok"])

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
    with kernel(f"building the {design.kind}"):
        from .notebook import ShownModel

        model = KINDS[design.kind].builder.build(design)
        return ShownModel(**{field.name: getattr(model, field.name) for field in fields(model)})


def build(
    source: Source,
    folder: str | os.PathLike[str],
    *,
    progress: Progress | None = None,
    fea: FeaOptions | None = None,
    only: Iterable[str] | None = None,
) -> Build:
    """Calculate, model, verify and write everything. A failing design is written too, marked as failed.

    `only` names the outputs wanted. With `fea`, the load cases are run as well.
    If that fails, the rest is written before KernelError is raised.
    """
    from ..exports.folder import staged

    design, wanted = calculate(source), chosen(only)
    with staged(Path(folder), expected=EXPECTED) as stage:
        result = produce(design, stage, progress or (lambda *_: None), wanted, fea)
    if result.analysis and result.analysis.error:
        raise KernelError(f"{result.analysis.error} The rest of the build is in {folder}.")
    return replace(result, folder=Path(folder))


def produce(
    design: Design,
    folder: Path,
    tell: Progress,
    wanted: frozenset[str],
    fea: FeaOptions | None = None,
    share: bool = True,
) -> Build:
    """Write a design's files in an empty folder. With `share`, a second core helps."""
    tell("Loading the CAD kernel", 0, 1)
    with kernel("loading its libraries"):
        from . import writing
    model = verification = analysis = None
    figures: list[Any] = []
    if design.complete:
        tell("Building solids", 0, 1)
        try:
            model = make_model(design)
        except KernelError:
            if design.ok:  # Otherwise the failed limit is the likely cause, and the thing to report.
                raise
    if model is not None:
        if fea:
            from ..fea.analysis import analyse, selected

            cases = selected(model.cases, fea)
        verification, figures = _verify_and_write(design, model, folder, tell, wanted, share)
        if fea:
            with kernel("preparing the load cases"):
                analysis = analyse(cases, folder / "fea", fea, tell)
    result = Build(folder, design, model, verification, analysis)
    tell("Writing the report", 0, 1)
    writing.write_documents(folder, result, figures, wanted)
    return result


def _verify_and_write(
    design: Design, model: Model, folder: Path, tell: Progress, wanted: frozenset[str], share: bool
) -> tuple[Verification, list[Any]]:
    """The verification, with the checks on the files added; and the report's figures."""
    from ..checks.results import Check
    from ..checks.tasks import Tasks
    from ..checks.verify import verify
    from .writing import solid_tasks

    with ExitStack() as stack:
        started: list[Tasks] = []

        def start(meshes: Mapping[str, PartMesh]) -> None:
            started.append(
                stack.enter_context(closing(Tasks(list(solid_tasks(folder, design, model, meshes, wanted)), share)))
            )

        with kernel("checking the solids"):
            verification = verify(model, tell, start, share=share)
        tell("Writing files", 0, 1)
        with kernel("writing the files"):
            returned = started[0].finish(lambda done, total: tell("Writing files", done + 1, total))
    items = [item for result in returned for item in (result if isinstance(result, list) else [result])]
    checks = (*verification.checks, *(item for item in items if isinstance(item, Check)))
    return replace(verification, checks=checks), [item for item in items if isinstance(item, tuple)]


@contextmanager
def kernel(doing: str) -> Iterator[None]:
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
