"""The equations of AS 3600:2018, with Amendment 2."""

import numpy as np

from shearxl.codes.parts.settings import stronger_than
from shearxl.core.arrays import Array, Value, clip, maximum, minimum, where


def aggregate_factor(ag: Value, fc: Array) -> Array:
    """kdg (8.2.4.2). Cracks pass through the aggregate of strong concrete."""
    return where(stronger_than(fc, 65.0), 2.0, maximum(32 / (16 + ag), 0.8))


def depth_factor(h: Array) -> Array:
    """ks, which lowers the shear above which a deep section needs the minimum links (8.2.1.6)."""
    return clip((1000 - h) / 700, 0.5, 1.0)


def least_link_stress(fc: Array) -> Array:
    """Asv,min fsy.f/(bv s) (8.2.1.7)."""
    return 0.08 * np.sqrt(fc)


def crushing_stress(fc: Array, cot_theta: Array, cot_alpha: Value) -> Array:
    """Vu,max/(bv dv) (8.2.3.3)."""
    return 0.55 * 0.9 * fc * (cot_theta + cot_alpha) / (1 + cot_theta * cot_theta)


def strut_efficiency(cot_theta: Array) -> Array:
    """βs (7.2.2)."""
    return clip(1 / (1 + 0.66 * cot_theta * cot_theta), 0.3, 1.0)


def wall_effect(lf: Array) -> Array:
    """k3Db, for fibres of this length in an EN 14651 prism, which is 150 mm wide (16.3.3.5)."""
    return 1 / (1 + 0.19 * lf / 150)


def residual_strengths(fR2: Array, fR4: Array, fc: Array, k_3Db: Array) -> tuple[Array, Array]:
    """f′0.5 and f′1.5 from flexural tests (16.3.3.5)."""
    most = 0.36 * np.sqrt(fc)
    f_05 = k_3Db * clip(0.37 * fR2 - 0.04 * fR4, 0.0, most)
    return f_05, minimum(k_3Db * clip(0.4 * fR4 - 0.07 * fR2, 0.0, most), 0.9 * f_05)


def fibre_size_factor(area: Array) -> Array:
    """kg, for a crack of this area (section 16)."""
    return minimum(1 + 0.0067 * area / 15_600, 1.6)


def least_fibre_stress(fc: Array) -> Array:
    """What (Vus + Vuf)/(bv d) must reach with fibres. It is also the least cap on Vuf (section 16)."""
    return maximum(0.1 * np.sqrt(fc), 0.6)
