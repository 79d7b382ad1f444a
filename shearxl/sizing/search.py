"""Stepping through the stock for groups of rows that share their links. Every array has an entry for each group."""

from collections.abc import Sequence
from copy import copy
from functools import cache
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array, anywhere, known, rows_in, take
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.sizing.sides import Sides
from shearxl.sizing.stock import (
    BLANK_COVER,
    LINKS,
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

    def ample_sides(self, groups: Array) -> dict[str, Array]:
        """The inputs that stand for the heaviest side bars that fit, in the groups that may need any."""
        return self.sides.inputs(groups, self.sides.ample[groups]) if anywhere(self.sides.wanted) else {}

    def ample(self, groups: Array, thin: bool = False) -> dict[str, Array]:
        """The inputs that stand for more links and side bars than could be wanted.

        Torsion gets the thickest bar, unless it is to be `thin`, which leaves a small section a larger core.
        """
        size = self.smallest if thin else np.where(self.twisted, -1, self.smallest)
        return ample_links(self.b[groups], self.diameters[size[groups]]) | self.ample_sides(groups)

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
        found = Links(*np.zeros((4, len(groups)), int))
        left = np.arange(len(groups))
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

    def follow_heavier(self, links: Links) -> Array:
        """For the links of every group, whether a candidate that is preferred to them may have more steel."""
        return (links.legs > self.fewest) | _follow_heavier(self.stock)[links.size, links.steps]

    def _preferred(self, groups: Array, least: Array | None) -> Links:
        """A few rows try every candidate at once. Ample steel is asked for the legs only where that could matter."""
        usual = int(USUAL_SPACING * np.fmax.reduce(self.h[groups], initial=0) / self.stock.step) or self.stock.steps
        options = _options(self.stock, min(usual, self.stock.steps))
        if self.trials.size_of(groups) * options.shape[1] > ONE_ARRAY:
            return self._preferred_of_many(groups, least)
        wide = (self.b - 2 * BLANK_COVER > np.fmin(WIDE_WEB * self.h, WIDEST_PAIR))[groups]
        if anywhere(wide):  # asking now spares a round of links with too few legs
            self.best_possible(groups[wide])
        fewest = self.fewest[groups]
        found = self._all_at_once(groups, options, least)
        measured = (found.outcome == INCOMPLETE) & (found.steps > 0) & known(self.cover[groups])
        legs_will_do = ((found.outcome == PASS) | measured) & (found.legs == fewest)
        if anywhere(unsure := ~(legs_will_do | wide) & (found.outcome != UNCHECKED)):
            self.best_possible(groups[unsure])
            if (left := rows_in(self.fewest[groups] > fewest)).size:
                found.set(left, self._all_at_once(groups[left], options, least))
        return self._opened(groups, found, (found.steps >= usual) | (found.legs > self.fewest[groups]), least)

    def _preferred_of_many(self, groups: Array, least: Array | None) -> Links:
        """Easy links first, and the rest only where those do not pass."""
        found = self._one_by_one(groups, self.stock.easy_candidates(), np.full(len(groups), PASS), least)
        if (left := rows_in((found.outcome != PASS) & (found.outcome != UNCHECKED))).size:
            best = self.best_possible(groups[left])
            best[best >= FAIL] = PASS  # thinner bars than the ample ones may leave a core for torsion, or more legs
            found.set(left, self._one_by_one(groups[left], self.stock.candidates(), best, least))
        return self._opened(groups, found, found.steps > 0, least)

    def _outcomes(self, groups: Array, size: Array, legs: Array, steps: Array, least: Array | None) -> Array:
        found = self.trials.outcomes(groups, self.stock.links(size, legs, steps) | self.ample_sides(groups))
        if least is None:
            return found
        light = too_light(self.stock.area_per_length(size, legs, steps), least[groups])
        return np.where(light, np.maximum(found, FAIL), found)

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
        best = outcomes[np.arange(len(groups)), first]
        return Links(size[first], self.fewest[groups] + extra[first], steps[first], best)

    def _one_by_one(self, groups: Array, candidates: Sequence[Candidate], best: Array, least: Array | None) -> Links:
        """The first candidate with the best outcome, at its closest spacing. No links can do better than `best`."""
        found = Links(*np.zeros((4, len(groups)), int))
        found.legs[:] = self.fewest[groups]
        found.outcome[:] = self._outcomes(groups, found.size, found.legs, found.steps, least)
        for candidate in candidates:
            left = rows_in((found.outcome > best) & self.fits(groups, candidate.size, candidate.extra_legs))
            size, extra, steps = (np.full(len(left), number) for number in candidate)
            legs = self.fewest[groups[left]] + extra
            trial = Links(size, legs, steps, self._outcomes(groups[left], size, legs, steps, least))
            better = trial.outcome < found.outcome[left]
            found.set(left[better], take(trial, better))
        return found

    def _opened(self, groups: Array, found: Links, which: Array, least: Array | None) -> Links:
        """The same links at the widest spacing that keeps their outcome, for the groups in the mask `which`.

        No verdict improves as the spacing grows, so each round cuts the spacings into parts, and keeps one part.
        """
        if not anywhere(which):
            return found
        too_wide = np.where(which & (found.steps > 0) & (found.outcome < FAIL), self.stock.steps + 1, 0)
        while (left := rows_in(too_wide - found.steps > 1)).size:
            holding = found.steps[left, None]
            room = (too_wide - found.steps)[left, None]
            cuts = min(max(ONE_ARRAY // self.trials.size_of(groups[left]), 1), room.max() - 1)
            steps = holding + room * np.arange(1, cuts + 1) // (cuts + 1)
            each = left.repeat(cuts)
            outcomes = self._outcomes(groups[each], found.size[each], found.legs[each], steps.ravel(), least)
            holds = (outcomes <= found.outcome[each]).reshape(steps.shape)
            found.steps[left] = np.where(holds, steps, holding).max(axis=1)
            too_wide[left] = np.where(steps > found.steps[left, None], steps, holding + room).min(axis=1)
        return found


@cache
def _options(stock: Stock, widest: int) -> Array:
    """Rows of the size, the extra legs and the steps, in order of preference.

    No links come first. Then each candidate runs from `widest` to its closest spacing, or with extra legs, which are
    seldom chosen, stands at its closest alone.
    """
    every = [
        (size, extra, steps)
        for size, extra, closest in stock.candidates()
        for steps in range(closest if extra else max(widest, closest), closest - 1, -1)
        if closest <= stock.steps
    ]
    return np.array([(0, 0, 0), *dict.fromkeys(every)]).T.copy()


@cache
def _follow_heavier(stock: Stock) -> Array:
    """By the size and the steps of links with the fewest legs, whether they come after any that have more steel."""
    size, extra, steps = _options(stock, stock.steps)
    area = stock.area_per_length(size, USUAL_LEGS + extra, steps)  # extra legs weigh the most beside two
    table = np.ones((len(stock.bars), max(stock.steps, *(one.closest for one in stock.candidates())) + 1), bool)
    table[size[extra == 0], steps[extra == 0]] = (area < np.maximum.accumulate(area))[extra == 0]
    return table
