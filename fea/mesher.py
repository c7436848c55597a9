"""gmsh, run as a program: `python mesher.py JOB.json`. It can abort its process, and must not share one with OCP."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np

_TEN_NODE_TETRAHEDRON = 11


def mesh(job: dict[str, Any]) -> None:
    """Mesh a STEP file, and save nodes and elements in the order of C3D10."""
    import gmsh

    gmsh.initialize(readConfigFiles=False, interruptible=False)
    options = {
        "General.Verbosity": 1,
        "Mesh.MeshSizeMax": job["size"],
        "Mesh.MeshSizeMin": job["least"],
        "Mesh.MeshSizeFromCurvature": job["roundness"],
        "Mesh.MeshSizeFromPoints": 0,
        "Mesh.MeshSizeExtendFromBoundary": 0,
        "Mesh.Algorithm": job["algorithm"],
        "Mesh.ElementOrder": 2,
        "Mesh.HighOrderOptimize": 0,
    }
    for name, value in options.items():
        gmsh.option.setNumber(name, value)
    gmsh.model.occ.importShapes(job["step"])
    gmsh.model.occ.synchronize()
    fields, balls = gmsh.model.mesh.field, []
    for (x, y, z), radius, size in job["refinements"]:
        balls.append(fields.add("Ball"))
        values = {"XCenter": x, "YCenter": y, "ZCenter": z, "Radius": radius, "VIn": size, "VOut": job["size"]}
        for name, value in (values | {"Thickness": 2 * max(0, job["size"] - size)}).items():
            fields.setNumber(balls[-1], name, value)
    if balls:
        least = fields.add("Min")
        fields.setNumbers(least, "FieldsList", balls)
        fields.setAsBackgroundMesh(least)
    gmsh.model.mesh.generate(3)
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    used, cells = np.unique(gmsh.model.mesh.getElementsByType(_TEN_NODE_TETRAHEDRON)[1], return_inverse=True)
    order = np.argsort(tags)
    points = coordinates.reshape(-1, 3)[order[np.searchsorted(tags[order], used)]]
    # gmsh has the last two nodes the other way round.
    np.savez(job["result"], points=points, cells=cells.reshape(-1, 10)[:, [0, 1, 2, 3, 4, 5, 6, 7, 9, 8]])


if __name__ == "__main__":
    mesh(json.loads(Path(sys.argv[1]).read_text("utf-8")))
