"""The self-disconnecting clutch's face: where its pockets lie, and the grooves that join them.

Each groove starts and ends just outside a pocket, so that every rim is whole and the torque
formula holds. The last one is shallower than the ring and drops into it: that step keeps a ball
from running back up it.
"""

from __future__ import annotations

import itertools
import math

import numpy as np

from ..engine.design import Numbers
from .cycle import pocket_circle
from .surface import CONFORMITY, Array, Face, Groove, Pocket, lead

_ORBITS = ("", "_2", "_3")
#: In ball radii: from a pocket's rim to a groove's tip, and the length of a lead-in.
_TIP_GAP, _LEAD = 0.3, 1.2
#: The return groove's depth over a guide's. Less than one, so that no ball drops where they cross.
_RETURN_DEPTH = 0.9
#: In ball radii: by how much its mouth is shallower than the ring.
FORK_STEP = 0.03


def equal_torque_angle(d: Numbers, orbit: float) -> float:
    """The pocket angle at which this orbit slips at the first one's torque by the paper's formula, by bisection."""

    def force_over_torque(angle: float, diameter: float) -> float:
        bracket = (
            math.tan(math.radians(angle - d["friction_angle"])) - diameter / d["spline_diameter"] * d["spline_friction"]
        )
        travel = d["ball_radius"] * math.sin(math.radians(angle)) - d["ball_standoff"] + d["spring_preload"]
        return bracket / (diameter * travel)

    wanted = force_over_torque(d["pocket_angle"], d["orbit_diameter"])
    low, high = d["pocket_angle"], 90.0
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if force_over_torque(middle, orbit) < wanted else (low, middle)
    return low


def _radii(d: Numbers) -> list[float]:
    return [*(d[f"orbit_diameter{suffix}"] / 2 for suffix in _ORBITS), d["ring_diameter"] / 2]


def _clear_of_pocket(d: Numbers, orbit: int) -> float:
    """The angle from a pocket's centre to the tip of a groove."""
    mouth, edge, ball = d[f"pocket_mouth{_ORBITS[orbit]}"], d[f"pocket_edge{_ORBITS[orbit]}"], d["ball_radius"]
    reach = max(mouth + _TIP_GAP * ball, edge + 0.05 * ball)
    return 2 * math.degrees(math.asin(min(1, reach / (2 * _radii(d)[orbit]))))


def _span(d: Numbers, orbit: int) -> float:
    inner, outer = _radii(d)[orbit : orbit + 2]
    return math.degrees(d["guide_stretch"] * (outer - inner) / ((inner + outer) / 2))


def pocket_positions(d: Numbers) -> list[float]:
    """The angles of one ball's three pockets."""
    hops = (_clear_of_pocket(d, i) + _span(d, i) + _clear_of_pocket(d, i + 1) for i in range(2))
    return [0, *itertools.accumulate(hops)]


def guides(d: Numbers) -> list[Groove]:
    """One ball's three guide grooves."""
    return [_guide(d, i, at + _clear_of_pocket(d, i)) for i, at in enumerate(pocket_positions(d))]


def _guide(d: Numbers, orbit: int, start: float) -> Groove:
    inner, outer = _radii(d)[orbit : orbit + 2]
    span, depth, last = _span(d, orbit), d["groove_depth"], orbit == 2
    ramp = min(math.degrees(_LEAD * d["ball_radius"] / inner), 0.45 * span)

    def radius(angle: float) -> float:
        t = (angle - start) / span
        return inner + (outer - inner) * (t * t * (1.5 - 0.5 * t) if last else t * t * (3 - 2 * t))

    def floor(angle: float) -> float:
        return depth * lead(angle - start if last else min(angle - start, start + span - angle), ramp)

    return Groove(radius, floor, [start + x for x in ((0, ramp, span) if last else (0, ramp, span - ramp, span))])


def return_groove(d: Numbers, home: float, span: float) -> Groove:
    """From its tip on the first orbit at `home`, out to its fork in the ring at `home + span`."""
    inner, *_, outer = _radii(d)
    ball, shallow = d["ball_radius"], _RETURN_DEPTH * d["groove_depth"]
    deep = d["ring_depth"] - FORK_STEP * ball
    # As shares of the span: the lead-in, the bend off the orbit, and the climb out of the ring.
    ramp = min(math.degrees(_LEAD * ball / inner) / abs(span), 0.2)
    bend = 0.25
    gain = (outer - inner) / (1 - bend / 2)
    climb_start, climb_end = (
        max(1 - (d["fork_length"] + more * ball) / gain, least) for more, least in ((1.5, 0.5), (0, 0.6))
    )

    def radius(angle: float) -> float:
        t = (angle - home) / span
        return inner + gain * (t * t / (2 * bend) if t < bend else t - bend / 2)

    def floor(angle: float) -> float:
        t = (angle - home) / span
        u = min(max((t - climb_start) / (climb_end - climb_start), 0), 1)
        return shallow * lead(t, ramp) + (deep - shallow) * u * u * (3 - 2 * u)

    return Groove(radius, floor, sorted(home + span * t for t in (0, ramp, bend, climb_start, climb_end, 1)))


def pockets(d: Numbers) -> list[Pocket]:
    """All the pockets, orbit by orbit."""
    circles = zip(_ORBITS, pocket_positions(d), strict=True)
    return [pocket for suffix, angle in circles for pocket in pocket_circle(d, suffix, angle)]


def face(d: Numbers) -> Face:
    """The driven half's face. Its first four grooves are one ball's three guides and its return."""
    own = [*guides(d), return_groove(d, d["return_home"], d["return_span"])]
    copies = [groove.turned(360 * i / d["ball_count"]) for i in range(int(d["ball_count"])) for groove in own]
    return Face(d["ball_radius"], pockets(d), copies, (d["ring_diameter"] / 2, d["ring_depth"]), d["ring_flat"])


def best_return(d: Numbers, reverse: bool) -> tuple[float, float, float]:
    """(home, span, narrowest land) of a return groove that keeps clear of everything else, or comes nearest.

    For a reset in reverse it runs between the guides. For a reset by speed it has the other hand and
    must cross them, which it may do only where both are at their full, even depth.
    """
    pitch, ball = 360 / d["ball_count"], d["ball_radius"]
    inner, *_, outer = _radii(d)
    chain = _discs(d, guides(d), d["groove_depth"])
    holes = np.array([(*pocket.centre, max(pocket.mouth, pocket.edge - 0.1 * ball), 0) for pocket in pockets(d)])
    others = _copies(chain, pitch)
    own = (np.arange(len(holes)) % int(d["ball_count"])) == 0
    fixed = min(_land(chain, np.vstack([others, holes[~own]]), False), _land(holes[own], holes[~own], False))
    around = np.vstack([chain, others, holes])

    def land(home: float, span: float) -> float:
        discs = _discs(d, [return_groove(d, home, span)], _RETURN_DEPTH * d["groove_depth"])
        return min(_land(discs, around, not reverse), _land(discs, _copies(discs, pitch), False), ball)

    # The span that a slope of 45° would take; the candidates slope from about 37° down to 11°.
    steep = math.degrees(2 * (outer - inner) / (outer + inner))
    clear = _clear_of_pocket(d, 0)
    if reverse:
        homes, spans = np.linspace(0.3 * pitch, pitch - 2 * clear, 7), steep * np.linspace(3, 5.4, 9)
    else:
        homes, spans = -clear - np.linspace(0, 0.4 * pitch, 9), -steep * np.linspace(1.5, 2.7, 9)
    tried = []
    for span, home in itertools.product(spans.tolist(), homes.tolist()):
        tried.append((land(home, span), home, span))
        if tried[-1][0] >= 0.15 * ball or fixed < 0:
            break
    best, home, span = max(tried)
    return home, span, min(best, fixed)


def _discs(d: Numbers, grooves: list[Groove], even_depth: float) -> Array:
    """Grooves as rows of (x, y, half-width, whether at their even depth)."""
    x, y, z = np.vstack([groove.samples(d["ball_radius"] / 3) for groove in grooves]).T
    widths = np.sqrt(np.clip(-z * (2 * CONFORMITY * d["ball_radius"] + z), 0, None))
    return np.column_stack([x, y, widths, np.abs(z + even_depth) < 0.05 * even_depth])


def _copies(discs: Array, pitch: float) -> Array:
    """The same discs for each of the other balls."""
    turned = [
        (discs[:, 0] + 1j * discs[:, 1]) * np.exp(1j * math.radians(pitch * i)) for i in range(1, round(360 / pitch))
    ]
    return np.vstack([np.column_stack([points.real, points.imag, discs[:, 2:]]) for points in turned])


def _land(first: Array, second: Array, may_cross: bool) -> float:
    x, y, widths, even = second.T.copy()
    gaps = np.sqrt((first[:, :1] - x) ** 2 + (first[:, 1:2] - y) ** 2) - first[:, 2:3] - widths
    if may_cross:
        gaps[np.ix_(first[:, 3] > 0, even > 0)] = math.inf
    return float(gaps.min(initial=math.inf))
