"""A span under downward loads and hogging end moments, and the steel in its web, as the span sheet traces them."""

from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import maximum, minimum, where
from shearxl.inputs.table import STEEL_DENSITY

NEAR = 0.001  # mm within which a section is taken to be just past a point load
HOOK = 10.0  # bar diameters at each end of a link
CUBIC_METRE = 1e9  # mm³


class PointLoad(NamedTuple):
    P: Any
    a: Any  # from the left support


class Span(NamedTuple):
    """In N and mm, between the supports' centres. `w` must be above zero. Positions are from the left support."""

    L: Any
    w: Any
    loads: tuple[PointLoad, ...] = ()
    M_left: Any = 0.0  # positive in hogging
    M_right: Any = 0.0

    @property
    def mirrored(self) -> "Span":
        """The same span, seen from the right support."""
        return Span(self.L, self.w, tuple(PointLoad(P, self.L - a) for P, a in self.loads), self.M_right, self.M_left)

    @property
    def reaction(self) -> Any:
        """The shear at the left support."""
        points = sum(P * (self.L - a) / self.L for P, a in self.loads)
        return self.w * self.L / 2 + points + (self.M_left - self.M_right) / self.L

    def shear(self, x: Any) -> Any:
        """Just past `x`."""
        return self.reaction - self.w * x - self._passed(x)

    def _passed(self, x: Any) -> Any:
        return sum(where(a <= x + NEAR, P, 0.0) for P, a in self.loads)

    def moment(self, x: Any) -> Any:
        """Positive in sagging."""
        points = sum(P * maximum(x - a, 0.0) for P, a in self.loads)
        return self.reaction * x - self.w * x**2 / 2 - points - self.M_left

    def reach(self, V: Any) -> Any:
        """Where the shear has fallen to `V`: on the way to the first point load, or at or beyond one of them."""
        x = maximum((self.reaction - V) / self.w, 0.0)
        for _, a in self.loads:
            x = minimum(x, maximum(a, (self.reaction - self._passed(a) - V) / self.w))
        return minimum(x, self.L)

    def design_shear(self, x: Any) -> Any:
        """At a section near the support. The uniform load before it goes straight there, but no point load does."""
        return self.reaction - self.w * x

    def zone(self, V: Any, critical: Any, unit: float) -> Any:
        """The length from the support over which the design shear is above `V`, rounded up to a multiple of `unit`."""
        length = minimum(np.ceil((self.reach(V) - NEAR) / unit) * unit, self.reach(0.0))
        return where(self.design_shear(critical) > V, length, 0.0)


def link_mass(b: Any, h: Any, cover: Any, dbv: Any, legs: Any) -> Any:
    """In kg: a closed link to its outer sizes, and a hooked tie for each further leg."""
    across = b - 2 * cover
    down = h - 2 * cover
    hooks = 2 * HOOK * dbv
    length = 2 * (across + down) + hooks + (legs - 2) * (down + hooks)
    return np.pi / 4 * dbv**2 * length * STEEL_DENSITY / CUBIC_METRE


def fibre_mass(b: Any, h: Any, L: Any, dosage: Any) -> Any:
    """In kg, for a dosage in kg/m³."""
    return b * h * L * dosage / CUBIC_METRE
