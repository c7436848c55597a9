"""Inputs and sizing of the open roller backstop."""

from .sizing import INPUTS, PAPER, plots, size

__all__ = ["INPUTS", "PAPER", "plots", "size"]
