"""A solved load case, coloured by its stress."""

from __future__ import annotations

import matplotlib
import numpy as np
from PIL import Image

from ...fea import elements
from ...fea.figures import Figures
from ...fea.problem import Problem
from .raster import Body, render

#: From no stress to the reported one.
SCALE = [matplotlib.colors.to_hex(colour) for colour in matplotlib.colormaps["turbo"](np.linspace(0.08, 0.95, 12))]


def stress_picture(problem: Problem, figures: Figures) -> Image.Image:
    """Undeformed, seen from the side on which the reported stress lies. Higher peaks take the top colour."""
    flat, points = elements.quarters(problem.skin), problem.points
    bands = (figures.von_mises[flat].mean(axis=1) / figures.stress * len(SCALE)).astype(int).clip(0, len(SCALE) - 1)
    colours = np.array([list(bytes.fromhex(colour[1:])) for colour in SCALE], float)[bands]
    near = np.linalg.norm(points[flat].mean(axis=1) - figures.place, axis=1) < 2 * problem.case.averaging
    outward, sizes = elements.area_vectors(points, flat[near]).sum(axis=0), np.ptp(points, axis=0)
    eye = outward / np.linalg.norm(outward) + 0.45 * np.where(outward < 0, -1, 1) * sizes.min() / sizes
    up = np.eye(3)[np.argsort(sizes)[1 if sizes.argmin() == np.abs(eye).argmax() else 0]]
    return render([Body(points, flat, "#808080", shades=colours)], eye, (up[0], up[1], up[2]))
