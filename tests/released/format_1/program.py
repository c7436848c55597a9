"""A user's script, written against the release: every public name, and no `__main__` guard.

python program.py FOLDER
"""

import dataclasses
import sys
from pathlib import Path

import cadquery as cq
import trimesh

import mechwright as mw

print("started")
folder = Path(sys.argv[1])
assert isinstance(mw.__version__, str)

kind = mw.KINDS["roller-backstop"]
assert (kind.name, kind.module) == ("roller-backstop", "backstop")
assert "backstop" in kind.title
assert issubclass(kind.calculation.INPUTS, mw.Inputs)

inputs = mw.load("roller-backstop", holding_torque="200 lbf*ft", name="Stop")
assert isinstance(inputs, mw.Inputs)
assert inputs.kind == "roller-backstop"
assert round(inputs.given()["holding_torque"]) == 271
assert inputs.specs()["holding_torque"].unit == "N·m"
assert mw.load({"kind": inputs.kind, **inputs.given()}) == mw.load(inputs) == inputs
assert type(inputs).parse(inputs.given()) == inputs
assert "name" not in mw.load(inputs, name=None).given()

design = mw.calculate(source=inputs)
assert isinstance(design, mw.Design)
assert (design.ok, design.complete, design.kind, design.inputs) == (True, True, inputs.kind, inputs)
assert "normal_force" in design
assert design.text("name") == "Stop"
value = design.values["normal_force"]
assert (value.name, value.value, value.unit, value.origin) == ("normal_force", design["normal_force"], "N", "derived")
assert all(isinstance(text, str) for text in (value.meaning, value.section, value.symbol, value.source))
assert design.numbers(value.formula)
assert design.resolved_inputs().items() >= inputs.given().items()
assert all(isinstance(note, str) for note in design.notes)
assert not design.children
for limit in design.limits:
    assert limit.status != "fail"
    assert limit.relation in ("<=", ">=")
    assert abs(limit.margin) <= abs(limit.value - limit.bound)
    assert all(isinstance(text, str) for text in (limit.name, limit.meaning, limit.message, limit.unit, limit.way_out))
assert all(plot.title and plot.curves for plot in kind.calculation.plots(design))

model = mw.make_model(design=design)
assert isinstance(model, mw.Model)
assert set(kind.builder.build(design).parts) == set(model.parts)
housing = model.parts["housing"]
assert isinstance(housing.solid, cq.Solid)
assert (housing.name, housing.supply, model.quantity(housing)) == ("housing", "made", 1)
assert 0 < housing.mass < housing.volume
assert all(isinstance(text, str) for text in (housing.material, housing.colour, housing.description))
assert isinstance(model.assembly(), cq.Assembly)
names = {instance.name for instance in model.instances}
assert all(instance.placement.shape == (4, 4) for instance in model.instances)
assert all({mate.a, mate.b} <= names for mate in model.mates)
assert all(pose.label for motion in model.motions for pose in motion.poses)
assert all(case.name for case in model.cases)
assert "<iframe" in model._repr_html_()

told, meshed = [], []
verification = mw.verify(model, progress=lambda *report: told.append(report), meshed=meshed.append)
assert isinstance(verification, mw.Verification)
assert verification.ok
assert told
assert meshed[0].keys() == verification.meshes.keys()
assert isinstance(verification.meshes["housing"].mesh, trimesh.Trimesh)
assert verification.meshes["housing"].error <= model.chord_error < model.contact_tolerance
assert all(check.name and check.message and check.status != "fail" for check in verification.checks)
assert all(row.ok and row.least.value <= row.greatest.value for row in verification.clearances)
assert (verification.failures, verification.pose_count > 1) == ((), True)
assert isinstance(verification.measured, tuple)

loose = dataclasses.replace(model, mates=[], motions=[])
failure = mw.verify(loose, share=False).failures[0]
assert {failure.a, failure.b} <= names
assert (failure.ok, failure.motion, len(failure.place)) == (False, "at rest", 3)

build = mw.build(inputs, folder / "stop", progress=lambda stage, done, total: None)
assert isinstance(build, mw.Build)
assert (build.ok, build.results["ok"], build.analysis, build.folder) == (True, True, None, folder / "stop")
assert (build.design.ok, build.verification.ok, set(build.model.parts)) == (True, True, set(model.parts))
assert build.report.is_file()
assert mw.calculate(folder / "stop" / "design.toml").resolved_inputs() == design.resolved_inputs()

options = mw.FeaOptions(solve=False, solver=None, converge=False, cases=(model.cases[0].name,), timeout=600)
meshes = mw.build(source=inputs, folder=str(folder / "fea"), only=["stl"], fea=options)
assert meshes.results["fea"][0]["nodes"] > 0
assert len(meshes.analysis.results) == 1

statuses = {mw.DesignError: 1, mw.InputError: 2, mw.KernelError: 3}
assert all(issubclass(error, mw.MechwrightError) and error.exit_status == code for error, code in statuses.items())
for error, call in (
    (mw.InputError, lambda: mw.load("roller-backstop", holding_torque="5 mm")),
    (mw.DesignError, lambda: mw.make_model(mw.calculate(mw.load("detent-clutch", orbit_diameter=20)))),
):
    try:
        call()
    except error:
        continue
    sys.exit(f"no {error.__name__}")
print("finished")
