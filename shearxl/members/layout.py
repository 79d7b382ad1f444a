"""The lightest links that pass along whole members: one bar, one number of legs, and up to three spacings.

The links are chosen on the few sections that are likely to govern, and then checked on all. Any row that fails joins
those few, and its member is designed again. Lengths are in mm here, and every array has an entry for each member.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import Verdict
from shearxl.core.units import LENGTH
from shearxl.members.samples import likely_to_govern, sample
from shearxl.members.stations import Stations
from shearxl.members.zones import LEFT, MID, RIGHT, Zoned, split_into_zones
from shearxl.sizing.search import Search
from shearxl.sizing.sides import NO_SIDE_BARS
from shearxl.sizing.span import link_mass
from shearxl.sizing.stock import BLANK_COVER, EASY, PREFERENCE, STEEL_PER_MM3, WIDEST

ROUNDS = 4  # of choosing and checking with zones. What is still left gets one spacing, chosen on all its rows
FEWEST_LINKS = 3  # in a zone, which is also at least as long as the beam is deep
CROWDED = 100.0  # how much heavier links count where they are hard to build, so that they are a last resort
EXTRA_LEG = 0.03  # the share of the links' mass that each further leg must save, to be worth its fixing
NOMINAL_LENGTH = 1e5  # mm: for comparing the links of a beam whose length is not known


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

    def mass_of_one(self, size: Array | int, legs: Array) -> Array:
        """Of one link of each member, in kg."""
        mass: Array = link_mass(self.search.b, self.depth, self.cover, self.search.diameters[size], legs)
        return mass

    def mass_of_sides(self, side: Array, length: Array) -> Array:
        """Of each member's side bars, in kg."""
        return self.search.sides.area(side) * length * STEEL_PER_MM3

    def design(self, zones: bool = True, progress: Callable[[float], None] = lambda _: None) -> Layout:
        """The lightest links with which every row has the outcome that it has with ample steel.

        Where no stock links reach that, they are the lightest that fail no rule. `progress` is told the share of the
        work that is done.
        """
        trials = self.search.trials
        hopeful = (trials.greatest(self.best, -1) < Verdict.FAIL) & (trials.counts > 0)
        layout = self._reaching(self.best, hopeful, zones, progress)
        if (left := hopeful & ~layout.found).any():
            layout.set(left, self._reaching(np.maximum(self.best, Verdict.INCOMPLETE), left, zones, lambda _: None))
        return layout

    def _reaching(self, target: Array, wanted: Array, zones: bool, progress: Callable[[float], None]) -> Layout:
        member, count, pending = self.stations.member, self.search.count, wanted.copy()
        layout, chosen = Layout.empty(count), likely_to_govern(self.stations, zones)
        for number in range(ROUNDS + 1):
            last = number == ROUNDS
            tell = partial(_part_of, progress, 1 - 0.3**number, 1 - 0.3 ** (number + 1))
            trial = _Choice(self, (chosen | last) & pending[member], target, zones and not last).lightest(tell)
            pending &= trial.found
            failing = self._failing(trial, pending, target)
            failed = np.bincount(member[failing], minlength=count) > 0
            layout.set(pending & ~failed, trial)
            pending &= failed
            chosen[failing] = True
            if not pending.any():
                break
        return layout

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
        failing = self._failing(layout, layout.found, np.zeros_like(self.best))
        return layout.found & (np.bincount(self.stations.member[failing], minlength=self.search.count) == 0)

    def _failing(self, layout: Layout, members: Array, target: Array) -> Array:
        zoned = self.zoned(layout)
        zoned = zoned.take(members[self.stations.member[zoned.row]])
        return zoned.row[self.search.trials.each(zoned.row, self.changes(layout, zoned)) > target[zoned.row]]


def _part_of(progress: Callable[[float], None], start: float, end: float, share: float) -> None:
    progress(start + share * (end - start))


class _Choice:
    """The choice of links on some sections. `x`, `low`, `high`, `member` and `target` are those of the sections."""

    def __init__(self, members: Members, chosen: Array, target: Array, zones: bool) -> None:
        stations, stock = members.stations, members.search.stock
        samples = sample(stations, chosen)
        trials = members.search.trials.take(samples.row, stations.in_engine_units(samples.row, samples.actions))
        self.members = members
        self.search = members.search.on(trials)
        self.member = trials.group
        self.target = target[samples.row]
        self.x, self.low, self.high = (values * members.unit for values in (samples.x, samples.low, samples.high))
        self.present = trials.counts > 0
        self.zoned = zones & np.isfinite(members.length) & (trials.greatest(np.isnan(self.x), 0) == 0)
        self.length = np.nan_to_num(members.length, nan=NOMINAL_LENGTH)
        self.closest = stock.closest(0 if stock.spacing_min else min(welcome for welcome, _, _ in PREFERENCE))
        self.easy = self.closest if stock.spacing_min else stock.closest(EASY)
        self.widest = self._greatest_spacing()

    def _most(self, values: Array, least: float) -> Array:
        return self.search.trials.greatest(values, least)

    def _greatest_spacing(self) -> Array:
        """In steps. A beam that needs links anywhere keeps to the code's spacing even where it needs none."""
        search, member, rows = self.search, self.member, np.arange(len(self.member))
        search.best_possible(np.flatnonzero(self.present))  # for the fewest legs
        steps = np.maximum(np.nan_to_num(self.members.depth / 3 / search.stock.step), 1).round()
        links = search.stock.links(search.smallest[member], search.fewest[member], steps[member])
        limit = self._most(search.trials.values(rows, links, "spacing_limit")["spacing_limit"], np.nan)
        limit = np.where(limit > 0, limit, np.fmin(self.members.depth, WIDEST))
        return np.minimum(limit / search.stock.step * (1 + 1e-6), search.stock.steps).astype(int)

    def lightest(self, progress: Callable[[float], None]) -> Layout:
        """With side bars where torsion needs them, unless closer links without them weigh less."""
        search = self.search
        layout = self._with(search.sides.ample, self.present, partial(_part_of, progress, 0.0, 0.8))
        sided = np.flatnonzero(layout.found & search.sides.wanted)
        if sided.size:
            layout.side[sided] = search.sides.least(search.trials, sided, self._links_at_sections(layout), self.target)
            layout.cost[:] += self.members.mass_of_sides(layout.side, self.length)
            wanted = layout.found & (layout.side != NO_SIDE_BARS)
            plain = self._with(np.full(search.count, NO_SIDE_BARS), wanted, partial(_part_of, progress, 0.8, 1.0))
            layout.set(plain.cost < layout.cost, plain)
        return layout

    def _links_at_sections(self, layout: Layout) -> dict[str, Array]:
        """The lightest links that each section meets."""
        member, left, right = self.member, layout.left[self.member], layout.right[self.member]
        in_left = (left > 0) & (self.x < left)
        in_right = (right > 0) & (self.x > self.length[member] - right)
        steps = layout.steps[np.where(in_left, LEFT, np.where(in_right, RIGHT, MID)), member]
        return self.search.stock.links(layout.size[member], layout.legs[member], steps)

    def _holds(self, rows: Array, size: Array, legs: Array, steps: Array, sides: Array) -> Array:
        member = self.member[rows]
        changes = self.search.stock.links(size, legs, steps) | self.search.sides.inputs(member, sides[member])
        holds: Array = self.search.trials.each(rows, changes) <= self.target[rows]
        return holds

    def _with(self, sides: Array, wanted: Array, progress: Callable[[float], None]) -> Layout:
        """The lightest links with these side bars. The bars and legs are tried from the lightest link up."""
        search, best = self.search, Layout.empty(self.search.count)
        best.side[:] = sides
        rows = np.flatnonzero(wanted[self.member])
        none = np.zeros(len(rows), int)
        fails = np.bincount(self.member[rows], ~self._holds(rows, none, none, none, sides), search.count)
        best.found[:] = wanted & (fails == 0)
        best.cost[best.found] = 0.0

        every, fewest_links = np.arange(search.count), self.length / np.maximum(self.widest, 1) / search.stock.step + 1
        options = dict.fromkeys(candidate[:2] for candidate in search.stock.candidates())
        ordered = sorted(options, key=lambda one: search.stock.bars[one[0]].area * (3 + one[1]))
        for done, (size, extra) in enumerate(ordered):
            progress(1 - 0.7**done)  # the heavier links are tried for ever fewer members
            legs = search.fewest + extra
            mass = self.members.mass_of_one(size, legs) * (1 + EXTRA_LEG * extra)
            mass *= np.where((legs > search.bar_count) & (extra > 0), CROWDED, 1.0)  # a leg needs a bar to hook round
            tried = wanted & search.fits(every, size, extra) & (mass * fewest_links < best.cost)
            if tried.any():
                rows = np.flatnonzero(tried[self.member])
                trial = self._zones(rows, self._widest_at(rows, size, legs, sides, mass, best.cost))
                trial.size[:], trial.legs[:], trial.side[:] = size, legs, sides
                trial.cost[:] *= np.where(tried, mass, 1.0)
                best.set(tried & (trial.cost < best.cost), trial)
        return best

    def _widest_at(self, rows: Array, size: int, legs: Array, sides: Array, mass: Array, cost: Array) -> Array:
        """The widest spacing of some links at each section, in steps, or one too close if there is none.

        It bisects, as no verdict improves when the spacing grows, but tries the widest first, which often serves.
        A member is given up once these links are sure to weigh more than `cost`.
        """
        member, step = self.member[rows], self.search.stock.step
        good, bad = np.full(len(rows), self.closest - 1), self.widest[member] + 1
        tried = bad - 1
        while (left := np.flatnonzero(bad - good > 1)).size:
            holds = self._holds(rows[left], np.full(len(left), size), legs[member[left]], tried[left], sides)
            good[left[holds]] = tried[left[holds]]
            bad[left[~holds]] = tried[left[~holds]]
            hopes = np.zeros(self.search.count)
            np.maximum.at(hopes, member, bad - 1)
            lost = (mass * (self.length / np.maximum(hopes, 1) / step + 1) >= cost)[member]
            bad[lost] = good[lost] + 1
            tried = (good + bad) // 2
        return good

    def _zones(self, rows: Array, widest: Array) -> Layout:
        """The fewest links that keep within the `widest` spacing at each section. The cost is their number."""
        count, step, length = self.search.count, self.search.stock.step, self.length
        member, x = self.member[rows], self.x[rows]

        def most(values: Array, among: Array | slice, least: float) -> Array:
            found = np.full(count, least)
            np.fmax.at(found, member[among], values[among])
            return found

        single, loosest = -most(-widest, slice(None), -np.inf), most(widest, slice(None), 0.0)
        best = Layout.empty(count)
        best.found[:] = (single >= self.closest) & np.isfinite(single)
        best.steps[:] = np.where(best.found, single, 1)
        best.cost[best.found] = self._number(best)[best.found]

        # The middle zone lies round the section that needs least, or of several the one nearest to mid-span.
        off_centre, at_loosest = abs(x - length[member] / 2), widest == loosest[member]
        nearest = at_loosest & (off_centre == -most(-off_centre, at_loosest, -np.inf)[member])
        on_left = x <= most(x, nearest, 0.0)[member]
        sides = ((on_left, self.high[rows]), (~on_left, length[member] - self.low[rows]))
        end_steps = [-most(-widest, side, -np.inf) for side, _ in sides]
        zoned = self.zoned & best.found
        for mid in np.unique(widest[zoned[member] & (widest > single[member])]).tolist():
            trial = best._replace(steps=np.full((3, count), mid), left=np.zeros(count), right=np.zeros(count))
            for zone, extent, (side, reach), steps in zip((LEFT, RIGHT), trial[4:6], sides, end_steps, strict=True):
                needed, spacing = most(reach, side & (widest < mid), 0.0), np.minimum(steps, mid) * step
                spacings = np.ceil(np.minimum(np.fmax(needed, self.members.depth), length) / spacing.clip(1) - 1e-6)
                extent[:] = np.where(needed > 0, np.maximum(spacings, FEWEST_LINKS) * spacing, 0.0)
                trial.steps[zone] = np.where(zoned & (needed > 0), steps, mid)
            room = length - trial.left - trial.right >= np.fmax(self.members.depth, FEWEST_LINKS * mid * step)
            trial = trial._replace(cost=self._number(trial))
            best.set(zoned & room & (loosest >= mid) & (trial.cost < best.cost), trial)
        return best

    def _number(self, layout: Layout) -> Array:
        """The number of links. An end zone must save one at least, and crowded links count for much more."""
        links = count_links(self.length, layout.left, layout.right, layout.steps * self.search.stock.step).sum(axis=0)
        links += 0.25 * (layout.left > 0) + 0.25 * (layout.right > 0)
        return np.where(layout.steps.min(axis=0) < self.easy, CROWDED * links, links)
