"""Which files a build holds."""

from __future__ import annotations

import json
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ..checks.results import Verification
from ..checks.verify import Progress
from ..exports import cad, design_file, records
from ..exports.report import report
from ..geometry.model import Model
from .kinds import KINDS

if TYPE_CHECKING:
    from .pipeline import Build


def write_solids(folder: Path, model: Model, verification: Verification, tell: Progress) -> Verification:
    """Write every sound part and the assembly. Returns the verification with the STEP checks added."""
    (folder / "parts").mkdir()
    sound = [part for part in model.parts.values() if part.name in verification.meshes]
    checks = []
    for done, part in enumerate(sound):
        tell("Writing solids", done, len(sound))
        checks.append(cad.write_part(part, folder / "parts" / f"{part.name}.step"))
        mesh = verification.meshes[part.name]
        (folder / "parts" / f"{part.name}.stl").write_bytes(cad.stl(part.name, mesh, model.chord_error))
    if len(sound) == len(model.parts):
        cad.write_step(model, folder / "assembly.step")
        (folder / "assembly.glb").write_bytes(cad.glb(model, verification.meshes))
    (folder / "bom.csv").write_bytes(records.bill_of_materials(model))
    return replace(verification, checks=(*verification.checks, *checks))


def write_documents(folder: Path, build: Build) -> None:
    """Write the report, the results, the resolved design and, for a failed build, a warning to the shop."""
    design, results = build.design, build.results
    kind = KINDS[design.kind]
    plots = kind.calculation.plots(design) if design.complete else []
    texts = {
        "report.html": report(design, kind.title, plots, build.model, build.verification),
        "results.json": json.dumps(results, indent=1, allow_nan=False) + "\n",
        "design.toml": design_file.resolved(design),
    }
    if not build.ok:
        failures = [check["message"] for check in results["checks"] if check["status"] == "fail"]
        texts["FAILED.txt"] = "\n\n".join(["This design fails. Do not make these parts.", *failures]) + "\n"
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8", newline="\n")
