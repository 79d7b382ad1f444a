"""Members with their forces, and a layout of links along them: its weight, and the checks that it must pass.

Lengths are in mm, and an array has an entry for each member.
"""

from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.units import LENGTH
from shearxl.members.stations import Stations
from shearxl.members.zones import MID, Zoned, split_into_zones
from shearxl.sizing.search import Search
from shearxl.sizing.sides import NO_SIDE_BARS
from shearxl.sizing.span import link_mass
from shearxl.sizing.stock import BLANK_COVER, STEEL_PER_MM3
from shearxl.sizing.trials import PASS


class Layout(NamedTuple):
    """Each member's links. `steps` has a row for each zone, and no steps stand for no links.

    `left` and `right` are the lengths of the end zones. Where nothing is `found`, the other values mean nothing.
    """

    found: Array
    size: Array
    legs: Array
    steps: Array
    left: Array
    right: Array
    side: Array
    cost: Array  # the mass of the links and side bars, with the penalties that steer the choice

    @classmethod
    def empty(cls, count: int) -> "Layout":
        """Nothing found for any member."""
        size, legs, *steps = np.zeros((5, count), int)
        left, right = np.zeros((2, count))
        sides = np.full(count, NO_SIDE_BARS)
        return cls(np.zeros(count, bool), size, legs, np.array(steps), left, right, sides, np.full(count, np.inf))

    def set(self, members: Array, other: "Layout") -> None:
        """Take the links of `other` for the members in a mask."""
        for own, new in zip(self, other, strict=True):
            own[..., members] = new[..., members]


def count_links(length: Array, left: Array, right: Array, spacings: Array) -> Array:
    """The links in each of the three zones. The middle one has the link that closes the row."""
    with np.errstate(invalid="ignore", divide="ignore"):
        counts = np.ceil(np.array([left, length - left - right, right]) / spacings - 1e-6)
    counts[MID] += 1
    return np.where(spacings > 0, counts, 0.0)


class Members:
    """Members with their forces, and the search for their links. The stations' members are the search's groups."""

    def __init__(self, stations: Stations, search: Search) -> None:
        self.stations = stations
        self.search = search
        self.unit = LENGTH.unit(stations.system).size
        self.length = np.fmax(stations.lengths, stations.greatest(stations.numbers("span"))) * self.unit
        depth = search.trials.greatest(stations.numbers("d")) * self.unit
        self.depth = np.where(search.h > 0, search.h, depth / 0.9)
        self.cover = np.nan_to_num(search.cover, nan=BLANK_COVER)
        rows, member = np.arange(len(stations)), stations.member
        self.best = search.trials.each(rows, search.ample(member))  # each row's outcome with ample steel
        if (rows := np.flatnonzero((self.best != PASS) & search.twisted[member])).size:
            self.best[rows] = np.minimum(
                self.best[rows], search.trials.each(rows, search.ample(member[rows], thin=True))
            )

    def mass_of_one(self, size: Array | int, legs: Array) -> Array:
        """Of one link of each member, in kg."""
        mass: Array = link_mass(self.search.b, self.depth, self.cover, self.search.diameters[size], legs)
        return mass

    def mass_of_sides(self, side: Array, length: Array) -> Array:
        """Of each member's side bars, in kg."""
        return self.search.sides.area(side) * length * STEEL_PER_MM3

    def zoned(self, layout: Layout) -> Zoned:
        """The checks that a layout must pass."""
        return split_into_zones(self.stations, layout.left / self.unit, layout.right / self.unit)

    def changes(self, layout: Layout, zoned: Zoned) -> dict[str, Array]:
        """The actions, links and side bars of each of those checks."""
        member = self.stations.member[zoned.row]
        links = self.search.stock.links(layout.size[member], layout.legs[member], layout.steps[zoned.zone, member])
        sides = self.search.sides.inputs(member, layout.side[member])
        return self.stations.in_engine_units(zoned.row, zoned.actions) | links | sides

    def passing(self, layout: Layout) -> Array:
        """The members that have links, and pass with them."""
        failing = self.failing(layout, layout.found, np.zeros_like(self.best))
        return layout.found & (np.bincount(self.stations.member[failing], minlength=self.search.count) == 0)

    def failing(self, layout: Layout, members: Array, target: Array) -> Array:
        """The rows, of the members in a mask, whose outcome with a layout is worse than their `target`."""
        zoned = self.zoned(layout)
        zoned = zoned.take(members[self.stations.member[zoned.row]])
        return zoned.row[self.search.trials.each(zoned.row, self.changes(layout, zoned)) > target[zoned.row]]
