"""Stepping through the stock for groups of rows that share their links. Every array has an entry for each group."""

from collections.abc import Sequence
from copy import copy
from functools import cache
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, take
from shearxl.core.status import Verdict
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.sizing.sides import Sides
from shearxl.sizing.stock import (
    EASY,
    LINKS,
    SIDE_BARS,
    Candidate,
    Stock,
    ample_links,
    fewest_legs,
    most_legs,
)
from shearxl.sizing.trials import ONE_ARRAY, UNCHECKED, Trials

SHORT_SPAN, NEAR_LOAD = 6, 3  # times h: no code takes a longer span, or a load farther off, to make a beam deep


class Links(NamedTuple):
    """Stock links, and the outcome with them. No steps stand for no links."""

    size: Array
    legs: Array
    steps: Array
    outcome: Array

    def set(self, groups: Array, other: "Links") -> None:
        """Put `other` in the place of these links, for some groups."""
        for own, new in zip(self, other, strict=True):
            own[groups] = new


class Search:
    """The beams without their links, and what limits the choice of new ones.

    Links among the inputs are set aside, but their size and their legs are the least that is offered.
    """

    def __init__(self, given: Trials, stock: Stock) -> None:
        self.stock = stock
        self.trials = trials = given.without(LINKS)
        self.count = len(trials.counts)
        read = given.given("b", "h", "cover", "fy", "fyv", "dbv", "legs", "VEd", "TEd", "span", "a", "bar_count")
        self.b = trials.greatest(read["b"])
        self.h, self.cover, self.fy, fyv = (-trials.greatest(-read[name]) for name in ("h", "cover", "fy", "fyv"))
        self.graded = fyv == fyv
        self.fyv = np.where(self.graded, fyv, stock.fyv)
        self.trials = trials = trials.defaulted("fyv", self.fyv[trials.group])
        self.diameters = np.array([bar.diameter for bar in stock.bars])
        self.smallest = np.searchsorted(self.diameters[:-1], trials.greatest(read["dbv"], 0) - 0.1)
        self.fewest = np.ceil(trials.greatest(read["legs"], USUAL_LEGS)).astype(int)
        self.bar_count = -trials.greatest(-read["bar_count"])
        self.actions = abs(read["VEd"]), abs(read["TEd"])  # of each row
        self.twisted = trials.greatest(self.actions[1], 0) > 0
        if self.twisted.any():
            self.trials = trials.blanked(SIDE_BARS, self.twisted[trials.group])
        deep = np.zeros(self.count, bool)
        if (rows := np.flatnonzero((read["span"] < SHORT_SPAN * read["h"]) | (read["a"] < NEAR_LOAD * read["h"]))).size:
            links = ample_links(read["b"][rows], self.diameters[0])
            found = self.trials.values(rows, links, "web_horizontal_demand", "Ash")
            deep[trials.group[rows[(found["web_horizontal_demand"] > 0) & np.isnan(found["Ash"])]]] = True
        self.sides = Sides(stock, self.h, self.twisted, deep)

    def on(self, trials: Trials) -> "Search":
        """The same search, with other rows for its groups."""
        other = copy(self)
        other.trials = trials
        other.fewest = self.fewest.copy()
        return other

    def ample_sides(self, groups: Array) -> dict[str, Array]:
        """The inputs that stand for the heaviest side bars that fit, in the groups that may need any."""
        return self.sides.inputs(groups, self.sides.ample[groups])

    def ample(self, groups: Array) -> dict[str, Array]:
        """The inputs that stand for more links and side bars than could be wanted."""
        links = ample_links(self.b[groups], self.diameters[np.where(self.twisted, -1, self.smallest)[groups]])
        return links | self.ample_sides(groups)

    def best_possible(self, groups: Array) -> Array:
        """The outcome with ample steel. It also raises `fewest` to the legs that the width of the web needs."""
        rows, place = self.trials.rows_of(groups)
        changes = {name: take(values, place) for name, values in self.ample(groups).items()}
        found = self.trials.values(rows, changes, "leg_spacing_limit")
        gap, worst = np.full(len(groups), np.nan), np.full(len(groups), int(Verdict.PASS))
        np.fmin.at(gap, place, found["leg_spacing_limit"])
        np.maximum.at(worst, place, found["outcome"].astype(int))
        needed = fewest_legs(self.b[groups], self.cover[groups], self.diameters[-1], gap)
        self.fewest[groups] = np.maximum(self.fewest[groups], needed)
        return worst

    def fits(self, groups: Array, size: Array | int, extra_legs: Array | int) -> Array:
        """Whether links are as large as those given, and their legs fit across the web."""
        room = most_legs(self.b[groups], self.cover[groups]) - self.fewest[groups]
        found: Array = (size >= self.smallest[groups]) & ((extra_legs == 0) | (extra_legs <= room))
        return found

    def preferred(self, groups: Array, least_area: Array | None = None) -> Links:
        """The links with the best outcome that come first in the order of preference, at their widest spacing.

        No links at all come before any. Groups with torsion have ample side bars. `least_area` is the least Asv/s to
        offer, for every group.
        """
        least, trials = np.zeros(self.count) if least_area is None else least_area, self.trials
        if trials.counts[groups].sum() <= 3 * len(groups):
            return self._preferred(groups, least)

        # Most rows govern nothing. Choose on the likeliest, and then on any others that those links do not serve.
        chosen = np.zeros(len(trials.group), bool)
        for size in self.actions:
            chosen[trials.worst_rows(np.arange(len(chosen)), np.nan_to_num(size))] = True
        found, left = Links(*np.zeros((4, len(groups)), int)), np.arange(len(groups))
        while left.size:
            some = self.on(trials.take(np.flatnonzero(chosen), {}))._preferred(groups[left], least)
            found.set(left, some)
            rows, place = trials.rows_of(groups[left])
            owners = groups[left][place]
            changes = self.stock.links(*take(some[:3], place)) | self.ample_sides(owners)
            worse = (trials.each(rows, changes) > some.outcome[place]) & ~chosen[rows]
            chosen[rows[worse]] = True
            left = left[np.unique(place[worse])]
        return found

    def _preferred(self, groups: Array, least: Array) -> Links:
        candidates, closest = self.stock.candidates(), self.stock.closest(EASY)
        easy = [one for one in candidates if not one.extra_legs and one.closest >= closest]
        found = self._first(groups, tuple(easy), np.zeros(len(groups), int), least)
        left = np.flatnonzero((found.outcome != Verdict.PASS) & (found.outcome != UNCHECKED))
        if left.size:
            found.set(left, self._first(groups[left], candidates, self.best_possible(groups[left]), least))
        return found

    def _outcomes(self, groups: Array, size: Array, legs: Array, steps: Array, least: Array) -> Array:
        links = self.stock.links(size, legs, steps)
        found = self.trials.outcomes(groups, links | self.ample_sides(groups))
        if least.any():
            light = np.nan_to_num(links["Asv"] / links["s"]) < least[groups] * (1 - 1e-9)
            return np.where(light, np.maximum(found, Verdict.FAIL), found)
        return found

    def _first(self, groups: Array, candidates: Sequence[Candidate], best: Array, least: Array) -> Links:
        """`best` is the outcome that no links can better."""
        size, extra, steps = _every_spacing(candidates, self.stock.steps)
        if self.trials.counts[groups].sum() * len(size) <= ONE_ARRAY:
            tried = self.fits(groups[:, None], size, extra) | (steps == 0)
            entry, which = np.nonzero(tried)
            outcomes = np.full(tried.shape, UNCHECKED)
            legs = self.fewest[groups[entry]] + extra[which]
            outcomes[tried] = self._outcomes(groups[entry], size[which], legs, steps[which], least)
            first = outcomes.argmin(axis=1)
            return Links(size[first], self.fewest[groups] + extra[first], steps[first], outcomes.min(axis=1))

        found = Links(*np.zeros((4, len(groups)), int))
        found.outcome[:] = self._outcomes(groups, found.size, found.legs, found.steps, least)
        for candidate in candidates:
            hopeful = (found.outcome > best) & (best < Verdict.FAIL)
            left = np.flatnonzero(hopeful & self.fits(groups, candidate.size, candidate.extra_legs))
            size, extra, steps = (np.full(len(left), number) for number in candidate)
            legs = self.fewest[groups[left]] + extra
            trial = Links(size, legs, steps, self._outcomes(groups[left], size, legs, steps, least))
            better = trial.outcome < found.outcome[left]
            found.set(left[better], take(trial, better))
        too_wide = np.where((found.steps > 0) & (found.outcome < Verdict.FAIL), self.stock.steps + 1, 0)
        while (left := np.flatnonzero(too_wide - found.steps > 1)).size:  # no verdict improves as the spacing grows
            middle = (found.steps[left] + too_wide[left]) // 2
            holds = (
                self._outcomes(groups[left], found.size[left], found.legs[left], middle, least) <= found.outcome[left]
            )
            found.steps[left[holds]] = middle[holds]
            too_wide[left[~holds]] = middle[~holds]
        return found


@cache
def _every_spacing(candidates: Sequence[Candidate], widest: int) -> Array:
    """Rows of the size, the extra legs and the steps: no links, and then each candidate from its widest spacing."""
    every = [(size, extra, steps) for size, extra, closest in candidates for steps in range(widest, closest - 1, -1)]
    return np.array([(0, 0, 0), *dict.fromkeys(every)]).T
