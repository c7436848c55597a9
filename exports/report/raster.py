"""Shaded, outlined pictures of meshes, in numpy: the OpenGL renderers need a display or a driver."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from PIL import Image

from ...geometry.kit.frames import Vector

Array = NDArray[Any]

_WIDTH, _HEIGHT = 1800, 1300
_SHRINK = 2
_MARGIN = 20
#: Pixels filled in one go, which bounds the memory.
_BATCH = 1_500_000
_LIGHT = np.array([-0.35, 0.55, 0.76])


@dataclass(frozen=True)
class Body:
    """A mesh to draw, and which of its triangles are cut faces to hatch."""

    points: Array
    triangles: Array
    colour: str
    hatched: Array | None = None
    #: Red, green and blue for each triangle, in place of `colour`.
    shades: Array | None = None


def render(
    bodies: Sequence[Body], eye: ArrayLike, up: Vector, close_up: tuple[Vector, float] | None = None
) -> Image.Image:
    """An orthographic view from the direction `eye`: of everything, or of a centre and a width."""
    toward = np.asarray(eye, float) / np.linalg.norm(np.asarray(eye, float))
    right = np.cross(up, toward) / np.linalg.norm(np.cross(up, toward))
    camera = np.array([right, np.cross(toward, right), toward])
    corners = np.concatenate([(body.points @ camera.T)[body.triangles] for body in bodies])
    owner = np.repeat(np.arange(len(bodies)), [len(body.triangles) for body in bodies])
    hatched = np.concatenate([np.zeros(len(b.triangles), bool) if b.hatched is None else b.hatched for b in bodies])

    low, high = corners.min(axis=(0, 1))[:2], corners.max(axis=(0, 1))[:2]
    if close_up:
        centre, half = (camera @ close_up[0])[:2], np.array([0.5, 0.25]) * close_up[1]
        low, high = centre - half, centre + half
    scale = min((np.array([_WIDTH, _HEIGHT]) - 2 * _MARGIN) / (high - low))
    height = int((high[1] - low[1]) * scale) + 2 * _MARGIN
    corners = (corners - [*(low + high) / 2, 0]) * scale + [_WIDTH / 2, height / 2, 0]

    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    front = normals[:, 2] > 1e-9
    corners, owner, hatched, normals = corners[front], owner[front], hatched[front], normals[front]
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    seen, depth = _nearest(corners, normals, height)

    plain = (np.tile(list(bytes.fromhex(body.colour[1:])), (len(body.triangles), 1)) for body in bodies)
    colours = np.concatenate([p if b.shades is None else b.shades for b, p in zip(bodies, plain, strict=True)])[front]
    light = np.clip(normals @ _LIGHT, 0, 1)[:, None]
    shades = np.where(hatched[:, None], 0.65 * colours + 80, colours * (0.45 + 0.6 * light) + 35 * light**12)
    # A last entry stands for the background, which `seen` marks with -1.
    pixels = np.vstack([np.clip(shades, 0, 255), [255] * 3]).astype(np.uint8)[seen]
    owners = np.append(owner, -1).astype(np.int32)[seen]
    rows, columns = np.ogrid[:height, :_WIDTH]
    stripes = np.append(hatched, False)[seen] & (np.where(owners % 2, rows + columns, rows - columns) % 16 < 2)
    pixels[stripes] = pixels[stripes] * 0.65
    pixels[_outlines(seen, owners, depth, np.vstack([normals, [0, 0, 1]]))] = 30
    return Image.fromarray(pixels[::-1]).reduce(_SHRINK)


def _runs(counts: Array) -> tuple[Array, Array]:
    """For runs of these lengths laid end to end, each element's run and its place within it."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]


def _nearest(corners: Array, normals: Array, height: int) -> tuple[Array, Array]:
    """The triangle seen at each pixel (-1 for none) and its depth, by scan lines into a depth buffer."""
    first = np.ceil(corners[..., 1].min(axis=1)).clip(0, height).astype(int)
    triangle, step = _runs(np.ceil(corners[..., 1].max(axis=1)).clip(0, height).astype(int) - first)
    y = first[triangle] + step
    left, right = np.full(len(y), np.inf), np.full(len(y), -np.inf)
    for i in range(3):
        (x0, y0), (x1, y1) = corners[triangle, i, :2].T, corners[triangle, i - 1, :2].T
        crosses = (y0 <= y) != (y1 <= y)
        x = x0 + (y - y0) * (x1 - x0) / np.where(crosses, y1 - y0, 1)
        left, right = np.where(crosses, np.minimum(left, x), left), np.where(crosses, np.maximum(right, x), right)
    start = np.ceil(left).clip(0, _WIDTH).astype(int)
    lengths = (np.ceil(right).clip(0, _WIDTH).astype(int) - start).clip(0)
    origin, slope = corners[triangle, 0], (-normals[:, :2] / normals[:, 2:])[triangle]
    z = origin[:, 2] - corners[..., 2].min() + slope[:, 0] * (start - origin[:, 0]) + slope[:, 1] * (y - origin[:, 1])

    # Depth in the high bits and the triangle in the low ones, so that one maximum finds both.
    buffer = np.full(height * _WIDTH, -1, np.int64)
    for spans in np.array_split(np.arange(len(y)), 1 + lengths.sum() // _BATCH):
        span, along = _runs(lengths[spans])
        span = spans[span]
        depth = ((z[span] + slope[span, 0] * along).clip(0) * 256).astype(np.int64)
        np.maximum.at(buffer, y[span] * _WIDTH + start[span] + along, depth << 28 | triangle[span])
    image = buffer.reshape(height, _WIDTH)
    return np.where(image < 0, -1, image & (2**28 - 1)), (image >> 28) / 256


def _outlines(seen: Array, owners: Array, depth: Array, normals: Array) -> Array:
    """Pixels where the body changes, the surface creases, or the depth jumps."""
    edges = np.zeros(seen.shape, bool)
    for down, across in ((1, 0), (0, 1)):
        rows, columns = np.nonzero(seen[down:, across:] != seen[: len(seen) - down, : _WIDTH - across])
        here, there = (rows, columns), (rows + down, columns + across)
        a, b = normals[seen[here]], normals[seen[there]]
        jump = np.abs(depth[here] - depth[there]) > 3 + 1.5 / np.minimum(a[:, 2], b[:, 2])
        edge = (owners[here] != owners[there]) | ((a * b).sum(axis=1) < 0.87) | jump
        edges[rows[edge], columns[edge]] = edges[rows[edge] + down, columns[edge] + across] = True
    return edges
