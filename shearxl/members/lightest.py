"""The lightest links that pass along whole members: one bar, one number of legs, and up to three spacings.

The links are chosen on the few sections that are likely to govern, and then checked on all. Any row that fails joins
those few, and its member is designed again. Lengths are in mm, and an array has an entry for each member.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import most_of_each
from shearxl.core.status import Verdict
from shearxl.members.layout import Layout, Members, count_links
from shearxl.members.samples import likely_to_govern, sample
from shearxl.members.zones import LEFT, MID, RIGHT
from shearxl.sizing.sides import NO_SIDE_BARS
from shearxl.sizing.stock import EASY, PREFERENCE, WIDEST

ROUNDS = 4  # of choosing and checking with zones. What is still left gets one spacing, chosen on all its rows
FEWEST_LINKS = 3  # in a zone, which is also at least as long as the beam is deep
CROWDED = 100.0  # how much heavier links count where they are hard to build, so that they are a last resort
EXTRA_LEG = 0.03  # the share of the links' mass that each further leg must save, to be worth its fixing
NOMINAL_LENGTH = 1e5  # mm: for comparing the links of a beam whose length is not known


def lightest_links(members: Members, zones: bool = True, progress: Callable[[float], None] = lambda _: None) -> Layout:
    """The lightest links with which every row has the outcome that it has with ample steel.

    Where no stock links reach that, they are the lightest that fail no rule. `progress` is told the share of the
    work that is done.
    """
    trials = members.search.trials
    hopeful = (trials.greatest(members.best, -1) < Verdict.FAIL) & (trials.counts > 0)
    layout = _reaching(members, members.best, hopeful, zones, progress)
    if (left := hopeful & ~layout.found).any():
        layout.set(left, _reaching(members, np.maximum(members.best, Verdict.INCOMPLETE), left, zones, lambda _: None))
    return layout


def _reaching(members: Members, target: Array, wanted: Array, zones: bool, progress: Callable[[float], None]) -> Layout:
    member, count, pending = members.stations.member, members.search.count, wanted.copy()
    layout, chosen = Layout.empty(count), likely_to_govern(members.stations, zones)
    for number in range(ROUNDS + 1):
        last = number == ROUNDS
        tell = partial(_part_of, progress, 1 - 0.3**number, 1 - 0.3 ** (number + 1))
        trial = _Choice(members, (chosen | last) & pending[member], target, zones and not last).lightest(tell)
        pending &= trial.found
        failing = members.failing(trial, pending, target)
        failed = np.bincount(member[failing], minlength=count) > 0
        layout.set(pending & ~failed, trial)
        pending &= failed
        chosen[failing] = True
        if not pending.any():
            break
    return layout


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
        self.search.best_possible(np.flatnonzero(self.present))  # for the fewest legs
        found = self._with_light_links("spacing_limit", "closed_links_demand")

        # A beam that needs links anywhere keeps to the code's spacing even where it needs none.
        limit = trials.greatest(found["spacing_limit"])
        limit = np.where(limit > 0, limit, np.fmin(members.depth, WIDEST))
        self.widest = np.minimum(limit / stock.step * (1 + 1e-6), stock.steps).astype(int)

        # Links for torsion run on for b + d past the last section that needs them (ACI 318-19, 9.7.6.3.2).
        run_on = np.where(found["closed_links_demand"] > 0, found["b"] + found["d"], 0.0)
        self.low -= run_on
        self.high += run_on

    def _with_light_links(self, *steps: str) -> dict[str, Array]:
        search, member = self.search, self.member
        spacing = np.maximum(np.nan_to_num(self.members.depth / 3 / search.stock.step), 1).round()
        links = search.stock.links(search.smallest[member], search.fewest[member], spacing[member])
        return search.trials.values(np.arange(len(member)), links, "b", "d", *steps)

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
            return np.fmax(most_of_each(member[among], values[among], count), least)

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
