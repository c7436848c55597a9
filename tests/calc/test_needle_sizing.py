import math

import pytest
from helpers import calc, problems
from mechwright.calc.handbook.mechanics import torsion_coefficient

KIND = "latch-needle"


@pytest.mark.parametrize(
    ("name", "printed", "last_digit"),
    [
        ("web_inertia", 0.0208, 1e-4),
        ("web_torsion_constant", 0.0702, 1e-4),
        ("notch_compliance", 3.8e-4, 1e-5),
        ("web_compliance_published", 5.8e-4, 1e-5),
        ("total_compliance_published", 9.6e-4, 1e-5),
        ("load_reduction_published", 1.6, 0.1),
    ],
)
def test_the_papers_printed_values(name, printed, last_digit):
    assert calc(KIND)[name] == pytest.approx(printed, abs=last_digit / 2)


@pytest.mark.parametrize(
    ("aspect", "beta"), [(1, 0.141), (1.5, 0.196), (2, 0.229), (3, 0.263), (4, 0.281), (10, 0.312)]
)
def test_saint_venant_table(aspect, beta):
    assert torsion_coefficient(aspect) == pytest.approx(beta, abs=5e-4)


def test_strength_relies_on_our_smaller_reduction():
    design = calc(KIND)
    assert 1 < design["load_reduction"] < design["load_reduction_published"]
    assert design["drive_force"] == pytest.approx(10 / design["load_reduction"])


def test_relieved_butt_is_a_longer_cantilever():
    lengthened = (3.3**3 - 1.8**3) / (3 * 2.2e5)
    expected = lengthened * (math.tan(math.radians(56)) ** 2 / (3 * 0.5**3 / 12) + 1 / (0.5 * 3**3 / 12))
    assert calc(KIND, drive="relieved-butt")["web_compliance"] == pytest.approx(expected)


def test_target_takes_the_narrowest_shank_that_reaches_it():
    design = calc(KIND, load_reduction_target=1.6)
    assert problems(design) == {}
    assert design["load_reduction"] >= 1.6 > calc(KIND, shank_width=design["shank_width"] - 0.25)["load_reduction"]


def test_machine_defaults_are_named_until_replaced():
    assert "butt_factor, notch_factor, butt_compliance" in calc(KIND).notes[0]
    own = calc(KIND, butt_factor=0.15, notch_factor=0.3, butt_compliance=7e-4)
    assert not any("KO-2" in note for note in own.notes)


@pytest.mark.parametrize(
    ("pinned", "limit", "ok"),
    [
        ({"web_width": 3}, "web_width_high", True),
        ({"relief_width": 3}, "relief_width_low", True),
        ({"notch_depth": 3}, "notch_depth_high", True),
        ({"drive": "butt", "cam_angle": 60}, "cam_angle", True),
        ({"friction": 0.35}, "self_locking", False),
        ({"impact_force": 20}, "fatigue", False),
        ({"impact_force": 30}, "root_stress", False),
        ({"notch_depth": 4.5, "impact_force": 20}, "shank_stress", False),
        ({"drive": "notch", "load_reduction_target": 1.2}, "load_reduction", False),
        ({"gauge": 40}, "bed_wall", False),
    ],
)
def test_each_limit_can_warn_or_fail(pinned, limit, ok):
    design = calc(KIND, **pinned)
    assert limit in problems(design)
    assert design.ok is ok
