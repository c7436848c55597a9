"""Sizing of the flexible screw, its intake and the whole conveyor."""
