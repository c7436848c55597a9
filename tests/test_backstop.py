import math
from dataclasses import replace

import cadquery as cq
import numpy as np
import pytest
from helpers import assert_files_match, calc, exported, problems, with_solid
from mechwright.geometry.backstop import parts
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from scipy.optimize import brentq

import mechwright as mw

KIND = "roller-backstop"
BELT = {"capacity": 360, "belt_speed": 2, "belt_length": "100 m", "incline": 15, "pulley_speed": 1000}


def test_reference_values():
    design = calc(KIND)
    assert design["wedge_limit_published"] == design["wedge_limit"] == pytest.approx(32.11, abs=0.005)
    assert design["normal_force"] == pytest.approx(8458, abs=0.5)


def test_statics_governs_when_the_rolling_arm_is_long():
    design = calc(KIND, friction=0.12, rolling_arm=20, wedge_angle=15)
    assert design["wedge_limit_published"] > 15 > design["wedge_limit"] == pytest.approx(13.686, abs=1e-3)
    assert "wedge_angle" in problems(design)


def test_lowest_friction_is_where_the_wedge_limit_is_reached():
    lowest = calc(KIND)["friction_min"]
    assert calc(KIND, friction=lowest * 1.001).ok
    assert set(problems(calc(KIND, friction=lowest * 0.999))) == {"wedge_angle"}


def test_belt_duty_by_power_balance():
    """100 kg/s lifted 25.88 m, less half of 2 % of its weight over the level run, at 104.7 rad/s."""
    watts = 100 * 9.81 * (25.882 - 0.01 * 96.593)
    design = calc(KIND, holding_torque=None, **BELT)
    assert design["holding_torque"] == pytest.approx(1.5 * watts / 104.72, rel=1e-4)
    assert "belt_duty" in problems(calc(KIND, holding_torque=300, **BELT))


def test_hertz_pressure_carries_the_load():
    design = calc(KIND)
    for side in ("pulley", "face"):
        load = math.pi / 2 * design[f"{side}_pressure"] * design[f"{side}_half_width"] * design["roller_width"]
        assert load == pytest.approx(8457.6, rel=1e-4)


@pytest.mark.parametrize(
    ("pinned", "limit"),
    [
        ({"wedge_angle": 33}, "wedge_angle"),
        ({"roller_width": 80}, "rubber_pressure"),
        ({"roller_width": 120}, "hertz_validity"),
        ({"rubber_strain_limit": 0.05}, "rubber_squeeze"),
        ({"axle_diameter": 14}, "axle_bending"),
        ({"pulley_width": 100}, "pulley_width"),
        ({"foot_bolt": 8}, "foot_slip"),
        ({"foot_bolt": 6}, "bolt_tension"),
        ({"foot_thickness": 8}, "foot_bending"),
        ({"housing_wall": 12, "guide_diameter": 10, "journal_diameter": 8}, "housing_bending"),
        ({"end_washer_diameter": 85}, "steel_clear"),
        ({"axle_diameter": 95}, "lining"),
        ({"foot_height": 30}, "foot_clear"),
    ],
)
def test_each_limit_can_fail(pinned, limit):
    assert limit in problems(calc(KIND, **pinned))


def test_template_passes_and_its_files_match(built):
    build = built(KIND)
    assert {check["status"] for check in build.results["checks"]} == {"pass"}
    assert_files_match(build)


@pytest.mark.parametrize(
    "inputs",
    [
        {"holding_torque": 300, "pulley_diameter": 320},
        {"holding_torque": 4, "pulley_diameter": 100, "rotation": "cw"},
        {"pulley_diameter": 400, **BELT},
    ],
)
def test_duty_alone_passes(inputs):
    design = mw.calculate({"kind": KIND, **inputs})
    assert problems(design) == {}
    assert problems(mw.verify(mw.make_model(design))) == {}


def jam(housing, pulley_radius, radius, side, bracket):
    """Roll a roller down the pulley until it meets the solid. Returns its position and the wedge angle."""

    def nearest(angle):
        centre = (pulley_radius + radius) * np.array([side * math.cos(angle), math.sin(angle), 0])
        found = BRepExtrema_DistShapeShape(housing.Shells()[0].wrapped, cq.Vertex.makeVertex(*centre).wrapped)
        return centre, np.array(found.PointOnShape1(1).Coord()) - centre

    angle = brentq(lambda a: np.linalg.norm(nearest(a)[1]) - radius, *np.radians(bracket), xtol=1e-9)
    centre, normal = nearest(angle)
    return math.degrees(angle), math.degrees(math.acos(centre @ normal / np.linalg.norm(centre) / radius))


@pytest.mark.parametrize("radius", [40, 45, 47.5, 50, 52.5])
def test_wedge_angle_on_the_exported_housing(built, radius):
    _, wedge = jam(exported(built(KIND), "housing"), 160, radius, 1, (-4, 30))
    assert wedge == pytest.approx(25, abs=0.001)


def test_clockwise_housing_is_on_the_other_side_and_still_narrows_downward():
    housing = parts.housing(calc(KIND, rotation="cw", wedge_angle=30)).solid
    (worn_at, worn), (new_at, new) = (jam(housing, 160, radius, -1, (5, 30)) for radius in (45, 50))
    assert (worn, new) == pytest.approx((30, 30), abs=0.001)
    assert worn_at < new_at


def test_exported_ring_and_lever_have_their_closed_form_volumes(built):
    build = built(KIND)
    assert exported(build, "rubber_ring").Volume() == pytest.approx(math.pi * (50**2 - 15**2) * 25)
    near, far = build.design["slot_start"] + 0.1, build.design["slot_end"]
    area = far * 32 + math.pi * 16**2 - 2 * math.pi * 7.6**2 - (far - near) * 15.2
    assert exported(build, "lever").Volume() == pytest.approx(6 * area)


def test_housing_set_back_from_the_roller_fails(built):
    model = built(KIND).model
    loose = with_solid(model, "housing", model.parts["housing"].solid.translate((0.1, 0, 0)))
    failures = mw.verify(replace(loose, motions=())).failures
    assert any({gap.a, gap.b} == {"housing", "rubber_ring_1"} and gap.value > 0.08 for gap in failures)


def test_slots_too_short_fail_only_for_the_worn_roller(built):
    build = built(KIND)
    values = dict(build.design.values)
    values["slot_end"] = values["slot_end"]._replace(value=values["slot_end"].value - 8)
    short = parts.lever(replace(build.design, values=values)).solid
    failures = mw.verify(with_solid(build.model, "lever", short)).failures
    assert {(gap.motion, gap.b) for gap in failures} == {("worn roller", "guide_axle")}
