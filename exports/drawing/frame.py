"""The frame, the title block and the notes of a sheet."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from .canvas import FRAME, Canvas, Text, shortened, wrapped

#: Left and top of the title block.
BLOCK = (240.0, 50.0)
SCALES = (100, 50, 20, 10, 5, 4, 2, 1, 1 / 2, 1 / 2.5, 1 / 5, 1 / 10, 1 / 20, 1 / 50, 1 / 100, 1 / 200, 1 / 500)
_LINE, _NOTE = 3.9, 2.2


def ratio(scale: float) -> str:
    """As a title block writes it."""
    return f"{scale:g}:1" if scale >= 1 else f"1:{1 / scale:g}"


def note_lines(notes: Iterable[str]) -> list[str]:
    """Numbered, and wrapped for the space beside the title block."""
    room = BLOCK[0] - FRAME[0] - 12
    return [
        f"{f'{i}.' if not j else ''}\t{line}"
        for i, note in enumerate(notes, start=1)
        for j, line in enumerate(wrapped(note, room, _NOTE))
    ]


def notes_top(lines: list[str]) -> float:
    """The height under which notes and title block lie."""
    return max(BLOCK[1], FRAME[1] + 3 + _LINE * len(lines))


def add_frame(canvas: Canvas, title: str, machine: str, cells: Mapping[str, str], notes: list[str]) -> None:
    """`cells` are four more fields of the title block, by their headings."""
    (left, top), (edge, bottom, right, _) = BLOCK, FRAME
    canvas.box("FRAME", *FRAME)
    canvas.box("FRAME", left, bottom, right, top)
    middle = (left + right) / 2

    def cell(heading: str, text: str, x: float, row: int, end: float, height: float = 2.5) -> None:
        y = top - 10 * row
        canvas.box("THIN", x, y - 10, end, y)
        canvas.texts.append(Text(heading, (x + 1.5, y - 2), 1.5))
        while height > 1.9 and shortened(text, end - x - 3, height) != text:
            height -= 0.2
        canvas.texts.append(Text(shortened(text, end - x - 3, height), (x + 1.5, y - 6.6), height))

    cell("Part", title, left, 0, middle, 4)
    cell("Machine", machine, middle, 0, right)
    for i, (heading, text) in enumerate(cells.items()):
        cell(heading, text, (left, middle)[i % 2], 1 + i // 2, (middle, right)[i % 2])
    cell("Scale on A3, in mm", ratio(canvas.scale), left, 3, left + 30)
    cell("Mechwright", "Calculated and checked as a model; not made or tested", left + 58, 3, right)
    _first_angle(canvas, left + 34, bottom + 5)
    for i, line in enumerate(reversed(notes)):
        for x, text in zip((2, 8), line.split("\t"), strict=True):
            canvas.texts += [Text(text, (edge + x, bottom + 3 + _LINE * i), _NOTE)] * bool(text)


def _first_angle(canvas: Canvas, x: float, y: float) -> None:
    canvas.line("VISIBLE", (x, y - 1.6), (x + 8, y - 3.2), (x + 8, y + 3.2), (x, y + 1.6), (x, y - 1.6))
    canvas.circles += [("VISIBLE", (x + 15, y), radius) for radius in (1.6, 3.2)]
    canvas.line("CENTRE", (x - 1.5, y), (x + 20, y))
    canvas.line("THIN", (x + 15, y - 4), (x + 15, y + 4))
