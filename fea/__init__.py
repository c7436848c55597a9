"""Finite-element meshes, decks and solvers. Needs the `fea` extra."""
