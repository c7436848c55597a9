"""Solids and motion of the open roller backstop."""

from .assembly import build

__all__ = ["build"]
