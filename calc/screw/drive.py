"""Sizing of the conveyor's drive end: the outlet head, and the shaft from the clutch to the first joint.

Depths are measured from the first joint's centre, away from the screw.
"""

from __future__ import annotations

from ..engine.design import HANDBOOK, PROPORTION
from ..engine.sheet import Sheet
from ..handbook.standards import THREADS
from .intake_body import bearing


def size(s: Sheet) -> None:
    """With the screw and the clutch on the sheet."""
    s.section("Drive end")
    s.derive(
        "spanner_bore",
        "mm",
        "round_up(nut_corners + 6, 1)",
        "Bore of the drive shaft, for a socket on the pin's nut",
        PROPORTION,
    )
    bearing(s, "drive_bearing", "1.25 * spanner_bore + 2")
    s.derive(
        "drive_shaft_stress", "MPa",
        "16000 * joint_torque * drive_bearing_bore / (pi * (drive_bearing_bore**4 - spanner_bore**4))",
        "Shear in the hollow drive shaft", HANDBOOK,
    )  # fmt: skip
    s.limit(
        "drive_shaft",
        "drive_shaft_stress <= frame_limit / sqrt(3)",
        "MPa",
        "Shear in the drive shaft",
        "+shank_flats -torque",
    )
    s.derive("wall_inside", "mm", "pin_reach + 4", "Depth of the head's end wall", PROPORTION)
    s.derive("wall_outside", "mm", "wall_inside + 3 + drive_bearing_width", "Depth of its outer face")
    s.derive(
        "shoulder_diameter",
        "mm",
        "drive_bearing_bore + 5",
        "Shoulder that takes the screw's pull to the bearing",
        PROPORTION,
    )
    bolt = THREADS[s["clutch_output_bolt"]]
    s.enter("flange_hole", "mm", bolt.hole, "Holes for the clutch's output bolts")
    s.enter("flange_bolt_head", "mm", bolt.across_corners, "Their heads, across corners")
    s.derive(
        "flange_outside",
        "mm",
        "round_up(max(wall_outside + 1.5 * clutch_output_bolt + 2, pin_reach + shank_length + 2), 1)",
        "Depth of the drive shaft's flange",
        PROPORTION,
    )
    s.derive(
        "recess_diameter", "mm",
        "max(clutch_pilot_diameter + 2 * clutch_sliding_play, round_up(2 * hypot(clutch_key_top +"
        " clutch_set_screw_length, clutch_set_screw / 2) + 1, 0.5))",
        "Recess for the clutch's pilot and collar", PROPORTION,
    )  # fmt: skip
    s.derive("recess_depth", "mm", "clutch_washer_thickness + clutch_collar_length + 1", "Its depth")
    s.require(
        "flange_room",
        "clutch_output_circle >= max(recess_diameter + flange_hole + 1, shoulder_diameter + flange_bolt_head + 1)",
        "mm",
        "Output bolts outside the recess and the shoulder", "+clutch_outer_diameter",
    )  # fmt: skip
    s.derive(
        "flange_bolt_length", "mm", "bolt_length(recess_depth + 5 + 1.2 * clutch_output_bolt)", "Length of those bolts"
    )
    s.derive(
        "flange_face",
        "mm",
        "flange_outside + flange_bolt_length - 1.2 * clutch_output_bolt",
        "Depth of the face that the clutch is bolted to",
    )
    s.derive("outlet_width", "mm", "round_down(0.8 * screw_diameter, 1)", "Width of the outlet", PROPORTION)
    s.derive(
        "outlet_reach",
        "mm",
        "round_down(0.8 * section_length, 1)",
        "How far it reaches along the first section",
        PROPORTION,
    )
    s.derive(
        "spout_length", "mm", "round_up(0.85 * screw_diameter, 5)", "From the axis to the spout's mouth", PROPORTION
    )
    s.derive(
        "head_reach",
        "mm",
        "section_length + spigot_length - 5",
        "From the first joint to the end of the head's spigot",
        PROPORTION,
    )
    s.derive(
        "mount_bolt", "mm", "thread_below(0.08 * screw_diameter)", "Bolts that hold the head on your frame", PROPORTION
    )
    s.derive(
        "mount_spacing",
        "mm",
        "round_up(max(casing_bore, clutch_outer_diameter) * 0.75 + 2 * mount_bolt, 5)",
        "Side of their square",
        PROPORTION,
    )
    s.derive(
        "mount_side", "mm", "max(mount_spacing + 3 * mount_bolt, casing_bore + 10)", "Side of the end wall", PROPORTION
    )
    s.derive("clamp_width", "mm", "round_down(0.5 * spigot_length, 1)", "Width of a hose clamp", PROPORTION)
