"""Stock sizes of bought parts."""

from __future__ import annotations

import math
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.resources import files
from types import MappingProxyType
from typing import Any

from .formula import function

_TABLES = tomllib.loads(files(__package__).joinpath("standards.toml").read_text(encoding="utf-8"))


def _rows(table: str) -> Iterator[dict[str, Any]]:
    for row in _TABLES[table]["rows"]:
        yield dict(zip(_TABLES[table]["columns"], row, strict=True))


@dataclass(frozen=True)
class Thread:
    """A coarse metric thread with its hexagon nut, bolt head and plain washer."""

    diameter: float
    pitch: float
    across_flats: float
    head_height: float
    nut_height: float
    hole: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float

    @property
    def across_corners(self) -> float:
        """Diameter of the circle that the hexagon sweeps."""
        return self.across_flats / math.cos(math.pi / 6)

    @property
    def stress_area(self) -> float:
        """Tensile stress area in mm², (π/4)(d − 0.9382 P)².

        >>> round(THREADS[16].stress_area)
        157
        """
        return math.pi / 4 * (self.diameter - 0.9382 * self.pitch) ** 2


THREADS: Mapping[float, Thread] = MappingProxyType({row["diameter"]: Thread(**row) for row in _rows("threads")})


@function
def thread_below(diameter: float) -> float:
    """The largest stock thread not above `diameter`, or the smallest there is.

    >>> thread_below(22.5)
    20
    """
    return max((size for size in THREADS if size <= diameter + 1e-9), default=min(THREADS))


@function
def bolt_length(least: float) -> float:
    """The shortest stock bolt length of at least `least`.

    >>> bolt_length(41), bolt_length(72)
    (45, 80)
    """
    step = 2 if least <= 12 else 4 if least <= 20 else 5 if least <= 70 else 10 if least <= 160 else 20
    return math.ceil(least / step - 1e-9) * step
