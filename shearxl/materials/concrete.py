"""Plain concrete: the properties that follow from its cylinder strength."""

import numpy as np

from shearxl.core.arrays import Array, where

CUBE_RATIO = 0.85  # fc / fcu
AGGREGATE_SIZE = 16.0  # mm
CRUSHING_STRAIN = 0.0035
BLOCK_STRESS, BLOCK_DEPTH = 0.85, 0.8  # the rectangular stress block, over fc and over the neutral axis depth


def elastic_modulus(fc: Array) -> Array:
    """Ec = 3320 √fc + 6900, in MPa."""
    return 3320 * np.sqrt(fc) + 6900


def cracking_strength(fc: Array) -> Array:
    """The stress at which a web cracks, as the crack sliding models and the hinge take it."""
    return 0.33 * np.sqrt(fc)


def tensile_strength(fc: Array) -> Array:
    """The mean strength in direct tension."""
    return 0.3 * np.cbrt(fc * fc)


def fctm(fck: Array) -> Array:
    """The mean tensile strength from the characteristic cylinder strength (EN 1992-1-1:2004, Table 3.1).

    The slack at 50 MPa forgives the rounding of other units.
    """
    return where(fck <= 50.05, tensile_strength(fck), 2.12 * np.log(1 + (fck + 8) / 10))


def curve_shape(fc: Array) -> Array:
    """The exponent n of the compression curve."""
    return 0.8 + fc / 17


def peak_strain(fc: Array, Ec: Array) -> Array:
    """The compressive strain at which the stress reaches fc, on the curve that `curve_shape` describes."""
    n = curve_shape(fc)
    return fc / Ec * n / (n - 1)


def compressive_stress(strain: Array, fc: Array, eps0: Array) -> Array:
    """Popovics' curve, for a strain that is positive in compression."""
    n = curve_shape(fc)
    e = strain / eps0
    return fc * n * e / (n - 1 + e**n)


def fracture_energy(fc: Array, ag: Array) -> Array:
    """Gc in N/mm (Spinella et al. 2010, below Eq. 10)."""
    return 0.00375 * np.cbrt(fc * fc) * np.sqrt(np.sqrt(ag))
