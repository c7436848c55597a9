"""From displacements to the figures that are reported."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import KDTree

from ..geometry.kit.frames import Vector
from . import elements
from .elements import Array
from .problem import Problem
from .solvers import Solution


@dataclass(frozen=True, eq=False)
class Figures:
    """One solved mesh."""

    solution: Solution
    #: At each node: xx, yy, zz, xy, yz, zx, and von Mises.
    stresses: Array
    von_mises: Array
    max_displacement: float
    response: float
    #: The greatest averaged stress away from supports and loads, and where it is.
    stress: float
    place: Vector
    #: What is left of the loads' force and moment after the reactions, as a share of the loads.
    imbalance: float


def figures(problem: Problem, solution: Solution) -> Figures:
    """The same working for either solver."""
    stresses = _nodal_stresses(problem, solution.displacements)
    normal, shear = stresses[:, :3], stresses[:, 3:]
    mises = np.sqrt(((normal - np.roll(normal, 1, axis=1)) ** 2).sum(axis=1) / 2 + 3 * (shear**2).sum(axis=1))
    wanted = problem.case.response
    response = float((problem.forces * solution.displacements).sum()) / wanted.load * wanted.scale
    furthest = float(np.linalg.norm(solution.displacements, axis=1).max())
    return Figures(
        solution, stresses, mises, furthest, response, *_governing(problem, mises), _imbalance(problem, solution)
    )


def _nodal_stresses(problem: Problem, displacements: Array) -> Array:
    """Found at the Gauss points, extended to each element's nodes, and averaged by volume."""
    nodes, moved = (values[problem.cells].transpose(0, 2, 1) for values in (problem.points, displacements))
    jacobians = [nodes @ elements.slopes(place) for place in elements.GAUSS]
    gradients = np.stack(
        [moved @ elements.slopes(p) @ np.linalg.inv(j) for p, j in zip(elements.GAUSS, jacobians, strict=True)], axis=1
    )
    strains = ((gradients + gradients.swapaxes(2, 3)) / 2)[..., [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]]
    modulus, ratio = problem.elastic
    stresses = modulus / (1 + ratio) * strains
    stresses[..., :3] += modulus * ratio / ((1 + ratio) * (1 - 2 * ratio)) * strains[..., :3].sum(axis=2, keepdims=True)
    volumes = np.linalg.det(jacobians).sum(axis=0)
    totals = np.zeros((len(problem.points), 6))
    np.add.at(totals, problem.cells, elements.NODES @ np.linalg.inv(elements.GAUSS) @ stresses * volumes[:, None, None])
    averaged: Array = totals / np.bincount(problem.cells.ravel(), np.repeat(volumes, 10))[:, None]
    return averaged


def _governing(problem: Problem, mises: Array) -> tuple[float, Vector]:
    """Surface stress, averaged round each place. Nothing within the margin of a support or a load counts."""
    case, flat = problem.case, elements.quarters(problem.skin)
    shares = np.eye(3) / 2 + 1 / 6
    places, values = (shares @ problem.points[flat]).reshape(-1, 3), (mises[flat] @ shares).ravel()
    areas = np.repeat(np.linalg.norm(elements.area_vectors(problem.points, flat), axis=1), 3)
    loads = np.linalg.norm(problem.forces, axis=1)
    disturbed = problem.points[problem.held.any(axis=1) | (loads > 0.02 * loads.max())]
    counts = KDTree(disturbed).query(places, distance_upper_bound=case.margin)[0] > case.margin
    places, values, areas = places[counts], values[counts], areas[counts]
    centres = places[np.argsort(values, kind="stable")[-3000:]]
    near = KDTree(centres).sparse_distance_matrix(KDTree(places), case.averaging, output_type="ndarray")
    weights = areas[near["j"]] * (1 - (near["v"] / case.averaging) ** 2) ** 2
    means = np.bincount(near["i"], weights * values[near["j"]]) / np.bincount(near["i"], weights)
    x, y, z = centres[means.argmax()].tolist()
    return float(means.max()), (x, y, z)


def _imbalance(problem: Problem, solution: Solution) -> float:
    arms = problem.points - problem.points[problem.held.any(axis=1)].mean(axis=0)
    total, sizes = problem.forces + solution.reactions, np.linalg.norm(problem.forces, axis=1)
    force = np.linalg.norm(total.sum(axis=0)) / sizes.sum()
    moment = (
        np.linalg.norm(np.cross(arms, total).sum(axis=0)) / np.linalg.norm(np.cross(arms, problem.forces), axis=1).sum()
    )
    return float(max(force, moment))
