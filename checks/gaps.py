"""The signed gap between two parts, measured until it is known to lie inside or outside its limits."""

from __future__ import annotations

from functools import cached_property
from typing import Any, NamedTuple

import fcl
import igl
import manifold3d
import numpy as np
from numpy.typing import NDArray
from OCP.BRepExtrema import BRepExtrema_DistShapeShape

from ..calc.errors import KernelError
from ..geometry.frames import Matrix, moved
from ..geometry.model import Part, location
from .meshing import PartMesh, mesh_part

Points = NDArray[np.float64]

#: Chord errors tried in turn, as fractions of the model's. The exact solids come before the last.
_REFINEMENTS = (1, 1 / 4, 1 / 16)
_TOUCHING = 1e-7


class Reading(NamedTuple):
    """A gap, the range in which the true one lies, and its place in the first part's frame."""

    value: float
    least: float
    most: float
    place: Points

    def verdict(self, low: float, high: float) -> bool | None:
        """True if surely within the limits, False if surely outside, None if this reading cannot tell."""
        if low <= self.least and self.most <= high:
            return True
        return False if self.most < low or self.least > high else None


def as_manifold(found: PartMesh) -> Any:
    """A watertight mesh as a manifold3d solid."""
    mesh = found.mesh
    return manifold3d.Manifold(manifold3d.Mesh64(np.array(mesh.vertices), np.array(mesh.faces, np.uint64)))


class _Body:
    """One mesh of a part, with the search structures that get built on first use."""

    def __init__(self, found: PartMesh) -> None:
        self.found = found
        self.points: Points = np.array(found.mesh.vertices)
        self.triangles = np.array(found.mesh.faces, np.int64)
        self.extremes = self.points[[*self.points.argmin(axis=0), *self.points.argmax(axis=0)]]

    @cached_property
    def hierarchy(self) -> Any:
        model = fcl.BVHModel()
        model.beginModel(len(self.points), len(self.triangles))
        model.addSubModel(self.points, self.triangles)
        model.endModel()
        return model

    @cached_property
    def manifold(self) -> Any:
        return as_manifold(self.found)

    @cached_property
    def _tree(self) -> Any:
        tree = igl.AABB()
        tree.init(self.points, self.triangles)
        return tree

    def distances(self, points: Points) -> Points:
        """From each point to the surface."""
        squared: Points = self._tree.squared_distance(self.points, self.triangles, np.ascontiguousarray(points))[0]
        return np.sqrt(squared)

    def buries(self, other: _Body, placement: Matrix) -> bool:
        """Whether a body that does not cross this one's surface lies inside it."""
        points = moved(other.extremes, placement)
        if (points < self.extremes.min(axis=0)).any() or (points > self.extremes.max(axis=0)).any():
            return False
        return bool(igl.winding_number(self.points, self.triangles, points[0]) > 0.5)


class Gauge:
    """Measures pairs of parts, and remembers each reading for poses that repeat it."""

    def __init__(self, chord_error: float) -> None:
        self._chord_error = chord_error
        self._bodies: dict[tuple[Part, float], _Body] = {}
        self._readings: dict[tuple[Part, Part, bytes, float, float], tuple[Reading, bool]] = {}

    def settle(self, a: Part, b: Part, relative: Matrix, low: float, high: float) -> tuple[Reading, bool]:
        """The gap with `b` placed in `a`'s frame, and whether it is proven to lie within the limits."""
        key = (a, b, (relative.round(9) + 0.0).tobytes(), low, high)
        if key not in self._readings:
            self._readings[key] = self._settle(a, b, relative, low, high)
        return self._readings[key]

    def _settle(self, a: Part, b: Part, relative: Matrix, low: float, high: float) -> tuple[Reading, bool]:
        for fraction in _REFINEMENTS:
            reading = _on_meshes(self._body(a, fraction), self._body(b, fraction), relative)
            if reading.verdict(low, high) is None and fraction == _REFINEMENTS[-2] and reading.most > 0:
                reading = _on_solids(a, b, relative, reading)
            if (verdict := reading.verdict(low, high)) is not None:
                return reading, verdict
        return reading, False

    def _body(self, part: Part, fraction: float) -> _Body:
        if (part, fraction) not in self._bodies:
            found = mesh_part(part, self._chord_error * fraction)
            if not found.mesh.is_volume:
                raise KernelError(f"A finer mesh of {part.name} is not watertight. Change or unpin its dimensions.")
            self._bodies[part, fraction] = _Body(found)
        return self._bodies[part, fraction]


def _on_meshes(a: _Body, b: _Body, relative: Matrix) -> Reading:
    band = a.found.error + b.found.error
    first = fcl.CollisionObject(a.hierarchy, fcl.Transform())
    second = fcl.CollisionObject(b.hierarchy, fcl.Transform(relative[:3, :3], relative[:3, 3]))
    hit = fcl.CollisionResult()
    inverse: Matrix = np.linalg.inv(relative).astype(float)
    if fcl.collide(first, second, fcl.CollisionRequest(enable_contact=True), hit):
        value, place = _overlap(a, b, relative, inverse) or (0.0, np.array(hit.contacts[0].pos))
    else:
        nearest = fcl.DistanceResult()
        value = fcl.distance(first, second, fcl.DistanceRequest(enable_nearest_points=True), nearest)
        place = np.array(nearest.nearest_points[0])
        # Surfaces that do not cross say nothing of a part buried whole in the other.
        if value < _TOUCHING or a.buries(b, relative) or b.buries(a, inverse):
            value, place = _overlap(a, b, relative, inverse) or (0.0, place)
    return Reading(value, value - band, value + band, place)


def _overlap(a: _Body, b: _Body, relative: Matrix, inverse: Matrix) -> tuple[float, Points] | None:
    """Minus the depth of the common volume, and where it is deepest; None if there is no such volume.

    Each point on that volume's surface lies on one part; its depth is its distance from the other's surface.
    """
    common = a.manifold ^ b.manifold.transform(relative[:3])
    if common.is_empty():
        return None
    # Two edges can cross deeply with no corner inside, so sample between the corners too.
    divisions = int(np.clip(np.sqrt(1500 / common.num_tri()), 2, 8))
    points = np.array(common.refine(divisions).to_mesh64().vert_properties[:, :3])
    depths = np.maximum(a.distances(points), b.distances(moved(points, inverse)))
    # Parts that coincide share their whole surface, so there only the mean thickness shows the overlap.
    thickness = 2 * common.volume() / max(common.surface_area(), _TOUCHING)
    return -max(float(depths.max()), thickness), points[depths.argmax()]


def _on_solids(a: Part, b: Part, relative: Matrix, rough: Reading) -> Reading:
    """The exact distance. Where it is zero the solids touch or overlap, and the mesh bounds the depth."""
    exact = BRepExtrema_DistShapeShape(a.solid.wrapped, b.solid.moved(location(relative)).wrapped)
    if not exact.IsDone() or not rough.least - _TOUCHING <= exact.Value() <= rough.most + _TOUCHING:
        return rough
    if (value := exact.Value()) > _TOUCHING:
        value = round(value, 7)
        return Reading(value, value, value, np.array(exact.PointOnShape1(1).Coord()))
    return rough._replace(value=min(rough.value, 0.0), most=0.0)
