"""Points in a plane."""

import math

Point = tuple[float, float]


def polar(radius: float, angle: float) -> Point:
    """The point at a radius and an angle in degrees."""
    return radius * math.cos(math.radians(angle)), radius * math.sin(math.radians(angle))


def turned_by(point: Point, angle: float) -> Point:
    """A point turned about the origin."""
    cosine, sine = polar(1, angle)
    return cosine * point[0] - sine * point[1], sine * point[0] + cosine * point[1]
