"""The load-deflection curve of a simply supported beam under one central load or two symmetric ones.

The beam is statically determinate, so at each shear force the deflections of bending and of the hinges simply add.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Status
from shearxl.frames.backbone import Backbone
from shearxl.frames.bending import Bending, moment_curvatures
from shearxl.frames.loading import Loading, read_loading
from shearxl.frames.members import Member

CURVES = ("with hinge", "without hinge", "with ASCE 41-style hinge")
CURVE_POINTS = 50
BATCH = 100  # beams whose sections are bent together
CLOSE_CALL = 0.15  # the hinge model's own scatter against tests is about this large
SHEAR, FLEXURE_SHEAR, FLEXURE = "shear", "shear after flexural yield", "flexure"


class Curve(NamedTuple):
    """The total load against the deflection at midspan."""

    points: Array  # rows of deflection and load
    corners: Array  # whether each point is a corner
    peak_deflection: float  # at the far end of any plateau
    peak_load: float
    mode: str

    def thinned(self, count: int = CURVE_POINTS) -> Array:
        """Deflections and loads at every corner, and at even distances between to make up `count` points."""
        points, corners = self.points, self.corners
        steps = (points[1:] - points[:-1]) / (points[-1, 0], self.peak_load)
        along = np.concatenate([[0], np.hypot(*steps.T).cumsum()])
        between = max(count - int(corners.sum()), 0)
        even = along[points[:, 1].argmax()] * np.arange(1, between + 1) / (between + 1)
        stations = np.sort(np.concatenate([along[corners], even]))
        return np.array([np.interp(stations, along, column) for column in points.T])

    @property
    def deflection(self) -> Array:
        """At `CURVE_POINTS` points."""
        return np.asarray(self.thinned()[0])

    @property
    def load(self) -> Array:
        """At the same points."""
        return np.asarray(self.thinned()[1])


class Analysis(NamedTuple):
    loading: Loading
    bending: Bending
    with_hinge: Curve
    without_hinge: Curve
    asce41: Curve | None
    margin: float  # the flexural strength over the hinge's: above 1, shear governs

    @property
    def curves(self) -> tuple[Curve, Curve, Curve | None]:
        """In the order of `CURVES`."""
        return self.with_hinge, self.without_hinge, self.asce41


class Outcome(NamedTuple):
    """A member's analysis if it has one, with the status and the note that go with that."""

    member: Member
    analysis: Analysis | None
    status: Status
    note: str


class Flexure(NamedTuple):
    """The beam without hinges."""

    V: Array
    deflection: Array
    V_yield: float  # infinite if the bars do not yield

    def at(self, V: Array | float) -> Array:
        """The deflection in mm under a shear of `V` in N, interpolated along the curve."""
        return np.asarray(np.interp(V, self.V, self.deflection))


def _flexure(bending: Bending, a: float, span: float) -> Flexure:
    """By virtual work, the deflection is the integral of κ x from a support to midspan, and x = M/V up to the load."""
    curvature, M = bending.curvature, bending.M
    k0 = curvature[:-1]
    k1 = curvature[1:]
    M0 = M[:-1]
    M1 = M[1:]
    integral = np.cumsum((M1 - M0) * (k0 * (2 * M0 + M1) + k1 * (M0 + 2 * M1)) / 6)  # of κ M dM, exact for each line
    deflection = integral * (a / M1) ** 2 + k1 * (span**2 / 4 - a**2) / 2
    return Flexure(M / a, np.concatenate([[0], deflection]), (bending.M_yield or np.inf) / a)


def _after_peak(flexure: Flexure, hinge: Backbone, at_peak: float) -> list[tuple[float, float]]:
    """Ours: one hinge softens while the other and the rest of the beam unload, and a snap-back is drawn as a drop."""
    peak = hinge.peak
    V_elastic = min(peak.V, flexure.V_yield)
    unloading = float(flexure.at(V_elastic)) / V_elastic + 1 / hinge.stiffness / 2
    points = []
    deflection = at_peak
    for point in hinge.falling:
        deflection = max(deflection, at_peak + (point.delta - peak.delta) / 2 - (peak.V - point.V) * unloading)
        points.append((deflection, point.V))
    return [*points, (deflection, 0.0)]


def _rising(flexure: Flexure, hinge: Backbone | None) -> tuple[Array, Array]:
    """Rows of deflection and shear up to the peak, and which of them are corners."""
    V = flexure.V
    slip = np.zeros_like(flexure.V)
    corners = (V == 0) | (V == V[-1]) | (V == flexure.V_yield)
    if hinge:
        slips, forces = hinge.rising_branch()
        own = (V > 0) & (V < forces[-1])
        hinges = forces <= V[-1]
        slip = np.concatenate([np.interp(V[own], forces, slips), slips[hinges]])
        V = np.concatenate([V[own], forces[hinges]])
        corners = np.concatenate([corners[own], hinges[hinges]])
    deflection = flexure.at(V) + slip
    order = np.argsort(deflection)
    return np.array([deflection, V]).T[order], corners[order]


def _curve(flexure: Flexure, hinge: Backbone | None) -> Curve:
    points, corners = _rising(flexure, hinge)
    at_peak, V_peak = points[-1].tolist()
    mode = FLEXURE
    if hinge and hinge.peak.V <= flexure.V[-1]:
        mode = FLEXURE_SHEAR if V_peak > flexure.V_yield else SHEAR
        falling = _after_peak(flexure, hinge, at_peak)
        points, corners = np.vstack([points, falling]), np.append(corners, [True] * len(falling))
    return Curve(points * (1, 2), corners, at_peak, 2 * V_peak, mode)


def analyse(member: Member, extras: Mapping[str, object] | None = None) -> Outcome:
    """`extras` are the inputs in `loading.EXTRAS`, in the member's units. Bad input gives a status."""
    return next(analyse_each([member], [extras or {}]))


def analyse_each(members: Sequence[Member], extras: Sequence[Mapping[str, object]]) -> Iterator[Outcome]:
    """`analyse` for a list, which is quicker than one beam at a time."""
    for start in range(0, len(members), BATCH):
        rows = range(start, min(start + BATCH, len(members)))
        outcomes, loadings = {}, {}
        for row in rows:
            member = members[row]
            outcomes[row] = Outcome(member, None, member.status, member.note)
            try:
                if member.backbone:
                    loadings[row] = read_loading(member, extras[row])
            except InputError as fault:
                outcomes[row] = Outcome(member, None, Status.ERROR, str(fault))
        if loadings:
            bendings = moment_curvatures([members[row].values for row in loadings], [x.fu for x in loadings.values()])
            for (row, loading), bending in zip(loadings.items(), bendings, strict=True):
                outcomes[row] = _outcome(members[row], loading, bending)
        yield from outcomes.values()


def _outcome(member: Member, loading: Loading, bending: Bending) -> Outcome:
    assert member.backbone
    flexure = _flexure(bending, member.values["a"], loading.span)
    margin = float(flexure.V[-1]) / member.backbone.peak.V
    asce41 = _curve(flexure, loading.asce41) if loading.asce41 else None
    analysis = Analysis(loading, bending, _curve(flexure, member.backbone), _curve(flexure, None), asce41, margin)
    notes = [member.note]
    if 1 / (1 + CLOSE_CALL) < margin < 1 + CLOSE_CALL:
        notes.append(f"the strengths in shear and flexure are within {100 * CLOSE_CALL:.0f} %, so either may govern")
    return Outcome(member, analysis, member.status, "; ".join(filter(None, notes)))
