"""What the forces along a member say about it: its spans, the loads near its supports, and its faces in tension.

The loads are in order along each diagram, and `member` has the member of each.
"""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import different_in_each, most_of_each
from shearxl.core.units import FORCE, LENGTH, MOMENT, System
from shearxl.members.loads import NOISE, Loads

LEAST_STEP = 0.25  # of a member's greatest shear: a smaller step is taken as part of a spread load
PINNED = 10 * NOISE  # a moment that is nothing, but whose sign names a face


def lengths_by_statics(loads: Loads, member: Array, system: System) -> Array:
    """From forces at the ends alone: the change in moment over the shear, in a case whose shear hardly changes."""
    scale = MOMENT.unit(system).size / (FORCE.unit(system).size * LENGTH.unit(system).size)
    shear = loads.get("VEd")
    diagram = loads.diagram
    change = [most_of_each(diagram, one) + most_of_each(diagram, -one) for one in (shear, loads.get("MEd"))]
    greatest = most_of_each(diagram, abs(shear))
    steady = (change[0] < greatest / 10) & (change[1] > 1)
    return most_of_each(member, np.where(steady, scale * change[1] / greatest, np.nan)[diagram])


def find_steps(loads: Loads, member: Array) -> None:
    """A step in the shear is a point load, which gives `a` and `VEd_near`, or a support, which ends a span."""
    x = loads.x
    shear = loads.get("VEd")
    moment = loads.get("MEd")
    length = loads.values["span"]
    next_x, next_shear = np.roll(x, -1), np.roll(shear, -1)
    last = np.append(np.diff(loads.diagram) != 0, True)
    gap = np.where(last, np.nan, next_x - x)
    change = abs(next_shear - shear)
    slope = change / np.where(gap > 0, gap, np.nan)
    spread = np.where(gap == 0, 0, 2 * gap * np.fmax(np.roll(slope, 1), np.roll(slope, -1)))
    at = (x + next_x) / 2
    inside = (at > -most_of_each(loads.diagram, -x)[loads.diagram]) & (
        at < most_of_each(loads.diagram, x)[loads.diagram]
    )
    stepped = inside & (change - spread > LEAST_STEP * most_of_each(member, abs(shear))[member] + NOISE)
    sags = most_of_each(loads.diagram, moment)[loads.diagram] > 0
    support = stepped & (shear * next_shear < 0) & (moment < 0) & (np.roll(moment, -1) < 0) & sags
    ends = last | support
    span = np.cumsum(np.roll(ends, 1)) - 1
    start = np.roll(np.where(last, 0, at), 1)[np.roll(ends, 1)][span]
    end = np.where(last, length, at)[ends][span]
    loads.values["span"] = end - start
    loads.x = np.where(end - start < length, np.nan, x)  # the zones of links are those of one span
    index = np.arange(len(x))
    steps = np.flatnonzero(stepped & ~support)
    a, near = np.full(len(x), np.nan), np.full(len(x), np.nan)
    for side, edge, at_support in ((-1, start, shear[np.roll(ends, 1)]), (1, end, shear[ends])):
        nearest = side * most_of_each(span[steps], side * steps, span[-1] + 1)[span]
        step = np.nan_to_num(nearest).astype(int)
        distance = abs(at[step] - edge)
        least = 0.9 * abs(shear if side < 0 else next_shear)[step] + change[step] / 50  # or the end is a free one
        between = (side * (index - nearest - 0.5) > 0) & (abs(at_support[span]) >= least)
        share = change[step] * np.maximum(1 - 1.5 * distance / (end - start), 0)  # the least reaction: a propped end's
        a = np.where(between, distance, a)
        near = np.where(between & (gap[step] == 0), np.minimum(share, abs(shear)), near)
    loads.values |= {"a": a, "VEd_near": near}


def settle_moments(loads: Loads, member: Array, station: Array) -> None:
    """Give a pinned end the face that is in tension beside it, and each load the greatest moment on its face."""
    moment = loads.values["MEd"]
    placed = np.bincount(loads.diagram, np.isfinite(loads.x))[loads.diagram] > 2
    first = np.diff(loads.diagram, prepend=-1) != 0
    for end, inwards in ((first, -1), (np.roll(first, -1), 1)):
        pinned = placed & end & (moment == 0)
        moment[pinned] = PINNED * np.sign(np.nan_to_num(np.roll(moment, inwards)[pinned]))
    seen = different_in_each(member, station)[member]
    sagging = np.where(seen > 2, most_of_each(member, np.maximum(moment, 0))[member], np.nan)  # which the ends miss
    hogging = np.where(seen > 1, most_of_each(member, np.maximum(-moment, 0))[member], np.nan)
    loads.values["MEd_max"] = np.select([moment > 0, moment < 0], [sagging, hogging], np.maximum(sagging, hogging))
