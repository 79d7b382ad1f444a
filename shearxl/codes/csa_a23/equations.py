"""The equations of CSA A23.3's general method. Their numbers are those of the 2004 edition."""

import numpy as np

from shearxl.codes.parts import strain
from shearxl.core.arrays import Array, Value, clip, maximum, minimum, where

LOW_DENSITY, SEMI_LOW_DENSITY = 1850.0, 2150.0  # kg/m³


def lightweight_factor(density: Array) -> Array:
    """λ (8.6.5). The middle value is for concrete whose fine aggregate is natural sand. A blank density gives 1."""
    return where(density <= LOW_DENSITY, 0.75, where(density <= SEMI_LOW_DENSITY, 0.85, 1.0))


def crack_spacing(dv: Array, ag: Value, fc: Array) -> Array:
    """sze without the minimum links (Eq. 11-10). Cracks pass through the aggregate of strong concrete."""
    return maximum(35 / (15 + ag * clip((70 - fc) / 10, 0.0, 1.0)), 0.85) * dv


def beta(eps_x: Array, sze: Array) -> Array:
    """The factor on the concrete's share (Eq. 11-11)."""
    return maximum(strain.interlock(eps_x) * strain.size_effect(sze), 0.05)


def chord_tension(shear: Array, torsion: Array, cot_theta: Array) -> Array:
    """ΔF in each chord (11.3.10.6). `shear` is Vf − 0.5 Vs, and `torsion` is Tf ph/(2 Ao)."""
    return cot_theta * np.sqrt(shear**2 + (0.45 * torsion) ** 2)


def strut_strength(fc: Array, eps_s: Array, cot_theta: Array) -> Array:
    """fcu of a strut that meets a tie of strain εs (11.4.2.3)."""
    eps_1 = eps_s + (eps_s + 0.002) * cot_theta * cot_theta
    return fc * minimum(1 / (0.8 + 170 * eps_1), 0.85)
