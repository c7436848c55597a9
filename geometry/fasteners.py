"""Bought fasteners. A thread is drawn as a plain cylinder of its nominal diameter."""

from __future__ import annotations

import cadquery as cq

from ..calc.standards import Thread
from .model import Part
from .solids import join, one_solid, ring, rod

_COLOUR = "#5d6570"


def _hexagon(thread: Thread, height: float) -> cq.Workplane:
    return cq.Workplane().polygon(6, thread.across_corners).extrude(height)


def nut(name: str, thread: Thread, note: str = "") -> Part:
    """A hexagon nut standing on z = 0."""
    solid = one_solid(_hexagon(thread, thread.nut_height).cut(rod(thread.diameter, 0, thread.nut_height)), name)
    return Part(name, solid, "fastener-steel", "bought", _COLOUR, f"Nut ISO 4032 M{thread.diameter:g}-8{note}")


def washer(name: str, thread: Thread) -> Part:
    """A plain washer standing on z = 0."""
    solid = ring(thread.washer_diameter, thread.washer_bore, thread.washer_thickness)
    return Part(name, solid, "fastener-steel", "bought", "#aab2bb", f"Washer ISO 7089 {thread.diameter:g}-200HV")


def bolt(name: str, thread: Thread, length: float, note: str = "") -> Part:
    """A hexagon bolt with its head standing on z = 0 and its shank below."""
    solid = join([one_solid(_hexagon(thread, thread.head_height), name), rod(thread.diameter, -length, 0)], name)
    designation = f"Bolt ISO 4017 M{thread.diameter:g}x{length:g}-8.8{note}"
    return Part(name, solid, "fastener-steel", "bought", _COLOUR, designation)
