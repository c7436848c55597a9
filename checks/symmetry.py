"""Symmetries read off a part's exact solid, which let many poses share one measurement."""

from __future__ import annotations

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Curve, BRepAdaptor_Surface

from ..geometry.kit.model import Part

_EXACT = 1e-7


class Symmetry(NamedTuple):
    """`ball` is the radius of a whole sphere about the origin, or 0. A `round` part is the same at any turn about Z."""

    ball: float
    round: bool


_KNOWN: WeakKeyDictionary[Part, Symmetry] = WeakKeyDictionary()


def symmetry(part: Part) -> Symmetry:
    """Found once for each part."""
    if part not in _KNOWN:
        faces = part.solid.Faces()
        _KNOWN[part] = Symmetry(_ball(part, faces), all(_round(face) for face in faces))
    return _KNOWN[part]


def _ball(part: Part, faces: list[cq.Face]) -> float:
    if len(faces) != 1 or faces[0].geomType() != "SPHERE":
        return 0.0
    sphere = BRepAdaptor_Surface(faces[0].wrapped).Sphere()
    whole = math.isclose(part.volume, sphere.Volume(), rel_tol=1e-6)
    return float(sphere.Radius()) if whole and np.abs(sphere.Location().Coord()).max() < _EXACT else 0.0


def _round(face: cq.Face) -> bool:
    """A plane, cylinder or cone whose every border is a whole circle about Z."""
    if face.geomType() not in ("PLANE", "CYLINDER", "CONE"):
        return False
    for edge in face.Edges():
        if BRep_Tool.IsClosed_s(edge.wrapped, face.wrapped):
            continue  # The seam.
        if edge.geomType() != "CIRCLE" or not edge.IsClosed():
            return False
        axis = BRepAdaptor_Curve(edge.wrapped).Circle().Axis()
        if np.abs([*axis.Location().Coord()[:2], *axis.Direction().Coord()[:2]]).max() > _EXACT:
            return False
    return True
