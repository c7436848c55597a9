"""A sheet as plain marks in paper millimetres, which the PDF and the DXF are both written from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Literal

import matplotlib
import numpy as np
from numpy.typing import NDArray
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from ...calc.engine.plane import Point

Array = NDArray[np.float64]
Layer = Literal["VISIBLE", "HIDDEN", "CENTRE", "THIN", "FRAME"]
#: A3, and the frame on it as left, bottom, right, top.
PAPER, FRAME = (420.0, 297.0), (20.0, 10.0, 410.0, 287.0)
TEXT = 2.5
#: A capital's height over the font's size.
CAPITAL = 0.73


@cache
def font() -> str:
    """DejaVu Sans, which matplotlib carries, has Greek, Cyrillic and Ø."""
    pdfmetrics.registerFont(TTFont("DejaVu", str(Path(matplotlib.get_data_path(), "fonts/ttf/DejaVuSans.ttf"))))
    return "DejaVu"


def width(text: str, height: float = TEXT) -> float:
    """On paper."""
    return float(pdfmetrics.stringWidth(text, font(), height / CAPITAL))


def shortened(text: str, room: float, height: float = TEXT) -> str:
    """Cut to fit."""
    while width(text, height) > room:
        text = text[:-2] + "…"
    return text


def wrapped(text: str, room: float, height: float = TEXT) -> Iterator[str]:
    """Broken into lines that fit."""
    line = ""
    for word in text.split():
        if line and width(f"{line} {word}", height) > room:
            yield line
            line = ""
        line = f"{line} {shortened(word, room, height)}".strip()
    yield line


@dataclass(frozen=True)
class Text:
    """`at` is the middle of its left end, or of the whole if `centred`. It reads from the bottom or the right."""

    text: str
    at: Point
    height: float = TEXT
    centred: bool = False
    upright: bool = False

    @property
    def box(self) -> tuple[float, float, float, float]:
        """Left, bottom, right, top."""
        (x, y), length, half = self.at, width(self.text, self.height), 0.6 * self.height
        start = -length / 2 if self.centred else 0
        return (
            (x - half, y + start, x + half, y + start + length)
            if self.upright
            else (x + start, y - half, x + start + length, y + half)
        )


@dataclass(frozen=True)
class Dimension:
    """From `a` to `b` along the paper's X or Y (`axis` 0 or 1). `text` has "<>" where the measured value goes.

    A linear one has its line at `level`. An ordinate has its datum at `a`, and a leader from `b` to `end`.
    """

    a: Point
    b: Point
    axis: int
    text: str = "<>"
    level: float = 0.0
    end: Point | None = None

    def label(self, scale: float, decimals: int) -> Text:
        """Its text, in its place."""
        value = f"{abs(self.b[self.axis] - self.a[self.axis]) / scale:.{decimals}f}".rstrip("0").rstrip(".")
        text, across = self.text.replace("<>", value), 1 - self.axis
        if self.end:
            at = list(self.end)
            at[across] += np.sign(self.end[across] - self.b[across]) * (1 + width(text) / 2)
            return Text(text, (at[0], at[1]), centred=True, upright=not self.axis)
        middle = (self.a[self.axis] + self.b[self.axis]) / 2
        return Text(
            text,
            (self.level - 2.2, middle) if self.axis else (middle, self.level + 2.2),
            centred=True,
            upright=bool(self.axis),
        )


@dataclass
class Canvas:
    """One sheet. `scale` is paper over real size."""

    scale: float = 1.0
    decimals: int = 2
    lines: list[tuple[Layer, Array]] = field(default_factory=list)
    circles: list[tuple[Layer, Point, float]] = field(default_factory=list)
    #: Closed outlines, filled by the even-odd rule, with the angle of their hatching.
    hatches: list[tuple[Sequence[Array], float]] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)

    def line(self, layer: Layer, *points: Point) -> None:
        """A polyline."""
        self.lines.append((layer, np.array(points, float)))

    def box(self, layer: Layer, left: float, bottom: float, right: float, top: float) -> None:
        """A rectangle."""
        self.line(layer, (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom))

    @property
    def all_texts(self) -> list[Text]:
        """With those of the dimensions."""
        return [*self.texts, *(item.label(self.scale, self.decimals) for item in self.dimensions)]


def spread(wanted: Sequence[float], pitch: float, low: float, high: float) -> list[float]:
    """Rising positions, moved as little as will put them `pitch` apart between `low` and `high`."""
    groups: list[list[float]] = []
    for i, position in enumerate(wanted):
        groups.append([position - i * pitch])
        while len(groups) > 1 and np.mean(groups[-2]) > np.mean(groups[-1]):
            groups[-2:] = [groups[-2] + groups[-1]]
    starts = np.clip([np.mean(group) for group in groups for _ in group], low, high - (len(wanted) - 1) * pitch)
    return [float(start) + i * pitch for i, start in enumerate(starts)]
