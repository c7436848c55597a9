"""The report's pictures: the machine assembled, cut open and exploded."""

from __future__ import annotations

import io
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..checks.bodies import as_manifold
from ..checks.meshing import PartMesh
from ..geometry.frames import moved, shift
from ..geometry.model import Model
from .raster import Body, render


@dataclass(frozen=True)
class Picture:
    """A PNG with its caption."""

    caption: str
    png: bytes


def pictures(model: Model, meshes: Mapping[str, PartMesh]) -> list[Picture]:
    """Pictures of every part that has a mesh."""
    view = model.view
    shown = [instance for instance in model.instances if instance.part.name in meshes]
    if not shown:
        return []

    def whole(exploded: bool) -> list[Body]:
        bodies = []
        for instance in shown:
            mesh = meshes[instance.part.name].mesh
            placement = shift(*instance.explode) @ instance.placement if exploded else instance.placement
            bodies.append(Body(moved(mesh.vertices, placement), mesh.faces, instance.part.colour))
        return bodies

    normal = np.array(view.cut_normal) / np.linalg.norm(view.cut_normal)
    level = float(normal @ view.cut_point)
    solids = {name: as_manifold(found) for name, found in meshes.items()}
    opened = []
    for instance in shown:
        kept = solids[instance.part.name].transform(instance.placement[:3]).trim_by_plane(-normal, -level).to_mesh64()
        points, triangles = np.array(kept.vert_properties[:, :3]), np.array(kept.tri_verts, np.int64)
        on_plane = (np.abs(points @ normal - level) < 1e-6)[triangles].all(axis=1)
        opened.append(Body(points, triangles, instance.part.colour, on_plane))
    facing = np.array(view.eye) / np.linalg.norm(view.eye) + 1.2 * normal
    images = [
        ("Assembled", render(whole(False), view.eye, view.up)),
        ("Cut open", render(opened, facing, view.up)),
        ("Exploded", render(whole(True), view.eye, view.up)),
        *(
            (f"{caption}, cut open", render(opened, facing, view.up, (centre, width)))
            for caption, centre, width in view.details
        ),
    ]
    for name, eye in view.faces:
        if name in meshes:
            alone = Body(meshes[name].mesh.vertices, meshes[name].mesh.faces, model.parts[name].colour)
            images.append((name.replace("_", " ").capitalize(), render([alone], eye, (0, 1, 0))))
    found = []
    for caption, image in images:
        buffer = io.BytesIO()
        image.save(buffer, "PNG")
        found.append(Picture(caption, buffer.getvalue()))
    return found
