"""Bought fasteners. A thread is drawn as a plain cylinder of its nominal diameter."""

from __future__ import annotations

import cadquery as cq

from ...calc.handbook.standards import Bearing, LockNut, Thread
from .model import Part
from .solids import around, block, cut, hexagon, join, one_solid, ring, rod

_COLOUR = "#5d6570"


def nut(name: str, thread: Thread, note: str = "") -> Part:
    """A hexagon nut standing on z = 0."""
    solid = cut(hexagon(thread.across_flats, 0, thread.nut_height), [rod(thread.diameter, 0, thread.nut_height)], name)
    return Part(name, solid, "fastener-steel", "bought", _COLOUR, f"Nut ISO 4032 M{thread.diameter:g}-8{note}")


def washer(name: str, thread: Thread) -> Part:
    """A plain washer standing on z = 0."""
    solid = ring(thread.washer_diameter, thread.washer_bore, thread.washer_thickness)
    return Part(name, solid, "fastener-steel", "bought", "#aab2bb", f"Washer ISO 7089 {thread.diameter:g}-200HV")


def bolt(name: str, thread: Thread, length: float, note: str = "") -> Part:
    """A hexagon bolt with its head standing on z = 0 and its shank below."""
    solid = join([hexagon(thread.across_flats, 0, thread.head_height), rod(thread.diameter, -length, 0)], name)
    designation = f"Bolt ISO 4017 M{thread.diameter:g}x{length:g}-8.8{note}"
    return Part(name, solid, "fastener-steel", "bought", _COLOUR, designation)


def lock_nut(name: str, size: LockNut) -> Part:
    """A slotted nut standing on z = 0."""
    rim, half = size.diameter / 2, size.slot_width / 2
    slot = block((rim - size.slot_depth, rim + 1), (-half, half), (0, size.width))
    solid = cut(ring(size.diameter, size.thread, size.width), around(slot, 4, 45), name)
    return Part(
        name, solid, "fastener-steel", "bought", _COLOUR, f"Lock nut KM{size.number}, M{size.thread:g}x{size.pitch:g}"
    )


def set_screw(name: str, diameter: float, length: float) -> Part:
    """A socket set screw with its point on z = 0."""
    solid = cut(rod(diameter, 0, length), [hexagon(diameter / 2, length - diameter / 2, length)], name)
    return Part(name, solid, "fastener-steel", "bought", _COLOUR, f"Set screw ISO 4026 M{diameter:g}x{length:g}-45H")


def ball(diameter: float) -> Part:
    """A bearing ball centred on the origin."""
    solid = cq.Solid.makeSphere(diameter / 2, angleDegrees1=-90, angleDegrees2=90)
    return Part(
        "ball", one_solid(solid, "a ball"), "ball-steel", "bought", "#d9534f", f"Ball ISO 3290 {diameter:g} G28"
    )


def bearing(name: str, size: Bearing) -> Part:
    """A sealed ball bearing's envelope, standing on z = 0."""
    designation = f"Ball bearing {size.designation}-2RS, {size.bore:g}x{size.diameter:g}x{size.width:g}"
    return Part(name, ring(size.diameter, size.bore, size.width), "ball-steel", "bought", "#b7a36a", designation)
