"""Stress across a crack in fibre concrete. Equation numbers are those of Spinella et al. (2010)."""

import numpy as np

from shearxl.core.arrays import Array, maximum, minimum, where
from shearxl.inputs.reading import Curve

BOND_RATIO = (2.5, 1.8, 1.2)  # βτ for hooked, crimped and straight; the last two are unconfirmed
DESIGN_WIDTH = 1.5  # mm: the crack width at which, or up to which, a single fibre stress is taken
ORIENTATION = 0.64  # AS 3600's factor from a notched prism to a member
LAST_CMOD = 2.5  # mm: that of fR3, at which Model Code 2010's linear law ends
MATRIX_WIDTH = 0.3  # mm (ours): the crack width beyond which concrete alone carries next to nothing


def matrix_ratio(w: Array, w1: Array) -> Array:
    """The matrix's stress over fct, at crack width w (Eq. 10)."""
    return maximum(1 - w / w1, 0.0)


def fibre_ratio(w: Array, lf: Array, df: Array, F_tau: Array) -> Array:
    """The fibres' stress over fct, at crack width w (Eq. 8)."""
    return np.arctan(3.5 * w / df) / np.pi * maximum(1 - 2 * w / lf, 0.0) ** 2 * F_tau


def mean_fibre_ratio(lf: Array, df: Array, F_tau: Array) -> Array:
    """The mean of `fibre_ratio` from 0 to DESIGN_WIDTH, integrated exactly. Fibres are at least twice as long."""
    u = 3.5 * DESIGN_WIDTH / df
    pull_out = 2 * DESIGN_WIDTH / (lf * u)
    angle, log = np.arctan(u), np.log(1 + u * u)
    plain = u * angle - log / 2  # the integrals of atan u, u atan u and u² atan u
    first = ((u * u + 1) * angle - u) / 2
    second = (2 * u * u * u * angle - u * u + log) / 6
    return (plain - 2 * pull_out * first + pull_out**2 * second) / (np.pi * u) * F_tau


def pull_out_curve(ff: float, lf: float, df: float, end: float) -> Curve:
    """Eq. 8 as straight lines to nothing at `end`. If that is lf/2, its mean up to DESIGN_WIDTH is ff."""
    engaging = df * np.array([0.15, 0.3, 0.6, 1.2, 2.5])
    w = np.union1d(engaging[engaging < end], np.linspace(0, end, 4))
    length, diameter, pulled, one = np.array([lf, df, 2 * end, 1.0])
    return Curve(w, fibre_ratio(w, pulled, diameter, ff / mean_fibre_ratio(length, diameter, one)))


def stress_from_residuals(fR1: Array, fR3: Array) -> Array:
    """Model Code 2010's stress at 1.5 mm, times AS 3600's orientation factor."""
    return ORIENTATION * (0.06 * fR1 + 0.3 * fR3)


def linear_stress(fR1: Array, fR3: Array, w: Array) -> Array:
    """Model Code 2010's linear law (Eq. 5.6-6) at crack width w. It is held level beyond 2.5 mm, where it ends."""
    at_cracking = 0.45 * fR1
    at_end = 0.5 * fR3 - 0.2 * fR1
    return maximum(at_cracking + (at_end - at_cracking) * minimum(w / LAST_CMOD, 1.0), 0.0)


def uhpc_stress(fc: Array, Vf: Array, lf_df: Array) -> Array:
    """Voo and Foster's stress across a fine crack in UHPC, with a fibre bond of 0.6 √fc (unconfirmed)."""
    return 0.5 * Vf * lf_df * 0.6 * np.sqrt(fc)


def measured_stress(curve: Curve, w: Array) -> Array:
    """A measured curve's stress. Nothing is carried past its last point."""
    return np.interp(w, curve.x, curve.y, right=0.0)


def post_cracking_stress(curve: Curve, w: Array, w_matrix: Array) -> Array:
    """A measured curve without the matrix's own softening: held level from `w_matrix` back to zero."""
    return measured_stress(curve, maximum(w, w_matrix))


def _area(curve: Curve, w: Array) -> Array:
    """The exact area under a measured curve from 0 to w."""
    areas = np.concatenate([[0.0], np.cumsum(np.diff(curve.x) * (curve.y[1:] + curve.y[:-1]) / 2)])
    reach = np.minimum(w, curve.x[-1])
    point = np.searchsorted(curve.x, reach, side="right") - 1
    return areas[point] + (reach - curve.x[point]) * (curve.y[point] + measured_stress(curve, reach)) / 2


def mean_post_cracking_stress(curve: Curve, w: Array, w_matrix: Array) -> Array:
    """The exact mean of `post_cracking_stress` from 0 to w."""
    level = measured_stress(curve, w_matrix)
    return where(w <= w_matrix, level, (level * w_matrix + _area(curve, w) - _area(curve, w_matrix)) / w)
