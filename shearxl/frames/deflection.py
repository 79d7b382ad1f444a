"""The load-deflection curve of a simply supported beam under one central load or two symmetric ones.

The beam is statically determinate, so at each shear force the deflections of bending and of the hinges simply add.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Status
from shearxl.frames.backbone import Backbone
from shearxl.frames.bending import Bending, moment_curvature
from shearxl.frames.loading import Loading, read_loading
from shearxl.frames.members import Member

CURVES = ("with hinge", "without hinge", "with ASCE 41-style hinge")
CURVE_POINTS = 50
CLOSE_CALL = 0.15  # the hinge model's own scatter against tests is about this large
SHEAR, FLEXURE_SHEAR, FLEXURE = "shear", "shear after flexural yield", "flexure"


class Curve(NamedTuple):
    """The total load against the deflection at midspan, in `CURVE_POINTS` points that include every corner."""

    deflection: Array
    load: Array
    peak_deflection: float  # at the far end of any plateau
    peak_load: float
    mode: str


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
        return np.asarray(np.interp(V, self.V, self.deflection))


def _flexure(bending: Bending, a: float, span: float) -> Flexure:
    """By virtual work, the deflection is the integral of κ x from a support to midspan, and x = M/V up to the load."""
    curvature, M = bending.curvature, bending.M
    k0, k1, M0, M1 = curvature[:-1], curvature[1:], M[:-1], M[1:]
    integral = np.cumsum((M1 - M0) * (k0 * (2 * M0 + M1) + k1 * (M0 + 2 * M1)) / 6)  # of κ M dM, exact for each line
    deflection = integral * (a / M1) ** 2 + k1 * (span**2 / 4 - a**2) / 2
    return Flexure(M / a, np.concatenate([[0], deflection]), (bending.M_yield or np.inf) / a)


def _after_peak(flexure: Flexure, hinge: Backbone, at_peak: float) -> list[tuple[float, float]]:
    """Ours: one hinge softens while the other and the rest of the beam unload, and a snap-back is drawn as a drop."""
    peak = hinge.peak
    V_elastic = min(peak.V, flexure.V_yield)
    unloading = float(flexure.at(V_elastic)) / V_elastic + 1 / hinge.stiffness / 2
    points, deflection = [], at_peak
    for point in hinge.falling:
        deflection = max(deflection, at_peak + (point.delta - peak.delta) / 2 - (peak.V - point.V) * unloading)
        points.append((deflection, point.V))
    return [*points, (deflection, 0.0)]


def _thinned(points: Array, corners: Array) -> Array:
    """`CURVE_POINTS` points on a line: its corners, and others at even distances along it."""
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points / points.max(axis=0), axis=0).T))])
    between = np.linspace(0, along[np.argmax(points[:, 1])], CURVE_POINTS - corners.sum() + 2)[1:-1]
    stations = np.sort(np.concatenate([along[corners], between]))
    return np.array([np.interp(stations, along, column) for column in points.T])


def _rising(flexure: Flexure, hinge: Backbone | None) -> tuple[Array, Array]:
    """Rows of deflection and shear up to the peak, and which of them are corners."""
    V, slip = flexure.V, np.zeros_like(flexure.V)
    corners = (V == 0) | (V == V[-1]) | (V == flexure.V_yield)
    if hinge:
        slips, forces = hinge.rising_branch()
        own, hinges = (V > 0) & (V < forces[-1]), forces <= V[-1]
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
    deflection, V = _thinned(points, corners)
    return Curve(deflection, 2 * V, at_peak, 2 * V_peak, mode)


def analyse(member: Member, extras: Mapping[str, object] | None = None) -> Outcome:
    """`extras` are the inputs in `loading.EXTRAS`, in the member's units. Bad input gives a status."""
    if member.backbone is None:
        return Outcome(member, None, member.status, member.note)
    try:
        loading = read_loading(member, extras or {})
    except InputError as fault:
        return Outcome(member, None, Status.ERROR, str(fault))
    bending = moment_curvature(member.values, loading.fu)
    flexure = _flexure(bending, member.values["a"], loading.span)
    margin = float(flexure.V[-1]) / member.backbone.peak.V
    asce41 = _curve(flexure, loading.asce41) if loading.asce41 else None
    analysis = Analysis(loading, bending, _curve(flexure, member.backbone), _curve(flexure, None), asce41, margin)
    notes = [member.note]
    if 1 / (1 + CLOSE_CALL) < margin < 1 + CLOSE_CALL:
        notes.append(f"the strengths in shear and flexure are within {100 * CLOSE_CALL:.0f} %, so either may govern")
    return Outcome(member, analysis, member.status, "; ".join(filter(None, notes)))
