"""The parts that the three clutches share. The axis is Z."""

from __future__ import annotations

import math
from collections.abc import Sequence

import cadquery as cq

from ...calc.clutch.surface import Face
from ...calc.engine.activity import making
from ...calc.engine.design import Design
from ...calc.engine.plane import polar
from ...calc.handbook.standards import SPLINES
from ..kit.model import Part
from ..kit.solids import around, block, cut, join, one_solid, radial_rod, ring, rod, stepped, turned
from .grooves import machine_face

_HARD = "case-hardened-steel"


def hand(d: Design) -> int:
    """1 if the shaft drives counter-clockwise, seen from the nuts' end; otherwise -1."""
    return -1 if "rotation" in d and d.text("rotation") == "cw" else 1


def _handed(d: Design, solid: cq.Solid) -> cq.Solid:
    return solid if hand(d) > 0 else one_solid(solid.mirror("XZ"), "the other hand")


def _spline(d: Design, play: float, bottom: float, top: float) -> cq.Solid:
    """The spline's outline with `play` added all round, its first tooth on X."""
    spline = SPLINES[d["spline_diameter"]]
    minor, major, half = spline.minor / 2 + play, spline.major / 2 + play, spline.width / 2 + play
    root, tip, pitch = math.degrees(math.asin(half / minor)), math.degrees(math.asin(half / major)), 360 / spline.count
    outline = cq.Workplane().workplane(offset=bottom).moveTo(*polar(minor, -root))
    for angle in (i * pitch for i in range(spline.count)):
        outline = outline.lineTo(*polar(major, angle - tip)).threePointArc(
            polar(major, angle), polar(major, angle + tip)
        )
        outline = outline.lineTo(*polar(minor, angle + root))
        outline = outline.threePointArc(polar(minor, angle + pitch / 2), polar(minor, angle + pitch - root))
    return one_solid(outline.close().extrude(top - bottom), "the spline")


def screw_height(d: Design) -> float:
    """Height of the set screw's axis."""
    return d["hub_bottom"] + d["collar_length"] / 2


@making("hub")
def hub(d: Design) -> Part:
    """In the clutch's frame: collar, journal, spline and thread, round a keyed bore."""
    bottom, top, shoulder = d["hub_bottom"], d["hub_top"], d["shoulder_height"]
    steps = (
        (d["collar_diameter"], bottom, bottom + d["collar_length"]),
        (d["journal_diameter"], bottom + d["collar_length"], shoulder),
        (d["undercut_diameter"], shoulder, shoulder + d["undercut"]),
        (d["nut_thread"], shoulder + d["undercut"], top),
    )
    blank = stepped(steps)
    splined = join([blank, _spline(d, 0, shoulder + d["undercut"], d["spline_top"])], "the hub's spline")
    bore, half = d["shaft_diameter"] / 2, d["key_width"] / 2
    keyway = block((0, bore + d["hub_keyway"]), (-half, half), (bottom, top))
    bored = cut(splined, [rod(2 * bore, bottom, top), keyway], "the hub's bore")
    tapped = cut(
        bored, [radial_rod(d["set_screw"], bore, d["collar_diameter"], screw_height(d))], "the set screw's hole"
    )
    description = (
        f"Spline {SPLINES[d['spline_diameter']]}; thread M{d['nut_thread']:g}x{d['nut_pitch']:g}, left soft; "
        f"collar tapped M{d['set_screw']:g}"
    )
    return Part("hub", tapped, _HARD, "made", "#8d99a6", description)


def _key_shape(d: Design) -> cq.Solid:
    floor = d["shaft_diameter"] / 2 - d["shaft_keyway"]
    outline = cq.Workplane("YZ", (floor, 0, d["key_middle"])).slot2D(d["key_length"], d["key_width"], 90)
    return one_solid(outline.extrude(d["key_height"]), "the key")


@making("key")
def key(d: Design) -> Part:
    """In the clutch's frame."""
    size = f"{d['key_width']:g}x{d['key_height']:g}x{d['key_length']:g}"
    return Part("key", _key_shape(d), "C45", "bought", "#c9a227", f"Parallel key DIN 6885 A {size}")


@making("shaft")
def shaft(d: Design, through: bool = False) -> Part:
    """The end of the customer's shaft, in the clutch's frame. `through` has it enter from the nuts' end."""
    diameter, bottom = d["shaft_diameter"], d["hub_bottom"]
    stub = (
        rod(diameter, bottom, d["hub_top"] + diameter)
        if through
        else rod(diameter, bottom - diameter, bottom + d["shaft_reach"])
    )
    solid = cut(stub, [_key_shape(d)], "the shaft's keyway")
    return Part("shaft", solid, d.text("shaft_material"), "reference", "#c8ccd0", "The driving shaft")


@making("bush")
def bush(d: Design) -> Part:
    """Standing on z = 0."""
    solid = ring(d["bush_diameter"], d["journal_diameter"] + 2 * d["sliding_play"], d["driven_thickness"])
    return Part("bush", solid, "bronze", "made", "#c98b3d", "Pressed into the driven half, then bored; greased")


@making("thrust_washer")
def thrust_washer(d: Design) -> Part:
    """Standing on z = 0."""
    solid = ring(d["collar_diameter"], d["journal_diameter"] + 2 * d["loose_play"], d["washer_thickness"])
    return Part("thrust_washer", solid, "bronze", "made", "#b5702b", "Greased")


@making("driven_half")
def driven_half(d: Design, face: Face) -> Part:
    """Working face at z = 0, material below, and on its back the pilot for the output."""
    back, count = -d["driven_thickness"], int(d["output_bolt_count"])
    bore, rim, pilot, end = d["bush_diameter"] / 2, d["outer_diameter"] / 2, d["pilot_diameter"] / 2, d["pilot_height"]
    clear = d["collar_diameter"] / 2 + 0.5
    spigot = [(pilot, back), (pilot, back - end), (clear, back - end), (clear, back)]
    blank = turned([(bore, back), (bore, 0), (rim, 0), (rim, back), *spigot])
    hole = rod(d["output_bolt"], back, back + d["tapped_depth"], (d["output_circle"] / 2, 0))
    tapped = cut(blank, around(hole, count), "the output holes", count * hole.Volume())
    description = f"{count} holes tapped M{d['output_bolt']:g} on Ø{d['output_circle']:g} for the output; face ground"
    return Part("driven_half", _handed(d, machine_face(tapped, face)), _HARD, "made", "#4a86c5", description)


def ball_holes(d: Design, first: int = 0) -> list[cq.Solid]:
    """Flat-bottomed holes in the driving face, for the balls from number `first` on."""
    hole = rod(2 * (d["ball_radius"] + d["ball_play"]), 0, d["hole_depth"], (d["orbit_diameter"] / 2, 0))
    return around(hole, int(d["ball_count"]))[first:]


def _seats(d: Design, bottom: float) -> list[cq.Solid]:
    seat = rod(d["seat_diameter"], bottom, bottom + d["seat_depth"], (d["spring_circle"] / 2, 0))
    return around(seat, int(d["spring_count"]))


@making("driving_half")
def driving_half(d: Design, cutters: Sequence[cq.Solid], reliefs: Sequence[cq.Solid] = ()) -> Part:
    """Working face at z = 0, material above. `cutters` are the balls' holes or slots, each wholly in the disc.

    `reliefs` lighten its back.
    """
    steps = (
        (d["outer_diameter"], 0, d["rim_thickness"]),
        (d["plate_diameter"], d["rim_thickness"], d["driving_thickness"]),
        (d["sleeve_diameter"], d["driving_thickness"], d["driving_length"]),
    )
    blank, back, end = stepped(steps), d["driving_thickness"], d["driving_length"]
    blank = cut(blank, reliefs, "the reliefs") if reliefs else blank
    broached = cut(blank, [_spline(d, d["sliding_play"], 0, end)], "the splined bore")
    tools = [*_seats(d, back - d["seat_depth"]), *cutters]
    solid = cut(broached, tools, "the seats of balls and springs", sum(tool.Volume() for tool in tools))
    description = f"Splined bore {SPLINES[d['spline_diameter']]}, sliding; greased"
    return Part("driving_half", _handed(d, solid), _HARD, "made", "#e0a040", description)


@making("spring_plate")
def spring_plate(d: Design) -> Part:
    """Standing on z = 0, with the springs' seats underneath."""
    bore, rim, thick = (
        d["nut_thread"] / 2 + d["loose_play"],
        d["plate_diameter"] / 2,
        d["seat_depth"] + d["plate_thickness"],
    )
    if recess := d["plate_recess"]:
        cup, top = max(d["stop_diameter"] - 1, d["sleeve_diameter"] + 0.5) / 2, recess + thick
        wall = cup + d["plate_thickness"]
        blank = turned(
            [(bore, recess), (cup, recess), (cup, 0), (rim, 0), (rim, thick), (wall, thick), (wall, top), (bore, top)]
        )
    else:
        blank = ring(2 * rim, 2 * bore, thick)
    seats = _seats(d, 0)
    solid = cut(blank, seats, "the plate's seats", sum(seat.Volume() for seat in seats))
    return Part("spring_plate", solid, "C45", "made", "#7f8fa6")
