"""Which files a build holds. Each writer is loaded only if its files are wanted."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..calc.engine.design import Design
from ..calc.handbook import printing
from ..checks.meshing import PartMesh
from ..checks.results import Check
from ..checks.tasks import Task
from ..exports import cad, design_file, records
from ..exports.cad.step import write_step
from ..geometry.kit.model import Model
from .kinds import KINDS

if TYPE_CHECKING:
    from .pipeline import Build


def solid_tasks(
    folder: Path, design: Design, model: Model, meshes: Mapping[str, PartMesh], wanted: frozenset[str]
) -> Iterator[Task]:
    """The files that need no verdict, the slowest first. A task may return checks, or figures for the report."""
    sound = [part for part in model.parts.values() if part.name in meshes]
    whole, title = len(sound) == len(model.parts), design.inputs.name or design.kind

    def subfolder(name: str) -> Path:
        (folder / name).mkdir(exist_ok=True)
        return folder / name

    if "report" in wanted:
        from ..exports import report

        yield "drawing the report's pictures", partial(report.picture_figures, model, meshes)
        yield "drawing the report's plots", lambda: report.plot_figures(KINDS[design.kind].calculation.plots(design))
    if design.text("process") in printing.PROCESSES and whole:
        yield (
            "laying out the print files",
            partial(_print, subfolder("print") if "print" in wanted else None, design, model, meshes),
        )
    if "drawings" in wanted:
        from ..exports.drawing import workshop

        if whole:
            yield (
                "drawing the assembly",
                partial(workshop.write_assembly_drawing, model, meshes, title, subfolder("drawings")),
            )
        for part in (part for part in sound if part.supply == "made"):
            yield (
                f"drawing {part.name}",
                partial(workshop.write_part_drawing, model, part, meshes[part.name], title, subfolder("drawings")),
            )
    if whole and "step" in wanted:
        yield "writing assembly.step", partial(write_step, model, folder / "assembly.step")
    if whole and "glb" in wanted:
        yield "writing assembly.glb", lambda: (folder / "assembly.glb").write_bytes(cad.glb(model, meshes))
    for part in sound:
        if "step" in wanted:
            yield f"writing {part.name}.step", partial(cad.write_part, part, subfolder("parts") / f"{part.name}.step")
        if "stl" in wanted:
            error = max(part.chord_error, model.chord_error)
            yield (
                f"writing {part.name}.stl",
                partial(cad.write_stl, part.name, meshes[part.name], error, subfolder("parts") / f"{part.name}.stl"),
            )
        if "flat" in wanted and (flat := model.workshop.of(part.name).flat):
            from ..exports.drawing.flat import write_flat

            yield (
                f"writing the blank of {part.name}",
                partial(write_flat, part.name, flat, flat.face(), subfolder("flat") / f"{part.name}.dxf"),
            )


def _print(folder: Path | None, design: Design, model: Model, meshes: Mapping[str, PartMesh]) -> list[Check]:
    from ..checks.printing import check_print, lay, printed_parts
    from ..exports.plates import print_files

    prints = [lay(design, part, model.quantity(part), meshes[part.name]) for part in printed_parts(model)]
    for name, content in print_files(design, model, prints) if folder else ():
        assert folder
        (folder / name).write_bytes(content)
    return [check for item in prints for check in check_print(design, item)]


def write_documents(folder: Path, build: Build, figures: list[Any], wanted: frozenset[str]) -> None:
    """Write the report, the results, the resolved design and, for a failed build, a warning to the shop."""
    design, results = build.design, build.results
    texts = {
        "results.json": json.dumps(results, indent=1, allow_nan=False) + "\n",
        "design.toml": design_file.resolved(design),
    }
    if "report" in wanted:
        from ..exports import report

        kind = KINDS[design.kind]
        if design.complete and build.model is None:
            figures = report.plot_figures(kind.calculation.plots(design))
        texts["report.html"] = report.report(
            design, kind.title, figures, build.model, build.verification, build.analysis
        )
    if not build.ok:
        failures = [check["message"] for check in results["checks"] if check["status"] == "fail"]
        texts["FAILED.txt"] = "\n\n".join(["This design fails. Do not make these parts.", *failures]) + "\n"
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
    if build.model:
        (folder / "bom.csv").write_bytes(records.bill_of_materials(build.model))
