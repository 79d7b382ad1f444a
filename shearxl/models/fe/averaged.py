"""Nonlocal concrete: a point cracks by the mean strain around it, so that no crack depends on single elements.

In a crack band, the strength of a slender beam hangs on which flexural crack happens to turn into the web, and that
changes with the mesh, the span and the steps. The mean strain stands for all the cracks that could have formed.
"""

import numpy as np
from scipy.special import ndtr

from shearxl.core.arrays import Array
from shearxl.materials.fibres import measured_stress
from shearxl.models.fe.problem import Averaging, Concrete
from shearxl.models.fe.smeared import SmearedConcrete

TURNING = 0.7  # of fct: a crack follows the principal strain while it carries more than this
SPREAD = 2.0  # the most that a point's cracking strain may be, over its own strain


def weights(lines: Array, radius: float) -> Array:
    """For each cell between the grid lines, the share of a bell curve about its centre that falls on each cell."""
    centres = (lines[1:] + lines[:-1]) / 2
    shares = np.diff(ndtr((lines - centres[:, None]) / radius), axis=1)
    shares[shares < 1e-5] = 0
    return shares / shares.sum(axis=1, keepdims=True)


class AveragedConcrete(SmearedConcrete):
    """The points fill the grid of `x` and `y`, a column at a time."""

    def __init__(self, concrete: Concrete, extent: Array, averaging: Averaging, x: Array, y: Array) -> None:
        super().__init__(concrete, extent)
        self._along = weights(x, averaging.radius)
        self._up = weights(y, averaging.radius).T.copy()
        self._band = np.full_like(extent, averaging.band)
        self._interlock_scale = max(averaging.spacing / averaging.band, 1.0)
        self._fixing_width = np.inf if averaging.rotating else concrete.softening.width_at(TURNING)
        self._matrix = concrete.softening.matrix

    def _driving(self, strain: Array) -> Array:
        return (self._along @ strain[:3].reshape(3, len(self._along), -1) @ self._up).reshape(3, -1)

    def _opening(self, driving: Array, own: Array) -> Array:
        """The mean alone would crack a strut that merely lies beside a crack."""
        return np.minimum(driving, SPREAD * own)

    def _fibre_pull(self, stress: Array, width: Array, stretched: Array, slip: Array) -> tuple[Array, Array]:
        """Fibres pull in the direction in which the faces part, so what they give in shear they lose in tension."""
        law = self.concrete.softening
        if not law.fibres:
            return super()._fibre_pull(stress, width, stretched, slip)
        opening = np.maximum(np.maximum(*stretched), self.cracking_strain)
        parting = np.hypot(opening, slip)
        lost = (1 - opening / parting) * law.fibre_stress(width)
        return np.maximum(stress - lost, measured_stress(self._matrix, width)), slip / parting

    def _fixed(self) -> Array:
        return self.state.width[0] > self._fixing_width

    def _crack_band(self, element: Array) -> Array:
        return self._band

    def _weakening(self, stretched: Array) -> Array:
        """Vecchio and Collins's, with a strain of 0.002 at the peak."""
        return 1 / np.maximum(0.8 + 170 * stretched[::-1], 1)

    def _interlock(self, width: Array) -> Array:
        """The strain of a web gathers in a few cracks, so its interlock follows their spacing."""
        return super()._interlock(width * self._interlock_scale)
