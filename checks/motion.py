"""Every pair of instances, in every pose, against its mate."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping

import numpy as np

from ..geometry.frames import moved
from ..geometry.model import Mate, Model, Part, Pose, apart
from .gaps import Gauge, Points
from .meshing import mesh_part
from .results import Gap


class Sweep:
    """Measures the poses of one model."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._gauge = Gauge(model.chord_error)
        self._names = [instance.name for instance in model.instances]
        self._index = {name: i for i, name in enumerate(self._names)}
        self._mates = self._by_pair(Pose("", mates=model.mates))
        self._boxes: dict[Part, Points] = {}

    def gaps(self, motion: str, pose: Pose) -> Iterator[Gap]:
        """The gap of each mated pair, and of each other pair whose boxes do not prove it apart."""
        model = self._model
        parts = [pose.stand_ins.get(item.name, item.part) for item in model.instances]
        frames = np.array([pose.placements.get(item.name, item.placement) for item in model.instances])
        inverses = np.linalg.inv(frames)
        mates = {**self._mates, **self._by_pair(pose)}
        declared = {pair for pair, mate in mates.items() if mate.kind != "apart"}
        for i, j in sorted(declared | self._near_pairs(parts, frames)):
            mate = mates.get((i, j)) or apart(self._names[i], self._names[j])
            low, high = mate.bounds(model.contact_tolerance)
            reading, ok = self._gauge.settle(parts[i], parts[j], inverses[i] @ frames[j], low, high)
            error = max(reading.most - reading.value, reading.value - reading.least)
            x, y, z = moved(reading.place, frames[i]).tolist()
            yield Gap(
                self._names[i],
                self._names[j],
                mate.kind,
                motion,
                pose.label,
                reading.value,
                error,
                low,
                high,
                (x, y, z),
                ok,
            )

    def _by_pair(self, pose: Pose) -> Mapping[tuple[int, int], Mate]:
        indices = ((self._index[mate.a], self._index[mate.b], mate) for mate in pose.mates)
        return {(min(i, j), max(i, j)): mate for i, j, mate in indices}

    def _near_pairs(self, parts: list[Part], frames: Points) -> set[tuple[int, int]]:
        corners = (
            np.array([self._box(part) for part in parts]) @ frames[:, :3, :3].transpose(0, 2, 1)
            + frames[:, None, :3, 3]
        )
        low, high = corners.min(axis=1), corners.max(axis=1)
        reaches = (low[:, None] <= high[None]).all(axis=2)
        return {(i, j) for i, j in np.argwhere(np.triu(reaches & reaches.T, 1)).tolist()}

    def _box(self, part: Part) -> Points:
        """Corners of a box that holds the solid with the contact tolerance to spare."""
        if part not in self._boxes:
            found = mesh_part(part, self._model.chord_error)
            spare = found.error + self._model.contact_tolerance
            low, high = found.mesh.bounds
            self._boxes[part] = np.array(list(itertools.product(*zip(low - spare, high + spare, strict=True))))
        return self._boxes[part]
