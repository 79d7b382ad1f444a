"""Loading one beam to failure."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.models.fe import solver
from shearxl.models.fe.half_beam import HalfBeam
from shearxl.models.fe.problem import Problem

EARLIEST_END, LATEST_END = 1 / 200, 1 / 10  # deflections, as shares of the greater of a and h
STEEPEST_CRACK = 60.0  # degrees, for a discrete crack that is taken from smeared ones

Progress = Callable[[float, float], None]  # is told each step's deflection and shear


class Snapshot(NamedTuple):
    """The state of the beam at one step. The arrays have an entry for each element, or each pair of crack faces."""

    width: Array  # of the smeared crack
    angle: Array  # of the smeared crack to the beam's axis, in degrees
    crushed: Array  # past the peak of the compression curve
    opening: Array  # the distance between the faces of the discrete crack
    bar_stress: float
    stirrup_stress: float


class Load(NamedTuple):
    """A point on the curve, or NaN twice."""

    deflection: float
    shear: float


NO_LOAD = Load(np.nan, np.nan)


@dataclass(frozen=True)
class Analysis:
    """The steps that converged, starting from no load. Only `strength` says whether they show one."""

    problem: Problem
    ending: solver.Ending
    deflection: Array  # under the load
    midspan: Array
    shear: Array
    opening: Array  # of the web
    iterations: int
    corners: Array  # of the elements: element, corner, x and y
    crack_line: Array  # x and y of each pair of crack faces
    at_peak: Snapshot  # at the greatest load that counts
    at_end: Snapshot

    @property
    def peak(self) -> Load:
        """The greatest load, if the analysis converged all the way past it."""
        step = self.shear.argmax()
        return Load(self.deflection[step], self.shear[step]) if self.ending in ("peak", "plateau") else NO_LOAD

    @property
    def web_failure(self) -> Load:
        """The greatest load until the web has grown in depth by `web_opening`, or no load if it never does."""
        return self._greatest_until(self.problem.web_opening)

    @property
    def failure(self) -> Load:
        """The greatest load before the web has opened too far to count on what follows."""
        found = self._greatest_until(self.problem.last_opening)
        return self.peak if found is NO_LOAD else found

    @property
    def strength(self) -> float:
        """In N, or NaN."""
        return float(self.failure.shear)

    def _greatest_until(self, opening: float) -> Load:
        """The greatest load until the web has opened so far, if it did."""
        if self.opening.max() <= opening:
            return NO_LOAD
        past = int(np.argmax(self.opening > opening))
        step = self.shear[:past].argmax()
        last = slice(past - 1, past + 1)
        reached = Load(*(np.interp(opening, self.opening[last], v[last]) for v in (self.deflection, self.shear)))
        return reached if reached.shear > self.shear[step] else Load(self.deflection[step], self.shear[step])

    def critical_crack(self) -> tuple[float, float]:
        """The angle and the offset of a discrete crack through the inclined smeared cracks at the last step.

        Those in the middle of the web count, by their widths squared. The crack is kept within the clear span.
        """
        problem, (width, angle, *_) = self.problem, self.at_end
        x, y = self.corners.mean(axis=1).T
        depth = problem.h - y
        web = (abs(depth - problem.d / 2) < 0.3 * problem.d) & (x < problem.a)
        weight = width**2 * (web & (angle > 15) & (angle < 75))
        if not weight.any():
            return max(45.0, problem.flattest_crack(0)), 0.0
        mean, x, depth = np.average([angle, x, depth], axis=1, weights=weight)
        mean = max(min(mean, STEEPEST_CRACK), problem.flattest_crack(0))
        slope = np.tan(np.radians(mean))
        offset = problem.a - problem.load_plate / 2 - x - depth / slope
        return float(mean), float(max(min(offset, problem.clear_span - problem.d / slope), 0))


def analyse(problem: Problem, progress: Progress | None = None) -> Analysis:
    """Push the load down in steps, and give the curve, how it ended, and the state at the peak and at the end."""
    beam = HalfBeam(problem)
    length = max(problem.a, problem.h)
    targets = solver.displacements(_uncracked_deflection(beam), LATEST_END * length, problem.load_step)
    curve = [(0.0, 0.0)]
    midspan = [0.0]
    opening = [0.0]
    iterations = 0
    at_peak = at_end = _snapshot(beam, np.zeros(beam.structure.size))
    ending: solver.Ending | None = None
    try:
        for point in solver.push(beam.structure, beam.pushed, -1, targets, patient=bool(problem.averaging)):
            at_end = _snapshot(beam, point.u)
            opening.append(beam.web_opening(point.u))
            if point.load > max(load for _, load in curve) and max(opening) <= problem.last_opening:
                at_peak = at_end
            curve.append((point.displacement, point.load))
            midspan.append(-point.u[beam.midspan])
            iterations += point.iterations
            if progress:
                progress(*curve[-1])
            if ending := solver.ending(curve, EARLIEST_END * length):
                break
    except solver.NotConverged:
        ending = "not converged"
    deflection, shear = np.array(curve).T
    points = beam.mesh.points
    shapes = points[beam.mesh.quads], points[beam.mesh.faces[:, 0]]
    history = deflection, np.array(midspan), shear, np.array(opening)
    return Analysis(problem, ending or "no peak", *history, iterations, *shapes, at_peak, at_end)


def _uncracked_deflection(beam: HalfBeam) -> float:
    """A deflection a little short of the first crack in bending or in shear."""
    problem = beam.problem
    shear = problem.concrete.softening.fct * problem.b * problem.h * min(problem.h / (6 * problem.a), 2 / 3)
    return 0.7 * shear / solver.elastic_shape(beam.structure, beam.pushed, -1).load


def _snapshot(beam: HalfBeam, u: Array) -> Snapshot:
    state = beam.concrete.state
    (width, angle), crushed = np.zeros((2, len(beam.cracking))), np.zeros_like(beam.cracking)
    width[beam.cracking] = state.width.max(axis=0)
    angle[beam.cracking] = state.crack_angle
    crushed[beam.cracking] = beam.concrete.crushed
    left, right = u.reshape(-1, 2)[beam.mesh.faces.T]
    return Snapshot(width, angle, crushed, np.hypot(*(right - left).T), *beam.steel_stresses())
