"""The self-disconnecting clutch's cycle: three slips, a free turn in the ring, and the way home."""

from __future__ import annotations

import math
from collections.abc import Callable

from ..engine.design import Design
from ..engine.plane import polar
from . import tracks
from .cycle import Ball, State, even_marks, in_steps
from .surface import Groove

#: A ball's radius and height, at an angle on the driven half.
_Path = Callable[[float], tuple[float, float]]


def cycle(d: Design, longest: float) -> list[State]:
    """From engaged to engaged, in steps of at most `longest`. All the balls move alike."""
    face, ball, standoff = tracks.face(d), d["ball_radius"], d["ball_standoff"]
    pitch, ring, home_radius = 360 / d["ball_count"], d["ring_diameter"] / 2, d["orbit_diameter"] / 2
    stop, grooved = -d["face_gap"] / 2, d["full_lift"] - d["groove_depth"]
    states: list[State] = []

    def run(stage: str, end: float, path: _Path, least_lift: Callable[[float], float | None]) -> None:
        def state_at(turn: float) -> State:
            radius, height = path(turn)
            lift = max(height - standoff, stop)
            balls = [Ball(radius, i * pitch, height, True, lift > stop, i * pitch) for i in range(round(360 / pitch))]
            return State("engaged" if abs(lift) < 1e-9 else stage, turn, lift, balls, least_lift(radius))

        start = states[-1].turn if states else 0.0
        marks = even_marks(start, end, min(path(start)[0], path(end)[0]), longest)
        states.extend(in_steps(state_at, marks, longest)[bool(states) :])

    def on_orbit(radius: float) -> _Path:
        def path(turn: float) -> tuple[float, float]:
            height = face.pocket_height(polar(radius, turn))
            return radius, height if height < ball else face.rest_height(polar(radius, turn))

        return path

    def resting(radius: Callable[[float], float]) -> _Path:
        return lambda turn: (radius(turn), face.rest_height(polar(radius(turn), turn)))

    def above_ring(radius: float) -> float | None:
        """Short of the ring, and of the climb out of it, a ball never runs lower than a guide's floor."""
        return grooved if radius < ring - d["fork_length"] - 1.6 * ball else None

    for number, (guide, pocket) in enumerate(zip(face.grooves[:3], tracks.pocket_positions(d), strict=True), start=1):
        start, end = guide.breaks[0], guide.breaks[-1]
        if states:
            run(f"into pocket {number}", pocket, on_orbit(guide.radius(start)), lambda _: None)
        run(f"out of pocket {number}", start, on_orbit(guide.radius(start)), lambda _: None)

        def guided(turn: float, guide: Groove = guide) -> tuple[float, float]:
            radius = guide.radius(turn)
            return (
                (radius, face.groove_height(guide, turn)) if radius < ring - 2 * ball else resting(guide.radius)(turn)
            )

        run(f"guide groove {number}", end, guided, lambda radius: grooved if radius < ring - 1.1 * ball else None)

    # On to the first fork that is more than a whole turn away, so that the ball passes every other.
    fork = d["return_home"] + d["return_span"]
    shift = pitch * math.ceil((states[-1].turn + 360 - fork) / pitch)
    reverse = d.text("reset") == "reverse"
    run("running free", fork + shift + reverse * pitch / 2, lambda _: (ring, ball - d["ring_depth"]), lambda _: None)
    if reverse:
        run("turned backward", fork + shift, lambda _: (ring, ball - d["ring_depth"]), lambda _: None)
    run("return groove", d["return_home"] + shift, resting(face.grooves[3].turned(shift).radius), above_ring)
    run("going home", shift, resting(lambda _: home_radius), lambda _: None)
    return states
