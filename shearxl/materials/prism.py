"""A prism in a bending test, and the tension curve that fits its load and its gauge.

A notched prism (EN 14651) has one central load, and its gauge reads the CMOD: the opening of the notch's mouth. An
unnotched one (ASTM C1609) has loads at its third points, and its gauge reads the net deflection: that of mid-depth at
midspan, measured from mid-depth above the supports.

Half the prism is elastic, in finite elements of plane stress, and one crack climbs at midspan a node at a time.
Worksheet functions load numpy alone, so this file uses nothing else.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.reading import Curve

ROWS, COLUMNS = 40, 14  # of elements above the notch, and along the half span
POISSON = 0.2
SAMPLES = 60  # to which a measured record is reduced
FIXED_WIDTHS = np.array([0.4, 0.7, 1.0])  # of the last; two corners before these are free
FIRST_CORNER = 0.02  # mm, at least: a narrower spike in the curve would fit noise with too high a tensile strength
LEAST_STRESS = 1e-3  # MPa


class Prism(NamedTuple):
    """In mm and MPa. A notch of zero means the four-point test."""

    b: float
    h: float
    notch: float
    span: float
    knife: float  # from the soffit down to the gauge
    Ec: float

    @property
    def ligament(self) -> float:
        """The depth above the notch."""
        return self.h - self.notch

    @property
    def load_per_stress(self) -> float:
        """The load for a flexural stress of 1 MPa on the ligament, as the two standards define their strengths."""
        return (2 / 3 if self.notch else 1) * self.b * self.ligament**2 / self.span


def _grid(prism: Prism, ligament: Array) -> tuple[Array, Array, int]:
    """The lines of nodes along the half span and up the depth, and the line that is loaded."""
    finest, half = prism.h / 1000, prism.span / 2
    if prism.notch:
        return np.r_[0, np.geomspace(finest, half, COLUMNS)], np.r_[np.linspace(0, prism.notch, 5)[:-1], ligament], 0
    inner = np.r_[0, np.geomspace(finest, half / 3, COLUMNS - 2)]
    return np.r_[inner, np.linspace(half / 3, half, 6)[1:]], ligament, len(inner) - 1


def _gauge(prism: Prism, x: Array, y: Array) -> Array:
    """The factor on each displacement in the gauge's reading."""
    factors = np.zeros((len(x), len(y), 2))
    if prism.notch:
        factors[0, :2, 0] = 2 * (1 + prism.knife / y[1]), -2 * prism.knife / y[1]
    else:
        mid_depth = np.array([np.interp(prism.h / 2, y, node) for node in np.eye(len(y))])
        factors[0, :, 1] = -mid_depth
        factors[-1, :, 1] = mid_depth
    return factors.ravel()


class CrackedPrism:
    """Condensed to the nodes of the ligament, where stiffness × widths + crack forces = lever × load."""

    def __init__(self, prism: Prism) -> None:
        self.prism = prism
        above = np.r_[np.linspace(1, 0.2, 16)[:-1], np.geomspace(0.2, 0.001, ROWS - 15), 0]  # close together at the top
        ligament = prism.h - prism.ligament * above
        x, y, loaded = _grid(prism, ligament)
        K = prism.b * prism.Ec * _stiffness(x, y)
        crack = 2 * np.arange(len(y) - len(ligament), len(y))
        support = 2 * (len(x) - 1) * len(y) + 1
        rest = np.setdiff1d(np.arange(len(K)), [*crack, support])
        load = -0.5 * (rest == 2 * (loaded + 1) * len(y) - 1)
        u = np.linalg.solve(K[np.ix_(rest, rest)], np.c_[-K[np.ix_(rest, crack)] / 2, load])
        condensed = K[np.ix_(crack, rest)] @ u + np.c_[K[np.ix_(crack, crack)] / 2, np.zeros(ROWS + 1)]
        gauge = _gauge(prism, x, y)[rest] @ u
        self.compliance = float(gauge[-1]) * prism.load_per_stress  # the uncracked reading for 1 MPa
        self._areas = prism.b * np.diff(np.r_[ligament[0], (ligament[1:] + ligament[:-1]) / 2, prism.h])

        # With the crack's tip at a node, the unknowns are the widths below it, the load, and the forces above it.
        tips, nodes = np.ogrid[:ROWS, : ROWS + 1]
        self._open, self._tip = nodes < tips, nodes == tips
        self._system = np.where(self._open[:, None], condensed[:, :-1], np.eye(ROWS + 1))
        self._system = np.where(self._tip[:, None], condensed[:, -1:], self._system)
        self._gauge = self._open * gauge[:-1] + self._tip * gauge[-1]
        self._last = np.zeros(self._open.shape)

    def respond(self, curve: Curve) -> Curve:
        """The flexural stress against the reading. The stress at the curve's last point holds beyond it."""
        x = self._last
        slopes = np.r_[0, np.diff(curve.y) / np.diff(curve.x), 0]
        for _ in range(30):
            pieces = np.searchsorted(curve.x, x, side="right") * self._open
            forces = self._areas * (np.interp(x, *curve) * self._open + curve.y[0] * self._tip)
            springs = self._areas * slopes[pieces]
            tangent = self._system + springs[:, None] * np.eye(ROWS + 1)
            x = np.linalg.solve(tangent, (springs * x - forces)[..., None])[..., 0]
            if (np.searchsorted(curve.x, x, side="right") * self._open == pieces).all():
                break
        self._last = x
        reading = np.maximum.accumulate((self._gauge * x).sum(axis=1))
        return Curve(np.r_[0, reading], np.r_[0, x[self._tip] / self.prism.load_per_stress])

    def stress_at(self, curve: Curve, reading: Array) -> Array:
        """The flexural stress at each reading of the gauge."""
        return np.interp(reading, *self.respond(curve))

    def tip_width(self, reading: float) -> float:
        """At the foot of the crack, if the halves turned about the top face. The real width is a little less."""
        if not self.prism.notch:
            return 4 * reading * self.prism.h / self.prism.span
        return reading * self.prism.ligament / (self.prism.h + self.prism.knife)


def _stiffness(x: Array, y: Array) -> Array:
    """Of a grid of four-node rectangles, for a unit modulus and thickness, with the nodes numbered up each column."""

    def integrals(lines: Array) -> tuple[Array, ...]:
        """Along one axis: shape times shape, slope times slope, slope times shape, and the bending term."""
        ends = np.eye(len(lines))
        lengths = np.diff(lines)[:, None]
        mean = (ends[1:] + ends[:-1]) / 2
        change = np.diff(ends, axis=0)
        shapes = mean.T @ (lengths * mean)  # at the centre alone, so that the elements do not lock in bending
        return shapes, change.T @ (change / lengths), change.T @ mean, change.T @ (lengths * change) / 12

    (Mx, Sx, Cx, Bx), (My, Sy, Cy, By) = integrals(x), integrals(y)
    direct, G = 1 / (1 - POISSON**2), 1 / (2 + 2 * POISSON)
    K = np.zeros((2 * len(x) * len(y),) * 2)
    K[0::2, 0::2] = np.kron(Sx, direct * My + By) + G * np.kron(Mx, Sy)
    K[1::2, 1::2] = np.kron(direct * Mx + Bx, Sy) + G * np.kron(Sx, My)
    K[0::2, 1::2] = POISSON * direct * np.kron(Cx, Cy.T) + G * np.kron(Cx.T, Cy)
    K[1::2, 0::2] = K[0::2, 1::2].T
    return K


def samples(reading: Array, stress: Array) -> tuple[Array, Array]:
    """A record's means over steps that are short at first, so that no logging rate sways the fit."""
    place = np.minimum(SAMPLES * np.sqrt(reading / reading.max()), SAMPLES - 1).astype(int)
    counts = np.bincount(place)
    reading, stress = (np.bincount(place, values)[counts > 0] / counts[counts > 0] for values in (reading, stress))
    return reading, stress


def fit_record(beam: CrackedPrism, reading: Array, stress: Array, fct: float) -> Curve:
    """Five straight lines, for a record that covers the first crack. `fct` is only where the search starts."""
    last = beam.tip_width(reading[-1])
    least = min(FIRST_CORNER, last / 10) * np.r_[0, 1, 2, 0 * FIXED_WIDTHS]

    def curve(x: Array) -> Curve:
        first, second = 1 / (1 + np.exp(-np.clip(x[:2], -6, 3)))
        widths = np.r_[0, FIXED_WIDTHS[0] * second * np.array([first, 1]), FIXED_WIDTHS]
        return Curve(np.maximum(last * widths, least), np.maximum(x[2:], LEAST_STRESS))

    def misfit(x: Array) -> Array:
        """With a slight pull towards a smooth curve, for what the record leaves open."""
        found = curve(x)
        return np.r_[beam.stress_at(found, reading) - stress, 0.02 * np.diff(found.y[1:]), 0.003 * x[:2]]

    residual = np.interp(reading[-1] * np.r_[0.1, 0.2, FIXED_WIDTHS], reading, stress) / 3 + 2 * LEAST_STRESS
    fits = [_least_squares(misfit, np.r_[first, -0.5, fct, residual]) for first in (-2.5, -0.5)]
    return curve(min(fits, key=lambda x: np.linalg.norm(misfit(x))))


def fit_residuals(beam: CrackedPrism, reading: Array, stress: Array, fct: float, slope: float) -> Curve:
    """A stress for each residual strength, after the matrix has softened from `fct` at `slope` MPa/mm."""
    widths = np.linspace(0, beam.tip_width(reading[-1]), len(reading))

    def curve(x: Array) -> Curve:
        fibres = np.maximum(x, LEAST_STRESS)
        knee = np.clip((fct - fibres[0]) / slope, 0.01, widths[1] / 2)
        return Curve(np.r_[0, knee, widths[1:]], np.r_[fct, fibres])

    def misfit(x: Array) -> Array:
        return np.r_[beam.stress_at(curve(x), reading) - stress, 0.05 * np.diff(x, 2)]

    return curve(_least_squares(misfit, stress / 3 + 2 * LEAST_STRESS))


def _least_squares(misfit: Callable[[Array], Array], x: Array) -> Array:
    """Levenberg and Marquardt's method."""
    error = misfit(x)
    damping = 1e-2
    nudge = 1e-3
    for _ in range(40):
        slopes = np.array([misfit(x + nudge * unit) - error for unit in np.eye(len(x))]) / nudge
        for _ in range(12):
            trial = x - np.linalg.solve(slopes @ slopes.T + damping * np.eye(len(x)), slopes @ error)
            after = misfit(trial)
            if after @ after < error @ error:
                break
            damping *= 5
        else:
            break
        gain = 1 - (after @ after) / (error @ error)
        x = trial
        error = after
        damping = damping / 5
        if gain < 1e-4:
            break
    return x
