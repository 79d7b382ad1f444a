"""The moment-curvature relation of a fibre section. This analysis is ours, not a paper's."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.roots import find_root
from shearxl.materials import concrete

FIBRES = 120
CURVATURES = 100
TENSION_LOST_AT = 10  # cracking strains: the stress of cracked concrete falls in a straight line to zero
BAR_STRAIN_LIMIT = 0.05  # where the bars reach fu, and the analysis stops


class Bending(NamedTuple):
    """The relation under a rising load, from the origin to the greatest moment."""

    curvature: Array
    M: Array  # strictly increasing
    M_yield: float | None  # where the tension bars yield, if they do so before the greatest moment
    limit: str  # what ends the curve


class FibreSection:
    """Horizontal slices of concrete, and the bars. Plane sections stay plane, and tension is positive."""

    def __init__(self, values: Mapping[str, float], fu: float) -> None:
        self.values = values
        b, h = values["b"], values["h"]
        top, bottom = values.get("tf", 0.0), h - values.get("tf2", 0.0)
        edges = np.union1d(h * np.linspace(0, 1, FIBRES + 1) ** 1.5, [top, bottom])  # thinnest in compression
        self.depth = (edges[1:] + edges[:-1]) / 2
        width = np.select([self.depth < top, self.depth > bottom], [values.get("bf", b), values.get("bf2", b)], b)
        self.area = width * np.diff(edges)
        self.bars = [(values["Asl"], values["d"], values["fy"])]
        if "Asc" in values:
            self.bars.append((values["Asc"], values["dsc"], values["fyc"]))
        self.yield_strain = values["fy"] / values["Es"]
        self.cracking_strain = values["fct"] / values["Ec"]
        self.bar_limit = max(BAR_STRAIN_LIMIT, 2 * self.yield_strain)
        self.hardening = (fu - values["fy"]) / (self.bar_limit - self.yield_strain)

    def _concrete_stress(self, strain: Array) -> Array:
        fct, fc, eps0 = np.array([self.values[name] for name in ("fct", "fc", "eps0")])
        tension = np.interp(strain / self.cracking_strain, (0, 1, TENSION_LOST_AT), (0, fct, 0))
        return tension - concrete.compressive_stress(np.maximum(-strain, 0), fc, eps0)

    def _bar_stress(self, strain: Array, fy: float) -> Array:
        Es = self.values["Es"]
        elastic = np.clip(strain, -fy / Es, fy / Es)
        return Es * elastic + self.hardening * (strain - elastic)

    def _resultant(self, curvature: Array, x: Array, order: int) -> Array:
        """The axial force (order 0) or the moment about the top face (order 1), with the neutral axis at depth x."""
        total = self._concrete_stress(curvature[:, None] * (self.depth - x[:, None])) @ (self.area * self.depth**order)
        for area, depth, fy in self.bars:
            total = total + area * depth**order * self._bar_stress(curvature * (depth - x), fy)
        return total

    def bend(self, curvature: Array) -> tuple[Array, Array]:
        """The depth of the neutral axis and the moment, at each curvature."""
        top = np.zeros_like(curvature)
        with np.errstate(divide="ignore", invalid="ignore"):  # find_root also steps the roots that it has found
            x = find_root(lambda x: self._resultant(curvature, x, 0), top, top + self.values["h"], 1e-8)
        return x, self._resultant(curvature, x, 1)


def _first_reached(curvature: Array, ratio: Array) -> float:
    """The curvature at which a ratio first reaches 1, or infinity."""
    return float(np.interp(1, np.maximum.accumulate(ratio), curvature, right=np.inf))


def moment_curvature(values: Mapping[str, float], fu: float) -> Bending:
    section = FibreSection(values, fu)
    h, d, eps_cu = values["h"], values["d"], values["eps_cu"]
    trial = np.geomspace(section.cracking_strain / h / 4, 1.01 * (eps_cu + section.bar_limit) / d, CURVATURES)
    x, M = section.bend(trial)
    cracked = _first_reached(trial, trial * (h - x) / section.cracking_strain)
    yielded = _first_reached(trial, trial * (d - x) / section.yield_strain)
    crushed = _first_reached(trial, trial * x / eps_cu)
    end = min(crushed, _first_reached(trial, trial * (d - x) / section.bar_limit))

    # The trial curvatures straddle the corners and the summit, so look closer there.
    summit = trial[np.argmax(np.where(trial < end, M, 0))]
    near = np.linspace(-1, 1, 9)
    corners = np.array([cracked, *(yielded * (1 + 0.04 * near)), *(summit * (1 + 0.08 * near)), end])
    corners = corners[corners <= end]
    curvature = np.concatenate([[0], trial[trial < end], corners])
    M = np.concatenate([[0], M[trial < end], section.bend(corners)[1]])
    curvature, order = np.unique(curvature, return_index=True)
    M = M[order]

    # Under a rising load the section jumps across any dip that follows cracking.
    rising = np.concatenate([[True], M[1:] > np.maximum.accumulate(M)[:-1]])
    curvature, M = curvature[rising], M[rising]
    M_yield = float(np.interp(yielded, curvature, M)) if yielded < curvature[-1] else None
    if M_yield is None and yielded < end and curvature[-1] < TENSION_LOST_AT * cracked:
        limit = "the bars cannot carry the cracking moment"
    elif curvature[-1] == end < crushed:
        limit = f"the bars reach a strain of {section.bar_limit:.2g}"
    else:
        limit = f"the concrete crushes {'before' if M_yield is None else 'after'} the bars yield"
    return Bending(curvature, M, M_yield, limit)
