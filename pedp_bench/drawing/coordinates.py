"""Fits the coordinates that a file gives its vertices to a drawing."""

import numpy as np

from pedp_bench.core.instance import Instance
from pedp_bench.drawing.orientation import Points

_GOLDEN_ANGLE = 2.39996  # no two of its multiples point the same way
_SWEEPS = 50


def given_points(instance: Instance) -> Points:
    """A unit becomes the room that a usual vertex has, whatever the file measures in."""
    xy = np.array(instance.positions, dtype=float)
    points = xy / np.nanmax(np.abs(xy)) @ np.array([1, 1j])
    is_known = ~np.isnan(points)
    points = np.where(is_known, points - points[is_known].mean(), 0)
    points /= _room(points[is_known]) or 1
    return _completed(instance, points, np.flatnonzero(~is_known).tolist())


def _room(points: Points) -> float:
    """The median distance from a vertex to the nearest other."""
    gaps = np.abs(points[:: 1 + len(points) // 200, None] - points)
    return float(np.median(np.where(gaps > 0, gaps, gaps.max()).min(axis=1)))


def _completed(instance: Instance, points: Points, missing: list[int]) -> Points:
    """A vertex without coordinates goes among its neighbours, a little aside so as to show."""
    for _ in range(_SWEEPS):
        for at, vertex in enumerate(missing):
            around = points[instance.neighbours(vertex)]
            middle = around.mean() if len(around) else 0
            points[vertex] = middle + 0.6 * np.exp(1j * _GOLDEN_ANGLE * (at + 1))
    return points
