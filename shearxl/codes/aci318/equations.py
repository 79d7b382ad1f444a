"""The equations of ACI 318-19. Its inch-pound and SI editions round their constants differently."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, Value, clip, maximum, minimum
from shearxl.core.units import INCH, LB_PER_YD3, PSI


class Edition(NamedTuple):
    """Stresses and lengths in the engine's units, and coefficients of √f′c in the edition's unit of stress."""

    unit: float
    simple: float  # Vc with the minimum links
    by_steel: float  # Vc over ρw^(1/3)
    most_Vc: float
    most_Vs: float
    most_deep: float  # Vn of a deep beam
    threshold: float  # the shear that calls for the minimum links; also the torsion that may be neglected
    least_links: float  # ρv fyt
    heavy: float  # the Vs that halves the spacing
    cracking: float  # the stress that cracks a section in torsion
    least_bars: float  # for torsion
    greatest_root: float
    least_link_stress: float
    least_leg_stress: float  # At fyt/(b s), in the least bars for torsion
    strongest_links: float  # and bars for torsion
    strongest_tie: float
    size: float  # in λs
    shallow: float
    widest: float  # the greatest spacing, and the deepest beam that fibres exempt
    close: float  # the greatest spacing for torsion, and in a deep web
    thinnest_bar: float  # for torsion
    strongest_with_fibres: float
    dosage: float  # kg/m³
    per_density: float  # λ for each kg/m³


SI = Edition(
    unit=1,
    simple=0.17,
    by_steel=0.66,
    most_Vc=0.42,
    most_Vs=0.66,
    most_deep=0.83,
    threshold=0.083,
    least_links=0.062,
    heavy=0.33,
    cracking=0.33,
    least_bars=0.42,
    greatest_root=8.3,
    least_link_stress=0.35,
    least_leg_stress=0.175,
    strongest_links=420,
    strongest_tie=550,
    size=250,
    shallow=250,
    widest=600,
    close=300,
    thinnest_bar=10,
    strongest_with_fibres=40,
    dosage=60,
    per_density=0.00047,
)
INCH_POUND = Edition(
    unit=PSI,
    simple=2,
    by_steel=8,
    most_Vc=5,
    most_Vs=8,
    most_deep=10,
    threshold=1,
    least_links=0.75,
    heavy=4,
    cracking=4,
    least_bars=5,
    greatest_root=100 * PSI,
    least_link_stress=50 * PSI,
    least_leg_stress=25 * PSI,
    strongest_links=60_000 * PSI,
    strongest_tie=80_000 * PSI,
    size=10 * INCH,
    shallow=10 * INCH,
    widest=24 * INCH,
    close=12 * INCH,
    thinnest_bar=3 / 8 * INCH,
    strongest_with_fibres=6000 * PSI,
    dosage=100 * LB_PER_YD3,
    per_density=0.0075 / (27 * LB_PER_YD3),
)
EDITIONS = {"SI": SI, "US": INCH_POUND}


def root(edition: Edition, fc: Array) -> Array:
    """√f′c, as a stress."""
    return np.sqrt(fc / edition.unit) * edition.unit


def lightweight_factor(edition: Edition, density: Array) -> Array:
    """λ from the density (Table 19.2.4.1(a))."""
    return clip(edition.per_density * density, 0.75, 1.0)


def size_factor(edition: Edition, d: Array) -> Array:
    """λs (22.5.5.1.3)."""
    return minimum(np.sqrt(2 / (1 + d / edition.size)), 1.0)


def concrete_stress(edition: Edition, coefficient: Array, root_fc: Array, sigma_cp: Array) -> Array:
    """Vc/(bw d) (Table 22.5.5.1). `root_fc` is λ √f′c, and `sigma_cp` is Nu/Ag."""
    return clip(coefficient * root_fc + sigma_cp / 6, 0.0, edition.most_Vc * root_fc)


def least_link_stress(edition: Edition, root_fc: Array) -> Array:
    """Av,min fyt/(bw s) (Table 9.6.3.4)."""
    return maximum(edition.least_links * root_fc, edition.least_link_stress)


def axial_factor(sigma: Value, cracking: Array) -> Array:
    """What the axial stress Nu/Ag makes of the cracking torque (Table 22.7.5.1). With no root it is 0 (ours)."""
    return np.sqrt(maximum(1 + sigma / cracking, 0.0))


def least_torsion_bars(edition: Edition, root_fc: Array, Acp: Array, b: Array, ph: Array, leg: Array) -> Array:
    """Al,min fy (9.6.4.3). `leg` is At fyt/s, the force per length in one leg."""
    return maximum(edition.least_bars * root_fc * Acp - maximum(leg, edition.least_leg_stress * b) * ph, 0.0)
