"""The parts of a joint, centred on the origin. Its own section lies toward +Z and the pin's neck toward −Z."""

from __future__ import annotations

import math

import cadquery as cq

from ....calc.engine.activity import making
from ....calc.engine.design import Design
from ....calc.engine.plane import Point, polar
from ...kit.model import Part
from ...kit.solids import Arc, around, cut, hexagon, join, one_solid, stepped, turned

HARD = "case-hardened-steel"


def _on_sphere(radius: float, from_front: float) -> Point:
    """The point at an angle from −Z."""
    return polar(radius, from_front - 90)


def _at_height(radius: float, z: float) -> Point:
    return math.sqrt(radius**2 - z**2), z


def _at_radius(sphere: float, radius: float, side: int = -1) -> Point:
    return radius, side * math.sqrt(sphere**2 - radius**2)


def shank(d: Design, top: float) -> list[cq.Solid]:
    """The hexagon and the thread under a collar whose face is at `top`. The hexagon stops short of the nut."""
    end = top - d["shank_length"] + 0.5
    thread = stepped(
        [(d["shank_thread"] - 0.2, end - 0.5, end), (d["shank_thread"], end - 0.5 - d["thread_length"], end - 0.5)][
            ::-1
        ]
    )
    return [hexagon(d["shank_flats"], end, top), thread]


@making("ball_pin")
def ball_pin(d: Design) -> Part:
    """A spherical head with conical seats, the first on X; a neck, a collar and a hexagon shank."""
    head, neck, collar, face = d["head_radius"], d["neck_diameter"] / 2, d["collar_diameter"] / 2, -d["pin_reach"]
    under = face + d["collar_length"]
    profile = [(0, face), (collar, face), (collar, under), (neck, under), _at_radius(head, neck), Arc((0, head))]
    count = int(d["ball_count"])
    blank = turned(profile).rotate((0, 0, 0), (0, 0, 1), 180 / count)  # The sphere's seam, between two seats.
    slope, floor = math.tan(math.radians(d["seat_angle"])), d["seat_floor"]
    apex = d["ball_orbit_radius"] - d["ball_radius"] / math.sin(math.radians(d["seat_angle"]))
    seat = turned([(0, floor), ((floor - apex) * slope, floor), ((head - apex) * slope, head), (0, head)])
    seated = cut(blank, around(seat.rotate((0, 0, 0), (0, 1, 0), 90), count), "the balls' seats")
    description = f"Thread M{d['shank_thread']:g}; head ground and greased"
    return Part("ball_pin", join([seated, *shank(d, face)], "the pin's shank"), HARD, "made", "#e0a040", description)


def slotted_sleeve(d: Design) -> cq.Solid:
    """With its flange still round: a socket for the head, and open-ended slots, the first on X."""
    bore, outside, reach, half = d["sleeve_bore_radius"], d["sleeve_radius"], d["slot_reach"], d["slot_half_width"]
    flange, back = d["rod_circle_radius"], d["socket_length"] + d["flange_length"]
    rim = [(outside, -reach), (outside, d["socket_length"]), (flange, d["socket_length"]), (flange, back), (0, back)]
    count = int(d["ball_count"])
    blank = turned([(0, bore), Arc((bore, 0)), (bore, -reach), *rim]).rotate((0, 0, 0), (0, 0, 1), 180 / count)
    outline = cq.Workplane("YZ").moveTo(half, reach).threePointArc((0, reach + half), (-half, reach))
    slot = outline.lineTo(-half, -reach - 1).lineTo(half, -reach - 1).close().extrude(outside + 1)
    return cut(blank, around(one_solid(slot, "a slot"), count), "the slots")


@making("spherical_sleeve")
def spherical_sleeve(d: Design) -> Part:
    """The back half of the sphere, screwed on the slotted sleeve up to its flange."""
    sphere, bore, outside, back = d["sphere_radius"], d["sleeve_radius"], d["cap_thread_radius"], d["socket_length"]
    meets = _at_radius(sphere, bore, 1)
    taper = [(bore + d["joint_wall"], back), (outside, max(meets[1], d["cap_skirt"] + 1))]
    solid = turned([(sphere, 0), Arc(meets), (bore, back), *taper, (outside, 0)])
    description = f"Bore M{2 * bore:g}x1, outside M{2 * outside:g}x1, with threadlocker; sphere ground with its cap on"
    return Part("spherical_sleeve", solid, HARD, "made", "#7a6fb0", description)


@making("sleeve_cap")
def sleeve_cap(d: Design) -> Part:
    """The front half of the sphere, with the lip that holds the head in and the seat of the seal."""
    sphere, lip, outside, thread = (
        d["sphere_radius"],
        d["head_radius"] + d["joint_play"],
        d["cap_radius"],
        d["cap_thread_radius"],
    )
    bore, roof, seat, front = (
        _on_sphere(d["head_radius"], d["lip_inner"])[0],
        d["cap_roof"],
        -d["seal_seat"],
        -d["cap_front"],
    )
    solid = turned(
        [
            _at_radius(lip, bore),
            Arc(_on_sphere(lip, d["lip_outer"])),
            (roof * math.tan(math.radians(d["lip_outer"])), -roof),
            _at_height(sphere, -roof),
            Arc((sphere, 0)),
            *((thread, 0), (thread, d["cap_skirt"]), (outside, d["cap_skirt"]), (outside, 0)),
            Arc(_at_height(outside, front)),
            *((d["seal_radius"], front), (d["seal_radius"], seat), (bore, seat)),
        ]
    )
    description = f"Tapped M{2 * thread:g}x1; tighten with a strap wrench, with threadlocker"
    return Part("sleeve_cap", solid, HARD, "made", "#9a90c9", description)


@making("dust_seal")
def dust_seal(d: Design) -> Part:
    """A ring that wipes the head, drawn just touching it."""
    inner, outer = _on_sphere(d["head_radius"], d["seal_inner"]), _on_sphere(d["head_radius"], d["lip_inner"])
    seat, front, rim = -d["seal_seat"], -d["cap_front"], d["seal_radius"]
    mouth = inner[0] + (inner[1] - front) * math.tan(math.radians(d["neck_cone"]))
    solid = turned([inner, Arc(outer), (outer[0], seat), (rim, seat), (rim, front), (mouth, front)])
    return Part(
        "dust_seal", solid, "rubber", "made", "#3b3f45", "Bonded into the cap; stretch it over the pin's collar"
    )
