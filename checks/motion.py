"""Every pair of instances, in every pose, against its mate."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..geometry.frames import Vector, moved
from ..geometry.model import Mate, Model, Part, Pose
from .bodies import Points
from .cages import way_out
from .gaps import Gauge
from .meshing import mesh_part
from .results import Gap
from .symmetry import symmetry

_APART = Mate("", "", "apart")


class Sweep:
    """Measures the poses of one model."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._gauge = Gauge(model.chord_error)
        self._names = [instance.name for instance in model.instances]
        self._index = {name: i for i, name in enumerate(self._names)}
        self._mates = self._by_pair(model.mates)
        self._boxes: dict[Part, Points] = {}
        self._passed: set[tuple[object, ...]] = set()

    def gaps(self, motion: str, pose: Pose) -> Iterator[Gap]:
        """The gap of each pair, unless it is proven far enough apart, or has passed in just this position."""
        tolerance = self._model.contact_tolerance
        parts, frames = self._arranged(pose)
        mates = {**self._mates, **self._by_pair(pose.mates)}
        apart = self._box_gaps(parts, frames)
        near = {(i, j) for i, j in np.argwhere(np.triu(apart <= tolerance, 1)).tolist()}
        for pair, mate in mates.items():
            low, high = mate.bounds(tolerance)
            if high < math.inf or apart[pair] <= max(low, 0):
                near.add(pair)
        if not near:
            return
        pairs = sorted(near)
        first, second = np.array(pairs).T
        relatives = np.linalg.inv(frames)[first] @ frames[second]
        for (i, j), relative, key in zip(pairs, relatives, relatives[:, :3].round(9) + 0.0, strict=True):
            mate = mates.get((i, j), _APART)
            low, high = mate.bounds(tolerance)
            position = (parts[i], parts[j], mate.kind, low, high, key.tobytes())
            if position in self._passed:
                continue
            if high == math.inf and self._gauge.clears(parts[i], parts[j], relative, low):
                self._passed.add(position)
                continue
            reading, ok = self._gauge.settle(parts[i], parts[j], relative, low, high)
            if ok:
                self._passed.add(position)
            error = max(reading.most - reading.value, reading.value - reading.least)
            x, y, z = moved(reading.place, frames[i]).tolist()
            names = self._names[i], self._names[j]
            yield Gap(*names, mate.kind, motion, pose.label, reading.value, error, low, high, (x, y, z), ok)

    def escapes(self, pose: Pose) -> Iterator[tuple[str, Vector]]:
        """Each ball that the pose's cages do not hold, and where it gets out."""
        parts, frames = self._arranged(pose)
        for name, holders in pose.cages.items():
            ball = self._index[name]
            if not (radius := symmetry(parts[ball]).ball):
                raise ValueError(f"{name} is caged, but is not a ball")
            cage = [(self._gauge.body(parts[i]), frames[i]) for i in map(self._index.__getitem__, holders)]
            if (place := way_out(frames[ball, :3, 3], radius, cage)) is not None:
                yield name, (place[0], place[1], place[2])

    def _arranged(self, pose: Pose) -> tuple[list[Part], Points]:
        instances = self._model.instances
        parts = [pose.stand_ins.get(item.name, item.part) for item in instances]
        return parts, np.array([pose.placements.get(item.name, item.placement) for item in instances])

    def _by_pair(self, mates: Sequence[Mate]) -> Mapping[tuple[int, int], Mate]:
        indices = ((self._index[mate.a], self._index[mate.b], mate) for mate in mates)
        return {(min(i, j), max(i, j)): mate for i, j, mate in indices}

    def _box_gaps(self, parts: list[Part], frames: Points) -> Points:
        """For each two instances, a gap that theirs is at least; not positive where their boxes meet."""
        boxes = np.array([self._box(part) for part in parts])
        corners = boxes @ frames[:, :3, :3].transpose(0, 2, 1) + frames[:, None, :3, 3]
        ahead = (corners.min(axis=1)[:, None] - corners.max(axis=1)[None]).max(axis=2)
        gaps: Points = np.maximum(ahead, ahead.T)
        return gaps

    def _box(self, part: Part) -> Points:
        """Corners of a box that holds the solid."""
        if part not in self._boxes:
            found = mesh_part(part, self._model.chord_error)
            low, high = found.mesh.bounds
            sides = zip(low - found.error, high + found.error, strict=True)
            self._boxes[part] = np.array(list(itertools.product(*sides)))
        return self._boxes[part]
