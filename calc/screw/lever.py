"""The intake's lever as it passes one wheel.

The wheel's centre is on X. The carrier turns counter-clockwise, and φ is the angle that the hinge has yet to
turn to reach the line of centres.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..engine.design import Numbers
from ..engine.plane import polar


class Stroke(NamedTuple):
    """One moment of contact, in degrees: the lever's swing, and its angle Ψ to the contact normal."""

    phi: float
    swing: float
    psi: float


def stroke(d: Numbers, phi: float) -> Stroke:
    """The tip is where the wheel's rim meets the circle about the hinge, on the trailing side."""
    x, y = polar(d["carrier_radius"], -phi)
    length, radius = d["lever_length"], d["activator_radius"]
    apart = math.hypot(d["wheel_distance"] - x, y)
    at_hinge = math.acos(min(1, (apart**2 + length**2 - radius**2) / (2 * apart * length)))
    at_tip = math.acos(max(-1, (length**2 + radius**2 - apart**2) / (2 * length * radius)))
    heading = math.degrees(math.atan2(-y, d["wheel_distance"] - x) - at_hinge)
    return Stroke(phi, max(0.0, -phi - heading), 180 - math.degrees(at_tip))


def strokes(d: Numbers, count: int = 201) -> list[Stroke]:
    """From entry to exit."""
    return [stroke(d, phi) for phi in np.linspace(d["entry_angle"], -d["exit_angle"], count).tolist()]


def torque_ratios(d: Numbers, moment: Stroke) -> tuple[float, float]:
    """Torque on the wheel for a spring of unit moment per radian: the paper's, and with moments balanced."""
    cosine, sine = polar(1, moment.psi)
    scale = math.radians(moment.swing) * d["friction"] * d["activator_radius"] / d["lever_length"]
    return scale * sine, scale / (sine + d["friction"] * cosine)
