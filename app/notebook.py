"""A model that shows itself in Jupyter."""

from __future__ import annotations

from html import escape

from ..geometry.kit.model import Model


class ShownModel(Model):
    """The report's 3D view, in a frame of its own and with nothing to load."""

    def _repr_html_(self) -> str:
        from ..checks.meshing import mesh_part
        from ..checks.verify import parts_of
        from ..exports.report.page import environment
        from ..exports.viewer.data import scene

        meshes = {part.name: mesh_part(part, max(self.chord_error, part.chord_error)) for part in parts_of(self)}
        page = environment().get_template("viewer/viewer.html.jinja").render(scene=scene(self, meshes))
        style = "width: 100%; height: 40rem; border: 0"
        return f'<iframe srcdoc="{escape("<!doctype html>" + page)}" style="{style}"></iframe>'
