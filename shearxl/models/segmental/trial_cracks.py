"""The forces on a trial crack in the numerical solution. Equation numbers are the paper's."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import ZERO, Array, clip, gauss, maximum
from shearxl.inputs.reading import Curve
from shearxl.materials import concrete, fibres
from shearxl.models.segmental.segment import Segment, Sliding

CONCRETE_POINTS, CRACK_POINTS = 14, 8


class Materials(NamedTuple):
    """What only the numerical solution uses."""

    fc: Array
    eps0: Array
    Es: Array
    top_bars: tuple[Array, Array, Array] | None  # area, depth, yield strength
    w_matrix: Array
    V_flexure: Array


class Curves(NamedTuple):
    tension: Curve | None
    compression: Curve | None
    shear: Curve | None


class Cracks(NamedTuple):
    """Trial cracks, each of one beam at one angle."""

    segment: Segment
    materials: Materials
    beta: Array
    sin: Array
    cos: Array


def _points(top: Array, bottom: Array, count: int) -> tuple[Array, Array]:
    """Gauss points between two limits, along a new first axis, and their weights."""
    positions, weights = (part.astype(bottom.dtype)[:, None] for part in gauss(count))
    return top + positions * (bottom - top), weights * (bottom - top)


def _compression(cracks: Cracks, curves: Curves, x: Array, theta: Array) -> tuple[Array, Array, Array]:
    """Fc, its moment about the top face, and Zcap (Eq. 8)."""
    segment, materials, _, sin, cos = cracks
    shortest = segment.Scr / 2 * sin * sin
    slope = sin * cos
    Fc = Mc = Z = ZERO
    for width, top, bottom in segment.section.above(x):
        # The strain falls steeply from the top, so the points are spread evenly in the log of Eq. 7's length.
        log, weight = _points(np.log(shortest + slope * top), np.log(shortest + slope * bottom), CONCRETE_POINTS)
        length = np.exp(log)
        y = (length - shortest) / slope
        area = weight * length * (width / slope)
        strain = np.maximum(theta * (x - y) / length, 0.0)
        if curves.compression:
            stress = np.interp(strain, *curves.compression, right=0.0)
        else:
            stress = concrete.compressive_stress(strain, materials.fc, materials.eps0)
        force = stress * area
        Fc, Mc = Fc + force.sum(axis=0), Mc + (force * y).sum(axis=0)
        if curves.shear:
            Z = Z + (np.interp(stress * sin * sin, *curves.shear) * area).sum(axis=0) / sin
    if not curves.shear:
        Z = segment.m * sin * Fc + segment.c * segment.section.area(x) / sin
    return Fc, Mc, Z


def _fibres(cracks: Cracks, curve: Curve | None, x: Array, theta: Array) -> tuple[Array, Array]:
    """Ff and its moment about the top of the crack (Eqs. 21 and 22, or a measured curve over Eq. 4's widths)."""
    section = cracks.segment.section
    h = cracks.segment.h
    ff = cracks.segment.ff
    sin = cracks.sin
    if not curve:
        return ff * (section.area(h) - section.area(x)) / sin, ff * (section.moment(h) - section.moment(x)) / sin**2
    force = moment = ZERO
    for width, top, bottom in section.below(x):
        y, weight = _points(top, bottom, 2 * CRACK_POINTS)
        part = fibres.post_cracking_stress(curve, 2 * theta * (y - x) / sin, cracks.materials.w_matrix) * weight * width
        force, moment = force + part.sum(axis=0), moment + (part * y).sum(axis=0)
    return force / sin, moment / sin**2


def _stirrups(cracks: Cracks, x: Array, theta: Array) -> tuple[Array, Array]:
    """The force in the links between the neutral axis and the bars (Eq. 20), and its moment."""
    segment, _, _, sin, cos = cracks
    if not segment.stirrups:
        return ZERO, ZERO
    if segment.stirrups.places:
        y = np.array([np.broadcast_to(place, sin.shape) for place in segment.stirrups.places]) * sin / cos
        crosses = (y > x) & (y < segment.d)
        y = np.where(crosses, y, 0.99 * segment.d)
        length = crosses * segment.stirrups.spacing
    else:
        y, weight = _points(x, maximum(segment.d, x), CRACK_POINTS)
        length = weight * cos / sin
    force = np.fmax(segment.strip(y, length, sin, cos).force(x, theta), 0.0)  # none cross if dNA is below the bars
    return force.sum(axis=0), (force * y).sum(axis=0) * cos / sin


def forces(cracks: Cracks, curves: Curves, top_strain: Array, x: Array) -> tuple[Sliding, Array]:
    """The forces on the crack for a trial neutral axis, with S from Eq. 11 and V from Eq. 2; and Scap (Eq. 9)."""
    segment, materials, beta, sin, cos = cracks
    shortest = segment.Scr / 2 * sin * sin
    theta = top_strain * shortest / x
    Frt = clip(segment.Krt * theta * (segment.d - x) / sin**2, -segment.bar_strength, segment.bar_strength)
    Fc, Mc, Z = _compression(cracks, curves, x, theta)
    Ff, Mf = _fibres(cracks, curves.tension, x, theta)
    Fst, Mst = _stirrups(cracks, x, theta)
    Frc = Mrc = ZERO
    if materials.top_bars:
        area, depth, strength = materials.top_bars
        Frc = area * clip(materials.Es * theta * (x - depth) / (shortest + depth * sin * cos), 0.0, strength)
        Mrc = Frc * depth
    S = (Frt - Frc - Fc + Ff * sin) / cos
    M = Frt * segment.d + Mf + Mst - Mrc - Mc
    return Sliding(Ff * cos + Fst + S * sin, beta, x, theta, Frt, Fst, Ff, Fc, Frc, S, M), Z - Fc * cos
