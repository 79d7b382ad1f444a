"""A discrete crack: stiff until its tensile strength is reached, then softening, with aggregate interlock.

A point has two strains, the opening and the slip, and two stresses, the normal one positive in tension.
"""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.materials.dilatancy import Mix, crack_stress
from shearxl.models.fe.problem import Softening

STIFFNESS = 20_000.0  # MPa/mm of an uncracked or closed joint: that of about 1.5 mm of concrete
NARROWEST = 0.05  # mm. The dilatancy laws are singular at w = 0, so a narrower crack interlocks as this one does
PROBE = 1e-4  # mm, for the laws' slopes


class RoughCrack:
    """`precrack` is the width to which the crack has already been opened."""

    pairs = ((0, 0), (1, 1), (0, 1))

    def __init__(self, softening: Softening, law: str, mix: Mix, points: int, precrack: float = 0.0) -> None:
        self.law, self.mix = law, mix
        self.matrix_width = softening.matrix_width
        widths, self.stresses = softening.curve()
        self.openings = np.maximum.accumulate(widths + self.stresses / STIFFNESS)
        self.reach = self._reach = np.full(points, max(precrack, self.openings[0]))  # the greatest separation

    def commit(self, converged: bool) -> None:
        """Keep the furthest opening reached, whether or not the step converged."""
        self.reach = self._reach

    def respond(self, strain: Array) -> tuple[Array, Array]:
        """The normal and shear stress at this width and slip, and the stiffnesses Kww, Kss and their coupling."""
        w, slip = strain
        cracked = self.reach > self.openings[0]
        self._reach = reach = np.maximum(self.reach, np.hypot(np.maximum(w, 0), slip * cracked))
        cohesion = np.interp(reach, self.openings, self.stresses) / reach  # the secant of matrix and fibres
        normal = np.where(w > 0, cohesion, STIFFNESS)

        rough = np.minimum((reach - self.openings[0]) / self.matrix_width, 1)  # interlock takes over from the matrix
        widths = np.maximum([w, w + PROBE, w], NARROWEST)
        size = np.abs(slip)
        laws = crack_stress(self.law, widths, np.array([size, size, size + PROBE]), self.mix)
        (tau, tau_wider, tau_further), (sigma, sigma_wider, sigma_further) = rough * np.array(laws)

        # The true slopes are not symmetric, so iterate with a symmetric matrix that is at least as stiff.
        Kww = np.abs(sigma - sigma_wider) / PROBE
        Kss = np.maximum(np.abs(tau_further - tau) / PROBE, tau_further / (size + PROBE))
        Kws, Ksw = (sigma - sigma_further) / PROBE, (tau_wider - tau) / PROBE
        skew = np.abs(Kws - Ksw) / 2
        Kww, Kss = Kww + skew + normal + 1e-3, Kss + skew + cohesion + 1e-3
        bound = 0.95 * np.sqrt(Kww * Kss)
        coupling = np.sign(slip) * np.clip((Kws + Ksw) / 2, -bound, bound)
        stress = np.array([normal * w - sigma, cohesion * slip + np.sign(slip) * tau])
        return stress, np.array([Kww, Kss, coupling])
