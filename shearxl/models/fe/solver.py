"""Following a structure past its peak, by pushing one degree of freedom.

Each iteration solves with the secant stiffness, which stays positive definite when the structure softens. A crack
that runs at a fixed displacement has no equilibrium nearby, and is followed by keeping each iteration's damage.
"""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.models.fe.assembly import Structure
from shearxl.models.fe.problem import LOAD_STEP

FORCE_TOLERANCE = 0.01  # the norm of the unbalanced forces, over the greatest load so far
ENERGY_TOLERANCE = 1e-5  # the work of the next correction, over the greatest load times the displacement
ITERATIONS = 3000  # in one step
PATIENCE = 20  # iterations without an equilibrium that show that a crack is running
FINEST = 0.016  # of the displacement: a longer step in which a crack runs is halved
RELAXATION = 1.4  # a secant is stiffer than the tangent, so its correction falls short
COLLAPSE = 0.3  # of the peak load
LEVEL = 0.005  # loads that differ by less than this share are the same
BEYOND = 1.5  # times the displacement at the peak

Ending = Literal["peak", "plateau", "no peak", "not converged"]


class NotConverged(Exception):
    """A step found no equilibrium."""


class Point(NamedTuple):
    """A state in equilibrium. The displacement and the load are those of the pushed degree of freedom."""

    displacement: float
    load: float
    iterations: int
    u: Array


def elastic_shape(structure: Structure, pushed: int, direction: float) -> Point:
    """The response of the undamaged structure to a unit displacement. `pushed` must be among the held."""
    tiny = 1e-12
    u = np.zeros(structure.size)
    u[pushed] = direction * tiny
    force = structure.forces(u)
    structure.factorise()
    u -= structure.solve(force)
    return Point(1.0, direction * structure.forces(u)[pushed] / tiny, 0, u / tiny)


def displacements(first: float, last: float, growth: float = LOAD_STEP) -> Iterator[float]:
    """Steps that grow with the displacement, so that any peak is found to the same precision."""
    displacement = first
    while displacement < last:
        yield displacement
        displacement += growth * max(first / 0.3, displacement)


def push(
    structure: Structure, pushed: int, direction: float, targets: Iterator[float], patient: bool = False
) -> Iterator[Point]:
    """Equilibrium at each displacement in turn. Raises NotConverged.

    A `patient` analysis keeps damage only at equilibrium unless a crack runs, and closes in on the displacement at
    which one does. That suits nonlocal concrete. In a crack band, some element is running in nearly every step.
    """
    point = elastic_shape(structure, pushed, direction)
    before: Point | None = None  # the last point but one, while the load is rising
    greatest = 0.0
    spent = 0
    for target in targets:
        waiting = [target]
        while waiting:
            aim = waiting[-1]
            rising = patient and before is not None
            u = _predict(point, before if rising else None, aim)
            may_halve = rising and aim > point.displacement * (1 + FINEST)
            found = _iterate(structure, pushed, direction, u, greatest, PATIENCE * patient, may_halve)
            if found is None:
                waiting.append((point.displacement + aim) / 2)
                spent += PATIENCE
                continue
            structure.commit(converged=True)
            before = point if 0 < greatest < found.load else None
            point = found._replace(displacement=waiting.pop(), iterations=found.iterations + spent)
            greatest = max(greatest, point.load)
            spent = 0
            yield point


def _predict(point: Point, before: Point | None, displacement: float) -> Array:
    """Along the line from the point before, or else from the origin."""
    if before is None:
        return point.u * (displacement / point.displacement)
    share = (displacement - point.displacement) / (point.displacement - before.displacement)
    return point.u + share * (point.u - before.u)


def _iterate(
    structure: Structure, pushed: int, direction: float, u: Array, greatest: float, patience: int, may_halve: bool
) -> Point | None:
    """Damage is kept after `patience` iterations, unless the step `may_halve`: it is then given up."""
    displacement = float(direction * u[pushed])
    force = structure.forces(u)
    for iteration in range(1, ITERATIONS + 1):
        if iteration > patience:
            if may_halve:
                return None
            structure.commit(converged=False)
        load = direction * force[pushed]
        force[structure.held] = 0
        try:
            structure.factorise()
        except np.linalg.LinAlgError:
            raise NotConverged from None
        correction = -structure.solve(force)
        scale = max(greatest, load)
        work = float(-force @ correction)
        settled = work <= ENERGY_TOLERANCE * scale * displacement or (patience and load < COLLAPSE * greatest)
        if settled and np.linalg.norm(force) <= FORCE_TOLERANCE * scale:
            return Point(displacement, load, iteration, u)
        if not np.isfinite(work):
            break
        u, force = _line_search(structure, u, correction, work)
    raise NotConverged


def _line_search(structure: Structure, u: Array, correction: Array, work: float) -> tuple[Array, Array]:
    """Shorten a correction that overshoots, as one does when it closes a crack. Returns u and its forces."""
    share = RELAXATION
    for _ in range(8):
        trial = u + share * correction
        force = structure.forces(trial)
        slope = force @ correction
        if slope < work / 2:
            break
        share *= max(work / (work + slope), 0.2)
    return trial, force


def ending(curve: Sequence[tuple[float, float]], not_before: float) -> Ending | None:
    """Whether a curve of displacement and load has gone far enough past its greatest load to show that it is one.

    A short beam drops load when its web cracks and then carries more as an arch, so a mere drop is not enough.
    """
    displacement, load = np.array(curve).T
    peak = load.max()
    if load[-1] < COLLAPSE * peak:
        return "peak"
    reached = displacement[np.argmax(load >= (1 - LEVEL) * peak)]
    rising = load[-1] > 1.02 * np.interp(0.8 * displacement[-1], displacement, load)
    if rising or displacement[-1] < max(BEYOND * reached, not_before):
        return None
    return "peak" if load[-1] < (1 - LEVEL) * peak else "plateau"
