"""Which of a member's three zones of links each row of forces must be checked with."""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.members.stations import ACTIONS, Stations

LEFT, MID, RIGHT = range(3)


class Zoned(NamedTuple):
    """The checks to make. Each takes the inputs of its `row`, but with these `actions` and the links of its `zone`.

    `x` is where the actions are: the row's own place, or the boundary between two zones.
    """

    row: Array
    zone: Array
    actions: dict[str, Array]
    x: Array

    def take(self, some: Array) -> "Zoned":
        """Some of the checks."""
        actions = {name: values[some] for name, values in self.actions.items()}
        return Zoned(self.row[some], self.zone[some], actions, self.x[some])


def split_into_zones(stations: Stations, length_left: Array, length_right: Array) -> Zoned:
    """Pair the rows with the zones that they meet, so that the beam between the stations is checked too.

    The lengths are for each member: 0 where there is no such zone, and NaN where it is not known. Where a boundary
    lies between two stations, both of its zones must carry the forces there. Those are interpolated under a uniform
    load, and are otherwise the forces of both stations. A row whose place is not known meets every zone.
    """
    diagrams, member = stations.diagrams, stations.member
    count = len(stations.lengths)
    left, right = np.asarray(length_left, float)[:count], np.asarray(length_right, float)[:count]
    left_end = np.where(left == 0, -np.inf, left)
    right_start = np.where(right == 0, np.inf, stations.lengths - right)

    low, high = np.full(len(stations), -np.inf), np.full(len(stations), np.inf)
    low[diagrams.rows], high[diagrams.rows] = diagrams.reach()

    def meets(start: Array | float, end: Array | float) -> Array:
        # Written with "not", so that a row meets a zone whose limits are not known.
        within = (stations.x >= start) & (stations.x <= end)
        found: Array = within | ~((high <= start) | (low >= end))
        return found

    in_zone = (
        (left != 0)[member] & meets(-np.inf, left_end[member]),
        meets(left_end[member], right_start[member]),
        (right != 0)[member] & meets(right_start[member], np.inf),
    )
    row, zone = np.nonzero(np.stack(in_zone, axis=1))
    actions = {name: stations.numbers(name)[row] for name in ACTIONS if name in stations.inputs}
    parts = [Zoned(row, zone, actions, stations.x[row])]
    for boundary, sides in ((left_end, (LEFT, MID)), (right_start, (MID, RIGHT))):
        x = boundary[diagrams.member]
        crossed = np.flatnonzero(diagrams.straight & (diagrams.x < x) & (x < diagrams.after))
        if crossed.size:
            rows, actions = diagrams.between(crossed, x[crossed])
            parts += [Zoned(rows, np.full(len(rows), side), actions, x[crossed]) for side in sides]
    return Zoned(
        np.concatenate([part.row for part in parts]),
        np.concatenate([part.zone for part in parts]),
        {name: np.concatenate([part.actions[name] for part in parts]) for name in parts[0].actions},
        np.concatenate([part.x for part in parts]),
    )
