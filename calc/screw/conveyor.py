"""The whole conveyor: a flexible screw sized for a flow along a route, with its clutch and its intake."""

from __future__ import annotations

import math
from importlib import import_module
from typing import Any

import numpy as np

from ..engine.design import ESTIMATE, HANDBOOK, Curve, Design, Plot
from ..engine.sheet import Sheet
from ..handbook import printing
from . import drive, flexible, intake, section
from .conveyor_inputs import BULK_DENSITIES, SHARED, ConveyorInputs
from .joint import PAPER, joint_efficiency
from .route import Leg, Route, bend, read_route

INPUTS = ConveyorInputs
_DIAMETERS = (75, 90, 100, 110, 125, 140, 160, 180, 200, 225, 250, 300)
_RIGID = "estimate, from slow rigid screws"
_ALONG = "the route"


def clutch_module(d: Sheet | Design) -> str:
    """Name of the modules of the chosen clutch, within calc or geometry."""
    return f"clutch.{d.text('clutch').removesuffix('-clutch')}"


def _clutch(d: Sheet | Design) -> Any:
    return import_module(f"..{clutch_module(d)}", __package__)


def size(sheet: Sheet) -> None:
    """Fill in the sheet."""
    sheet.section("Duty")
    sheet.take(
        "capacity", "bulk_material", "route", "speed", "fill", "slip_factor", "resistance", "service_factor", "clutch"
    )
    if sheet.is_given("bulk_density"):
        sheet.take("bulk_density")
    else:
        sheet.size("bulk_density", str(BULK_DENSITIES[sheet.text("bulk_material")]), "typical for the material")
    if not sheet.is_given("route"):
        sheet.take("length")
        sheet.size("lift", "0")
    sheet.advise("self_centring", "speed >= 550", "rpm", f"Speed at which the screw centres itself ({PAPER})", "+speed")
    printing.begin(sheet)
    # No screw carries more than one with the smallest core would.
    flow = "60e-12 * pi / 4 * fill * slip_factor * speed * bulk_density"
    able = [size for size in _DIAMETERS if sheet.compute(flow) * 0.8 * size**3 >= sheet["capacity"]]
    sheet.choose(
        "screw_diameter",
        able or _DIAMETERS[-1:],
        lambda trial: _screw(trial, flow),
        "the smallest that carries the flow",
    )

    shared = {name: sheet.value(name) for name in SHARED if name in sheet}
    start = sheet.compute("pin_reach + pitch * backlash / 360")
    sheet.include("intake", intake.INPUTS, intake.size, **shared, flight_start=start)
    _torques(sheet)
    rotation = {"right": "cw", "left": "ccw"}[sheet.text("hand")]
    clutch = _clutch(sheet)
    sheet.include(
        "clutch", clutch.INPUTS, clutch.size, slip_torque=sheet["slip_torque"], speed=sheet["speed"], rotation=rotation
    )
    sheet.section("Clutch against screw")
    sheet.limit(
        "clutch_holds", "clutch_slip_torque_min >= drive_torque", "N·m",
        "Clutch that holds the working torque at its lowest friction",
        "+slip_torque +service_factor",
    )  # fmt: skip
    sheet.limit(
        "clutch_protects", "clutch_slip_torque_max <= weakest_torque", "N·m",
        f"Clutch that slips, at its highest friction, before the {sheet.text('weakest_link')} gives",
        "+torque -slip_torque",
    )  # fmt: skip
    sheet.derive(
        "jam_torque",
        "N·m",
        "3 * drive_torque",
        "Torque that a sudden jam is reported to reach with no clutch",
        ESTIMATE,
    )
    drive.size(sheet)


def _screw(s: Sheet, flow: str) -> None:
    s.section("Screw")
    section.flight(s)
    s.size("activator_torque", "round_down(0.1 * (screw_diameter / 100)**3, 0.01)", ESTIMATE)
    section.size(s, _lay_out, "torque")
    s.section("Flow")
    s.derive(
        "capacity_most",
        "t/h",
        f"{flow} * (screw_diameter**2 - flight_inner_diameter**2) * pitch",
        "Flow that the screw can carry",
        _RIGID,
    )
    s.limit(
        "capacity",
        "capacity_most >= capacity",
        "t/h",
        "Flow that the screw can carry",
        "+screw_diameter +speed -capacity",
    )


def _end_straight(d: Sheet | Design) -> float:
    """The straight that each end needs: the outlet or the intake, and a spigot."""
    return d["section_length"] + d["spigot_length"] + 10


def _legs(d: Sheet | Design) -> list[Leg]:
    radius = d["bend_radius"]
    if "route" in d:
        return [bend(radius, x, side) if side else Leg(x) for side, x in read_route(d.text("route"))]
    incline = d["incline"]
    first, turn = Leg(_end_straight(d)), bend(radius, abs(incline), "up" if incline >= 0 else "down")
    return [first, turn, Leg(d["length"] - first.length - turn.length)] if incline else [Leg(d["length"])]


def route(d: Sheet | Design) -> Route:
    """The centre line and the joints on it."""
    return Route(_legs(d), d["section_length"], int(d["section_count"]))


def _incline(s: Sheet) -> None:
    """Level at the intake, one bend, and straight to the outlet."""
    radius, free = s["bend_radius"], s["length"] - _end_straight(s)

    def rise(angle: float) -> float:
        return radius * (1 - math.cos(angle)) + (free - radius * angle) * math.sin(angle)

    low, high = 0.0, min(math.pi / 2, max(0, free - _end_straight(s) - s["section_length"] / 2) / radius)
    s.enter("lift_most", "mm", rise(high), "Greatest lift with this length and bend", _ALONG)
    s.require("lift", "abs(lift) <= lift_most", "mm", "Lift that the length allows", "+length -lift -bend_radius")
    for _ in range(45):
        middle = (low + high) / 2
        low, high = (middle, high) if rise(middle) < abs(s["lift"]) else (low, middle)
    s.enter("incline", "deg", math.copysign(math.degrees(low), s["lift"]) + 0.0, "Slope after the bend", _ALONG)


def _lay_out(s: Sheet) -> Route:
    s.section("Route")
    if not s.is_given("route"):
        _incline(s)
    legs = _legs(s)
    s.enter("route_length", "mm", sum(leg.length for leg in legs), "Length along the route", _ALONG)
    s.size("section_count", "floor(route_length / section_length + 0.5)", "the nearest whole number")
    s.require(
        "sections_fill", "abs(section_count * section_length - route_length) <= section_length", "mm",
        "Difference between the sections' length and the route's", "+section_count -section_count",
    )  # fmt: skip
    found = route(s)
    ends = min(legs[0].length, found.stations[-1] - found.starts[-1]) / (1 if len(legs) > 1 else 2)
    s.enter("end_straight", "mm", ends, "Shorter of the straights at the two ends", _ALONG)
    s.require(
        "ends_straight",
        "end_straight >= section_length + spigot_length",
        "mm",
        "Straight at each end of the route",
        "+length -section_length",
    )
    s.enter("built_length", "mm", found.stations[-1], "Length with whole sections", _ALONG)
    s.enter("built_lift", "mm", float(found.points[0, 2]), "Lift with whole sections", _ALONG)
    s.enter(
        "climb",
        "mm",
        float(np.diff(found.points[::-1, 2]).clip(0).sum()),
        "Sum of the rises; falls give nothing back",
        _ALONG,
    )
    s.enter(
        "route_clearance",
        "mm",
        _nearest_return(found, s["casing_bore"]),
        "Nearest that the route comes back to itself",
        _ALONG,
    )
    s.require("route_clear", "route_clearance >= 2 * casing_bore", "mm", "Route clear of itself", "+bend_radius")
    s.derive(
        "material_power", "kW",
        "capacity * (resistance * built_length + climb) / 367000 + screw_diameter * built_length / 20e6",
        "Power before the joints' losses", _RIGID,
    )  # fmt: skip
    s.derive("material_torque", "N·m", "30000 * material_power / (pi * speed)", "Torque for that power", HANDBOOK)
    friction = max(s.peek("slot_friction", "friction"), s.peek("sleeve_friction", "friction"))
    guess = math.prod(joint_efficiency(2 * friction, angle) for angle in found.joint_angles)
    s.enter("efficiency_guess", "", guess, "Efficiency of the chain, taken low until the joints are sized", ESTIMATE)
    slips = "service_factor * (material_torque + 2 * activator_torque) / efficiency_guess"
    if s.is_given("slip_torque"):
        s.take("slip_torque")
        slips = "slip_torque"
    s.size(
        "torque", f"round_up(1.5 * max(2, {slips}), 0.5)", "the slip torque, with room for the clutch's friction band"
    )
    return found


def _nearest_return(found: Route, bore: float) -> float:
    """The least distance between joints that are more than four bores apart along the route, up to four bores."""
    stations = np.array(found.stations[::-1])
    distances = np.linalg.norm(found.points[:, None] - found.points, axis=2)
    return float(distances.min(where=np.abs(stations[:, None] - stations) > 4 * bore, initial=4 * bore))


def torque_along(d: Sheet | Design) -> list[float]:
    """At the intake, and after each section and its joint on the way to the drive."""
    found = route(d)
    per_kw = 30_000 / (math.pi * d["speed"])
    lifting = per_kw * d["capacity"] / 367_000
    each = (d["material_torque"] - lifting * d["climb"]) / found.section_count
    torques = [d["intake_carrier_torque"]]
    for rise, angle in zip(np.diff(found.points[::-1, 2]).tolist(), reversed(found.joint_angles), strict=True):
        torques.append((torques[-1] + each + lifting * max(rise, 0)) / joint_efficiency(d["loss_factor"], angle))
    return torques


def _torques(s: Sheet) -> None:
    s.section("Drive")
    s.enter(
        "drive_torque",
        "N·m",
        torque_along(s)[-1],
        "Working torque at the drive",
        "the load of each section, through the joints after it",
    )
    s.derive("drive_power", "kW", "drive_torque * pi * speed / 30000", "Power at the drive", ESTIMATE)
    if "slip_torque" not in s:
        s.size("slip_torque", "round_up(max(2, service_factor * drive_torque), 0.1)", "the service factor")


def plots(design: Design) -> list[Plot]:
    """Torque along the route, then the plots of the screw, the intake and the clutch."""
    d, found = design, route(design)
    along = [station / 1000 for station in found.stations]
    levels = {
        f"Weakest link: {d.text('weakest_link')}": d["weakest_torque"],
        "Clutch slips, high friction": d["clutch_slip_torque_max"],
        "Clutch slips, low friction": d["clutch_slip_torque_min"],
    }
    curves = [Curve(label, [0, along[-1]], [level] * 2, "dashed") for label, level in levels.items()]
    side = Curve("Joints", (found.points[:, 0] / 1000).tolist(), (found.points[:, 2] / 1000).tolist(), "point")
    return [
        Plot(
            "Torque along the route",
            "From the intake, m",
            "N·m",
            [Curve("Working torque", along, torque_along(d)), *curves],
        ),
        Plot("The route from the side", "m", "m", [side], to_scale=True),
        *flexible.plots(d),
        *intake.plots(d.children["intake"]),
        *_clutch(d).plots(d.children["clutch"]),
    ]
