"""A part's sheet: its views in first-angle projection, with their dimensions."""

from __future__ import annotations

from dataclasses import dataclass, field

import manifold3d
import numpy as np

from ...calc.engine.plane import Point
from ...calc.handbook.materials import MATERIALS
from ...checks.meshing import PartMesh
from ...geometry.kit.model import Model, Part
from ...geometry.kit.shop import Size
from . import frame
from .callouts import Callouts
from .canvas import FRAME, Array, Canvas, Dimension, Text, spread
from .features import SAME, Features, features
from .projection import Scene, Shape

X, Y, Z = np.eye(3)
#: On paper: between stacked dimensions, between ordinates, and the room that ordinates take.
_TIER, _PITCH, _ORDINATES = 7.5, 3.6, 27.0
_MOST_STATIONS = 22


@dataclass
class _View:
    right: Array
    up: Array
    title: str
    cut: bool = False
    #: Ordinates by paper axis, each as a place on the part; and linear dimensions by side, innermost first.
    ordinates: dict[int, list[Array]] = field(default_factory=dict)
    linear: dict[str, list[tuple[Array, Array, str]]] = field(
        default_factory=lambda: {"left": [], "right": [], "top": []}
    )
    origin: Array = field(default_factory=lambda: np.zeros(2))

    @property
    def axes(self) -> Array:
        return np.array([self.right, self.up, np.cross(self.right, self.up)])

    def room(self, side: str) -> float:
        if side == "bottom":
            return 4 + _ORDINATES * (0 in self.ordinates)
        return (
            7
            + _TIER * len(self.linear[side])
            + _ORDINATES * (side == "left" and 1 in self.ordinates)
            + 5 * (side == "top")
        )


class PartSheet:
    """Lays out one part."""

    def __init__(self, model: Model, part: Part, mesh: PartMesh, machine: str) -> None:
        self._part, self._mesh, self._shop = part, mesh, model.workshop.of(part.name)
        self._found: Features = features(part.solid)
        sizes = model.workshop.sizes_of(part.name)
        decimals = 3 if (self._found.high - self._found.low).min() < 1 else 2
        self._callouts = Callouts(self._found, sizes, decimals)
        #: Declared sizes that are not on the solid.
        self.missing: list[Size] = self._callouts.missing()
        self.canvas = Canvas(decimals=decimals)
        self._views = self._choose_views()
        self._plan_dimensions()
        notes = frame.note_lines(self._notes())
        self._arrange(frame.notes_top(notes) + 2)
        for view in self._views:
            self._draw(view)
            self._dimension(view)
        material = MATERIALS[part.material]
        cells = {
            "Material": material.title,
            "Hardness": material.hardness,
            f"Finish; {model.quantity(part)} off, {part.mass:.3g} kg each": self._shop.finish,
            "General tolerances": self._shop.general,
        }
        frame.add_frame(self.canvas, part.name, machine, cells, notes)

    def _notes(self) -> list[str]:
        name, shop, part = self._part.name, self._shop, self._part
        notes = [*self._callouts.lines(), *shop.data, *filter(None, [part.description])]
        if part.pieces:
            names = [piece.part.name for piece in part.pieces]
            notes.append("Welded from " + ", ".join(f"{names.count(piece)}× {piece}" for piece in dict.fromkeys(names)))
        notes += [f"Points for CNC: {name}_{table}.csv, in the frame of the STEP file" for table in shop.tables]
        if shop.flat:
            notes.append(f"Blank: flat/{name}.dxf, {shop.flat.count} from {shop.flat.thickness:g} sheet")
        zero = ", ".join(self._callouts.number(value) for value in self._callouts.datum)
        return [
            *notes,
            f"The zero of X, Y, Z is at ({zero}) in {name}.step, which governs what is not dimensioned. Angles"
            " run from +X toward +Y",
        ]

    def _choose_views(self) -> list[_View]:
        found = self._found
        if self._shop.plate:
            return [_View(X, Y, "From +Z, Y up"), _View(Z, Y, "From −X"), _View(X, -Z, "From +Y")]
        hollow = any(item.inside for item in found.rounds) or (
            not found.turned and any(p.axis == 2 for p in found.planes) and len(found.rounds) < 2
        )
        views = [_View(-Y, X, "From +Z, X up"), _View(Z, X, "A–A" if hollow else "From +Y", hollow)]
        return views if found.turned else [*views, _View(Y, X, "From −Z")]

    def _stations(self, axis: int) -> list[Array]:
        """Places to give an ordinate along one axis: the datum, the ends, holes, then the largest faces."""
        found, datum, callouts = self._found, self._callouts.datum, self._callouts
        holes = [item for group in callouts.patterns() if not callouts.pitch_circle(group) for item in group]
        places = [np.where(np.eye(3)[axis], end, found.low) for end in (datum, found.low, found.high)]
        places += [
            (item.low + item.high) / 2 * np.abs(item.direction) + item.point
            for item in holes
            if item.axis not in (axis, None)
        ]
        planes = sorted(
            (plane for plane in found.planes if plane.axis == axis), key=lambda plane: -round(plane.area, 3)
        )
        faces, planes = len(planes), list({round(plane.level, 3): plane for plane in reversed(planes)}.values())[::-1]
        # Across a round part, flat faces are teeth and slots, which the notes define.
        if axis == 2 or self._shop.plate or faces <= 8:
            places[3:3] = [
                np.where(np.eye(3)[axis], plane.level, plane.low) for plane in planes[: _MOST_STATIONS - len(places)]
            ]
        distinct = {round(float(place[axis]), 3): place for place in places}
        return [distinct[key] for key in sorted(distinct)]

    def _plan_dimensions(self) -> None:
        end, main = self._views[:2]
        found, callouts = self._found, self._callouts
        main.ordinates[0] = self._stations(2)
        if not found.turned:
            for paper, direction in enumerate((end.right, end.up)):
                stations = self._stations(axis := int(np.abs(direction).argmax()))
                # Ends and middle alone would only repeat a diameter.
                if len(stations) > 3 or not any(
                    abs(item.diameter - found.high[axis] + found.low[axis]) < 1e-3 for item in callouts.diameters()
                ):
                    end.ordinates[paper] = stations
        middle = (found.low[2] + found.high[2]) / 2
        for item in sorted(callouts.diameters(), key=lambda item: item.diameter):
            lean = (item.low[2] + item.high[2]) / 2 - middle
            side = (
                "right"
                if lean > SAME or (abs(lean) <= SAME and len(main.linear["right"]) <= len(main.linear["left"]))
                else "left"
            )
            place = Z * (item.high if side == "right" else item.low)[2]
            if any(
                np.isclose(np.linalg.norm(a - b), item.diameter) and text == callouts.text(item)
                for a, b, text in main.linear[side]
            ):
                continue
            main.linear[side].append(
                (place - main.up * item.diameter / 2, place + main.up * item.diameter / 2, callouts.text(item))
            )
        for size, faces in sorted(callouts.lengths(), key=lambda entry: entry[0].value):
            if faces:
                a, b = (np.where(np.eye(3)[plane.axis], plane.level, plane.high) for plane in faces)
                view = main if faces[0].axis == 2 else end
                view.linear["top" if view.right[faces[0].axis] else "right"].append((a, b, f"<> {size.fit}"))
        for circle in sorted({round(c, 6) for group in callouts.patterns() if (c := callouts.pitch_circle(group))}):
            end.linear["top"].append((-end.right * circle / 2, end.right * circle / 2, "Ø<>"))

    def _extent(self, view: _View) -> tuple[Array, Array]:
        corners = np.array([self._found.low, self._found.high]) @ view.axes[:2].T
        return corners.min(axis=0), corners.max(axis=0)

    def _arrange(self, floor: float) -> None:
        """The largest scale at which the row of views, and a plate's view from above under the first, fit."""
        row, under = (self._views[:2], self._views[2:]) if self._shop.plate else (self._views, [])
        for scale in frame.SCALES:

            def size(view: _View, axis: int, scale: float = scale) -> float:
                low, high = self._extent(view)
                return max(
                    float(high[axis] - low[axis]) * scale, _PITCH * len(view.ordinates.get(axis, ())), 24 * (not axis)
                )

            widths = [view.room("left") + size(view, 0) + view.room("right") for view in row]
            above, below = (max(view.room(side) for view in row) for side in ("top", "bottom"))
            height = max(size(view, 1) for view in row)
            spare_x = FRAME[2] - FRAME[0] - sum(widths)
            spare_y = FRAME[3] - floor - above - height - below - sum(size(view, 1) + 16 for view in under)
            if min(spare_x, spare_y) >= 0 and height <= 170:
                break
        self.canvas.scale, x = scale, FRAME[0] + spare_x / (len(row) + 1)
        y = FRAME[3] - spare_y / 2 - above - height / 2
        for view, wide in zip(row, widths, strict=True):
            view.origin = (
                np.array([x + view.room("left") + size(view, 0) / 2, y]) - np.mean(self._extent(view), axis=0) * scale
            )
            x += wide + spare_x / (len(row) + 1)
        for view in under:
            top = y - height / 2 - below - 12
            view.origin = np.array([row[0].origin[0], top - self._extent(view)[1][1] * scale])

    def _on_paper(self, view: _View, place: Array) -> Point:
        x, y = view.origin + view.axes[:2] @ place * self.canvas.scale
        return float(x), float(y)

    def _draw(self, view: _View) -> None:
        canvas, mesh = self.canvas, self._mesh
        points = np.array(mesh.mesh.vertices) @ view.axes.T * canvas.scale + [*view.origin, 0]
        shape = Shape(points, np.array(mesh.mesh.faces), mesh.patches)
        if view.cut:
            shape = self._opened(shape)
        Scene([shape]).draw(canvas, hidden=not view.cut)
        low, high = (view.origin + corner * canvas.scale for corner in self._extent(view))
        canvas.texts.append(Text(view.title, ((low[0] + high[0]) / 2, high[1] + view.room("top") - 4), 3, centred=True))
        self._centre_lines(view, low, high)

    def _opened(self, shape: Shape) -> Shape:
        """The half behind the plane of the axis, with its cut face hatched."""
        patches = np.zeros(len(shape.triangles), int) if shape.patches is None else shape.patches
        kinds, numbers = np.unique(patches, return_inverse=True)
        whole = manifold3d.Manifold(
            manifold3d.Mesh64(shape.points, shape.triangles.astype(np.uint64), face_id=numbers.astype(np.uint64))
        )
        if loops := whole.slice(-1e-3).simplify(0.01).to_polygons():
            self.canvas.hatches.append((loops, 45))
        half = whole.trim_by_plane((0, 0, -1), 1e-3).to_mesh64()
        points, triangles = np.array(half.vert_properties[:, :3]), np.array(half.tri_verts, np.int64)
        on_cut = (points[triangles, 2] > -1.001e-3).all(axis=1)
        kept = np.where(on_cut, -(10**9), kinds[np.array(half.face_id, np.int64).clip(0, len(kinds) - 1)])
        return Shape(points, triangles, None if shape.patches is None else kept)

    def _centre_lines(self, view: _View, low: Array, high: Array) -> None:
        canvas, toward, (x, y) = self.canvas, view.axes[2], view.origin.tolist()
        if any(item.coaxial for item in self._found.rounds):
            if not view.up[2]:
                canvas.line("CENTRE", (low[0] - 3, y), (high[0] + 3, y))
            if not view.right[2]:
                canvas.line("CENTRE", (x, low[1] - 3), (x, high[1] + 3))
        if view is self._views[0] and self._views[1].cut:
            for end, sense in ((high[1] + 1, 1), (low[1] - 1, -1)):
                canvas.line("FRAME", (x, end), (x, end + 2.5 * sense))
            for end in (high[1] + 3.5, low[1] - 3.5):
                canvas.line("THIN", (x, end), (x + 4, end), (x + 2.5, end + 0.5), (x + 2.5, end - 0.5), (x + 4, end))
                canvas.texts.append(Text("A", (x - 3.5, end)))
        for group in self._callouts.patterns():
            if (circle := self._callouts.pitch_circle(group)) and toward[2]:
                canvas.circles.append(("CENTRE", (x, y), circle / 2 * canvas.scale))
            for item in group:
                if abs(item.direction @ toward) > 0.999:
                    (cx, cy), reach = self._on_paper(view, item.point), item.diameter / 2 * canvas.scale + 1.5
                    canvas.line("THIN", (cx - reach, cy), (cx + reach, cy))
                    canvas.line("THIN", (cx, cy - reach), (cx, cy + reach))

    def _dimension(self, view: _View) -> None:
        low, high = (view.origin + corner * self.canvas.scale for corner in self._extent(view))
        datum = self._on_paper(view, self._callouts.datum)
        for axis, places in view.ordinates.items():
            points = sorted((self._on_paper(view, place) for place in places), key=lambda point: point[axis])
            middle, half = (low[axis] + high[axis]) / 2, max(high[axis] - low[axis], _PITCH * len(points)) / 2
            level = low[1 - axis] - 10 - _TIER * len(view.linear["left"]) * axis
            for point, at in zip(
                points, spread([p[axis] for p in points], _PITCH, middle - half, middle + half), strict=True
            ):
                sign = "−" if (point[axis] - datum[axis]) * (view.up if axis else view.right).sum() < -1e-3 else ""
                self.canvas.dimensions.append(
                    Dimension(datum, point, axis, f"{sign}<>", end=(level, at) if axis else (at, level))
                )
        starts = {"left": (low[0] - 7, -1), "right": (high[0] + 9, 1), "top": (high[1] + 7, 1)}
        for side, planned in view.linear.items():
            for tier, (a, b, text) in enumerate(planned):
                level = starts[side][0] + starts[side][1] * _TIER * tier
                self.canvas.dimensions.append(
                    Dimension(self._on_paper(view, a), self._on_paper(view, b), int(side != "top"), text, level)
                )
