"""The equations of EN 1992-1-1:2023, and of the 2022 draft of its Annex L."""

import numpy as np

from shearxl.core.arrays import Array, Value, clip, maximum, minimum, where
from shearxl.materials import concrete
from shearxl.models.defaults import STEEL_MODULUS


def fctm(fck: Array) -> Array:
    """The mean tensile strength (Table 5.1)."""
    return where(fck <= 50, concrete.tensile_strength(fck), 1.1 * np.cbrt(fck))


def fcd(fck: Array, k_tc: Array, gamma_c: Array) -> Array:
    """The design compressive strength (5.1.6)."""
    return minimum(np.cbrt(40 / fck), 1.0) * k_tc * fck / gamma_c


def ddg(ag: Value, fck: Array) -> Array:
    """The roughness of the crack (8.2.1(4))."""
    return minimum(16 + ag * minimum(60 / fck, 1.0) ** 2, 40.0)


def tau_min(fck: Array, ddg: Array, fyd: Array, d: Array, gamma_V: Array) -> Array:
    """The least shear strength of the concrete (Eq. 8.20)."""
    return 11 / gamma_V * np.sqrt(fck * ddg / (fyd * d))


def tau_c(rho: Array, fck: Array, ddg: Array, d: Array, gamma_V: Array) -> Array:
    """The shear strength of the concrete (Eq. 8.27)."""
    return 0.66 / gamma_V * np.cbrt(100 * rho * fck * ddg / d)


def mechanical_span(a_cs: Array, d: Array) -> Array:
    """What replaces d in Eq. 8.27 for a shear span under 4 d (Eq. 8.29)."""
    return minimum(np.sqrt(a_cs * d / 4), d)


def k_vp(tension_over_shear: Array, d: Array, a_cs: Array) -> Array:
    """The factor on d for axial force (Eq. 8.31)."""
    return maximum(1 + tension_over_shear * d / (3 * a_cs), 0.1)


def near_load(struts: Array, ties: Array, cot_theta: Array, cot_beta: Array) -> Array:
    """The resistance with links beside a near load, from `struts` = ν fcd b z and `ties` = ρw fywd b z (Eq. 8.55)."""
    inclined = struts / (1 + cot_theta * cot_theta)
    return minimum(inclined * (cot_theta - cot_beta) + ties * cot_beta, inclined * cot_theta)


def nu_torsion(cot_theta: Array, fyd: Array) -> Array:
    """ν in a wall whose bars yield, for cot θ from 1 (8.3.4 and Annex G). The cap of 0.6, its value at 45°, is ours."""
    eps_y = fyd / STEEL_MODULUS
    eps_1 = eps_y + (eps_y + 0.001) * cot_theta * cot_theta
    return minimum(1 / (1 + 110 * eps_1), 0.6)


def nu_strut(cot_theta: Array) -> Array:
    """ν in a strut at this angle to a tie (8.5.2)."""
    return minimum(1 / (1.11 + 0.22 * cot_theta * cot_theta), 1.0)


def eta(fFtu_ef: Array) -> Array:
    """The share of the concrete that counts beside the fibres (Eq. L.20)."""
    return clip(1.2 - 0.5 * fFtu_ef, 0.4, 1.0)
