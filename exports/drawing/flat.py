"""Flat patterns: closed outlines at 1:1 in mm, with nothing else for a cutter to follow."""

from __future__ import annotations

import math
from collections.abc import Iterator
from pathlib import Path

import cadquery as cq
import ezdxf
from OCP.BRepTools import BRepTools_WireExplorer
from OCP.TopAbs import TopAbs_REVERSED

from ...geometry.kit.shop import Flat

#: Points on an edge that is neither a line nor an arc.
_STEPS = 200


def _vertices(wire: cq.Wire) -> Iterator[tuple[float, float, float]]:
    """(x, y, bulge) for a polyline. An arc goes in two halves, so that a whole circle can be one."""
    edges = BRepTools_WireExplorer(wire.wrapped)
    while edges.More():
        edge = cq.Edge(edges.Current())
        count = {"LINE": 1, "CIRCLE": 4}.get(edge.geomType(), _STEPS)
        points = edge.positions([i / count for i in range(count + 1)])
        if edges.Current().Orientation() == TopAbs_REVERSED:
            points.reverse()
        if count == 4:
            a, b, c = points[:3]
            bulge = math.copysign(math.tan(edge.Length() / edge.radius() / 8), (b - a).cross(c - b).z)
            yield from ((p.x, p.y, bulge) for p in (a, c))
        else:
            yield from ((p.x, p.y, 0) for p in points[:-1])
        edges.Next()


def write_flat(name: str, flat: Flat, face: cq.Face, path: Path) -> None:
    """The part's name, the count and the thickness go in the layer's description."""
    document = ezdxf.new("R2010", units=ezdxf.units.MM)  # type: ignore[attr-defined]
    document.layers.add("CUT").description = f"{name}: cut {flat.count} from {flat.thickness:g} mm sheet"
    for wire in (face.outerWire(), *face.innerWires()):
        document.modelspace().add_lwpolyline(list(_vertices(wire)), "xyb", close=True, dxfattribs={"layer": "CUT"})
    document.saveas(path)
