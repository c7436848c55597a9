"""The intake's fixed parts, its screw end and its activators, all along Z in the intake's frame."""

from __future__ import annotations

import math

import cadquery as cq

from ....calc.engine.activity import making
from ....calc.engine.design import Design
from ....calc.engine.plane import Point, polar
from ....calc.handbook.standards import THREADS
from ...kit.model import Instance, Part
from ...kit.solids import around, block, cut, join, ring, rod, stepped, turned
from . import joint
from .section import flight, flight_part


def wheel_places(d: Design) -> list[Point]:
    """The first is on X."""
    return [polar(d["wheel_distance"], 360 * i / d["activator_count"]) for i in range(int(d["activator_count"]))]


def bolt_places(d: Design) -> list[Point]:
    """The cover's bolts, one between each two wheels."""
    return [
        polar(d["bolt_circle_radius"], 360 * (i + 0.5) / d["activator_count"]) for i in range(int(d["activator_count"]))
    ]


@making("screw_end")
def screw_end(d: Design) -> Part:
    """A shaft with a shank for the last section, one pitch of full flight, and a journal."""
    shoulder, diameter = d["plate_top"] - d["end_bearing_width"], d["shaft_diameter"]
    turned_shaft = stepped([(diameter, 0, shoulder), (d["end_bearing_bore"], shoulder, d["disc_top"] - 2.5)])
    shaft = join([turned_shaft, *joint.shank(d, 0)], "the screw end's shank")
    start = d["flight_start"]
    fused = join([shaft, flight(d, 0.8 * diameter, start, start)], "the screw end")
    pieces = [
        Part("end_shaft", shaft, "S355", "made", "#4a86c5", f"Thread M{d['shank_thread']:g}"),
        flight_part(d, "end_flight", flight(d, diameter, start, start)),
    ]
    note = "Weld the flight along its root"
    return Part("screw_end", fused, "S355", "made", "#4a86c5", note, pieces=[Instance(p.name, p) for p in pieces])


@making("guard")
def guard(d: Design) -> Part:
    """A tube with two rings of windows."""
    outside, half, bar, length = d["casing_bore"], d["window_width"] / 2, d["window_bar"], d["window_length"]
    rows = [block((0.25 * outside, outside), (-half, half), (z, z + length)) for z in (bar, 2 * bar + length)]
    count = int(d["window_count"])
    windows = [window for row in rows for window in around(row, count, 180 / count)]
    solid = cut(ring(outside, outside - 2 * d["spigot_wall"], d["guard_length"]), windows, "the sieve windows")
    return Part("guard", solid, "S235", "made", "#7fa37a", "Rolled from sheet; welded to front plate and spigot")


@making("casing_spigot")
def casing_spigot(d: Design) -> Part:
    """The tube that the casing is clamped on, up to a stop."""
    outside, bead = d["casing_bore"] / 2, d["bead_height"]
    inside, back = outside - d["spigot_wall"], -bead - d["spigot_length"]
    solid = turned(
        [(inside, back), (outside, back), (outside, -bead), (outside + bead, -bead), (outside + bead, 0), (inside, 0)]
    )
    return Part("casing_spigot", solid, "S235", "made", "#6b9066")


def _lobed(d: Design, inset: float, bottom: float, top: float) -> cq.Solid:
    lobes = [rod(2 * (d["lobe_radius"] - inset), bottom, top, (d["wheel_distance"], 0))]
    middle = rod(2 * (d["nose_radius"] - inset), bottom, top)
    return join([middle, *around(lobes[0], int(d["activator_count"]))], "the nose's outline")


@making("front_plate")
def front_plate(d: Design) -> Part:
    """Closes the guard, and carries a bearing for the screw end and one for each activator."""
    bottom, top = d["guard_length"], d["plate_top"]

    def seat(bearing: str, shaft: str, place: Point) -> cq.Solid:
        floor = top - d[f"{bearing}_width"]
        return stepped([(d[shaft] + 1, bottom, floor), (d[f"{bearing}_diameter"], floor, top)]).translate((*place, 0))

    holes = [seat("end_bearing", "shaft_diameter", (0, 0))]
    holes += [seat("activator_bearing", "activator_diameter", place) for place in wheel_places(d)]
    holes += [rod(d["cover_bolt"], bottom, top, place) for place in bolt_places(d)]
    solid = cut(_lobed(d, 0, bottom, top), holes, "the front plate's bores", sum(hole.Volume() for hole in holes))
    return Part("front_plate", solid, "S235", "made", "#8d99a6", f"Tapped M{d['cover_bolt']:g}; bore after welding")


@making("cover")
def cover(d: Design) -> Part:
    """Shuts the mechanism in, and holds the activators' second bearings."""
    bottom, inside = d["plate_top"], d["lid_bottom"]
    top = inside + d["lid_thickness"]
    hollow = cut(_lobed(d, 0, bottom, top), [_lobed(d, d["cover_wall"], bottom, inside)], "the cover's hollow")
    holes = [
        rod(d["activator_bearing_diameter"], inside, inside + d["activator_bearing_width"], p) for p in wheel_places(d)
    ]
    holes += [rod(THREADS[d["cover_bolt"]].hole, inside, top, place) for place in bolt_places(d)]
    solid = cut(hollow, holes, "the cover's bores", sum(hole.Volume() for hole in holes))
    return Part("cover", solid, "aluminium", "made", "#c8ccd0", "Bed on sealant")


@making("activator_shaft")
def activator_shaft(d: Design) -> Part:
    """On its own axis: pairs of pitched paddles, each pair across the last."""
    shoulder, start = d["plate_top"] - d["activator_bearing_width"], d["window_bar"] / 2
    end = d["lid_bottom"] + d["activator_bearing_width"] - 0.5
    shaft = stepped([(d["activator_diameter"], start, shoulder), (d["activator_bearing_bore"], shoulder, end)])
    half, thin, pairs = d["paddle_width"] / 2, d["paddle_thickness"] / 2, int(d["paddle_pairs"])
    blade = block(
        (0.1 * d["activator_diameter"], math.sqrt(d["paddle_radius"] ** 2 - half**2)), (-thin, thin), (-half, half)
    )
    pitched, step = blade.rotate((0, 0, 0), (1, 0, 0), d["paddle_angle"]), (d["guard_length"] - start) / pairs
    paddles = [
        p.translate((0, 0, start + (i + 0.5) * step)) for i in range(pairs) for p in around(pitched, 2, 45 + 90 * i)
    ]
    note = f"{2 * pairs} paddles {d['paddle_width']:g} x {d['paddle_thickness']:g}, welded on at {d['paddle_angle']:g}°"
    return Part("activator_shaft", join([shaft, *paddles], "the paddles"), "S355", "made", "#d98e4a", note)


@making("activator_wheel")
def activator_wheel(d: Design) -> Part:
    """On its own axis: a rim level with the lever, on a hub that reaches down to the bearing."""
    rim = d["disc_top"] - 1
    steps = [
        (d["activator_diameter"], d["plate_top"], rim),
        (2 * d["activator_radius"], rim, rim + d["lever_thickness"] + 2),
    ]
    solid = cut(stepped(steps), [rod(d["activator_bearing_bore"], d["plate_top"], d["lid_bottom"])], "a wheel's bore")
    return Part("activator_wheel", solid, joint.HARD, "made", "#e0a040", "Pressed on, with retaining compound")
