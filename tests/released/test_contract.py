"""What commit 5f349e8 released must stay. The files in format_1/ are that commit's, and are never written again."""

import importlib
import json
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import typer.main
from contract import key_paths
from mechwright.app.cli import app

import mechwright as mw

FROZEN = Path(__file__).parent / "format_1"
TEMPLATES = sorted(path.parent.name for path in FROZEN.glob("*/design.toml"))
#: These two are built only by `make test-all`: each has the parts and files of another template.
VARIANTS = ("flexible-screw-twist", "spiral-clutch-paper")


def frozen(name):
    return json.loads((FROZEN / name).read_text("utf-8"))


def lost(released, build):
    """What a build lacks, by the fixture's headings."""
    results = json.loads((build.folder / "results.json").read_text("utf-8"))
    found = {
        "inputs": build.design.inputs.specs(),
        "values": [(name, value["unit"]) for name, value in results["values"].items()],
        "parts": [part["name"] for part in results["parts"]],
        "keys": key_paths(results),
        "files": [path.relative_to(build.folder).as_posix() for path in build.folder.rglob("*")],
    }
    # A formula's operands are value names, which have their own heading; a better formula may use others.
    keys = [key for key in released["keys"] if not key.startswith("values.*.numbers.")]
    wanted = released | {"values": released["values"].items(), "keys": keys}
    return {heading: missing for heading in wanted if (missing := set(wanted[heading]) - set(found[heading]))}


def test_every_released_kind_is_frozen():
    assert len({mw.load(name).kind for name in TEMPLATES}) == 8


@pytest.mark.parametrize("name", [pytest.param(t, marks=[pytest.mark.slow] * (t in VARIANTS)) for t in TEMPLATES])
def test_template_keeps_its_names_units_keys_and_files(built, name):
    assert lost(frozen(f"{name}/build.json"), built(name)) == {}


def test_fea_keeps_its_keys_and_files(tmp_path):
    assert lost(frozen("fea.json"), mw.build("latch-needle", tmp_path, only=["stl"], fea=mw.FeaOptions())) == {}


def test_a_lost_name_or_a_changed_unit_is_noticed(built):
    released = {"values": {"thickness": "in"}, "parts": ["needle", "sinker"], "keys": ["parts.*.price"]}
    assert lost(released, built("latch-needle")) == {
        "values": {("thickness", "in")},
        "parts": {"sinker"},
        "keys": {"parts.*.price"},
    }


@pytest.mark.parametrize("name", TEMPLATES)
def test_design_file_opens_whole(name):
    path = FROZEN / name / "design.toml"
    design = mw.calculate(path)
    assert design.complete
    assert {"kind": design.kind, **design.resolved_inputs()}.items() >= tomllib.loads(path.read_text("utf-8")).items()


def test_every_module_path_imports():
    names = set((FROZEN / "modules.txt").read_text("utf-8").split()) - {"mechwright.__main__"}
    assert len(names) > 100
    assert all(importlib.import_module(name).__doc__ for name in names)


def test_every_command_keeps_its_flags():
    commands = typer.main.get_command(app).commands
    for name, flags in frozen("commands.json").items():
        assert {flag for option in commands[name].params for flag in (*option.opts, *option.secondary_opts)} >= {*flags}


def test_a_program_written_for_the_release_runs_once(tmp_path):
    program = FROZEN / "program.py"
    assert len(set(re.findall(r"\bmw\.([A-Za-z]\w*)", program.read_text("utf-8"))) & set(mw.__all__)) == 16
    done = subprocess.run([sys.executable, program, tmp_path], capture_output=True, encoding="utf-8", timeout=600)
    assert (done.returncode, done.stderr, done.stdout.split()) == (0, "", ["started", "finished"])
