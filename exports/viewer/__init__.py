"""The 3D view: its data, its markup and its script."""

from .data import scene

__all__ = ["scene"]
