"""The tables and equations of IS 456:2000. fck is the cube strength."""

import numpy as np

from shearxl.codes.parts.settings import CONVERSION
from shearxl.core.arrays import Array, Value, anywhere, clip, everywhere, maximum, minimum, where

STEEL = (0.15, 0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0)  # pt, in per cent
TABLE_19 = {  # τc by grade, in MPa
    15: (0.28, 0.35, 0.46, 0.54, 0.60, 0.64, 0.68, 0.71, 0.71, 0.71, 0.71, 0.71, 0.71),
    20: (0.28, 0.36, 0.48, 0.56, 0.62, 0.67, 0.72, 0.75, 0.79, 0.81, 0.82, 0.82, 0.82),
    25: (0.29, 0.36, 0.49, 0.57, 0.64, 0.70, 0.74, 0.78, 0.82, 0.85, 0.88, 0.90, 0.92),
    30: (0.29, 0.37, 0.50, 0.59, 0.66, 0.71, 0.76, 0.80, 0.84, 0.88, 0.91, 0.94, 0.96),
    35: (0.29, 0.37, 0.50, 0.59, 0.67, 0.73, 0.78, 0.82, 0.86, 0.90, 0.93, 0.96, 0.99),
    40: (0.30, 0.38, 0.51, 0.60, 0.68, 0.74, 0.79, 0.84, 0.88, 0.92, 0.95, 0.98, 1.01),
}
TABLE_20 = {15: 2.5, 20: 2.8, 25: 3.1, 30: 3.5, 35: 3.7, 40: 4.0}  # τc,max by grade, in MPa
LEAST_LINKS = 0.4  # MPa: 0.87 fy Asv/(b sv) (26.5.1.6)


def table_grade(fck: Array) -> Array:
    """The grade whose row is read: the next one down (ours), and at most M40."""
    return clip(5 * np.floor(fck * CONVERSION / 5), 15.0, 40.0)


def shear_strength(grade: Array, pt: Array) -> Array:
    """τc (Table 19), for a `table_grade` and pt in per cent."""
    found = 0 * pt
    for each, strengths in TABLE_19.items():
        if everywhere(grade == each):
            return np.interp(pt, STEEL, strengths)
        if anywhere(grade == each):
            found = where(grade == each, np.interp(pt, STEEL, strengths), found)
    return found


def greatest_stress(grade: Array) -> Array:
    """τc,max (Table 20), for a `table_grade`."""
    found = 0 * grade
    for each, stress in TABLE_20.items():
        found = where(grade == each, stress, found)
    return found


def slab_factor(h: Array) -> Array:
    """k, for a solid slab (40.2.1.1)."""
    return clip(1.6 - h / 500, 1.0, 1.3)


def compression_factor(stress: Array, fck: Array) -> Array:
    """δ, for the axial compression Pu/Ag (40.2.2)."""
    return minimum(1 + 3 * stress / fck, 1.5)


def deepest_axis(d: Array, fyd: Array) -> Array:
    """xu,max, at which the bars still yield (38.1). `fyd` is 0.87 fy."""
    return 700 * d / (1100 + fyd)


def compression_force(fck: Array, b: Array, xu: Array) -> Array:
    """The force in the stress block (38.1)."""
    return 0.36 * fck * b * xu


def lever_arm(d: Array, xu: Array) -> Array:
    """From the bars to the centre of the stress block (38.1)."""
    return d - 0.42 * xu


def axis_for_moment(M: Value, fck: Array, b: Array, d: Array) -> Array:
    """xu, at which the stress block carries the moment M."""
    return (d - np.sqrt(maximum(d * d - 4 * 0.42 * M / (0.36 * fck * b), 0.0))) / (2 * 0.42)


def torsion_as_shear(T: Array, b: Array) -> Array:
    """What torsion adds to the shear in Ve (41.3.1)."""
    return 1.6 * T / b


def torsion_as_moment(T: Array, b: Array, h: Array) -> Array:
    """Mt (41.4.2)."""
    return T * (1 + h / b) / 1.7


def deep_lever_arm(L: Array, h: Array) -> Array:
    """z in a simply supported deep beam of effective span L (29.2)."""
    return where(L < h, 0.6 * L, 0.2 * (L + 2 * h))
