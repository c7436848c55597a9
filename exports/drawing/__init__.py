"""Dimensioned drawings, made from a solid and from what its builder declares."""
