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
from .results import Gap
from .symmetry import symmetry

_APART = Mate("", "", "apart")


class Sweep:
    """Measures the poses of one model, or of some of its instances."""

    def __init__(self, model: Model, gauge: Gauge, only: Sequence[str] = ()) -> None:
        self._tolerance, self._gauge = model.contact_tolerance, gauge
        self._instances = [item for item in model.instances if not only or item.name in only]
        self._index = {item.name: i for i, item in enumerate(self._instances)}
        self._mates = self._by_pair(model.mates)
        self._boxes: dict[Part, Points] = {}

    def gaps(self, motion: str, pose: Pose) -> Iterator[Gap]:
        """The gap of each pair, unless it is proven far enough apart, or has passed in just this position."""
        parts, frames = self._arranged(pose)
        for i, j, mate, relative, key in self._pairs(pose, parts, frames):
            low, high = mate.bounds(self._tolerance)
            position = (parts[i], parts[j], mate.kind, low, high, key)
            if position in self._gauge.passed:
                continue
            if high == math.inf and self._gauge.clears(parts[i], parts[j], relative, low):
                self._gauge.passed.add(position)
                continue
            reading, ok = self._gauge.settle(parts[i], parts[j], relative, low, high)
            if ok:
                self._gauge.passed.add(position)
            error = max(reading.most - reading.value, reading.value - reading.least)
            x, y, z = moved(reading.place, frames[i]).tolist()
            names = self._instances[i].name, self._instances[j].name
            yield Gap(*names, mate.kind, motion, pose.label, reading.value, error, low, high, (x, y, z), ok)

    def collision(self, pose: Pose) -> tuple[str, str] | None:
        """Two instances that surely overlap by more than their mate allows, if there are any."""
        parts, frames = self._arranged(pose)
        for i, j, mate, relative, key in self._pairs(pose, parts, frames):
            low, high = mate.bounds(self._tolerance)
            known = (parts[i], parts[j], mate.kind, low, high, key) in self._gauge.passed
            if not known and self._gauge.overlap(parts[i], parts[j], relative, -min(low, -self._tolerance)):
                return self._instances[i].name, self._instances[j].name
        return None

    def _pairs(self, pose: Pose, parts: list[Part], frames: Points) -> Iterator[tuple[int, int, Mate, Points, bytes]]:
        """Each pair that boxes cannot clear, with the second's placement in the first's frame and a key for it."""
        corners = np.array([self._box(part) for part in parts]) @ frames[:, :3, :3].transpose(0, 2, 1)
        low, high = corners.min(axis=1) + frames[:, :3, 3], corners.max(axis=1) + frames[:, :3, 3]
        reaches = np.ones((len(parts), len(parts)), bool)
        for axis in range(3):
            reaches &= low[:, None, axis] <= high[:, axis] + self._tolerance
        near = {(i, j) for i, j in np.argwhere(np.triu(reaches & reaches.T, 1)).tolist()}
        mates = {**self._mates, **self._by_pair(pose.mates)}
        for (i, j), mate in mates.items():
            least, most = mate.bounds(self._tolerance)
            wider = least > self._tolerance
            if most < math.inf or (wider and max(*(low[i] - high[j]), *(low[j] - high[i])) <= least):
                near.add((i, j))
        if not near:
            return
        pairs = sorted(near)
        first, second = np.array(pairs).T
        relatives = np.linalg.inv(frames)[first] @ frames[second]
        for (i, j), relative, key in zip(pairs, relatives, relatives[:, :3].round(7) + 0.0, strict=True):
            yield i, j, mates.get((i, j), _APART), relative, key.tobytes()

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
        instances = self._instances
        parts = [pose.stand_ins.get(item.name, item.part) for item in instances]
        return parts, np.array([pose.placements.get(item.name, item.placement) for item in instances])

    def _by_pair(self, mates: Sequence[Mate]) -> Mapping[tuple[int, int], Mate]:
        index = self._index
        indices = ((index[mate.a], index[mate.b], mate) for mate in mates if mate.a in index and mate.b in index)
        return {(min(i, j), max(i, j)): mate for i, j, mate in indices}

    def _box(self, part: Part) -> Points:
        """Corners of a box that holds the solid."""
        if part not in self._boxes:
            found = self._gauge.body(part).found
            low, high = found.mesh.bounds
            sides = zip(low - found.error, high + found.error, strict=True)
            self._boxes[part] = np.array(list(itertools.product(*sides)))
        return self._boxes[part]
