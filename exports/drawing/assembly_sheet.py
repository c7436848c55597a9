"""The assembly's sheet: the machine cut open, with balloons and a parts list."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...calc.engine.plane import Point
from ...calc.handbook.materials import MATERIALS
from ...geometry.kit.frames import Vector, moved
from ...geometry.kit.model import Instance, Model, Part
from ..scenery import Scenery, arrays
from . import frame
from .canvas import FRAME, Array, Canvas, Dimension, Text, shortened, spread
from .projection import Scene, Shape

_LIST, _BALLOON = 290.0, 3.4
#: Over and under a view: its balloons, and its title or its dimension.
_BORDER = 19.0


def assembly_sheet(model: Model, scenery: Scenery, machine: str) -> Canvas:
    """A view of the whole, and one of each of the model's close-ups."""
    canvas, view = Canvas(decimals=1), model.view
    items = list(dict.fromkeys(instance.part for instance in model.instances))
    axes = _axes(view.cut_normal, view.up)
    low, high = scenery.bounds(scenery.shown, axes)
    area = np.array([_LIST - FRAME[0] - 26, FRAME[3] - FRAME[1] - 8])
    # Close-ups are needed where parts are lost in the view of the whole.
    details = view.details if min(scenery.reach(part.name) for part in items) < (high - low).max() / 40 else ()
    tall = (area[1] - 38) / (1 + len(details)) - 2 * _BORDER + (8 if details else 0)
    windows = [("", axes, low[:2], high[:2], float(axes[2] @ view.cut_point))]
    for caption, point, width in details:
        middle, half = axes @ point, np.array([width / 2, width / 2 * tall / area[0]])
        windows.append((caption, axes, middle[:2] - half, middle[:2] + half, float(middle[2])))
    columns = 1 + bool(view.second_cut)
    if view.second_cut:
        other = _axes(view.second_cut[0], view.up)
        low, high = scenery.bounds(scenery.shown, other)
        windows.append(("Cut across", other, low[:2], high[:2], float(other[2] @ view.second_cut[1])))

    spots: dict[str, tuple[int, int, Point]] = {}
    boxes, wide = [], area[0] / columns
    for number, (caption, axes, start, end, level) in enumerate(windows):
        row, column = divmod(number, columns)
        scale = next(
            s for s in frame.SCALES if ((end - start) * s <= (wide * 1.05 - 16 * (columns - 1), tall * 1.05)).all()
        )
        left, top = FRAME[0] + 16 + wide * column, FRAME[3] - 2 - row * (tall + 2 * _BORDER - 8)
        size, centre = (end - start) * scale, np.array([left + wide / 2, top - _BORDER - tall / 2 + 4 * bool(details)])
        box = np.array([*(centre - size / 2), *(centre + size / 2)])
        placement = np.column_stack([axes * scale, [*(centre - (start + end) / 2 * scale), -level * scale]])
        near = scenery.near(axes.T @ [*(start + end) / 2, level], float((end - start).max()))
        for name, (count, spot) in _draw(canvas, scenery, near, placement, box, scale).items():
            spots[name] = max(spots.get(name, (0, 0, spot)), (count, number, spot))
        if caption:
            canvas.texts.append(
                Text(f"{caption} ({frame.ratio(scale)})", (box[0] - 4, centre[1]), centred=True, upright=True)
            )
        else:
            canvas.scale = scale
            canvas.dimensions.append(Dimension((box[0], box[1]), (box[2], box[1]), 0, level=box[1] - 16))
            canvas.dimensions.append(Dimension((box[0], box[1]), (box[0], box[3]), 1, level=box[0] - 4))
        boxes.append((box, (left - 2, left + wide + 4 - 8 * (column < columns - 1))))
    for number, (box, span) in enumerate(boxes):
        targets = [(i, spots[part.name][2]) for i, part in enumerate(items, start=1) if spots[part.name][1] == number]
        _balloons(canvas, box, span, targets)
    _parts_list(canvas, model, items)
    mass = sum(item.part.mass for item in model.instances if item.part.supply != "reference")
    cells = {
        "Mass": f"{mass:.3g} kg",
        "Parts": "bom.csv says what to order",
        "Shown": "At rest, cut open",
        "Sizes": "For reference",
    }
    frame.add_frame(
        canvas,
        "assembly",
        machine,
        cells,
        frame.note_lines(["A leader to a part that is not seen ends over its middle."]),
    )
    return canvas


def _axes(normal: Vector, upright: Vector) -> Array:
    """Right, up and toward the eye."""
    toward = np.array(normal, float)
    up = np.array(upright if abs(toward @ upright) < 0.5 else (0, 1, 0), float)
    return np.array([np.cross(up, toward), up, toward])


def _draw(
    canvas: Canvas, scenery: Scenery, items: Sequence[Instance], placement: Array, box: Array, scale: float
) -> dict[str, tuple[int, Point]]:
    """One view. Returns, for each part, how much of it shows and a place to point at."""
    shapes, names, spots = [], [], dict[str, tuple[int, Point]]()
    for i, item in enumerate(items):
        x, y, _ = moved(scenery.centre(item), np.vstack([placement, [0, 0, 0, 1]]))
        if box[0] <= x <= box[2] and box[1] <= y <= box[3]:
            spots.setdefault(item.part.name, (1, (float(x), float(y))))
        if scenery.reach(item.part.name) * scale < 1.5:
            continue
        solid = scenery.solid(item.part.name, 0.04 / scale).transform(placement @ item.placement)
        for normal, offset in (
            ((1, 0, 0), box[0] - 0.5),
            ((-1, 0, 0), -box[2] - 0.5),
            ((0, 1, 0), box[1] - 0.5),
            ((0, -1, 0), -box[3] - 0.5),
        ):
            bounds = np.reshape(solid.bounding_box(), (2, 3))
            solid = (
                solid.trim_by_plane(normal, offset)
                if not solid.is_empty() and (bounds @ normal).min() < offset
                else solid
            )
        # By custom, bought parts are not hatched.
        if item.part.supply != "bought" and (loops := solid.slice(-1e-3).simplify(0.02).to_polygons()):
            canvas.hatches.append((loops, (45, 135)[i % 2]))
        points, triangles = arrays(solid.trim_by_plane((0, 0, -1), 1e-3))
        if len(triangles):
            shapes.append(Shape(points, triangles))
            names.append(item.part.name)
    scene = Scene(shapes)
    scene.draw(canvas, hidden=False, only=box + np.array([-0.3, -0.3, 0.3, 0.3]))
    grid = np.mgrid[box[0] : box[2] : 1.1, box[1] : box[3] : 1.1].reshape(2, -1).T
    owners = scene.seen_at(grid)
    for number, count in zip(*np.unique(owners[owners >= 0], return_counts=True), strict=True):
        places = grid[owners == number]
        x, y = places[np.linalg.norm(places - np.median(places, axis=0), axis=1).argmin()].tolist()
        spots[names[number]] = max(spots.get(names[number], (0, (x, y))), (int(count * scale**0.5 * 100) + 2, (x, y)))
    return spots


def _balloons(canvas: Canvas, box: Array, span: Point, targets: list[tuple[int, Point]]) -> None:
    """In a row over the view and a row under it, half in each."""
    targets = sorted(targets, key=lambda target: target[1][1])
    half = len(targets) // 2
    for row, y in ((targets[:half], box[1] - 7), (targets[half:], box[3] + 7)):
        row = sorted(row, key=lambda target: target[1][0])
        for (number, spot), x in zip(row, spread([s[0] for _, s in row], 2 * _BALLOON + 1.2, *span), strict=True):
            toward = np.subtract(spot, (x, y))
            canvas.line("THIN", tuple((x, y) + _BALLOON * toward / np.linalg.norm(toward)), spot)
            canvas.circles += [("THIN", (x, y), _BALLOON), ("FRAME", spot, 0.25)]
            canvas.texts.append(Text(str(number), (x, y), centred=True))


def _parts_list(canvas: Canvas, model: Model, items: Sequence[Part]) -> None:
    rows = [("No.", "Qty", "Part", "Material or order")]
    for number, part in enumerate(items, start=1):
        what = {"made": MATERIALS[part.material].title, "bought": part.description, "reference": "Yours, for reference"}
        rows.append((str(number), str(model.quantity(part)), part.name, what[part.supply]))
    edges, pitch = (
        (_LIST, _LIST + 7, _LIST + 15, _LIST + 58, FRAME[2]),
        min(5.5, (FRAME[3] - frame.BLOCK[1]) / len(rows)),
    )
    for i, row in enumerate(rows):
        y = frame.BLOCK[1] + pitch * i
        canvas.box("THIN", _LIST, y, FRAME[2], y + pitch)
        for text, left, right in zip(row, edges, edges[1:], strict=False):
            canvas.texts.append(Text(shortened(text, right - left - 1.6, 1.8), (left + 1, y + pitch / 2), 1.8))
    for x in edges[1:-1]:
        canvas.line("THIN", (x, frame.BLOCK[1]), (x, frame.BLOCK[1] + pitch * len(rows)))
