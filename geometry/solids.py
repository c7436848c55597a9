"""Basic stock and cuts, and booleans that refuse to fail silently."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from ..calc.errors import KernelError

Point = tuple[float, float]


@lru_cache(maxsize=256)
def volume(shape: cq.Shape) -> float:
    """Volume in mm³, by adaptive integration."""
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape.wrapped, properties, 1e-7)
    return float(properties.Mass())


def one_solid(shape: cq.Shape | cq.Workplane, feature: str) -> cq.Solid:
    """The single valid solid in a result. A boolean can return none, or several, without raising."""
    shapes = (
        [item for item in shape.vals() if isinstance(item, cq.Shape)] if isinstance(shape, cq.Workplane) else [shape]
    )
    solids = [solid for item in shapes for solid in item.Solids()]
    if len(solids) != 1 or not solids[0].isValid():
        found = "an invalid solid" if len(solids) == 1 else f"{len(solids)} solids"
        raise KernelError(f"Making {feature} gave {found}. Change or unpin the dimensions of that feature.")
    return solids[0]


def cut(stock: cq.Solid, tools: Sequence[cq.Shape], feature: str, removes: float | None = None) -> cq.Solid:
    """Cut a feature. It must remove material: `removes` mm³ within 0.5 %, where that is known."""
    result = one_solid(stock.cut(*tools).clean(), feature)
    removed = volume(stock) - volume(result)
    if removed <= 0 or (removes is not None and abs(removed - removes) > 0.005 * removes):
        raise KernelError(
            f"Cutting {feature} removed {removed:.6g} mm³"
            + ("" if removes is None else f" where {removes:.6g} was expected")
            + ". Change or unpin the dimensions of that feature."
        )
    return result


def join(pieces: Sequence[cq.Solid], feature: str) -> cq.Solid:
    """Fuse pieces into one solid, which can be no smaller than the largest and no larger than all."""
    result = one_solid(pieces[0].fuse(*pieces[1:]).clean(), feature)
    volumes = [volume(piece) for piece in pieces]
    if not max(volumes) * (1 - 1e-5) <= volume(result) <= sum(volumes) * (1 + 1e-5):
        raise KernelError(f"Joining {feature} lost material. Change or unpin the dimensions of that feature.")
    return result


def glue(pieces: Sequence[cq.Solid], feature: str) -> cq.Solid:
    """Join pieces that only meet face to face. A general fuse can drop a piece whose faces run on tangentially."""
    result = one_solid(pieces[0].fuse(*pieces[1:], glue=True), feature)
    if not math.isclose(volume(result), sum(volume(piece) for piece in pieces), rel_tol=1e-6):
        raise KernelError(f"Joining {feature} changed its volume. Change or unpin the dimensions of that feature.")
    return result


def bezier_poles(curve: Callable[[float], Sequence[float]], degree: int = 11) -> list[list[float]]:
    """Poles of one Bézier arc through a smooth curve on 0 ≤ t ≤ 1; good to 1e-6 of its size for half a turn.

    The kernel integrates badly over a spline of many spans, and then misreports the volume.
    """
    nodes = (1 - np.cos(np.linspace(0, np.pi, degree + 1))) / 2
    basis = [[math.comb(degree, i) * t**i * (1 - t) ** (degree - i) for i in range(degree + 1)] for t in nodes]
    poles: list[list[float]] = np.linalg.solve(basis, [curve(t) for t in nodes]).tolist()
    return poles


def turned(profile: Sequence[Point]) -> cq.Solid:
    """A part turned about Z, from the corners (radius, z) of its half-section."""
    corners = [point for point, last in zip(profile, [profile[-1], *profile], strict=False) if point != last]
    outline = cq.Workplane("XZ").polyline(corners).close()
    return one_solid(outline.revolve(360, (0, 0, 0), (0, 1, 0)), "a turned part")


def ring(outside: float, bore: float, length: float) -> cq.Solid:
    """A tube of these diameters, standing on z = 0."""
    return turned([(bore / 2, 0), (outside / 2, 0), (outside / 2, length), (bore / 2, length)])


def rod(diameter: float, bottom: float, top: float, at: Point = (0.0, 0.0)) -> cq.Solid:
    """A cylinder along Z."""
    return cq.Solid.makeCylinder(diameter / 2, top - bottom, (*at, bottom))


def block(x: Point, y: Point, z: Point) -> cq.Solid:
    """A box between these pairs of coordinates."""
    return cq.Solid.makeBox(x[1] - x[0], y[1] - y[0], z[1] - z[0], (x[0], y[0], z[0]))


def plate(outline: cq.Workplane, thickness: float, feature: str) -> cq.Solid:
    """An outline drawn on XY, made into a plate with its mid-plane at z = 0."""
    return one_solid(outline.extrude(thickness).translate((0, 0, -thickness / 2)), feature)
