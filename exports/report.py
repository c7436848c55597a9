"""report.html: one file, with nothing to load."""

from __future__ import annotations

import base64
from collections.abc import Sequence

import jinja2

from .. import __version__
from ..calc.design import Design, Plot, Value
from ..calc.units import show
from ..checks.results import Verification
from ..geometry.model import Model
from . import records, typeset
from .pictures import pictures
from .plots import svg


def _data_address(kind: str, content: bytes) -> str:
    return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"


def report(
    design: Design, title: str, plots: Sequence[Plot], model: Model | None, verification: Verification | None
) -> str:
    """The calculation report. Without a model it has the numbers alone."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, ""),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["show"] = show
    sections: dict[str, list[Value]] = {}
    for value in design.values.values():
        if value.name != "name":
            sections.setdefault(value.section, []).append(value)
    shown = pictures(model, verification.meshes) if model and verification else []
    return environment.get_template("report.html.jinja").render(
        design=design,
        title=title,
        version=__version__,
        results=records.results(design, model, verification),
        model=model,
        verification=verification,
        sections=sections,
        typeset=typeset,
        pictures=[(picture.caption, _data_address("png", picture.png)) for picture in shown],
        plots=[(plot.title, _data_address("svg+xml", svg(plot))) for plot in plots],
    )
