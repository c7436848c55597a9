"""Solids and motion of the latch needle."""

from .assembly import build

__all__ = ["build"]
