"""The installed package, and the rule of which folder may import which."""

import ast
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import mechwright as mw

ROOT = Path(__file__).parent.parent
LAYERS = ["calc", "geometry", "checks", "fea", "exports", "app"]


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    for path in (ROOT / layer).rglob("*.py"):
        top = len(path.relative_to(ROOT).parts)
        imports = [node for node in ast.walk(ast.parse(path.read_text("utf-8"))) if isinstance(node, ast.ImportFrom)]
        used = {node.module.split(".")[0] for node in imports if node.level == top and node.module}
        assert used <= set(LAYERS[: LAYERS.index(layer)]), path


def test_public_names_load():
    assert all(getattr(mw, name) is not None for name in mw.__all__)


@pytest.mark.parametrize(("route", "template"), [("wheel", "latch-needle"), ("git", "roller-backstop")])
def test_installed_copy_builds_outside_the_checkout(tmp_path, route, template):
    source, site, pip = tmp_path / "source", tmp_path / "site", (sys.executable, "-m", "pip")
    shutil.copytree(ROOT, source, ignore=shutil.ignore_patterns(".*", "build", "out", "*.egg-info", "__pycache__"))
    if route == "wheel":
        call(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, source)
        (address,) = tmp_path.glob("*.whl")
    else:
        git = ("git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
        for arguments in (["init"], ["add", "."], ["commit", "-m", "test"]):
            call(*git, *arguments)
        address = f"git+{source.as_uri()}"
    call(*pip, "install", "--no-deps", "--target", site, address)

    # -S leaves out the editable install's hook, which would fill any hole in the copy.
    python = (sys.executable, "-S")
    libraries = Path(pytest.__file__).parent.parent
    options = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": f"{site}{os.pathsep}{libraries}"}}
    assert str(site) in call(*python, "-c", "import mechwright.calc as c; print(c.__file__)", **options)
    script = next(site.glob("bin/mechwright*"))
    assert "PASSED" in call(*python, script, "build", template, "-o", "out", **options)
    assert (site / "mechwright" / "py.typed").exists()
