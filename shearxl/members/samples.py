"""The few sections that a member's links are chosen on. Most rows of an analysis govern nothing."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.members.stations import ACTIONS, Stations

PAST = 0.1  # a station on a boundary is checked in both zones, so one that needs closer links must lie inside
SECTIONS = 30  # along a member, at the least, where the shear between its stations is known


class Samples(NamedTuple):
    """Sections to try. Each has the inputs of its `row` but these `actions`, and stands for the beam from `low` to
    `high`. `x` is NaN, and it stands for the whole beam, where its place is not known."""

    row: Array
    actions: dict[str, Array]
    x: Array
    low: Array
    high: Array


def likely_to_govern(stations: Stations, by_place: bool = True) -> Array:
    """A mask of the rows with the greatest shear, and with the greatest torsion, at each place of each member."""
    x = np.nan_to_num(stations.x, nan=-1.0) * by_place
    order = np.lexsort((x, stations.member))
    place = np.empty(len(order), int)
    place[order] = np.cumsum((np.diff(stations.member[order], prepend=-1) != 0) | (np.diff(x[order], prepend=0) != 0))
    chosen = np.zeros(len(order), bool)
    for name in ("VEd", "TEd"):
        size = np.nan_to_num(abs(stations.numbers(name)))
        most = np.zeros(place.max(initial=0) + 1)
        np.maximum.at(most, place, size)
        greatest = np.flatnonzero((size == most[place]) & ((size > 0) | (name == "VEd")))
        chosen[greatest[np.unique(place[greatest], return_index=True)[1]]] = True
    return chosen


def sample(stations: Stations, chosen: Array) -> Samples:
    """The `chosen` rows, and sections at close intervals on each side of them where the shear there is known."""
    diagrams, rows = stations.diagrams, np.flatnonzero(chosen)
    parts = np.maximum(np.round(np.nan_to_num(diagrams.step * SECTIONS / stations.lengths[diagrams.member])), 1)
    low, high = np.full(len(stations), -np.inf), np.full(len(stations), np.inf)
    low[diagrams.rows], high[diagrams.rows] = diagrams.reach(parts)
    low, high = np.fmin(low, stations.x - PAST), np.fmax(high, stations.x + PAST)
    actions = {name: stations.numbers(name)[rows] for name in ACTIONS if name in stations.inputs}
    given = Samples(
        rows, actions, np.where(np.isinf(low) & np.isinf(high), np.nan, stations.x)[rows], low[rows], high[rows]
    )

    beside = chosen[diagrams.rows] | np.roll(chosen[diagrams.rows], -1)
    count = np.where(diagrams.straight & beside, parts - 1, 0).astype(int)
    entry = np.repeat(np.arange(len(count)), count)
    if not entry.size:
        return given
    gap = diagrams.step[entry] / parts[entry]
    x = diagrams.x[entry] + gap * (np.arange(len(entry)) - (np.cumsum(count) - count)[entry] + 1)
    rows, between = diagrams.between(entry, x)
    return Samples(
        np.concatenate([given.row, rows]),
        {name: np.concatenate([actions[name], between[name]]) for name in actions},
        np.concatenate([given.x, x]),
        np.concatenate([given.low, x - gap]),
        np.concatenate([given.high, x + gap]),
    )
