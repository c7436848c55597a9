import math
from dataclasses import replace

import pytest
from helpers import assert_files_match, calc, exported, problems, with_solid
from mechwright.calc.handbook.mechanics import torsion_coefficient
from mechwright.geometry.kit.solids import block, join

import mechwright as mw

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


def test_template_passes_and_its_files_match(built):
    build = built(KIND)
    assert {check["status"] for check in build.results["checks"]} == {"pass"}
    assert_files_match(build)


# Area of the drive against a plain shank, and its count of fillets, from the default sizes at 0.5 mm.
@pytest.mark.parametrize(
    ("drive", "area", "fillets"),
    [("butt", 9, 2), ("relieved-butt", 9 - 12, 4), ("notch", -12.5, 2), ("relieved-notch", -32.5, 6)],
)
def test_every_drive_passes_and_has_its_outline(drive, area, fillets):
    design = mw.calculate({"kind": KIND, "thickness": 0.5, "cam_angle": 56, "drive": drive})
    model = mw.make_model(design)
    assert problems(design) == problems(mw.verify(model)) == {}
    centre = design["drive_centre"]
    window = model.parts["needle"].solid.intersect(block((centre - 9, centre + 9), (-1, 20), (-1, 1)))
    expected = 18 * 5 + area + fillets * (1 - math.pi / 4) * design["fillet_radius"] ** 2
    assert window.Volume() == pytest.approx(0.5 * expected, rel=1e-6)


@pytest.mark.parametrize(("thickness", "cam_angle"), [(0.2, 60), (1.3, 40)])
def test_duty_alone_passes(thickness, cam_angle):
    design = mw.calculate({"kind": KIND, "thickness": thickness, "cam_angle": cam_angle})
    assert problems(design) == problems(mw.verify(mw.make_model(design))) == {}


def test_saw_leaves_a_tall_hook_whole():
    design = calc(KIND, thickness=1.4, gauge=5.3, stem_height=1.34)
    assert problems(mw.verify(mw.make_model(design))) == {}


def test_exported_cam_has_the_cam_angle(built):
    normals = [face.normalAt() for face in exported(built(KIND), "cam").Faces()]
    flanks = [math.degrees(math.atan(abs(n.z / n.x))) for n in normals if abs(n.x) > 0.01 and abs(n.z) > 0.01]
    assert flanks == pytest.approx([56] * 4)


def test_cam_drives_the_needle_out_and_back_by_both_webs(built):
    build = built(KIND)
    slides = [pose.placements["needle"][0, 3] for pose in build.model.motions[1].poses]
    lowest = slides.index(min(slides))
    assert slides[0] - slides[lowest] == pytest.approx(6.75 - build.design["cam_float"])
    assert slides[-1] - slides[lowest] > 5


def test_burr_in_the_slot_stops_the_latch_in_mid_swing(built):
    build = built(KIND)
    x, y = build.design["pivot_distance"], build.design["cheek_height"]
    burred = join([build.model.parts["needle"].solid, block((x - 0.1, x + 0.1), (y - 0.05, y), (0.05, 0.2))], "burr")
    model = with_solid(build.model, "needle", burred)
    (failure,) = mw.verify(replace(model, motions=model.motions[:1])).failures
    assert failure.motion == "latch swing"
    assert failure.pose.startswith("at ")
