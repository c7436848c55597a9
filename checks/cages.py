"""Whether a ball can get out from between the parts that should hold it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..geometry.kit.frames import Matrix, inverse, moved
from .bodies import Body, Points

_NEIGHBOURS = np.vstack([np.eye(3), -np.eye(3)]).astype(int)
#: Cell sizes tried in turn, in ball radii. The last finds any opening 11 % narrower than the ball to be shut.
_CELLS = (1 / 2, 1 / 8)


def way_out(centre: Points, radius: float, cage: Sequence[tuple[Body, Matrix]]) -> Points | None:
    """Where a ball may leave its cage by any path, or None if it provably cannot.

    Space is flooded from the ball, through every cell that might hold its centre.
    """
    corners = np.vstack([moved(body.points, frame) for body, frame in cage])
    low, high = corners.min(axis=0), corners.max(axis=0)
    walls = [(body, inverse(frame)) for body, frame in cage]
    for share in _CELLS:
        cell = share * radius
        needed = radius - cell * np.sqrt(3) / 2 - max(body.found.error for body, _ in cage)
        seen, front = {(0, 0, 0)}, np.zeros((1, 3), int)
        while len(front):
            points = centre + cell * front
            outside = ((points < low) | (points > high)).any(axis=1)
            if outside.any():
                break
            room = np.min([body.distances(moved(points, back)) for body, back in walls], axis=0)
            reached = set(map(tuple, (front[room >= needed, None] + _NEIGHBOURS).reshape(-1, 3).tolist())) - seen
            seen |= reached
            front = np.array(sorted(reached)).reshape(-1, 3)
        else:
            return None
    exit_point: Points = points[outside.argmax()]
    return exit_point
