"""The sizing that the three clutches share: duty, balls, pockets and slip torque."""

from __future__ import annotations

from dataclasses import dataclass

from ..engine.design import ESTIMATE, HANDBOOK, PROPORTION
from ..engine.sheet import Sheet, Step
from ..handbook import printing
from ..handbook.standards import BALLS
from . import body, hub, springs

PAPER = "Visnyk of Ternopil State Technical University 5(4), 2000"
_HERTZ = "Hertz point contact"


@dataclass(frozen=True)
class Variant:
    """What sets one kind apart. Each text is a formula over the sheet."""

    #: The default orbit diameter.
    orbit: str
    #: Lays out the faces once the pockets are known.
    faces: Step
    #: What else limits the ball's size, once the torque is known.
    fittings: Step = lambda sheet: None
    #: Balls that carry the torque, and the greatest axial load on one ball as a share of the springs'.
    carriers: str = "ball_count"
    share: str = "1 / ball_count"
    #: Relative radius of a ball against the side of its hole or slot.
    side_radius: str = "ball_radius * sqrt(1 + ball_radius / ball_play)"
    #: How far the halves part at most, and the outer diameter that the faces need.
    lift: str = "full_lift"
    outside: str = "orbit_diameter + 2 * (max(pocket_mouth, ball_radius + ball_play) + least_wall)"
    #: Depth of the deepest cut in the driven half's face, and the least length on the spline.
    deepest: str = "pocket_depth"
    guided: str = "0"


def begin(s: Sheet) -> None:
    """The duty, and the hub's bore, which fixes the spline."""
    s.section("Duty")
    s.take("speed")
    if s.is_given("power"):
        s.take("power", "service_factor")
        s.derive("running_torque", "N·m", "30000 * power / (pi * speed)", "Torque at the given power", HANDBOOK)
    if not _torque_is_result(s):
        s.size("slip_torque", "service_factor * running_torque", "the service factor")
    s.take("friction_angle", "spline_friction", "friction_spread", "thrust_friction", "safety_factor")
    printing.begin(s)
    hub.bore(s)


def _torque_is_result(s: Sheet) -> bool:
    return not s.is_given("slip_torque") and s.is_given("spring_rate") and s.is_given("spring_preload")


def finish(s: Sheet, variant: Variant, then: Step | None = None) -> None:
    """With the ball count on the sheet: everything else. `then` runs once the balls are sized."""
    s.section("Balls and pockets")
    s.take("contact_stress_limit")
    printing.play(s, "ball_play")
    reason = "the smallest stock ball, from a fifth of the spline, that meets its limits"
    balls = [ball for ball in BALLS if ball >= 0.2 * s["spline_diameter"]]
    s.choose("ball_diameter", balls, lambda trial: _balls(trial, variant), reason)
    if then:
        then(s)
    springs.size(s)
    body.size(s, variant.outside, variant.deepest, variant.guided)
    ratings = {
        "pocket": f"slip_torque * {printing.dent_share('max(pocket_stress, side_stress, face_stress)')}",
        "keyway": "slip_torque_max * print_strength / key_pressure",
    }
    printing.prototype(s, "prototype_torque", "N·m", ratings)


def _balls(s: Sheet, variant: Variant) -> None:
    s.derive("ball_radius", "mm", "ball_diameter / 2", "Radius of a ball", symbol="r")
    s.derive("least_wall", "mm", "max(1, 0.15 * ball_radius)", "Thinnest wall allowed beside a ball", PROPORTION)
    s.size("orbit_diameter", f"round_up({variant.orbit}, 1)")
    _pockets(s)
    variant.faces(s)
    s.derive("greatest_lift", "mm", variant.lift, "Greatest parting of the halves")
    s.section("Slip torque")
    _torque(s)
    _contact(s, variant)
    variant.fittings(s)


def _pockets(s: Sheet) -> None:
    s.derive(
        "locking_angle", "deg", "friction_angle + atan(orbit_diameter / spline_diameter * spline_friction)",
        "Pocket angle at and below which the clutch never releases", PAPER,
    )  # fmt: skip
    s.size(
        "pocket_angle", "min(70, max(45, ceil(friction_angle + atan(2 * tan(locking_angle - friction_angle)))))",
        "our choice: 45°, or flatter until the spline's friction takes at most half the parting force",
    )  # fmt: skip
    s.require(
        "releases", f"pocket_angle >= {_rough('friction_angle')} + 0.5"
        f" + atan(orbit_diameter / spline_diameter * {_rough('spline_friction')})", "deg",
        "Pocket angle that is not self-locking, at the top of the friction band", "+pocket_angle -orbit_diameter",
    )  # fmt: skip
    s.size("ball_standoff", "round_down(0.65 * ball_radius * sin(pocket_angle), 0.05)")
    printable = ", 3 * print_play" * printing.printed(s)
    s.size("face_gap", f"round_up(max(0.4, 0.1 * ball_radius{printable}), 0.1)")
    s.require(
        "on_flank", "ball_standoff <= 0.95 * ball_radius * sin(pocket_angle)", "mm",
        "Standoff at which a ball bears on the pocket's flank, not its rim", "-ball_standoff +ball_diameter",
    )  # fmt: skip
    s.require(
        "in_hole", "face_gap <= ball_standoff - 0.1", "mm", "Face gap that keeps a ball's centre in its hole",
        "-face_gap +ball_standoff +ball_diameter",
    )  # fmt: skip
    s.derive("peak_lift", "mm", "ball_radius * sin(pocket_angle) - ball_standoff", "Lift at the peak of torque", PAPER)
    s.derive("full_lift", "mm", "ball_radius - ball_standoff", "Lift with the balls on the face")
    s.derive("hole_depth", "mm", "ball_radius + ball_standoff - face_gap", "Depth of a ball's hole")
    s.derive("pocket_mouth", "mm", mouth("pocket_angle"), "Radius of a pocket at the face")
    s.derive(
        "pocket_depth", "mm", depth("pocket_angle"), "Depth of a pocket's flat floor, clear of the ball", PROPORTION
    )
    s.require(
        "pocket_spacing", "orbit_diameter * sin(180 / ball_count) >= 2 * max(pocket_mouth, ball_radius + ball_play)"
        " + least_wall", "mm", "Distance between pockets", "+orbit_diameter -ball_count -ball_diameter",
    )  # fmt: skip
    s.require(
        "pocket_bore",
        "orbit_diameter >= bush_diameter + 2 * (max(pocket_mouth, ball_radius + ball_play) + least_wall)",
        "mm", "Orbit that clears the bore", "+orbit_diameter -ball_diameter",
    )  # fmt: skip


def mouth(angle: str) -> str:
    """The formula for the radius at the face of a pocket of this angle."""
    return f"ball_radius / cos({angle}) - ball_standoff * tan({angle})"


def depth(angle: str) -> str:
    """The formula for its depth: a little under the ball, and short of the cone's apex."""
    return f"full_lift + ball_radius * min(0.1, (1 / sin({angle}) - 1) / 2)"


def _rough(name: str) -> str:
    return f"{name} * (1 + friction_spread)"


def _bracket(friction_angle: str, spline_friction: str) -> str:
    return f"tan(pocket_angle - {friction_angle}) - orbit_diameter / spline_diameter * {spline_friction}"


def _torque(s: Sheet) -> None:
    bracket = _bracket("friction_angle", "spline_friction")
    torque = f"spring_rate * (peak_lift + spring_preload) * orbit_diameter / (2000 * ({bracket}))"
    if _torque_is_result(s):
        s.take("spring_rate", "spring_preload")
        s.size("slip_torque", torque, PAPER)
    else:
        s.derive(
            "release_force", "N", f"2000 * slip_torque * ({bracket}) / orbit_diameter", "Spring force needed", PAPER
        )
        travel = "peak_lift + spring_preload" if s.is_given("spring_preload") else "max(8, 2.2 * ball_radius)"
        if s.is_given("spring_preload"):
            s.take("spring_preload")
        s.size("spring_rate", f"release_force / ({travel})", "the force needed, over its travel")
        if not s.is_given("spring_preload"):
            s.size("spring_preload", "release_force / spring_rate - peak_lift", PAPER)
        s.limit(
            "torque_agrees", f"abs({torque} - slip_torque) <= 0.005 * slip_torque", "N·m",
            "Difference between the springs' torque and slip_torque; give only two of the three",
            "-spring_preload +spring_preload",
        )  # fmt: skip
    if s.is_given("power"):
        s.limit(
            "carries_power", "slip_torque >= service_factor * running_torque", "N·m", "Slip torque against the power's",
            "+slip_torque -power",
        )  # fmt: skip
    s.derive("peak_force", "N", "spring_rate * (peak_lift + spring_preload)", "Spring force at the peak of torque")
    s.derive(
        "greatest_force", "N", "spring_rate * (greatest_lift + spring_preload)", "Spring force at the greatest lift"
    )
    s.size(
        "collar_diameter",
        "round_up(max(bush_diameter + 6, sqrt(bush_diameter**2 + 4 * greatest_force / (pi * 15))), 1)",
    )
    s.derive(
        "thrust_torque", "N·m", "thrust_friction * peak_force * (collar_diameter + journal_diameter) / 4000",
        "Drag of the thrust washer, which the paper's formula leaves out", ESTIMATE,
    )  # fmt: skip
    smooth = _bracket("friction_angle * (1 - friction_spread)", "spline_friction * (1 - friction_spread)")
    rough = _bracket(_rough("friction_angle"), _rough("spline_friction"))
    s.derive(
        "slip_torque_min", "N·m", f"peak_force * orbit_diameter / (2000 * ({smooth}))", "Low end of the friction band"
    )
    s.derive(
        "slip_torque_max", "N·m", f"peak_force * orbit_diameter / (2000 * ({rough})) + thrust_torque",
        "High end of the friction band, with the washer's drag; the parts are sized for this",
    )  # fmt: skip


def _contact(s: Sheet, variant: Variant) -> None:
    s.derive(
        "ball_force", "N", f"2000 * slip_torque_max / (orbit_diameter * ({variant.carriers}))", "Side force on a ball"
    )
    s.derive(
        "pocket_stress", "MPa",
        "point_pressure(ball_force * cos(friction_angle) / cos(pocket_angle - friction_angle),"
        " ball_radius / sqrt(1 - ball_radius * cos(pocket_angle) / pocket_mouth))",
        "Pressure at the top of a pocket's flank", _HERTZ,
    )  # fmt: skip
    s.derive(
        "side_stress", "MPa", f"point_pressure(ball_force, min(2 * ball_radius, {variant.side_radius}))",
        "Pressure on the side of a ball's hole or slot", _HERTZ,
    )  # fmt: skip
    s.derive(
        "face_stress", "MPa", f"point_pressure(greatest_force * ({variant.share}), ball_radius)",
        "Pressure on a flat face while the halves are held apart", _HERTZ,
    )  # fmt: skip
    s.limit(
        "contact_stress", "max(pocket_stress, side_stress, face_stress) <= contact_stress_limit", "MPa",
        "Contact pressure under a ball", "+ball_diameter +ball_count +orbit_diameter -slip_torque",
    )  # fmt: skip


def strikes(s: Sheet, per_turn: str) -> None:
    """How often the clutch hammers while the driven side stays jammed."""
    s.section("During a jam")
    s.derive("strikes_per_turn", "", per_turn, "Re-engagements for each turn of the shaft")
    s.derive("strikes_per_second", "", "strikes_per_turn * speed / 60", "Re-engagements each second, at running speed")
