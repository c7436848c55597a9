import math

import pytest
from duties import BELT
from helpers import calc, problems

KIND = "roller-backstop"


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
