"""One face's triangles, measured against the face and split where they stray from it."""

from __future__ import annotations

from typing import Any

import cadquery as cq
import igl
import numpy as np
from numpy.typing import NDArray
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.TopAbs import TopAbs_REVERSED

Array = NDArray[Any]
_ROUNDS = 8


def mended(face: cq.Face, patch: Any, corners: Array, needed: float) -> tuple[Array, float]:
    """The corners of triangles within `needed` of the face, as far as that can be had, and their error.

    `patch` is the kernel's triangulation and `corners` its triangles in space. Sides on the face's border
    are kept, so the mesh stays closed.
    """
    surface = BRepAdaptor_Surface(face.wrapped)
    nodes = np.array([patch.UVNode(i + 1).Coord() for i in range(patch.NbNodes())])
    triangles = np.array([patch.Triangle(i + 1).Get() for i in range(patch.NbTriangles())]) - 1
    if face.wrapped.Orientation() == TopAbs_REVERSED:
        triangles = triangles[:, [0, 2, 1]]
    points = np.zeros((len(nodes), 3))
    points[triangles] = corners
    errors = np.full(len(triangles), np.inf)

    def on_face(parameters: Array) -> Array:
        return np.array([surface.Value(u, v).Coord() for u, v in parameters.tolist()]).reshape(-1, 3)

    for attempt in range(_ROUNDS + 1):
        ends = np.sort(np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2), axis=2)
        codes, sides, uses = np.unique(ends @ [len(nodes), 1], return_inverse=True, return_counts=True)
        middles = (nodes[codes // len(nodes)] + nodes[codes % len(nodes)]) / 2
        # The face is sampled over the middle of each doubtful triangle, and of each of its sides.
        doubtful = np.flatnonzero(errors > needed)
        sampled = np.unique(sides[doubtful])
        samples = on_face(np.vstack([middles[sampled], nodes[triangles[doubtful]].mean(axis=1)]))
        distances = np.sqrt(igl.point_mesh_squared_distance(samples, points, triangles)[0])
        strays = np.zeros(len(codes))
        strays[sampled] = distances[: len(sampled)]
        errors[doubtful] = np.maximum(distances[len(sampled) :], strays[sides[doubtful]].max(axis=1))
        bad = np.flatnonzero(errors > needed)
        if not len(bad) or attempt == _ROUNDS:
            break
        worst = sides[bad, np.where(uses == 2, strays, -1)[sides[bad]].argmax(axis=1)]
        split = _one_each(sides, np.unique(worst[uses[worst] == 2]), strays)
        if not len(split):
            break
        fresh = np.full(len(codes), -1)
        fresh[split] = len(nodes) + np.arange(len(split))
        nodes, points = np.vstack([nodes, middles[split]]), np.vstack([points, on_face(middles[split])])
        rows, place = np.nonzero(fresh[sides] >= 0)
        middle, halves = fresh[sides[rows, place]], triangles[rows]
        triangles[rows, place] = halves[np.arange(len(rows)), (place + 1) % 3] = middle
        errors[rows] = np.inf
        triangles, errors = np.vstack([triangles, halves]), np.append(errors, errors[rows])
    return points[triangles].astype(np.float32), float(errors.max())


def _one_each(sides: Array, wanted: Array, strays: Array) -> Array:
    """Of the wanted sides, those that stray furthest in both their triangles."""
    rank = np.full(len(strays), -1)
    rank[wanted[np.argsort(strays[wanted], kind="stable")]] = np.arange(len(wanted))
    ranks = rank[sides]
    return np.setdiff1d(wanted, sides[ranks < ranks.max(axis=1, keepdims=True)])
