"""The rows of forces along members, and what is known of the forces between two rows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from shearxl.catalogue import all_inputs
from shearxl.core.arrays import Array, is_array
from shearxl.core.groups import most_of_each
from shearxl.core.units import FORCE, LENGTH, MOMENT, System
from shearxl.engine import unit_system
from shearxl.inputs.reading import read_column

ACTIONS = ("VEd", "MEd", "NEd", "TEd")
FEWEST_POINTS = 5  # with fewer, point loads midway between the stations look just like a uniform load
SLOPE_TOLERANCE = 0.03  # of the change in shear over an interval
ROUNDING = 0.15  # kN or kN·m, kip or kip·ft: the error in a difference of forces that are printed to one decimal


def entries(inputs: Mapping[str, Any], index: int | slice | Array) -> dict[str, Any]:
    """The inputs of some rows. Each input is an array over the rows, or one value."""
    return {name: value[index] if is_array(value) else value for name, value in inputs.items()}


def numbers_in(inputs: Mapping[str, Any], name: str, size: int) -> Array:
    """An input for each of `size` rows in the user's units, with NaN where it is blank or unreadable."""
    values = read_column(all_inputs()[name], inputs.get(name), unit_system(inputs.get("units"))).values
    return np.broadcast_to(values, size)


@dataclass(frozen=True)
class Stations:
    """The rows to check, in the user's units.

    Rows with the same `member` and `diagram` are one load case along one beam. `x` is measured from the member's left
    end, and is NaN where it is not known. `inputs` are those of a check, each an array over the rows or one value.
    """

    member: Array
    diagram: Array
    x: Array
    inputs: Mapping[str, Any]

    def __len__(self) -> int:
        return len(self.member)

    @property
    def system(self) -> System:
        """The user's units."""
        return unit_system(self.inputs.get("units"))

    def numbers(self, name: str) -> Array:
        """An input for each row, with NaN where it is blank or unreadable."""
        return numbers_in(self.inputs, name, len(self))

    def take(self, rows: Array) -> "Stations":
        """Some of the rows, which may repeat."""
        return Stations(self.member[rows], self.diagram[rows], self.x[rows], entries(self.inputs, rows))

    def with_inputs(self, changes: Mapping[str, Any]) -> "Stations":
        """The same rows, with some inputs added or replaced."""
        return replace(self, inputs={**self.inputs, **changes})

    def greatest(self, values: Array) -> Array:
        """For each member, the greatest of its rows' values, or NaN if they are all blank."""
        return most_of_each(self.member, values)

    def in_engine_units(self, rows: Array, actions: Mapping[str, Array]) -> dict[str, Array]:
        """Other actions for some rows, as a trial takes them. A near load's part of the shear is no more than all."""
        if "VEd_near" in self.inputs and "VEd" in actions:
            actions = {**actions, "VEd_near": np.minimum(abs(self.numbers("VEd_near")[rows]), abs(actions["VEd"]))}
        return {name: values * all_inputs()[name].kind.unit(self.system).size for name, values in actions.items()}

    @cached_property
    def lengths(self) -> Array:
        """Each member's length from end to end, or NaN if its stations do not show it.

        A first station past 0 is at a support's face, and the last is then taken to be as far from the other end.
        """
        first, last = -self.greatest(-self.x), self.greatest(self.x)
        shown = (first >= 0) & (first < last / 4)
        return np.where(shown, np.fmax(first + last, self.greatest(self.numbers("span"))), np.nan)

    @cached_property
    def diagrams(self) -> "Diagrams":
        """The rows in their order along each member."""
        return Diagrams(self)


class Diagrams:
    """The rows whose places are known, in order along each diagram. Every array has an entry for each of `rows`.

    An interval runs from an entry to the next, and is described at its first entry. Two entries at one place, as on
    the two sides of a point load, are one point.
    """

    def __init__(self, stations: Stations) -> None:
        placed = np.flatnonzero(np.isfinite(stations.x + stations.lengths[stations.member]))
        self.rows = placed[np.lexsort((stations.x[placed], stations.diagram[placed], stations.member[placed]))]
        self.member = stations.member[self.rows]
        self.x = stations.x[self.rows]
        self.actions = {name: stations.numbers(name)[self.rows] for name in ACTIONS if name in stations.inputs}
        starts = (np.diff(self.member, prepend=-1) != 0) | (np.diff(stations.diagram[self.rows], prepend=-1) != 0)
        self.number = np.cumsum(starts) - 1  # of the diagram, among those of all members
        self.step = np.where(np.roll(starts, -1), np.nan, np.roll(self.x, -1) - self.x)  # to the next entry

        new_point = starts | (np.roll(self.step, 1) > 0)
        point = np.cumsum(new_point) - 1
        self._first = np.flatnonzero(new_point)[point]
        self._last = np.flatnonzero(np.roll(new_point, -1))[point]
        self.before = np.where(starts[self._first], -np.inf, np.roll(self.x, 1)[self._first])  # the point before
        self.after = np.where(np.isnan(self.step[self._last]), np.inf, np.roll(self.x, -1)[self._last])

        system = stations.system
        self._moment_unit = FORCE.unit(system).size * LENGTH.unit(system).size / MOMENT.unit(system).size
        self._balanced, uniform = self._shapes()
        self.straight = uniform & (np.bincount(self.number, new_point)[self.number] >= FEWEST_POINTS)

    def change(self, name: str) -> Array:
        """How much an action grows over each interval."""
        values = self.actions.get(name, np.full(len(self.x), np.nan))
        grown: Array = np.roll(values, -1) - values
        return grown

    def _shapes(self) -> tuple[Array, Array]:
        """The intervals whose moments agree with their shears, and those of them that a neighbour shows to be under a
        uniform load, by having the same slope."""
        if "VEd" not in self.actions:
            return np.zeros(len(self.x), bool), np.zeros(len(self.x), bool)
        step = np.where(self.step > 0, self.step, np.nan)
        rise = self.change("VEd")
        tolerance = SLOPE_TOLERANCE * abs(rise) + ROUNDING
        mean, arm = abs(self.actions["VEd"] + rise / 2), step * self._moment_unit
        balanced = abs(abs(self.change("MEd")) - mean * arm) <= (tolerance + 0.003 * mean) * arm + ROUNDING
        continued = [abs(np.roll(rise / step, shift) * step - rise) <= 2 * tolerance for shift in (1, -1)]
        return balanced, balanced & (continued[0] | continued[1])

    def reach(self, parts: Array | None = None) -> tuple[Array, Array]:
        """From where to where each entry stands for the beam: to the neighbouring points, unless the way is straight.

        Over a straight interval it reaches no way at all, or across the nearest of its equal `parts`. Of the entries
        at one point, each keeps to its own side wherever the moments show that they are in order.
        """
        share = np.nan_to_num(self.step / parts) if parts is not None else np.zeros(len(self.x))
        entry, before, after = np.arange(len(self.x)), self._first - 1, self._last
        low = np.where(self.straight[before], self.x - share[before], self.before)
        high = np.where(self.straight[after], self.x + share[after], self.after)
        return (
            np.where(self._balanced[before] & (entry != self._first), self.x, low),
            np.where(self._balanced[after] & (entry != self._last), self.x, high),
        )

    def between(self, entries: Array, x: Array) -> tuple[Array, dict[str, Array]]:
        """The actions at `x` in straight intervals, and for each the row whose other inputs go with them."""
        step = self.step[entries]
        share = (x - self.x[entries]) / step
        found = {name: values[entries] + share * self.change(name)[entries] for name, values in self.actions.items()}
        rise = self.change("VEd")[entries]
        sense = np.sign(self.change("MEd")[entries] * (self.actions["VEd"][entries] + rise / 2))
        found["MEd"] -= sense * rise * step * self._moment_unit * share * (1 - share) / 2
        same_face = found["MEd"] * self.actions["MEd"][entries] > 0
        return self.rows[entries + ~same_face], found
