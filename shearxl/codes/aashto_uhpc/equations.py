"""The strains of a UHPC web as its crack localises (AASHTO's guide specifications, 7.3.4)."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, clip
from shearxl.core.units import KSI


def elastic_modulus(fc: Array) -> Array:
    """Ec = 2500 f′c^0.33, in ksi."""
    return 2500 * (fc / KSI) ** 0.33 * KSI


class Web(NamedTuple):
    """The web as its crack localises. u stands for cot²θ."""

    eps_t: Array  # γu εt,loc
    A: Array  # 2 ft,loc/Ec
    Ec: Array
    Es: Array

    def link_stress(self, eps_s: Array, rho_v: Array, fyv: Array) -> Array:
        """fv. With elastic links, the strains' equations reduce to a quadratic in u."""
        n = 2 * rho_v * self.Es / self.Ec
        spare = self.eps_t - eps_s / 2
        u = _positive_root(self.A + n * self.eps_t, (1 + n) * eps_s / 2, (1 + n) * spare)
        return clip(self.Es * (spare - self.A * u) / (1 + n * (1 + u)), 0.0, fyv)

    def cotangent(self, eps_s: Array, ties: Array) -> Array:
        """cot θ, for ρv fv = `ties`."""
        B = 2 * ties / self.Ec
        return np.sqrt(_positive_root(self.A + B, eps_s / 2 + B, self.eps_t - eps_s / 2))


def _positive_root(a: Array, b: Array, c: Array) -> Array:
    """Of a u² + b u = c."""
    return 2 * c / (b + np.sqrt(b * b + 4 * a * c))
