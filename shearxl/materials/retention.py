"""Shear retention: the share of its shear modulus that cracked concrete keeps.

Equation numbers are those of Araújo, Siqueira Filho and Lobo (2023). The strain is the total
strain normal to the crack.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from shearxl.core.arrays import Array, Value

LEAST = 0.01  # the floor of the paper's own law, applied here to every law
MOST_STEEL = 0.02  # across the crack, for which Eq. 4's constants were given (unconfirmed)
CLOSED = 1e-12  # the strain that the laws are given for a closed crack
ARAUJO_STRAINS = (0.107e-3, 0.2e-3, 4.5e-3)
ARAUJO_FACTORS = (1.0, 0.228, 0.01)


@dataclass(frozen=True)
class Constants:
    """What the laws need besides the strain. Each law reads only its own."""

    beta: float = 0.05  # the constant factor that fits the paper's Table 3 best
    cracking_strain: float = 4.13 / 39_040  # fct/Ec of the paper's mix F-00-2
    ultimate_strain: float = 0.0045
    k: float = 1.0
    rho: float = 0.0  # steel ratio across the crack, as a fraction


def _constant(strain: Array, c: Constants) -> Array:
    return c.beta + 0 * strain


def _al_mahaidi(strain: Array, c: Constants) -> Array:
    """Eq. 1."""
    return 0.4 * c.cracking_strain / strain


def _figueiras(strain: Array, c: Constants) -> Array:
    """Eq. 2."""
    return 0.25 * (1 - strain / c.ultimate_strain)


def _rots(strain: Array, c: Constants) -> Array:
    """Eq. 3."""
    return np.maximum(1 - strain / c.ultimate_strain, 0) ** c.k


def _cervenka(strain: Array, c: Constants) -> Array:
    """Eq. 4."""
    c1 = 7 + 333 * (c.rho - 0.005)
    c2 = 10 - 167 * (c.rho - 0.005)
    return -np.log(1000 * strain / c1) / c2


def _araujo(strain: Array, _: Constants) -> Array:
    """Table 2: two straight lines, the first of them steep."""
    (e1, e2, e3), (b1, b2, b3) = ARAUJO_STRAINS, ARAUJO_FACTORS
    return np.where(strain < e2, (b2 - b1) / (e2 - e1) * (strain - e1) + b1, (b3 - b2) / (e3 - e2) * (strain - e2) + b2)


LAWS: dict[str, Callable[[Array, Constants], Array]] = {
    "constant": _constant,
    "al_mahaidi": _al_mahaidi,
    "figueiras": _figueiras,
    "rots": _rots,
    "cervenka": _cervenka,
    "araujo": _araujo,
}


def beyond_bounds(law: str, constants: Constants) -> dict[str, Array]:
    """Each reason for which a law may not apply, with the cracks for which it holds."""
    if law != "cervenka":
        return {}
    return {"the law is for at most 2 % of steel across the crack: use araujo": np.greater(constants.rho, MOST_STEEL)}


def retention(law: str, strain: Value, constants: Constants) -> Array:
    """The factor beta on a crack that exists, within 0.01..1. A closed crack has zero strain."""
    opening = np.maximum(strain, CLOSED)
    return np.clip(LAWS[law](opening, constants), LEAST, 1.0)
