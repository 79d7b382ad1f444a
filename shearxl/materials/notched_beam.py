"""A notched beam in three-point bending, and the tension curve that fits its load and crack opening.

Half the beam is elastic, in finite elements of plane stress, and one crack climbs from the notch a node at a time.
CMOD is the opening of the notch's mouth. Worksheet functions load numpy alone, so this file uses nothing else.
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
LEAST_STRESS = 1e-3  # MPa


class Prism(NamedTuple):
    b: float
    h: float
    notch: float
    span: float
    knife: float  # from the soffit down to the gauge
    Ec: float

    @property
    def ligament(self) -> float:
        return self.h - self.notch

    @property
    def load_per_stress(self) -> float:
        """The load for a flexural stress of 1 MPa on the ligament, as EN 14651 defines fR."""
        return 2 * self.b * self.ligament**2 / (3 * self.span)


class NotchedBeam:
    """Condensed to the nodes of the ligament, where stiffness × widths + crack forces = lever × load."""

    def __init__(self, prism: Prism) -> None:
        self.prism = prism
        above = np.r_[np.linspace(1, 0.2, 16)[:-1], np.geomspace(0.2, 0.001, ROWS - 15), 0]  # close together at the top
        ligament = prism.h - prism.ligament * above
        y = np.r_[np.linspace(0, prism.notch, 5)[:-1], ligament]
        K = prism.b * prism.Ec * _stiffness(np.r_[0, np.geomspace(prism.h / 1000, prism.span / 2, COLUMNS)], y)
        crack, support = 2 * np.arange(4, len(y)), 2 * COLUMNS * len(y) + 1
        rest = np.setdiff1d(np.arange(len(K)), [*crack, support])
        load = -0.5 * (rest == 2 * len(y) - 1)
        u = np.linalg.solve(K[np.ix_(rest, rest)], np.c_[-K[np.ix_(rest, crack)] / 2, load])
        condensed = K[np.ix_(crack, rest)] @ u + np.c_[K[np.ix_(crack, crack)] / 2, np.zeros(ROWS + 1)]
        mouth = 2 * (u[0] + (u[0] - u[2]) * prism.knife / y[1])
        self._areas = prism.b * np.diff(np.r_[ligament[0], (ligament[1:] + ligament[:-1]) / 2, prism.h])

        # With the crack's tip at a node, the unknowns are the widths below it, the load, and the forces above it.
        tips, nodes = np.ogrid[:ROWS, : ROWS + 1]
        self._open, self._tip = nodes < tips, nodes == tips
        self._system = np.where(self._open[:, None], condensed[:, :-1], np.eye(ROWS + 1))
        self._system = np.where(self._tip[:, None], condensed[:, -1:], self._system)
        self._mouth = self._open * mouth[:-1] + self._tip * mouth[-1]
        self._last = np.zeros(self._open.shape)

    def respond(self, curve: Curve) -> Curve:
        """The flexural stress against CMOD. The stress at the curve's last point holds beyond it."""
        x, slopes = self._last, np.r_[0, np.diff(curve.y) / np.diff(curve.x), 0]
        for _ in range(30):
            pieces = np.searchsorted(curve.x, x, side="right") * self._open
            forces = self._areas * (np.interp(x, *curve) * self._open + curve.y[0] * self._tip)
            springs = self._areas * slopes[pieces]
            tangent = self._system + springs[:, None] * np.eye(ROWS + 1)
            x = np.linalg.solve(tangent, (springs * x - forces)[..., None])[..., 0]
            if (np.searchsorted(curve.x, x, side="right") * self._open == pieces).all():
                break
        self._last = x
        cmod = np.maximum.accumulate((self._mouth * x).sum(axis=1))
        return Curve(np.r_[0, cmod], np.r_[0, x[self._tip] / self.prism.load_per_stress])

    def stress_at(self, curve: Curve, cmod: Array) -> Array:
        return np.interp(cmod, *self.respond(curve))

    def tip_width(self, cmod: float) -> float:
        """At the top of the notch, if the halves turned about the top face. The real width is a little less."""
        return cmod * self.prism.ligament / (self.prism.h + self.prism.knife)


def _stiffness(x: Array, y: Array) -> Array:
    """Of a grid of four-node rectangles, for a unit modulus and thickness, with the nodes numbered up each column."""

    def integrals(lines: Array) -> tuple[Array, ...]:
        """Along one axis: shape times shape, slope times slope, slope times shape, and the bending term."""
        ends, lengths = np.eye(len(lines)), np.diff(lines)[:, None]
        mean, change = (ends[1:] + ends[:-1]) / 2, np.diff(ends, axis=0)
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


def samples(cmod: Array, stress: Array) -> tuple[Array, Array]:
    """The means of a record over steps of CMOD that are short at first, so that no logging rate sways the fit."""
    place = np.minimum(SAMPLES * np.sqrt(cmod / cmod.max()), SAMPLES - 1).astype(int)
    counts = np.bincount(place)
    cmod, stress = (np.bincount(place, values)[counts > 0] / counts[counts > 0] for values in (cmod, stress))
    return cmod, stress


def fit_record(beam: NotchedBeam, cmod: Array, stress: Array, fct: float) -> Curve:
    """Five straight lines, for a record that covers the first crack. `fct` is only where the search starts."""
    last = beam.tip_width(cmod[-1])

    def curve(x: Array) -> Curve:
        first, second = 1 / (1 + np.exp(-np.clip(x[:2], -6, 3)))
        widths = np.r_[0, FIXED_WIDTHS[0] * second * np.array([first, 1]), FIXED_WIDTHS]
        return Curve(last * widths, np.maximum(x[2:], LEAST_STRESS))

    def misfit(x: Array) -> Array:
        """With a slight pull towards a smooth curve, for what the record leaves open."""
        found = curve(x)
        return np.r_[beam.stress_at(found, cmod) - stress, 0.02 * np.diff(found.y[1:]), 0.003 * x[:2]]

    residual = np.interp(cmod[-1] * np.r_[0.1, 0.2, FIXED_WIDTHS], cmod, stress) / 3 + 2 * LEAST_STRESS
    fits = [_least_squares(misfit, np.r_[first, -0.5, fct, residual]) for first in (-2.5, -0.5)]
    return curve(min(fits, key=lambda x: np.linalg.norm(misfit(x))))


def fit_residuals(beam: NotchedBeam, cmod: Array, stress: Array, fct: float, slope: float) -> Curve:
    """A stress for each residual strength, after the matrix has softened from `fct` at `slope` MPa/mm."""
    widths = np.linspace(0, beam.tip_width(cmod[-1]), len(cmod))

    def curve(x: Array) -> Curve:
        fibres = np.maximum(x, LEAST_STRESS)
        knee = np.clip((fct - fibres[0]) / slope, 0.01, widths[1] / 2)
        return Curve(np.r_[0, knee, widths[1:]], np.r_[fct, fibres])

    def misfit(x: Array) -> Array:
        return np.r_[beam.stress_at(curve(x), cmod) - stress, 0.05 * np.diff(x, 2)]

    return curve(_least_squares(misfit, stress / 3 + 2 * LEAST_STRESS))


def _least_squares(misfit: Callable[[Array], Array], x: Array) -> Array:
    """Levenberg and Marquardt's method."""
    error, damping, nudge = misfit(x), 1e-2, 1e-3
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
        x, error, damping = trial, after, damping / 5
        if gain < 1e-4:
            break
    return x
