"""Stepping through the stock for groups of rows that share their links. Every array has an entry for each group."""

from collections.abc import Sequence
from copy import copy
from functools import cache
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, anywhere, rows_in, take
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.sizing.sides import Sides
from shearxl.sizing.stock import (
    BLANK_COVER,
    LINKS,
    PREFERENCE,
    SIDE_BARS,
    Candidate,
    Stock,
    ample_links,
    fewest_legs,
    most_legs,
)
from shearxl.sizing.trials import FAIL, INCOMPLETE, ONE_ARRAY, PASS, UNCHECKED, Trials

SHORT_SPAN, NEAR_LOAD = 6, 3  # times h: no code takes a longer span, or a load farther off, to make a beam deep
WIDE_WEB, WIDEST_PAIR = 0.65, 600.0  # of h, and mm: two legs that are further apart will seldom do
USUAL_SPACING = 0.8  # of h: few beams may have their links further apart, so wider spacings are tried last


class Links(NamedTuple):
    """Stock links, and the outcome with them. No steps stand for no links."""

    size: Array
    legs: Array
    steps: Array
    outcome: Array

    def area_per_length(self, stock: Stock) -> Array:
        """Asv/s, which is 0 without links."""
        return self.legs * stock.areas[self.size] * (self.steps > 0) / (np.maximum(self.steps, 1) * stock.step)

    def set(self, groups: Array, other: "Links") -> None:
        """Put `other` in the place of these links, for some groups."""
        for own, new in zip(self, other, strict=True):
            own[groups] = new


def too_light(area_per_length: Array, least: Array) -> Array:
    """Where Asv/s is under `least` by more than rounding."""
    return area_per_length < least * (1 - 1e-9)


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
        self.h, self.cover, self.fy, fyv = (trials.least(read[name]) for name in ("h", "cover", "fy", "fyv"))
        self.graded = fyv == fyv
        self.fyv = np.where(self.graded, fyv, stock.fyv)
        self.trials = trials = trials.defaulted("fyv", self.fyv[trials.group])
        self.diameters = stock.diameters
        self.smallest = self.diameters[:-1].searchsorted(trials.greatest(read["dbv"], 0) - 0.1)
        self.fewest = np.ceil(trials.greatest(read["legs"], USUAL_LEGS)).astype(int)
        self.bar_count = trials.least(read["bar_count"])
        self.actions = abs(read["VEd"]), abs(read["TEd"])  # of each row
        self.twisted = trials.greatest(self.actions[1], 0) > 0
        if anywhere(self.twisted):
            self.trials = trials.blanked(SIDE_BARS, self.twisted[trials.group])
        deep = np.zeros(self.count, bool)
        if (rows := rows_in(np.fmin(read["span"] / SHORT_SPAN, read["a"] / NEAR_LOAD) < read["h"])).size:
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

    def with_untwisted(self, groups: Array) -> "Search":
        """The same search, and after its own groups a copy of each of `groups` that has no torsion."""
        trials = self.trials
        copied, place = trials.rows_of(groups)
        rows = np.concatenate([np.arange(len(trials.group)), copied])
        group = np.concatenate([trials.group, self.count + place])
        origin = np.concatenate([np.arange(self.count), groups])
        other = self.on(trials.take(rows, {}, group).blanked(["TEd"], group >= self.count))
        for name in ("b", "h", "cover", "fy", "fyv", "graded", "smallest", "fewest", "bar_count", "twisted"):
            setattr(other, name, getattr(self, name)[origin])
        other.count = len(origin)
        other.actions = self.actions[0][rows], self.actions[1][rows]
        other.sides = self.sides.of_groups(origin)
        return other

    def ample_sides(self, groups: Array) -> dict[str, Array]:
        """The inputs that stand for the heaviest side bars that fit, in the groups that may need any."""
        return self.sides.inputs(groups, self.sides.ample[groups]) if anywhere(self.sides.wanted) else {}

    def ample(self, groups: Array) -> dict[str, Array]:
        """The inputs that stand for more links and side bars than could be wanted."""
        links = ample_links(self.b[groups], self.diameters[np.where(self.twisted, -1, self.smallest)[groups]])
        return links | self.ample_sides(groups)

    def best_possible(self, groups: Array) -> Array:
        """The outcome with ample steel. It also raises `fewest` to the legs that the width of the web needs."""
        rows, place = self.trials.rows_of(groups)
        changes = {name: take(values, place) for name, values in self.ample(groups).items()}
        found = self.trials.values(rows, changes, "leg_spacing_limit")
        gap, worst = np.full(len(groups), np.nan), np.full(len(groups), PASS)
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
        trials = self.trials
        if trials.size_of(groups) <= 3 * len(groups):
            return self._preferred(groups, least_area)

        # Most rows govern nothing. Choose on the likeliest, and then on any others that those links do not serve.
        chosen = np.zeros(len(trials.group), bool)
        for size in self.actions:
            chosen[trials.worst_rows(np.arange(len(chosen)), np.nan_to_num(size))] = True
        found, left = Links(*np.zeros((4, len(groups)), int)), np.arange(len(groups))
        while left.size:
            some = self.on(trials.take(np.flatnonzero(chosen), {}))._preferred(groups[left], least_area)
            found.set(left, some)
            rows, place = trials.rows_of(groups[left])
            owners = groups[left][place]
            changes = self.stock.links(*take(some[:3], place)) | self.ample_sides(owners)
            worse = (trials.each(rows, changes) > some.outcome[place]) & ~chosen[rows]
            chosen[rows[worse]] = True
            left = left[np.unique(place[worse])]
        return found

    def _preferred(self, groups: Array, least: Array | None) -> Links:
        """Easy links first, and the rest only where those do not pass."""
        best = np.zeros(len(groups), int)
        wide = (self.b - 2 * BLANK_COVER > np.fmin(WIDE_WEB * self.h, WIDEST_PAIR))[groups]
        if anywhere(wide):  # asking now spares a round of links with too few legs
            best[wide] = self.best_possible(groups[wide])
        found = self._first(groups, self.stock.easy_candidates(), np.zeros(len(groups), int), least)
        short = (found.outcome != PASS) & (found.outcome != UNCHECKED)
        if not anywhere(short):
            return found
        fewest = self.fewest[groups]
        if anywhere(unasked := short & ~wide):
            best[unasked] = self.best_possible(groups[unasked])
        # A doubt that ample links leave stays with any. With torsion, or in a fail, their thick bars can be the cause.
        in_doubt = (found.outcome == INCOMPLETE) & (best == INCOMPLETE) & ~self.twisted[groups]
        if (left := rows_in(short & ~(in_doubt & (self.fewest[groups] == fewest)))).size:
            found.set(left, self._first(groups[left], self.stock.candidates(), best[left], least))
        return found

    def _outcomes(self, groups: Array, size: Array, legs: Array, steps: Array, least: Array | None) -> Array:
        found = self.trials.outcomes(groups, self.stock.links(size, legs, steps) | self.ample_sides(groups))
        if least is None:
            return found
        light = too_light(Links(size, legs, steps, found).area_per_length(self.stock), least[groups])
        return np.where(light, np.maximum(found, FAIL), found)

    def _first(self, groups: Array, candidates: Sequence[Candidate], best: Array, least: Array | None) -> Links:
        """The first candidate with the best outcome, at its widest spacing. No links can do better than `best`."""
        stock = self.stock
        usual = int(USUAL_SPACING * np.fmax.reduce(self.h[groups], initial=0) / stock.step) or stock.steps
        widest = min(max(usual, stock.closest(PREFERENCE[0][0])), stock.steps)
        options = _every_spacing(candidates, widest)
        if self.trials.size_of(groups) * options.shape[1] <= ONE_ARRAY:
            found = self._all_at_once(groups, options, least)
            unopened = found.steps == widest
        else:
            found = self._one_by_one(groups, candidates, best, least)
            unopened = found.steps > 0
        if anywhere(unopened):
            self._open(groups, found, unopened & (found.outcome < FAIL), least)
        return found

    def _all_at_once(self, groups: Array, options: Array, least: Array | None) -> Links:
        """The first of the `options` with the best outcome."""
        size, extra, steps = options[0], options[1], options[2]
        tried = self.fits(groups[:, None], size, extra)
        tried[:, 0] = True  # no links
        entry, which = tried.nonzero()
        owners = groups[entry]
        outcomes = np.full(tried.shape, UNCHECKED)
        outcomes[tried] = self._outcomes(owners, size[which], self.fewest[owners] + extra[which], steps[which], least)
        first = outcomes.argmin(axis=1)
        return Links(size[first], self.fewest[groups] + extra[first], steps[first], outcomes.min(axis=1))

    def _one_by_one(self, groups: Array, candidates: Sequence[Candidate], best: Array, least: Array | None) -> Links:
        """The first candidate with the best outcome, at its closest spacing."""
        found = Links(*np.zeros((4, len(groups)), int))
        found.outcome[:] = self._outcomes(groups, found.size, found.legs, found.steps, least)
        for candidate in candidates:
            hopeful = (found.outcome > best) & (best < FAIL)
            left = rows_in(hopeful & self.fits(groups, candidate.size, candidate.extra_legs))
            size, extra, steps = (np.full(len(left), number) for number in candidate)
            legs = self.fewest[groups[left]] + extra
            trial = Links(size, legs, steps, self._outcomes(groups[left], size, legs, steps, least))
            better = trial.outcome < found.outcome[left]
            found.set(left[better], take(trial, better))
        return found

    def _open(self, groups: Array, found: Links, which: Array, least: Array | None) -> None:
        """Bisect for the widest spacing that keeps the outcome. No verdict improves as the spacing grows."""
        too_wide = np.where(which, self.stock.steps + 1, 0)
        while (left := rows_in(too_wide - found.steps > 1)).size:
            middle = (found.steps[left] + too_wide[left]) // 2
            outcomes = self._outcomes(groups[left], found.size[left], found.legs[left], middle, least)
            holds = outcomes <= found.outcome[left]
            found.steps[left[holds]] = middle[holds]
            too_wide[left[~holds]] = middle[~holds]


@cache
def _every_spacing(candidates: Sequence[Candidate], widest: int) -> Array:
    """Rows of the size, the extra legs and the steps: no links, and then each candidate from its widest spacing."""
    every = [(size, extra, steps) for size, extra, closest in candidates for steps in range(widest, closest - 1, -1)]
    return np.array([(0, 0, 0), *dict.fromkeys(every)]).T.copy()
