"""A clutch's slip cycle as numbers: where each ball is, and how far the halves have parted."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from ..engine.design import Numbers
from ..engine.plane import Point, polar
from .surface import Pocket


@dataclass(frozen=True)
class Ball:
    """A ball's centre: its radius, its angle on the driving half, and its height over the driven face."""

    radius: float
    angle: float
    height: float
    on_driven: bool = True
    on_driving: bool = True
    #: Direction of the slot that it lies in, on the driving half; None in a round hole.
    slot: float | None = None


@dataclass(frozen=True)
class State:
    """One moment of the cycle. `turn` is the driving half's angle on the driven one."""

    stage: str
    turn: float
    lift: float
    balls: Sequence[Ball]
    #: The lift that the design promises at this stage; less means that a ball has dropped early.
    least_lift: float | None = None

    def on_face(self, ball: Ball) -> Point:
        """Where a ball is over the driven half."""
        return polar(ball.radius, ball.angle + self.turn)


def pocket_circle(d: Numbers, suffix: str = "", angle: float = 0.0) -> list[Pocket]:
    """One orbit of pockets, the first at `angle`; `suffix` picks the orbit's values."""
    count = int(d["ball_count"])
    sizes = [d[name + suffix] for name in ("pocket_angle", "pocket_mouth", "pocket_depth", "rim_radius")]
    return [Pocket(d[f"orbit_diameter{suffix}"] / 2, angle + 360 * i / count, *sizes) for i in range(count)]


def in_steps(state_at: Callable[[float], State], marks: Iterable[float], longest: float) -> list[State]:
    """The states at `marks`, and between them wherever a ball would move more than `longest` on either half."""

    def between(start: float, first: State, end: float, last: State) -> list[State]:
        if _stride(first, last) <= longest or abs(end - start) < 1e-3:
            return [last]
        middle = (start + end) / 2
        state = state_at(middle)
        return between(start, first, middle, state) + between(middle, state, end, last)

    known = [(mark, state_at(mark)) for mark in marks]
    return [known[0][1], *(state for a, b in itertools.pairwise(known) for state in between(*a, *b))]


def _stride(first: State, last: State) -> float:
    return max(
        max(
            math.dist((*first.on_face(a), a.height), (*last.on_face(b), b.height)),
            math.dist(
                (*polar(a.radius, a.angle), a.height - first.lift), (*polar(b.radius, b.angle), b.height - last.lift)
            ),
        )
        for a, b in zip(first.balls, last.balls, strict=True)
    )


def even_marks(start: float, end: float, radius: float, longest: float) -> list[float]:
    """Angles from start to end, close enough that a ball at `radius` moves under `longest` between them."""
    count = max(1, math.ceil(math.radians(abs(end - start)) * radius / (0.97 * longest)))
    return [start + (end - start) * i / count for i in range(count + 1)]
