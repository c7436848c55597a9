"""Solids and motion of the flexible screw, its intake and the whole conveyor."""
