"""A quick proof that two surfaces are clear: they cover different ground when swept round one's Z axis.

It spares the distance search where that is slowest, between surfaces that run side by side.
"""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
_CELLS = 400_000


def _boxes(points: Points, triangles: NDArray[np.int64]) -> tuple[Points, Points]:
    """The least and the greatest radius and z, in two rows with a column for each triangle."""
    corners = np.ascontiguousarray(triangles.T)
    x, y, z = (np.ascontiguousarray(points[:, i]).take(corners) for i in range(3))
    dx, dy = x[[1, 2, 0]] - x, y[[1, 2, 0]] - y
    along = (-(x * dx + y * dy) / np.maximum(dx * dx + dy * dy, 1e-30)).clip(0, 1)
    nearest = np.sqrt(((x + along * dx) ** 2 + (y + along * dy) ** 2).min(axis=0))
    turning = x * dy - y * dx
    nearest[(turning > 0).all(axis=0) | (turning < 0).all(axis=0)] = 0  # The axis passes through it.
    return np.array([nearest, z.min(axis=0)]), np.array([np.sqrt((x * x + y * y).max(axis=0)), z.max(axis=0)])


class Shadow:
    """The cells of the (radius, z) plane that a mesh's surface touches."""

    def __init__(self, points: Points, triangles: NDArray[np.int64]) -> None:
        low, high = _boxes(points, triangles)
        self._origin = low.min(axis=1, keepdims=True)
        self._cell = np.maximum(high.max(axis=1, keepdims=True) - self._origin, 1e-6) / np.sqrt(_CELLS)
        (r0, z0), (r1, z1) = self._cells(low), self._cells(high) + 1
        self._size = np.array([[r1.max()], [z1.max()]])
        marks = np.zeros(self._size[:, 0] + 1, np.int32)
        for r, z, sign in ((r0, z0, 1), (r1, z1, 1), (r0, z1, -1), (r1, z0, -1)):
            np.add.at(marks, (r, z), sign)
        covered = marks.cumsum(0, np.int32).cumsum(1, np.int32) > 0
        self._sums = np.pad(covered.cumsum(0, np.int32).cumsum(1, np.int32), ((1, 0), (1, 0)))

    def _cells(self, places: Points) -> NDArray[np.int64]:
        cells: NDArray[np.int64] = np.floor((places - self._origin) / self._cell).astype(np.int64)
        return cells

    def clears(self, points: Points, triangles: NDArray[np.int64], margin: float) -> bool:
        """Whether another mesh, given in this one's frame, is proven to be more than `margin` from its surface."""
        low, high = _boxes(points, triangles)
        r0, z0 = self._cells(low - margin).clip(0, self._size)
        r1, z1 = (self._cells(high + margin) + 1).clip(0, self._size)
        sums = self._sums
        return not (sums[r1, z1] - sums[r0, z1] - sums[r1, z0] + sums[r0, z0]).any()
