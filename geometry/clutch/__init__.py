"""Solids and motion of the ball safety clutches."""
