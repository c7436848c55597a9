"""drawings/ and flat/: a sheet for each made part and one for the assembly, point tables, and blanks."""

from __future__ import annotations

import csv
from collections.abc import Mapping
from pathlib import Path

from ...checks.meshing import PartMesh
from ...checks.results import Check
from ...geometry.kit.model import Model, Part
from ...geometry.kit.shop import Table
from ..scenery import Scenery
from .assembly_sheet import assembly_sheet
from .canvas import Canvas
from .dxf import write_dxf
from .part_sheet import PartSheet
from .pdf import write_pdf


def _write(canvas: Canvas, name: str, folder: Path) -> None:
    write_pdf(canvas, name, folder / f"{name}.pdf")
    write_dxf(canvas, folder / f"{name}.dxf")


def _write_table(table: Table, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        rows = ([x if isinstance(x, str | int) else f"{round(x, 4) + 0.0:.4f}" for x in row] for row in table.rows())
        csv.writer(file).writerows([table.columns, *rows])


def write_part_drawing(model: Model, part: Part, mesh: PartMesh, machine: str, folder: Path) -> Check:
    """Its sheet and its tables. The check is that every size with a fit was found on the solid."""
    sheet = PartSheet(model, part, mesh, machine)
    _write(sheet.canvas, part.name, folder)
    for name, table in model.workshop.of(part.name).tables.items():
        _write_table(table, folder / f"{part.name}_{name}.csv")
    if sheet.missing:
        sizes = ", ".join(f"{size.form} {size.value:g} {size.fit}" for size in sheet.missing)
        return Check(
            f"drawing:{part.name}", "fail", f"The drawing of {part.name} lacks {sizes}, which the solid does not have."
        )
    return Check(
        f"drawing:{part.name}", "pass", f"The drawing of {part.name} has each of its fits, measured on the solid."
    )


def write_assembly_drawing(model: Model, meshes: Mapping[str, PartMesh], machine: str, folder: Path) -> None:
    """assembly.pdf and assembly.dxf."""
    _write(assembly_sheet(model, Scenery(model, meshes), machine), "assembly", folder)
