"""Standards, fits, materials, textbook mechanics and printers."""

from . import mechanics, standards  # noqa: F401  (they add functions that formulas call)
