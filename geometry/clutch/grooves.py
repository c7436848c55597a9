"""Pockets and grooves, cut into a driven half's face."""

from __future__ import annotations

import math
from collections.abc import Callable

import cadquery as cq
import numpy as np

from ...calc.clutch.surface import CONFORMITY, Face, Groove, Pocket
from ..kit.solids import cut, turned
from ..kit.sweeps import Array, arc, line, section, swept


def machine_face(blank: cq.Solid, face: Face) -> cq.Solid:
    """Sink the pockets, turn the ring and mill the grooves. The face is at z = 0 with the material below."""
    solid = cut(blank, [_countersink(p) for p in face.pockets], "the pockets", sum(map(_sunk, face.pockets)))
    cutter = CONFORMITY * face.ball_radius
    if face.ring:
        radius, depth = face.ring
        torus = cq.Solid.makeTorus(radius, cutter, (0, 0, cutter - depth)).rotate((0, 0, 0), (0, 0, 1), 1)
        solid = cut(solid, [torus], "the ring groove", 2 * math.pi * radius * float(_segment(np.array(depth), cutter)))
    if not face.grooves:
        return solid
    removes = sum(_milled(groove, cutter) for groove in face.grooves)
    tools = [_track(groove, cutter) for groove in face.grooves]
    # Grooves that run into the ring share up to half their volume with it.
    return cut(solid, tools, "the grooves", removes, shared=0.5 if face.ring else 0)


def _floor_radius(pocket: Pocket) -> float:
    return pocket.mouth - pocket.depth * math.tan(math.radians(pocket.flank))


def _countersink(pocket: Pocket) -> cq.Solid:
    floor, over = _floor_radius(pocket), 0.02 * pocket.depth
    top = pocket.mouth + over * math.tan(math.radians(pocket.flank))
    cone = turned([(0, -pocket.depth), (floor, -pocket.depth), (top, over), (0, over)])
    return cone.translate((pocket.radius, 0, 0)).rotate((0, 0, 0), (0, 0, 1), pocket.angle)


def _sunk(pocket: Pocket) -> float:
    floor = _floor_radius(pocket)
    return math.pi * pocket.depth * (pocket.mouth**2 + pocket.mouth * floor + floor**2) / 3


def _track(groove: Groove, cutter: float) -> cq.Solid:
    """What a ball-nosed cutter sweeps, up to just over the face, so that close turns do not meet."""

    def path(angle: float) -> Array:
        x, y, z = groove.floor(angle)
        return np.array([x, y, z + cutter])

    # A tip gets a short face of its own, since the kernel integrates badly round a long, pointed outline.
    breaks = set(groove.breaks)
    for tip, inward in (groove.breaks[:2], groove.breaks[:-3:-1]):
        if groove.depth(tip) < 1e-9:
            breaks ^= {tip, tip - 0.1 * (inward - tip), tip + 0.06 * (inward - tip)}
    deepest = max(groove.depth(angle) for angle in groove.breaks)
    half = math.degrees(math.acos(1 - min(1.12 * deepest, deepest + 0.04 * cutter) / cutter))

    def floor(angle: float) -> Callable[[float], Array]:
        return arc(section(path, angle), cutter, -half, half)

    sides = [(floor, 7 if half < 60 else 9), (lambda angle: line(floor(angle)(1), floor(angle)(0)), 1)]
    return swept(sides, sorted(breaks), 90, "a groove")


def _segment(depth: Array, radius: float) -> Array:
    angle = np.arccos(1 - depth.clip(0) / radius)
    area: Array = radius**2 * (angle - np.sin(angle) * np.cos(angle))
    return area


def _milled(groove: Groove, cutter: float) -> float:
    """Section times length."""
    points = groove.samples(cutter / 20)
    areas = _segment(-points[:, 2], cutter)
    return float((areas[1:] + areas[:-1]) / 2 @ np.linalg.norm(np.diff(points, axis=0), axis=1))
