"""The moment-curvature relation of a section. This analysis is ours, not a paper's."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.roots import find_root
from shearxl.materials import concrete

STRAINS = 200  # steps in the tables of compressive stress, which reach twice the crushing strain
CURVATURES = 100
TENSION_LOST_AT = 10  # cracking strains: the stress of cracked concrete falls in a straight line to zero
BAR_STRAIN_LIMIT = 0.05  # where the bars reach fu, and the analysis stops


class Bending(NamedTuple):
    """The relation under a rising load, from the origin to the greatest moment."""

    curvature: Array
    M: Array  # strictly increasing
    M_yield: float | None  # where the tension bars yield, if they do so before the greatest moment
    limit: str  # what ends the curve


class Sections:
    """The concrete and the bars of several beams, a row each. Plane sections stay plane, and tension is positive.

    The concrete's stress is integrated over its strain once, so that each change of width adds one term to a force.
    """

    def __init__(self, beams: Sequence[Mapping[str, float]], fu: Sequence[float]) -> None:
        def column(name: str, blank: float = 0.0) -> Array:
            return np.array([[values.get(name, blank)] for values in beams])

        b, h, fy = column("b"), column("h"), column("fy")
        self.h, self.d, self.Es, self.Ec, self.eps_cu = map(column, ("h", "d", "Es", "Ec", "eps_cu"))
        top, bottom = (np.maximum(column(name) - b, 0) for name in ("bf", "bf2"))  # the flanges' overhangs
        edges = [(0 * h, b + top), (column("tf"), -top), (h - column("tf2"), bottom), (h, -b - bottom)]
        self.edges = [(depth, widening) for depth, widening in edges if widening.any()]
        bars = [(column("Asl"), self.d, fy), (column("Asc"), column("dsc"), column("fyc"))]
        self.bars = [layer for layer in bars if layer[0].any()]
        self.yield_strain = fy / self.Es
        self.cracking_strain = column("fct") / self.Ec
        self.bar_limit = np.maximum(BAR_STRAIN_LIMIT, 2 * self.yield_strain)
        self.hardening = (np.array(fu)[:, None] - fy) / (self.bar_limit - self.yield_strain)
        self.table_step = 2 * self.eps_cu / STRAINS
        self.tables = _compression_tables(self.table_step, column("fc"), column("eps0"))

    def _integral(self, strain: Array, order: int) -> Array:
        """Of the concrete's stress times the strain to the power `order`, from zero up to the strain."""
        total = np.zeros_like(strain)
        power = order + 2
        if (strain > 0).any():
            cracking = self.cracking_strain
            ratio = np.clip(strain / cracking, 0, TENSION_LOST_AT)
            rising, falling = np.minimum(ratio, 1), np.maximum(ratio, 1)
            lost = TENSION_LOST_AT * (falling ** (power - 1) - 1) / (power - 1) - (falling**power - 1) / power
            total += self.Ec * cracking**power * (rising**power / power + lost / (TENSION_LOST_AT - 1))
        if (strain < 0).any():
            place = np.clip(-strain / self.table_step, 0, STRAINS)
            below = np.minimum(place.astype(int), STRAINS - 1)
            cell = below + (STRAINS + 1) * np.arange(len(strain))[:, None]
            first, second = self.tables[order].take(cell), self.tables[order].take(cell + 1)
            total += (-1) ** order * (first + (second - first) * (place - below)) * (place * self.table_step) ** power
        return total

    def _resultant(self, curvature: Array, x: Array, order: int) -> Array:
        """The axial force (order 0) or the moment about the neutral axis (order 1), which is at depth x."""
        total = -sum(widening * self._integral(curvature * (depth - x), order) for depth, widening in self.edges)
        total = total / curvature ** (order + 1)
        for area, depth, fy in self.bars:
            strain = curvature * (depth - x)
            elastic = np.clip(strain, -fy / self.Es, fy / self.Es)
            force = area * (self.Es * elastic + self.hardening * (strain - elastic))
            total = total + (force * (depth - x) if order else force)
        return np.asarray(total)

    def bend(self, curvature: Array) -> tuple[Array, Array]:
        """The depth of the neutral axis and the moment, at each curvature of each beam."""
        top = np.zeros_like(curvature)
        with np.errstate(divide="ignore", invalid="ignore"):  # find_root also steps the roots that it has found
            x = find_root(lambda x: self._resultant(curvature, x, 0), top, top + self.h, 1e-8)
        return x, self._resultant(curvature, x, 1)


def _compression_tables(step: Array, fc: Array, eps0: Array) -> list[Array]:
    """∫σ dε/ε² and ∫σ ε dε/ε³ at even steps of strain, by Simpson's rule. Both interpolate well."""
    strain = step * np.arange(2 * STRAINS + 1) / 2
    stress = concrete.compressive_stress(strain, fc, eps0)
    tables = []
    for order, values in enumerate((stress, stress * strain)):
        integral = np.cumsum(values[:, :-1:2] + 4 * values[:, 1::2] + values[:, 2::2], axis=1) * step / 6
        table = integral / strain[:, 2::2] ** (order + 2)
        tables.append(np.hstack([stress[:, 1:2] / strain[:, 1:2] / (order + 2), table]))
    return tables


def _first_reached(curvature: Array, ratio: Array) -> Array:
    """A column of the curvatures at which each beam's ratio first reaches 1, or infinity."""
    reached = ratio >= 1
    after = np.maximum(reached.argmax(axis=1, keepdims=True), 1)
    k0, k1, r0, r1 = (np.take_along_axis(rows, at, 1) for rows in (curvature, ratio) for at in (after - 1, after))
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(
            reached.any(axis=1, keepdims=True), k0 + (k1 - k0) * np.maximum((1 - r0) / (r1 - r0), 0), np.inf
        )


def moment_curvatures(beams: Sequence[Mapping[str, float]], fu: Sequence[float]) -> list[Bending]:
    """The relation of each beam, from its values in N and mm and the strength of its bars."""
    sections = Sections(beams, fu)
    h, d, eps_cu = sections.h, sections.d, sections.eps_cu
    first, last = sections.cracking_strain / h / 4, 1.01 * (eps_cu + sections.bar_limit) / d
    trial = first * (last / first) ** np.linspace(0, 1, CURVATURES)
    x, M = sections.bend(trial)
    cracked = _first_reached(trial, trial * (h - x) / sections.cracking_strain)
    yielded = _first_reached(trial, trial * (d - x) / sections.yield_strain)
    crushed = _first_reached(trial, trial * x / eps_cu)
    end = np.minimum(crushed, _first_reached(trial, trial * (d - x) / sections.bar_limit))

    # The trial curvatures straddle the corners and the summit, so look closer there.
    summit = np.take_along_axis(trial, np.where(trial < end, M, 0).argmax(axis=1, keepdims=True), 1)
    near = np.linspace(-1, 1, 9)
    corners = np.minimum(np.hstack([cracked, yielded * (1 + 0.04 * near), summit * (1 + 0.08 * near), end]), end)
    curvature = np.hstack([0 * end, trial, corners])
    M = np.hstack([0 * end, M, sections.bend(corners)[1]])
    order = np.argsort(curvature, axis=1)
    curvature, M = np.take_along_axis(curvature, order, 1), np.take_along_axis(M, order, 1)

    # Under a rising load the section jumps across any dip that follows cracking.
    kept = curvature <= end
    kept[:, 1:] &= (M[:, 1:] > np.maximum.accumulate(M, axis=1)[:, :-1]) & (np.diff(curvature) > 0)
    events = np.hstack([cracked, yielded, crushed, end, sections.bar_limit]).tolist()
    return [_bending(curvature[row, kept[row]], M[row, kept[row]], *events[row]) for row in range(len(beams))]


def _bending(
    curvature: Array, M: Array, cracked: float, yielded: float, crushed: float, end: float, bar_limit: float
) -> Bending:
    M_yield = float(np.interp(yielded, curvature, M)) if yielded < curvature[-1] else None
    if M_yield is None and yielded < end and curvature[-1] < TENSION_LOST_AT * cracked:
        limit = "the bars cannot carry the cracking moment"
    elif curvature[-1] == end < crushed:
        limit = f"the bars reach a strain of {bar_limit:.2g}"
    else:
        limit = f"the concrete crushes {'before' if M_yield is None else 'after'} the bars yield"
    return Bending(curvature, M, M_yield, limit)
