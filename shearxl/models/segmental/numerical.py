"""The numerical solution: the paper's Fig. 4, for every beam and crack angle at once.

Each trial crack is loaded in steps of top strain, which fix its rotation once the neutral axis is known. At each
step the neutral axis comes from Eqs. 1 to 3, whose residual falls steadily with its depth, so it is always
bracketed. The step in which the sliding force S passes its capacity is then narrowed to the crossing. The angles are
ranked roughly, and only the weakest crack is solved closely.
"""

from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import BLANK, ZERO, Array, put, scalar, take
from shearxl.core.roots import find_root
from shearxl.models.segmental.segment import STEEPEST, Segment, Sliding
from shearxl.models.segmental.trial_cracks import Cracks, Curves, Materials, forces

TOP_STRAINS = tuple(1e-3 * 2.5**step for step in range(7))  # Eq. 7 crowds the strain into the top fibre
COARSE_ANGLES = np.linspace(0, 1, 9) ** 1.5  # closer together near βmin, where the weakest crack usually lies
FLATTER = 6  # of those are always tried, and the rest only while the strength is still falling
FINE_ANGLES = np.linspace(0, 1, 10)[1:-1]
ROUGH, CLOSE = 8e-4, 1e-8  # tolerances
SHALLOWEST = 1e-3  # of h
MOST_ITERATIONS = 60
WORTH_DROPPING = 150  # settled cracks: fewer cost less to carry along than to take out of every array
BEAMS_AT_ONCE = 512


class Balance(NamedTuple):
    """Cracks in equilibrium at a top strain. All NaN where there is none."""

    strain: Array
    depth: Array  # ln dNA
    slope: Array  # of the residual against that, as a start for the next strain
    V: Array
    excess: Array  # S/Scap − 1, in the form (S − Scap)/(|S| + |Scap|)


def _unbalanced(cracks: Cracks, state: Sliding) -> Array:
    """Eq. 3's residual, scaled so that it is nearly straight."""
    return (state.V_sliding * cracks.segment.a - state.M) / (abs(state.M) + state.Fc * cracks.segment.a)


def _between(near: Array, far: Array, row: int) -> Array:
    """Two states, one value to a row, interpolated to where the given row is zero."""
    return near + (far - near) * np.fmax(np.fmin(near[row] / (near[row] - far[row]), 1.0), -1.0)


def _balance(cracks: Cracks, curves: Curves, strain: Array, depth: Array, slope: Array, tolerance: float) -> Balance:
    """The secant method from a guess, kept within a bracket. A crack keeps the first state in which it settles."""
    count = len(depth)
    found, rows = np.full((4, count), np.nan), np.arange(count)
    unsettled = np.full(count, True)
    high = np.log(np.broadcast_to(cracks.segment.h, count))
    low = high + np.log(SHALLOWEST)
    strains = np.broadcast_to(strain, count).astype(cracks.beta.dtype)
    depth = np.clip(depth, low, high)
    last = None
    for _ in range(MOST_ITERATIONS):
        state, capacity = forces(cracks, curves, strains, np.exp(depth, dtype=strains.dtype))
        residual = _unbalanced(cracks, state)
        now = np.array([depth, residual, state.V_sliding, (state.S - capacity) / (abs(state.S) + abs(capacity))])
        low, high = np.where(residual > 0, depth, low), np.where(residual > 0, high, depth)
        root = now
        settled = abs(residual) < tolerance * np.fmin(abs(slope), 1) / 10
        if last is not None:
            slope = np.where(settled, slope, (residual - last[1]) / (depth - last[0]))
            root = _between(now, last, 1)
            care = np.clip(10 * abs(root[-1]), 0.2, 3)  # most where the crack is about to slide
            settled |= abs(residual) * (abs(residual) + abs(last[1])) < tolerance * care * np.fmin(slope * slope, 1)
        new = np.flatnonzero(settled & unsettled)
        if new.size:
            found[:, rows[new]] = np.array([root[0], slope, *root[2:]]).take(new, axis=1)
        step = depth - residual / slope
        depth = np.where((step > low) & (step < high), step, (low + high) / 2)
        last = now
        unsettled &= ~settled & (high - low > tolerance * 1e-4)
        going = np.flatnonzero(unsettled)
        if not going.size:
            break
        if rows.size - going.size >= WORTH_DROPPING:
            cracks, rows, strains, last = take((cracks, rows, strains, last), going)
            depth, slope, low, high, unsettled = take((depth, slope, low, high, unsettled), going)
    depth, slope, V, excess = found
    return Balance(np.broadcast_to(strain, count), depth, np.where(slope < 0, slope, -1.0), V, excess)


def _load(cracks: Cracks, curves: Curves, start: Array, tolerance: float) -> tuple[Balance, Balance, Array]:
    """Each crack's last step before it slides, its first after, and the most that it carried before.

    A crack is dropped once it carries more than its beam does in flexure, or than one of its cracks that has slid.
    """
    count = len(cracks.beta)
    beams = start.shape[1]
    before, after = np.full((2, len(Balance._fields), count), np.nan)
    carried, rows = np.zeros(count), np.arange(count)
    depth, slope = np.tile(start, count // beams)
    ceiling = np.broadcast_to(cracks.materials.V_flexure, count)[:beams].copy()
    for strain in TOP_STRAINS:
        step = _balance(take(cracks, rows), curves, scalar(strain), depth, slope, tolerance)
        slid = step.excess >= 0
        table = np.array(step)
        after[:, rows[slid]] = table[:, slid]
        np.minimum.at(ceiling, rows[slid] % beams, 1.1 * np.maximum(step.V, carried[rows])[slid])
        holding = (step.excess < 0) & (step.V < ceiling[rows % beams])
        rows = rows[holding]
        depth = step.depth[holding]
        slope = step.slope[holding]
        before[:, rows] = table[:, holding]
        carried[rows] = np.maximum(carried[rows], step.V[holding])
        if not rows.size:
            break
    rows = np.flatnonzero(after[0] == TOP_STRAINS[0])  # for these the step before is the unloaded crack
    before[:, rows] = np.broadcast_arrays(*Balance(*after[:, rows])._replace(strain=ZERO, V=ZERO, excess=ZERO - 1))
    after[:, carried > ceiling[np.arange(count) % beams]] = np.nan
    return Balance(*before), Balance(*after), carried


def _slide(cracks: Cracks, curves: Curves, start: Array, tolerance: float) -> Balance:
    """Each crack as it starts to slide. The cracks run through the beams, once for each angle.

    `start` has a column for each beam, with guesses of the depth and the slope.
    """
    before, after, carried = _load(cracks, curves, start, tolerance)
    found = np.full((len(Balance._fields), len(carried)), np.nan)
    rows = np.flatnonzero((before.excess < 0) & (after.excess >= 0))
    old = np.array(before)[:, rows]
    new = np.array(after)[:, rows]
    weight = np.ones(len(rows))
    for _ in range(MOST_ITERATIONS):  # false position, with Anderson and Björck's weights
        if not rows.size:
            break
        guess = new + (old - new) * new[-1] / (new[-1] - weight * old[-1])
        step = np.array(_balance(take(cracks, rows), curves, guess[0], guess[1], guess[2], tolerance))
        settled = (abs(step[-1]) < 3 * tolerance) | (abs(old[0] - new[0]) < tolerance * new[0])
        found[:, rows[settled]] = _between(step, new, -1)[:, settled]
        crossed = step[-1] * new[-1] < 0
        shrink = 1 - step[-1] / new[-1]
        old, weight = np.where(crossed, new, old), np.where(crossed, 1.0, weight * np.where(shrink > 0.1, shrink, 0.5))
        rows, old, new, weight = take((rows, old, step, weight), np.flatnonzero(~settled & np.isfinite(step[-1])))
    crossing = Balance(*found)
    # A crack that slides only as the load falls has already carried its peak.
    return crossing._replace(V=np.maximum(crossing.V, carried))


def _cracks(segment: Segment, materials: Materials, angles: Array) -> Cracks:
    """The cracks at `angles`, which has a row for each trial and a column for each beam."""
    beta = angles.ravel()
    each = np.tile(np.arange(angles.shape[1]), len(angles))
    return Cracks(take(segment, each), take(materials, each), beta, np.sin(beta), np.cos(beta))


def _single(value: Any) -> Any:
    """Cracks in single precision, which is enough to rank them and twice as quick."""
    if isinstance(value, tuple):
        parts = [_single(part) for part in value]
        return type(value)(*parts) if hasattr(value, "_fields") else tuple(parts)
    return value if value is None else value.astype(np.float32)


def _weakest_angle(segment: Segment, materials: Materials, curves: Curves, start: Array) -> Array:
    """It leaves in `start` the state of the weakest crack found."""
    beams = start.shape[1]

    def strengths(angles: Array, of: Array) -> Array:
        cracks = _single(_cracks(take(segment, of), take(materials, of), angles[:, of]))
        found = _slide(cracks, curves, start[:, of], ROUGH)
        V = np.where(np.isnan(found.V), np.inf, found.V).reshape(len(angles), len(of))
        state = np.array([found.depth, found.slope])[:, V.argmin(axis=0) * len(of) + np.arange(len(of))]
        start[:, of] = np.where(state[1] < 0, state, start[:, of])
        return V

    flattest, columns = np.broadcast_to(np.arctan(segment.h / segment.a), beams), np.arange(beams)  # Eq. 10
    coarse = flattest + COARSE_ANGLES[:, None] * (STEEPEST - flattest)
    V_coarse = np.full(coarse.shape, np.inf)
    V_coarse[:FLATTER] = strengths(coarse[:FLATTER], columns)
    if (falling := np.flatnonzero(V_coarse.argmin(axis=0) == FLATTER - 1)).size:
        V_coarse[FLATTER:, falling] = strengths(coarse[FLATTER:], falling)
    best = V_coarse.argmin(axis=0)
    low, high = coarse[np.maximum(best - 1, 0), columns], coarse[np.minimum(best + 1, len(coarse) - 1), columns]
    fine = low + FINE_ANGLES[:, None] * (high - low)
    weakest = np.concatenate([V_coarse, strengths(fine, columns)]).argmin(axis=0)
    return np.concatenate([coarse, fine])[weakest, columns]


def _solve(segment: Segment, materials: Materials, curves: Curves, beta: Array) -> Sliding:
    start = np.array([np.broadcast_to(np.log(0.55 * segment.d), len(beta)), np.full(len(beta), -0.9)])
    if np.isnan(beta).any():
        beta = np.where(np.isnan(beta), _weakest_angle(segment, materials, curves, start), beta)
    cracks = _cracks(segment, materials, beta[None])
    crossing = _slide(cracks, curves, start, CLOSE)
    return forces(cracks, curves, crossing.strain, np.exp(crossing.depth))[0]._replace(V_sliding=crossing.V)


def solve(segment: Segment, materials: Materials, curves: Curves, beta: Array, size: int | None) -> Sliding:
    """Each beam's crack at the angle `beta`, or its weakest where that is blank. NaN where it does not slide before
    the beam fails in flexure."""
    count = size or 1
    states = Sliding(*[BLANK] * len(Sliding._fields))
    for start in range(0, count, BEAMS_AT_ONCE):
        rows = np.arange(start, min(start + BEAMS_AT_ONCE, count))
        part = _solve(take(segment, rows), take(materials, rows), curves, np.broadcast_to(beta, count)[rows])
        states = put(states, rows, part, count)
    return states if size else take(states, 0)


def shear_at(segment: Segment, materials: Materials, curves: Curves, beta: Array, theta: Array, size: int) -> Array:
    """The shear that each beam's crack carries at the rotation `theta`, if it has not slid."""
    cracks = _cracks(segment, materials, np.broadcast_to(beta, (1, size)))

    def state(x: Array) -> Sliding:
        return forces(cracks, curves, theta * x / (segment.Scr / 2 * cracks.sin**2), x)[0]

    h = np.broadcast_to(segment.h, size)
    return state(find_root(lambda x: _unbalanced(cracks, state(x)), SHALLOWEST * h, h)).V_sliding
