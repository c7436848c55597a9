"""The words on a part's sheet: its fits, and the features that are listed rather than dimensioned."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...geometry.kit.shop import Size
from .canvas import Array
from .features import SAME, Features, Plane, Round

_WHOLE = 300


class Callouts:
    """For one part. Positions are from `datum`."""

    def __init__(self, found: Features, sizes: Sequence[Size], decimals: int) -> None:
        self._found, self._sizes, self._decimals = found, sizes, decimals
        centred = any(item.coaxial for item in found.rounds)
        on_zero = [centred, centred, any(plane.axis == 2 and abs(plane.level) < SAME for plane in found.planes)]
        self.datum: Array = np.where(on_zero, 0, found.low)

    def number(self, value: float) -> str:
        """As the dimensions print it."""
        return f"{round(value, self._decimals) + 0.0:g}"

    def _size(self, item: Round) -> Size | None:
        form = {"CYLINDER": "diameter", "SPHERE": "sphere"}.get(item.kind)
        same = [
            r
            for r in self._found.rounds
            if (r.kind, r.inside) == (item.kind, item.inside) and abs(r.diameter - item.diameter) < SAME
        ]
        # Of a neck and a screwed end that are the same size, only the end is threaded.
        ends = [
            r for r in same if r.coaxial and min(r.low[2] - self._found.low[2], self._found.high[2] - r.high[2]) < SAME
        ]
        sizes = (
            s for s in self._sizes if s.form == form and s.inside == item.inside and abs(s.value - item.diameter) < SAME
        )
        fitting = (size for size in sizes if not size.threaded or not ends or item in ends)
        return max(fitting, key=lambda size: size.crosswise == (item.axis != 2), default=None)

    def text(self, item: Round, value: str = "<>") -> str:
        """A diameter with its fit or its thread."""
        size, sign = self._size(item), "SØ" if item.kind == "SPHERE" else "Ø"
        if size and size.threaded:
            return size.fit.replace(f"{size.value:g}", value, 1)
        return f"{sign}{value} {size.fit if size else ''}".strip()

    def diameters(self) -> list[Round]:
        """The cylinders on the axis, less those that a gauge replaces."""
        gauged = [size.modelled for size in self._sizes]
        on_axis = (item for item in self._found.rounds if item.coaxial and item.kind == "CYLINDER")
        return [item for item in on_axis if not (item.inside and np.isclose(gauged, item.diameter).any())]

    def lengths(self) -> Iterator[tuple[Size, tuple[Plane, Plane] | None]]:
        """Each toleranced length, and its two faces."""
        for size in self._sizes:
            if size.form == "length":
                yield size, self._found.between(size.value, None if size.fit.lower().startswith("js") else size.inside)

    def missing(self) -> list[Size]:
        """Declared sizes that the solid does not have."""
        found = {self._size(item) for item in self._found.rounds}
        rounds = [size for size in self._sizes if size.form in ("diameter", "sphere") and size not in found]
        return rounds + [size for size, faces in self.lengths() if faces is None]

    def patterns(self) -> list[list[Round]]:
        """Holes, pins and cones off the axis, in groups of the same size, direction and depth."""
        groups: dict[tuple[object, ...], list[Round]] = defaultdict(list)
        for item in self._found.rounds:
            if (
                not item.coaxial
                and item.kind != "SPHERE"
                and (item.sweep > _WHOLE or self._size(item) or item.kind == "CONE")
            ):
                depth = (item.low[2].round(3), item.high[2].round(3)) if item.axis == 2 else ()
                groups[
                    item.kind, round(item.diameter, 3), item.inside, round(item.angle, 2), item.axis == 2, *depth
                ].append(item)
        return list(groups.values())

    def pitch_circle(self, group: Sequence[Round]) -> float | None:
        """The diameter of the circle about the datum that a group lies on, if it does."""
        radii = [math.hypot(*item.point[:2]) for item in group]
        on_circle = len(group) > 1 and group[0].axis == 2 and np.ptp(radii) < SAME and not self.datum[:2].any()
        return 2 * radii[0] if on_circle else None

    def _pattern(self, group: Sequence[Round]) -> str:
        first, number = group[0], self.number
        what = self.text(first, number(first.diameter)) + ("" if first.inside else " pin")
        if first.kind == "CONE":
            what = f"cone {number(first.angle)}°" + f" to {what}" * (first.axis == 2)
        if first.axis == 2:
            low, high = first.low[2] - self.datum[2], first.high[2] - self.datum[2]
            what += f", Z {number(low)} to {number(high)}"
        if circle := self.pitch_circle(group):
            angles = sorted(round(math.degrees(math.atan2(item.point[1], item.point[0])), 2) % 360 for item in group)
            return f"{len(group)}× {what}, on Ø{number(circle)} at {', '.join(f'{angle:g}°' for angle in angles)}"
        return f"{len(group)}× {what}, " + "; ".join(self._place(item) for item in group)

    def _place(self, item: Round) -> str:
        middle = (item.low + item.high) / 2
        centre = item.point + item.direction * (item.direction @ middle) - self.datum
        if item.axis != 2 and math.hypot(*item.point[:2]) < SAME:
            return (
                f"radial at {round(math.degrees(math.atan2(middle[1], middle[0])), 2) % 360:g}°, Z"
                f" {self.number(centre[2])}"
            )
        return "at " + " ".join(f"{'XYZ'[i]} {self.number(centre[i])}" for i in range(3) if i != item.axis)

    def lines(self) -> Iterator[str]:
        """For the notes."""
        number, patterns = self.number, self.patterns()
        yield from map(self._pattern, patterns)
        for item in self._found.rounds:
            if item.kind == "SPHERE":
                side = "Inside" if item.inside else "Outside"
                yield (
                    f"{side} sphere {self.text(item, number(item.diameter))}, centre at Z"
                    f" {number(item.point[2] - self.datum[2])}"
                )
            elif item.kind == "CONE" and item.coaxial:
                low, high = (number(z - self.datum[2]) for z in (item.low[2], item.high[2]))
                yield (
                    f"{'Inside' if item.inside else 'Outside'} cone {number(item.angle)}° to"
                    f" Ø{number(item.diameter)}, Z {low} to {high}"
                )
        listed = {item for group in patterns for item in group}
        radii = {
            number(r.diameter / 2)
            for r in self._found.rounds
            if r.kind == "CYLINDER" and not r.coaxial and r not in listed
        }
        if radii:
            yield "Other radii: " + ", ".join(f"R{radius}" for radius in sorted(radii, key=float))
        limits = [
            f"{size.label}{' ' * bool(size.label)}{number(size.value)} {size.fit}"
            f" ({size.deviations[1]:+.3f}/{size.deviations[0]:+.3f})"
            for size in self._sizes
            if not size.threaded
        ]
        if limits:
            yield "Fits to ISO 286: " + "; ".join(limits)
