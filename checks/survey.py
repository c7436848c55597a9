"""All the measuring that a model's motions need, cut into tasks that two cores can share."""

from __future__ import annotations

import bisect
import itertools
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from ..calc.engine.design import Value
from ..geometry.kit.frames import Vector
from ..geometry.kit.model import Model, Motion, Part
from . import meetings, tasks
from .gaps import Gauge
from .motion import Sweep
from .results import Check, Gap
from .travel import search

#: For each ball that gets out, the first pose in which it does, and where.
Escapes = dict[str, tuple[str, Vector]]


class Survey(NamedTuple):
    """Gaps, in the order of the poses, and escapes for each motion; and each limit of travel."""

    gaps: list[list[Gap]]
    escapes: list[Escapes]
    travels: list[tuple[Check, Value]]


def survey(
    model: Model, motions: Sequence[Motion], gauge: Gauge, share: bool, tell: Callable[[int, int], None]
) -> Survey:
    """One task measures all the meetings of two parts, in order; so the result is the same whoever does which."""
    sweeps = [Sweep(model, gauge, motion.only) for motion in motions]
    by_parts: dict[frozenset[Part], list[meetings.Visit]] = defaultdict(list)
    visits: list[meetings.Visit] = []
    ends = []
    for motion, sweep in zip(motions, sweeps, strict=True):
        for pose in motion.poses:
            for meeting in sweep.meetings(pose):
                visits.append(meetings.Visit(len(visits), motion.name, pose.label, meeting))
                by_parts[frozenset(meeting.position[:2])].append(visits[-1])
        ends.append(len(visits))

    known = {visit.meeting.position for visit in visits}
    searches: list[tasks.Task] = [
        (f"finding {travel.name}", partial(search, travel, Sweep(model, gauge, travel.only), known))
        for travel in model.travels
    ]
    cages: list[tasks.Task] = [
        ("looking for a ball's way out", partial(_escapes, sweep, motion))
        for motion, sweep in zip(motions, sweeps, strict=True)
    ]
    pairs: list[tasks.Task] = [
        ("measuring {} against {}".format(*group[0].meeting.names), partial(meetings.gaps, gauge, group))
        for group in sorted(by_parts.values(), key=lambda group: -meetings.effort(gauge, group))
    ]
    results = iter(tasks.run([*searches, *cages, *pairs], share, tell))
    travels, escapes = (list(itertools.islice(results, len(some))) for some in (searches, cages))

    gaps: list[list[Gap]] = [[] for _ in motions]
    failed = set()
    for number, gap in sorted(itertools.chain(*results), key=lambda found: found[0]):
        gaps[bisect.bisect(ends, number)].append(gap)
        if not gap.ok:
            failed.add(visits[number].meeting.position)
    if failed:  # The searches took these for good.
        travels = [search(travel, Sweep(model, gauge, travel.only), known - failed) for travel in model.travels]
    return Survey(gaps, escapes, travels)


def _escapes(sweep: Sweep, motion: Motion) -> Escapes:
    found: Escapes = {}
    for pose in motion.poses:
        for name, place in sweep.escapes(pose) if pose.cages else ():
            found.setdefault(name, (pose.label, place))
    return found
