"""Inputs and sizing of the latch needle."""

from .sizing import INPUTS, PAPER, plots, size

__all__ = ["INPUTS", "PAPER", "plots", "size"]
