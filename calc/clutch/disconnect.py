"""Sizing of the self-disconnecting clutch: three orbits, the grooves between them, and the reset."""

from __future__ import annotations

from ..engine.design import ESTIMATE, HANDBOOK, PROPORTION, Design, Plot
from ..engine.sheet import Sheet
from ..handbook import printing
from ..handbook.standards import WIRE_SHEAR_MODULUS, WIRES
from . import common, springs, tracks
from .disconnect_cycle import cycle
from .inputs import DisconnectInputs
from .plots import clutch_plots
from .surface import CONFORMITY

INPUTS = DisconnectInputs
_LAYOUT = "the layout of the grooves"
#: About the most, in N, that a spring which fits in a slot can give.
_STRONGEST = "0.2 * ball_radius**2"


def size(sheet: Sheet) -> None:
    """Fill in the sheet."""
    common.begin(sheet)
    sheet.take("rotation", "reset")
    reverse = sheet.text("reset") == "reverse"
    sheet.size("ball_count", "4" if reverse else "3")
    variant = common.Variant(
        orbit="max(bush_diameter + 3.2 * ball_radius + 2, 4.2 * ball_count * ball_radius)",
        faces=_orbits,
        fittings=_reset,
        side_radius="ball_radius",
        outside="2 * (slot_end + rim_wall)",
        deepest="max(pocket_depth, ring_depth)",
    )
    common.finish(sheet, variant, _tracks)
    sheet.derive(
        "rod_length",
        "mm",
        "outer_diameter / 2 - orbit_diameter / 2 - ball_radius - head_floor",
        "Length of a push rod, flush when engaged",
    )
    sheet.section("During a jam")
    sheet.enter("strikes", "", 3, "Slips before the clutch runs free, one for each orbit", common.PAPER)
    sheet.derive("free_after", "", "ring_entry / 360", "Turns of the shaft until it runs free")
    sheet.note(
        "When the clutch has tripped, the push rods stand out of its rim. Guard them; they can also work a switch."
    )


def _orbits(s: Sheet) -> None:
    s.section("Outer orbits")
    for number, inner in ((2, "orbit_diameter"), (3, "orbit_diameter_2")):
        orbit = f"orbit_diameter_{number}"
        s.size(orbit, f"{inner} + round_up(4.4 * ball_radius, 1)")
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
    s.derive(
        "ring_depth",
        "mm",
        "full_lift + face_gap / 2 + 0.1 + 0.01 * ball_radius",
        "Depth at which the ring unloads the balls",
    )
    s.require(
        "ring_open", "ring_depth <= 0.95 * ball_radius", "mm", "Ring groove with open sides", "+ball_standoff -face_gap"
    )


def _tracks(s: Sheet) -> None:
    s.section("Grooves")
    s.choose("guide_stretch", (3, 3.5, 2.5, 4, 4.5), _grooves, "the first that leaves a way for the return groove")


def _reset(s: Sheet) -> None:
    s.section("Outer orbits")
    for number in (2, 3):
        _outer_pockets(s, number)
    _ring(s)
    s.section("Reset")
    _push_rods(s)
    s.choose(
        "return_spring_wire",
        [w for w in WIRES if w <= 4],
        _return_spring,
        "the thinnest stock wire that meets its limits",
    )


def _outer_pockets(s: Sheet, number: int) -> None:
    orbit, angle = f"orbit_diameter_{number}", f"pocket_angle_{number}"
    s.enter(
        angle, "deg", tracks.equal_torque_angle(s, s[orbit]),
        f"Pocket angle that slips at the same torque on orbit {number}",
        f"{common.PAPER}; solved numerically", f"α_{number}",
    )  # fmt: skip
    s.require(f"pocket_{number}", f"{angle} <= 75", "deg", "Pocket angle on an outer orbit", f"-pocket_angle -{orbit}")
    s.derive(f"pocket_mouth_{number}", "mm", common.mouth(angle), "Radius of those pockets at the face")
    s.derive(f"pocket_depth_{number}", "mm", common.depth(angle), "Depth of their floors", PROPORTION)


def _ring(s: Sheet) -> None:
    s.derive(
        "ring_half_width", "mm", "sqrt(ring_depth * (2 * groove_radius - ring_depth))", "Half-width of the ring groove"
    )
    least = "orbit_diameter_3 + 2 * (pocket_mouth_3 + ring_half_width + 0.1 * ball_radius)"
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


def _push_rods(s: Sheet) -> None:
    s.derive("ball_travel", "mm", "(ring_diameter - orbit_diameter) / 2", "Travel of a ball along its slot")
    s.derive(
        "head_diameter", "mm", "round_down(ball_radius + ball_standoff - face_gap - 0.4, 0.1)",
        "Diameter of a rod's head, which lies wholly within the slot", PROPORTION,
    )  # fmt: skip
    s.derive("rod_depth", "mm", "hole_depth / 2", "Depth of the rod's axis below the driving face")
    s.derive("rod_diameter", "mm", "round_down(0.45 * head_diameter, 0.1)", "Diameter of a push rod", PROPORTION)
    s.derive("head_length", "mm", "round_up(0.6 * ball_radius, 0.5)", "Length of its head", PROPORTION)
    s.derive("head_floor", "mm", "head_length / 3", "Steel between the rod's end and the ball", PROPORTION)
    s.derive("rod_play", "mm", printing.widened(s, "0.1"), "Play on each side of a rod in the rim", PROPORTION)
    s.derive("slot_fillet", "mm", "0.35 * ball_radius", "Corner radius at a slot's outer end", PROPORTION)
    s.derive("rim_wall", "mm", "round_up(2.5 * rod_diameter, 1)", "Rim that guides the rod", PROPORTION)
    s.derive(
        "moving_mass", "kg",
        "7.85e-6 * pi * (4 / 3 * ball_radius**3 + (head_diameter**2 * head_length + rod_diameter**2 * 2 *"
        " ball_travel) / 4)",
        "Mass of a ball with its head and rod", ESTIMATE,
    )  # fmt: skip
    if s.text("reset") == "reverse":
        s.derive(
            "return_force",
            "N",
            f"min(40 * 9.81 * moving_mass, {_STRONGEST})",
            "Force of a return spring on a ball in the ring",
            PROPORTION,
        )
        return
    s.size(
        "reset_speed",
        f"round_down(min(0.6 * speed, 30 / pi * sqrt(2000 * {_STRONGEST} / (moving_mass * ring_diameter))), 0.5)",
    )
    s.limit(
        "stays_free",
        "reset_speed <= 0.8 * speed",
        "rpm",
        "Reset speed well under the running speed",
        "-reset_speed +speed",
    )
    s.derive(
        "return_force", "N", "moving_mass * (pi * reset_speed / 30)**2 * ring_diameter / 2000",
        "Force of a return spring on a ball in the ring: the centrifugal force at the reset speed", ESTIMATE,
    )  # fmt: skip
    s.limit(
        "beats_gravity", "return_force / 2 >= 1.5 * 9.81 * moving_mass", "N",
        'Force that holds a ball home against its weight; a slow clutch needs reset = "reverse"', "+speed +reset_speed",
    )  # fmt: skip


def _return_spring(s: Sheet) -> None:
    rate, remedies = "return_force / (2 * ball_travel)", "+return_spring_wire -return_spring_wire +ball_diameter"
    s.derive(
        "return_spring_diameter",
        "mm",
        "head_diameter - return_spring_wire",
        "Mean diameter of a return spring",
        PROPORTION,
    )
    s.require(
        "return_spring_bore",
        "return_spring_diameter - return_spring_wire >= rod_diameter + 0.2",
        "mm",
        "Spring over its rod",
        remedies,
    )
    s.derive(
        "return_spring_coils", "",
        f"{WIRE_SHEAR_MODULUS} * return_spring_wire**4 / (8 * {rate} * return_spring_diameter**3)",
        "Active coils, for half the force with the ball at home", HANDBOOK,
    )  # fmt: skip
    springs.coil(s, "return_spring", rate, remedies)
    s.derive(
        "return_spring_length",
        "mm",
        "round_up(return_spring_shortest + ball_travel + 0.5, 0.5)",
        "Its length with the ball at home",
    )
    s.derive("return_spring_free_length", "mm", "return_spring_length + ball_travel", "Free length")
    s.limit(
        "return_spring_pitch", "return_spring_free_length / return_spring_coils <= 1.5 * return_spring_diameter", "mm",
        "Pitch of a free return spring", remedies,
    )  # fmt: skip
    springs.stress_at_solid(s, "return_spring", rate, remedies)
    s.derive(
        "slot_end",
        "mm",
        "orbit_diameter / 2 + ball_radius + head_length + return_spring_length",
        "Radius of a slot's outer end",
    )


def plots(design: Design) -> list[Plot]:
    """The plots of the report."""
    driven = tracks.face(design)
    seats = [pocket.centre for pocket in driven.pockets[: int(design["ball_count"])]]
    return clutch_plots(design, driven, cycle(design, design["ball_radius"] / 6), seats)
