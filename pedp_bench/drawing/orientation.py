"""Turns the drawing of a connected graph so that it looks level. Points are complex numbers."""

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.complex128]
Edges = NDArray[np.int64]

_LATTICE = 0.7  # how well the directions of the edges must agree, from 0 to 1


def upright(points: Points, edges: Edges) -> Points:
    """The longest axis becomes level, except in a lattice, whose edges do.

    Each vertex but the first must have a neighbour before it.
    """
    points = points - points.mean()
    directions = np.angle(points[edges[:, 1]] - points[edges[:, 0]])
    for fold in (4, 6):  # squares; triangles and hexagons
        if abs(agreement := np.exp(1j * fold * directions).mean()) > _LATTICE:
            angles = (np.angle(agreement) + 2 * np.pi * np.arange(fold)) / fold
            turned = (points * np.exp(-1j * angle) for angle in angles)
            level = min(turned, key=lambda each: round(each.imag.std(), 2))
            return _snapped(_from_top_left(level), edges, fold)
    longest_axis = np.angle((points**2).sum()) / 2
    return np.asarray(points * np.exp(-1j * longest_axis))


def _from_top_left(points: Points) -> Points:
    """Mirrors centred points so that the first vertex stands where reading begins."""
    points = -points.conj() if points[0].real > 0 else points
    return points.conj() if points[0].imag < 0 else points


def _snapped(points: Points, edges: Edges, fold: int) -> Points:
    """The exact lattice, if every edge can become a unit step in its nearest direction."""
    sector = 2 * np.pi / fold
    directions = np.angle(points[edges[:, 1]] - points[edges[:, 0]])
    steps = np.exp(1j * sector * np.round(directions / sector))
    exact = np.zeros_like(points)
    for at in np.argsort(edges[:, 1], kind="stable"):
        exact[edges[at, 1]] = exact[edges[at, 0]] + steps[at]
    is_lattice = np.allclose(exact[edges[:, 1]] - exact[edges[:, 0]], steps)
    return exact if is_lattice and len(np.unique(exact.round(3))) == len(exact) else points
