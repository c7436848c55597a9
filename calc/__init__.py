"""Inputs, formulas, sizing and limits. Nothing here imports a CAD library."""
