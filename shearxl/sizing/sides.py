"""The bars along the sides of the web: those that torsion needs, or the horizontal bars of a deep beam."""

from collections.abc import Mapping
from functools import cache, cached_property

import numpy as np

from shearxl.core.arrays import Array, anywhere, everywhere, rows_in
from shearxl.sizing.stock import SideBars, Stock, WebBars, most_side_bars
from shearxl.sizing.trials import ONE_ARRAY, Trials

NO_SIDE_BARS = -1
FOR_TORSION = ("Asl_T", "side_count", "db_side")
FOR_A_DEEP_WEB = ("Ash", "sh", "dbh")


class Sides:
    """The side bars that each group may have. A choice is a place among them all, or NO_SIDE_BARS."""

    def __init__(self, stock: Stock, h: Array, twisted: Array, deep: Array) -> None:
        self.stock = stock
        self.h = h
        self.deep = deep
        self.twisted = twisted & ~deep  # no code's strut-and-tie panel takes torsion
        self.wanted = twisted | deep

    def inputs(self, groups: Array, choice: Array) -> dict[str, Array]:
        """The inputs that stand for a choice in each of some groups."""
        found: dict[str, Array] = {}
        for names, among in ((FOR_TORSION, self.twisted), (FOR_A_DEEP_WEB, self.deep)):
            if anywhere(among):
                table = _table(self.stock)
                blank = None if everywhere(among) else ~among[groups]
                for name in names:
                    found[name] = table[name][choice] if blank is None else np.where(blank, np.nan, table[name][choice])
        return found

    def text(self, choice: int, fy: float) -> str:
        """A choice as a drawing says it, or empty text."""
        return "" if choice == NO_SIDE_BARS else self.stock.side_text(_choices(self.stock)[choice], fy)

    def on_each_face(self, choice: Array) -> Array:
        """The number of bars, for a choice in every group."""
        table = _table(self.stock)
        return np.nan_to_num(np.fmax(table["side_count"][choice] // 2, np.ceil(self.h / table["sh"][choice]) - 1))

    def area(self, choice: Array) -> Array:
        """Of all the bars, for a choice in every group."""
        table = _table(self.stock)
        return np.nan_to_num(np.fmax(table["Asl_T"][choice], table["Ash"][choice] * self.on_each_face(choice)))

    @cached_property
    def _allowed(self) -> Array:
        """A row for each group and a column for each choice, with NO_SIDE_BARS last."""
        table = _table(self.stock)
        fit = (table["side_count"] <= 2 * most_side_bars(self.h)[:, None]) & self.twisted[:, None]
        return np.where(self.deep[:, None], table["Ash"] >= 0, fit) if anywhere(self.deep) else fit

    @cached_property
    def ample(self) -> Array:
        """For each group, the heaviest choice that fits."""
        if not anywhere(self.wanted):
            return np.full(len(self.h), NO_SIDE_BARS)
        backwards = self._allowed[:, -2::-1]
        return np.where(self.wanted, backwards.shape[1] - 1 - backwards.argmax(axis=1), NO_SIDE_BARS)

    def least(self, trials: Trials, groups: Array, links: Mapping[str, Array], target: Array) -> Array:
        """For each of some groups, the lightest choice that keeps the outcome at `target`.

        `links` and `target` have a value for each row of `trials`.
        """
        found = self.ample[groups]
        left = self.wanted[groups]
        allowed = self._allowed[groups]
        choices = np.arange(NO_SIDE_BARS, allowed.shape[1] - 1)
        while choices.size and anywhere(left):
            wanted: Array = np.logical_or.reduce(allowed[left])
            choices = choices[wanted[choices]]
            batch = max(ONE_ARRAY // trials.size_of(groups[left]), 1)
            now, choices = choices[:batch], choices[batch:]
            entry, which = (left[:, None] & allowed[:, now]).nonzero()
            owners = groups[entry]
            tried = now[which]
            rows, place = trials.rows_of(owners)
            changes = {name: values[rows] for name, values in links.items()}
            fails = trials.each(rows, changes | self.inputs(owners[place], tried[place])) > target[rows]
            holds = rows_in(np.bincount(place, fails, len(entry)) == 0)[::-1]  # so that the lightest is set last
            found[entry[holds]] = tried[holds]
            left[entry[holds]] = False
        return found


@cache
def _choices(stock: Stock) -> tuple[SideBars | WebBars, ...]:
    return (*stock.side_bars(), *stock.web_bars())


@cache
def _table(stock: Stock) -> dict[str, Array]:
    """Each input for each choice, with NO_SIDE_BARS last.

    That has a count of 1, which is none to a face, so that a code still holds the corner bars to its greatest spacing.
    """
    blank = (np.nan,) * 3
    rows: list[tuple[float, ...]] = [
        (bars.area, 2 * bars.number, bars.bar.diameter, *blank) for bars in stock.side_bars()
    ]
    rows += [(*blank, 2 * bars.bar.area, bars.steps * stock.step, bars.bar.diameter) for bars in stock.web_bars()]
    rows.append((0, 1, np.nan, 0, np.nan, np.nan))
    return dict(zip((*FOR_TORSION, *FOR_A_DEEP_WEB), np.array(rows).T, strict=True))
