"""STEP, STL and GLB files."""

from .files import STEP_TOLERANCE, glb, write_part, write_stl

__all__ = ["STEP_TOLERANCE", "glb", "write_part", "write_stl"]
