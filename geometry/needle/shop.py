"""The needle's fits and workshop data."""

from __future__ import annotations

import math

import cadquery as cq

from ...calc.engine.design import Design
from ..kit.shop import Flat, Shop, Size, Workshop, pressed, runs, underside
from ..kit.solids import block, join
from . import parts as needle_parts


def workshop(d: Design) -> Workshop:
    """A needle is too small for the general tolerances, so it has its own."""
    general, finish = f"±{0.04 * d['thickness']:.2g} and ±1°", "Polished, Ra 0.2"
    bend = (d["hook_height"] - d["hook_wire"]) / 2
    wire = d["neck_start"] + d["hook_length"] - d["hook_height"] + math.pi * bend + d["hook_wire"] / 2

    def blank() -> cq.Face:
        """The hook is left as a straight tail, to be swaged round and bent."""
        half, end = d["thickness"] / 2, d["neck_end"]
        tail = block((d["neck_start"] - wire, end), (0, d["neck_height"]), (-half, half))
        return underside(join([needle_parts.blank(d, d.text("drive"), d["root_height"]), tail], "the needle's blank"))

    needle = [
        f"Hook: wire Ø{d['hook_wire']:.3g}, {d['hook_height']:.3g} over the bend, point {d['hook_length']:.3g}"
        " from the crown. "
        "Trim the blank's tail after swaging.",
        f"Latch slot: saw R{d['saw_radius']:.3g}, deepest {d['saw_centre']:.3g} from the crown, leaving"
        f" {d['slot_floor']:.2g}.",
    ]
    latch = [
        f"Spoon {d['spoon_length']:.3g} x {d['spoon_width']:.3g}, hollow R{d['spoon_radius']:.3g},"
        f" {d['spoon_depth']:.2g} deep."
    ]
    rivet = Size("rivet", d["rivet_diameter"], "p5")
    stacks = [
        pressed("rivet in cheeks", Size("needle", d["rivet_diameter"], "H6"), rivet),
        runs("latch on rivet", Size("latch", d["rivet_diameter"] + 2 * d["latch_play"], "F7"), rivet),
        runs(
            "latch in slot",
            Size("needle", d["slot_width"], "H8", "length"),
            Size("latch", d["latch_thickness"], "h7", "length"),
        ),
    ]
    parts = {
        "needle": Shop(needle, flat=Flat(blank, d["thickness"]), plate=True, general=general, finish=finish),
        "latch": Shop(latch, plate=True, general=general, finish=finish),
        "rivet": Shop(general=general, finish=finish),
    }
    return Workshop(parts, [Size("needle", d["thickness"], "h8", "length")], stacks)
