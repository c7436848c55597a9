"""A mechanism's masses and contact faces, taken from the checked meshes. Masses are in tonnes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import manifold3d
import numpy as np
import shapely
import trimesh
from shapely.geometry.polygon import orient

from ..calc.handbook.materials import MATERIALS
from ..checks.meshing import PartMesh
from ..geometry.kit.cases import Picker
from ..geometry.kit.frames import inverse, moved
from ..geometry.kit.mechanism import Array
from ..geometry.kit.model import Instance

#: How far a flat face's outline may stray from the checked mesh, in ball radii.
_OUTLINE = 0.004


class Inertia(NamedTuple):
    """In the instances' common frame; the tensor is about the centre of mass."""

    mass: float
    centre: Array
    tensor: Array

    @property
    def about_z(self) -> float:
        """The moment of inertia about the machine's axis."""
        return float(self.tensor[2, 2] + self.mass * (self.centre[:2] ** 2).sum())


def inertia(items: Sequence[Instance], meshes: Mapping[str, PartMesh]) -> Inertia:
    """Of these instances, joined."""
    mass, moment, tensor = 0.0, np.zeros(3), np.zeros((3, 3))
    for item in items:
        mesh, density = meshes[item.part.name].mesh, MATERIALS[item.part.material].density * 1e-12
        rotation, centre, own = item.placement[:3, :3], moved(mesh.center_mass, item.placement), density * mesh.volume
        mass, moment = mass + own, moment + own * centre
        tensor += density * rotation @ mesh.moment_inertia @ rotation.T + own * _offset(centre)
    return Inertia(mass, moment / mass, tensor - mass * _offset(moment / mass))


def _offset(centre: Array) -> Array:
    found: Array = centre @ centre * np.eye(3) - np.outer(centre, centre)
    return found


class Faces(NamedTuple):
    """The corners of the triangles of flat faces, and of curved ones."""

    flat: Array
    curved: Array


def contact_faces(item: Instance, meshes: Mapping[str, PartMesh], pick: Picker, radius: float) -> Faces:
    """The triangles that have a picked corner, for a ball of this radius."""
    mesh, patches = meshes[item.part.name].mesh, meshes[item.part.name].patches
    assert patches is not None
    corners, normals = moved(mesh.triangles, item.placement), mesh.face_normals @ item.placement[:3, :3].T
    picked = np.any([pick(corners[:, i], normals) for i in range(3)], axis=0) & (mesh.area_faces > 1e-9)
    planes = (patches == number for number in np.unique(patches[picked & (patches < 0)]))
    flat = [_coarsened(corners[own], normals[own][mesh.area_faces[own].argmax()], _OUTLINE * radius) for own in planes]
    return Faces(np.concatenate([corners[:0], *flat]), corners[picked & (patches > 0)])


def _coarsened(corners: Array, normal: Array, error: float) -> Array:
    """A flat face in few triangles.

    The engine gives each triangle a spring. Where a fan of slivers met at an edge, they would throw a ball off it.
    """
    frame = trimesh.geometry.plane_transform(corners[0, 0], normal)
    outline = shapely.union_all(shapely.polygons(moved(corners, frame)[..., :2])).simplify(error)
    polygons = (orient(part) for part in shapely.get_parts(outline) if part.area > error**2)
    rings = [np.array(ring.coords[:-1]) for part in polygons for ring in (part.exterior, *part.interiors)]
    if not rings:
        return corners
    points = np.pad(np.vstack(rings), ((0, 0), (0, 1)))
    return moved(points[manifold3d.triangulate(rings)], inverse(frame))
