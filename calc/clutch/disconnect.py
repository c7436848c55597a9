"""Sizing of the self-disconnecting clutch: three orbits, the grooves between them, and the reset."""

from __future__ import annotations

from ..engine.design import ESTIMATE, PROPORTION, Design, Plot
from ..engine.sheet import Sheet
from ..handbook.materials import enter_strength
from . import common, older, reset, speed, tracks
from .disconnect_cycle import cycle
from .inputs import DisconnectInputs
from .plots import clutch_plots
from .surface import CONFORMITY

INPUTS = DisconnectInputs
_LAYOUT = "the layout of the grooves"


def size(sheet: Sheet) -> None:
    """Fill in the sheet."""
    speed.search(sheet, lambda plan: sheet.attempt(lambda trial: _size(trial, plan)))


def _size(s: Sheet, plan: speed.Plan) -> None:
    common.begin(s, plan)
    s.take("rotation", "reset")
    s.size("ball_count", "3")
    variant = common.Variant(
        orbit="max(bush_diameter + 3.6 * ball_radius + 2, 4.2 * ball_count * ball_radius)",
        faces=_orbits,
        fittings=_fittings,
        side_radius="ball_radius",
        outside="2 * (slot_end + rim_wall)",
        deepest="max(pocket_depth, ring_depth)",
    )
    common.finish(s, variant, plan, _tracks)
    _ribs(s)
    _speeds(s)
    s.section("During a jam")
    s.enter("strikes", "", 3, "Slips before the clutch runs free, one for each orbit", common.PAPER)
    s.derive("free_after", "", "ring_entry / 360", "Turns of the shaft until it runs free")
    s.note("When the clutch has tripped, the push rods stand out of its ribs. Guard both; the rods can work a switch.")
    if s.text("reset") == "reverse":
        s.note("To reset this clutch after a trip, stop the shaft and turn it backward.")


def _ribs(s: Sheet) -> None:
    """Outside the springs the driving half is a thin web, with a rib over each slot that stands out of it."""
    s.section("Ribs")
    s.derive("web_thickness", "mm", "round_up(max(1.5, 0.2 * ball_radius), 0.5)", "Thickness of the web", PROPORTION)
    web = "min(outer_diameter, round_up(ring_diameter + 2 * ring_half_width + 2, 1))"
    s.derive("web_diameter", "mm", web, "Diameter of the web, which covers the guides", PROPORTION)
    s.derive("rib_wall", "mm", "round_up(max(2, 0.5 * ball_radius), 0.5)", "Wall on each side of a slot", PROPORTION)
    s.derive("rib_width", "mm", "2 * (ball_radius + ball_play + rib_wall)", "Width of a rib")
    s.derive(
        "rib_stress",
        unit="MPa",
        formula="tightest_force / bearing_balls * max(ring_diameter - plate_diameter, 0) / 2"
        " / (rib_wall * rim_thickness**2 / 3)",
        meaning="Bending at a rib's root under a ball at the ring, on its two walls alone",
        source=ESTIMATE,
    )
    enter_strength(s, "rib_yield", "case-hardened-steel")
    s.limit("rib_bending", "rib_stress <= rib_yield / safety_factor", "MPa", "Stress in a rib", "+ball_diameter")


def _speeds(s: Sheet) -> None:
    def between_ribs(inner: str, power: int) -> str:
        """The area from a diameter to the rim for a power of 2, and its polar moment for 4."""
        whole = f"pi / {4 if power == 2 else 32} * (outer_diameter**{power} - {inner}**{power})"
        ribs = (
            f"ball_count * rib_width * (outer_diameter**{power - 1} - {inner}**{power - 1}) / {2 if power == 2 else 24}"
        )
        return f"({whole} - {ribs})"

    def relief(power: int) -> str:
        return (
            f"{between_ribs('plate_diameter', power)} * (rim_thickness - web_thickness)"
            f" + {between_ribs('web_diameter', power)} * web_thickness"
        )

    slots = "ball_count * 2 * (ball_radius + ball_play) * hole_depth * (slot_end - orbit_diameter / 2 + ball_radius)"
    speed.masses(s, f"{relief(2)} + {slots}", f"{relief(4)} + {slots} * (slot_end**2 + orbit_diameter**2 / 2) / 3")
    for suffix in ("", "_2", "_3"):
        speed.throw(s, suffix, f"orbit_diameter{suffix}", f"pocket_angle{suffix}")
    reset.rod_speed(s)
    speed.limit(s, "max(throw_rate, throw_rate_2, throw_rate_3)", ["rod_speed"])


def _orbits(s: Sheet) -> None:
    s.section("Outer orbits")
    step = 4.4 if s.text("reset") == "reverse" else 5
    for number, inner in ((2, "orbit_diameter"), (3, "orbit_diameter_2")):
        orbit = f"orbit_diameter_{number}"
        s.size(orbit, f"{inner} + round_up({step} * ball_radius, 1)")
        s.require(
            f"orbit_{number}",
            f"{orbit} >= {inner} + 2 * ball_radius",
            "mm",
            "Orbit outside the last",
            f"+{orbit} -ball_diameter",
        )
    _depths(s)


def _depths(s: Sheet) -> None:
    s.derive("groove_radius", "mm", f"{CONFORMITY} * ball_radius", "Radius of the grooves' section", PROPORTION)
    s.size("groove_depth", "round_up(0.12 * ball_radius, 0.05)")
    s.require(
        "groove_shallow",
        "groove_depth <= 0.6 * full_lift",
        "mm",
        "Guide grooves well above the ring's floor",
        "-groove_depth -ball_standoff",
    )
    older.size(s, "ring_relief", "round_up(0.1 + 0.05 * ball_radius, 0.01)")
    s.derive("ring_depth", "mm", "full_lift + face_gap / 2 + ring_relief", "Depth at which the ring unloads the balls")
    older.size(s, "fork_length", "ball_radius")
    # Only its spring moves a ball into the return groove, and that cannot lift the driving half.
    s.limit(
        "fork_loose",
        comparison=f"ring_relief >= 0.1 + {tracks.FORK_STEP} * ball_radius",
        unit="mm",
        meaning="Room over a ball in the ring that leaves it loose in the return groove's mouth too",
        remedies="+ring_relief",
    )
    s.limit(
        "fork_length",
        comparison="fork_length >= 0.9 * ball_radius",
        unit="mm",
        meaning="Way inward on which a ball stays loose, so that it is past the fork's nose before it must climb",
        remedies="+fork_length",
    )
    s.require(
        "ring_open", "ring_depth <= 0.95 * ball_radius", "mm", "Ring groove with open sides", "+ball_standoff -face_gap"
    )


def _tracks(s: Sheet) -> None:
    s.section("Grooves")
    s.choose("guide_stretch", (3, 2.5, 3.5, 4, 4.5), _grooves, "the first that leaves a way for the return groove")
    crossed = int(s.text("reset") == "speed")
    s.enter("guides_crossed", "", crossed, "Guide grooves that a return groove must cross, at least", _LAYOUT)
    s.limit(
        "return_crosses",
        comparison="guides_crossed <= 0",
        unit="",
        meaning='Guides that a returning ball must cross, and that take it out again; give reset = "reverse"',
        remedies="~reset",
    )


def _fittings(s: Sheet) -> None:
    s.section("Outer orbits")
    for number in (2, 3):
        _outer_pockets(s, number)
    _ring(s)
    reset.size(s)
    s.derive(
        "ring_flat",
        unit="mm",
        formula="round_up(return_spring_length - return_spring_solid_length - ball_travel, 0.5)",
        meaning="Width of the ring's flat floor, so that a ball which flies out to its spring's end stays unloaded",
    )


def _outer_pockets(s: Sheet, number: int) -> None:
    orbit, angle = f"orbit_diameter_{number}", f"pocket_angle_{number}"
    s.enter(
        angle, "deg", tracks.equal_torque_angle(s, s[orbit]),
        f"Pocket angle that slips at the same torque on orbit {number}",
        f"{common.PAPER}; solved numerically", f"α_{number}",
    )  # fmt: skip
    s.require(f"pocket_{number}", f"{angle} <= 75", "deg", "Pocket angle on an outer orbit", f"-pocket_angle -{orbit}")
    s.derive(f"pocket_mouth_{number}", "mm", common.mouth(angle), "Radius of their cones at the face")
    s.derive(
        f"rim_radius_{number}",
        unit="mm",
        formula=f"rim_radius * (1 - sin(pocket_angle)) / (1 - sin({angle}))"
        f" * (ball_radius * sin({angle}) - ball_standoff + spring_preload) / (flank_lift + spring_preload)",
        meaning="Radius on their rims, which takes the same share off the torque",
    )
    s.derive(f"pocket_edge_{number}", "mm", common.edge(f"_{number}"), "Radius at which those rims meet the face")
    s.derive(f"pocket_depth_{number}", "mm", common.depth(angle), "Depth of their floors", PROPORTION)


def _ring(s: Sheet) -> None:
    s.derive(
        "ring_half_width", "mm", "sqrt(ring_depth * (2 * groove_radius - ring_depth))", "Half-width of the ring groove"
    )
    least = "orbit_diameter_3 + 2 * (max(pocket_edge_3, pocket_mouth_3 + 0.1 * ball_radius) + ring_half_width)"
    s.size("ring_diameter", f"round_up({least} + 0.6 * ball_radius, 1)")
    s.require("ring_clear", f"ring_diameter >= {least}", "mm", "Ring clear of the third pockets", "+ring_diameter")


def _grooves(s: Sheet) -> None:
    positions = tracks.pocket_positions(s)
    for number in (2, 3):
        s.enter(
            f"pocket_position_{number}",
            "deg",
            positions[number - 1],
            f"Angle from a first pocket to its orbit {number} one",
            _LAYOUT,
        )
    s.enter("ring_entry", "deg", tracks.guides(s)[-1].breaks[-1], "Angle at which a ball is in the ring", _LAYOUT)
    home, span, land = tracks.best_return(s, s.text("reset") == "reverse")
    s.enter("return_home", "deg", home, "Angle at which the return groove ends on the first orbit", _LAYOUT)
    s.enter("return_span", "deg", span, "Angle from there to its fork in the ring", _LAYOUT)
    s.enter("least_land", "mm", land, "Narrowest land between grooves and pockets that must not meet", _LAYOUT)
    s.require(
        "groove_land", "least_land >= 0.05 * ball_radius", "mm",
        "Land left, so that grooves and pockets do not overlap",
        "-ball_count -groove_depth +orbit_diameter -ball_diameter",
    )  # fmt: skip
    s.derive("steering_angle", "deg", "acos(1 - groove_depth / groove_radius)", "Slope of a guide groove's edge")
    s.advise(
        "groove_steers", "steering_angle >= 3 * friction_angle", "deg",
        "Groove deep enough to steer a loaded ball along its slot", "+groove_depth",
    )  # fmt: skip


def plots(design: Design) -> list[Plot]:
    """The plots of the report."""
    driven = tracks.face(design)
    seats = [pocket.centre for pocket in driven.pockets[: int(design["ball_count"])]]
    return clutch_plots(design, driven, cycle(design, design["ball_radius"] / 6), seats)
