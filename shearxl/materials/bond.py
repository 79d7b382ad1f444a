"""Partial interaction between bars and concrete. Equation numbers are those of Sturm et al. (2021)."""

import numpy as np

from shearxl.core.arrays import Array


def bond_strength(fc: Array) -> Array:
    """τmax. Unconfirmed: the paper takes it from a source that could not be opened."""
    return 2.57 * np.sqrt(fc)


def compliance(perimeter: Array, steel_stiffness: Array, concrete_stiffness: Array) -> Array:
    """Lper (1/(Es As) + 1/(Ec Act)), the factor that Eqs. 14, 16 and 18 share."""
    return perimeter * (1 / steel_stiffness + 1 / concrete_stiffness)


def crack_spacing(lambda2: Array, alpha: Array, cracking_strain: Array, stiffness_ratio: Array) -> Array:
    """Scr (Eq. 13), from (fct − fpc)/Ec and Ec Act/(Es As)."""
    bond = 2**alpha * (1 + alpha) / (lambda2 * (1 - alpha) ** (1 + alpha))
    return (bond * (cracking_strain * (stiffness_ratio + 1)) ** (1 - alpha)) ** (1 / (1 + alpha))


def opening_stiffness(steel_stiffness: Array, lambda1: Array, above: Array, below: Array) -> Array:
    """Force per unit slip of a bar embedded to either side of a crack (Eq. 17; Eq. 15 with both at Scr/2)."""
    return steel_stiffness * 2 * lambda1 / (np.tanh(lambda1 * above) + np.tanh(lambda1 * below))
