"""The equations of the AFGC recommendations for shear. All are unconfirmed."""

import numpy as np

from shearxl.core.arrays import Array, where


def VRdc(fck: Array, b: Array, d: Array, h: Array, reinforced: Array, gamma_c: Array) -> Array:
    """The matrix's share. That of a section without bars is from NF P 18-710."""
    return where(reinforced, 0.21 * d, 0.18 * h) / gamma_c * np.sqrt(fck) * b


def strut_strength(fck: Array, alpha_cc: Array, gamma_c: Array) -> Array:
    """The stress that stands for ν fcd in the crushing limit."""
    return 2 * 1.14 * alpha_cc / gamma_c * np.cbrt(fck * fck)
