"""What can be dimensioned on a solid, measured from its exact faces."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_REVERSED

from .canvas import Array

SAME = 1e-4


@dataclass(frozen=True, eq=False)
class Round:
    """A cylinder, a cone (at its wide end) or a sphere. `low` and `high` are the corners of its box."""

    kind: str
    diameter: float
    inside: bool
    #: A point of its axis, or a sphere's centre, and the axis's direction.
    point: Array
    direction: Array
    low: Array
    high: Array
    sweep: float
    #: A cone's included angle.
    angle: float = 0.0

    @property
    def axis(self) -> int | None:
        """0, 1 or 2 if it lies along X, Y or Z."""
        return _along(self.direction)

    @property
    def coaxial(self) -> bool:
        """Whether it is on the Z axis."""
        return (self.axis == 2 or self.kind == "SPHERE") and math.hypot(*self.point[:2]) < SAME


@dataclass(frozen=True, eq=False)
class Plane:
    """A flat face square to an axis, looking along it if `sense` is 1."""

    axis: int
    level: float
    sense: int
    low: Array
    high: Array
    area: float


@dataclass(frozen=True, eq=False)
class Features:
    """Of one solid."""

    low: Array
    high: Array
    rounds: list[Round]
    planes: list[Plane]
    #: Whether it could be turned on a lathe about Z and nothing more.
    turned: bool

    def between(self, length: float, inside: bool | None) -> tuple[Plane, Plane] | None:
        """Two parallel faces this far apart, facing each other if `inside`; the pair with most area."""
        pairs = [
            (a, b)
            for a, b in itertools.permutations(self.planes, 2)
            if a.axis == b.axis
            and abs(b.level - a.level - length) < SAME
            and (inside is None or (a.sense > 0 > b.sense) == inside)
        ]
        return max(pairs, key=lambda pair: round(min(pair[0].area, pair[1].area), 3), default=None)


def _along(direction: Array) -> int | None:
    axis = int(np.abs(direction).argmax())
    return axis if abs(direction[axis]) > 1 - 1e-9 else None


def _box(shape: cq.Shape) -> tuple[Array, Array]:
    box = shape.BoundingBox()
    return np.array([box.xmin, box.ymin, box.zmin]).round(5), np.array([box.xmax, box.ymax, box.zmax]).round(5)


def _round(face: cq.Face, kind: str) -> Round:
    surface = BRepAdaptor_Surface(face.wrapped)
    exact = {"CYLINDER": surface.Cylinder, "CONE": surface.Cone, "SPHERE": surface.Sphere}[kind]()
    point, direction = np.array(exact.Location().Coord()), np.array(exact.Position().Direction().Coord())
    inside = (face.wrapped.Orientation() == TopAbs_REVERSED) == exact.Position().Direct()
    sweep = math.degrees(surface.LastUParameter() - surface.FirstUParameter())
    if kind != "SPHERE":
        point = point - direction * (point @ direction)
    if kind != "CONE":
        return Round(kind, 2 * exact.Radius(), inside, point, direction, *_box(face), sweep)
    ends = (
        exact.RefRadius() + v * math.sin(exact.SemiAngle())
        for v in (surface.FirstVParameter(), surface.LastVParameter())
    )
    return Round(
        kind,
        2 * max(map(abs, ends)),
        inside,
        point,
        direction,
        *_box(face),
        sweep,
        abs(2 * math.degrees(exact.SemiAngle())),
    )


def _stretches(faces: list[Round]) -> list[list[Round]]:
    """Faces of one surface, parted where there is a gap along its axis."""
    if faces[0].kind == "SPHERE":
        return [faces]
    along = np.abs(faces[0].direction)
    found: list[list[Round]] = []
    for face in sorted(faces, key=lambda face: float(face.low @ along)):
        if found and face.low @ along <= max(other.high @ along for other in found[-1]) + SAME:
            found[-1].append(face)
        else:
            found.append([face])
    return found


def features(solid: cq.Solid) -> Features:
    """Faces that lie on one surface count as one."""
    groups: dict[tuple[object, ...], list[Round]] = defaultdict(list)
    planes, turned = [], True
    for face in solid.Faces():
        kind = face.geomType()
        if kind in ("CYLINDER", "CONE", "SPHERE"):
            item = _round(face, kind)
            line = () if kind == "SPHERE" else np.abs(item.direction).round(5)
            groups[kind, round(item.diameter, 4), item.inside, *(item.point.round(4) + 0.0), *line].append(item)
            turned &= item.coaxial
        elif kind == "PLANE" and (axis := _along(normal := np.array(face.normalAt().toTuple()))) is not None:
            low, high = _box(face)
            planes.append(
                Plane(axis, round(face.Center().toTuple()[axis], 6), round(normal[axis]), low, high, face.Area())
            )
            turned &= axis == 2
        else:
            turned = False
    rounds = [
        replace(
            group[0],
            low=np.min([item.low for item in group], axis=0),
            high=np.max([item.high for item in group], axis=0),
            sweep=sum(item.sweep for item in group),
        )
        for surface in groups.values()
        for group in _stretches(surface)
    ]
    return Features(*_box(solid), rounds, planes, turned)
