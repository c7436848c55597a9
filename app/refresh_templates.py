"""Rewrite the comments of each template from its kind's inputs: `make templates`.

A template's first line and the inputs that it gives are kept.
"""

from __future__ import annotations

import sys
from pathlib import Path

from ..calc.engine.reading import parse_entries
from ..exports import design_file
from .loading import load, templates
from .pipeline import calculate


def refreshed(text: str) -> str:
    """The template with its comments up to date."""
    inputs = load(parse_entries(text, "the template"))
    return design_file.template(text.splitlines()[0].lstrip("# "), inputs, calculate(inputs))


if __name__ == "__main__":
    for name, text in templates().items():
        Path(sys.argv[1], f"{name}.toml").write_text(refreshed(text), encoding="utf-8", newline="\n")
