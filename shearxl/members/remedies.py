"""What would save a member that no links can: a wider web, or more bars."""

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import most_of_each
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, INCH, LENGTH
from shearxl.inputs.faces import FACE_INPUTS, TENSION_STEEL
from shearxl.members.layout import Members
from shearxl.sizing.stock import EASY, most_legs

WIDER = 4.0  # the widest web that is tried, over the member's own
MORE_BARS = 1.05 ** np.arange(43)  # the areas that are tried, over the member's own
MOST_RATIO = 0.04  # of b d
FACES = ("bottom", "top")  # in the order of the engine's `face`


def remedies(members: Members, failing: Array) -> dict[int, str]:
    """For each of some members, the least change with which stock links would pass. The depth is kept."""
    rows = members.search.trials.rows_of(failing)[0]
    if not rows.size:
        return {}
    rows = rows[members.search.trials.each(rows, _heavy_links(members, rows)) >= Verdict.FAIL]
    return _Remedy(members, rows).texts(failing) if rows.size else {}


def _heavy_links(members: Members, rows: Array, b: Array | None = None) -> dict[str, Array]:
    """The heaviest links that are easy to build in a web of width `b`, and side bars for any torsion."""
    search, member = members.search, members.stations.member[rows]
    stock = search.stock
    legs = np.maximum(np.floor(most_legs(search.b[member] if b is None else b, search.cover[member])), 2)
    steps = np.clip(members.depth[member] // (3 * stock.step), stock.closest(2), stock.closest(EASY))
    links = stock.links(np.full(len(rows), len(stock.bars) - 1), legs, steps)
    return links | search.ample_sides(member)


class _Remedy:
    """The rows that fail, each with the bars of its face in tension as an area at a depth."""

    def __init__(self, members: Members, rows: Array) -> None:
        self.members = members
        self.rows = rows
        self.member = members.stations.member[rows]
        names = ("Asl", "d", "db", "fy", "Asc", "dsc", "face", "MEd")
        self.steel = members.search.trials.values(rows, _heavy_links(members, rows), *names)
        del self.steel["outcome"]
        self.top = np.where(np.isnan(self.steel["face"]), self.steel["MEd"] < 0, self.steel["face"] == 1)
        self.steel["layers"] = np.ones(len(rows))
        self.trials = members.search.trials.without((*FACE_INPUTS, *TENSION_STEEL))
        self.step = 2 * INCH if members.search.stock.inches else 50.0
        b = WIDER * members.search.b[self.member]
        most = self._outcomes(np.arange(len(rows)), b, MOST_RATIO * b * self.steel["d"])
        self.target = np.minimum(most, Verdict.INCOMPLETE)  # a pass, unless something else is in doubt

    def _outcomes(self, some: Array, b: Array, Asl: Array) -> Array:
        rows = self.rows[some]
        changes = {name: values[some] for name, values in self.steel.items()} | _heavy_links(self.members, rows, b)
        return self.trials.each(rows, changes | {"b": b, "Asl": Asl})

    def _holds(self, some: Array, b: Array, Asl: Array) -> Array:
        holds: Array = self._outcomes(some, b, Asl) <= self.target[some]
        return holds

    def _widths(self, ample_bars: bool) -> Array:
        """For each row, the least width that saves it, or infinity."""
        own, found = self.members.search.b[self.member], np.full(len(self.rows), np.inf)
        b = own.copy()
        while (left := np.flatnonzero(np.isinf(found) & (b <= WIDER * own))).size:
            Asl = np.maximum(self.steel["Asl"], ample_bars * MOST_RATIO * b * self.steel["d"])
            saved = left[self._holds(left, b[left], Asl[left])]
            found[saved] = b[saved]
            b = (np.floor(b / self.step + 1e-6) + 1) * self.step
        return found

    def _areas(self, b: Array) -> Array:
        """For each row, the least area of bars that saves it in a web of width `b`."""
        most = np.maximum(self.steel["Asl"], MOST_RATIO * b * self.steel["d"])
        found, left = most.copy(), np.flatnonzero(np.isfinite(b))
        for factor in MORE_BARS:
            Asl = np.minimum(factor * self.steel["Asl"], most)
            holds = self._holds(left, b[left], Asl[left])
            found[left[holds]] = Asl[left[holds]]
            left = left[~holds]
        return found

    def _of_members(self, values: Array) -> Array:
        return np.fmax(most_of_each(self.member, values, self.members.search.count), 0.0)

    def texts(self, failing: Array) -> dict[int, str]:
        """The bars where they will do alone, and else the width alone, and else both."""
        system, own = self.members.stations.system, self.members.search.b
        alone, with_bars = (self._of_members(self._widths(ample_bars)) for ample_bars in (False, True))
        width = np.where((with_bars > own) & np.isfinite(alone), alone, with_bars)
        areas = self._areas(width[self.member])
        more = areas > self.steel["Asl"]
        by_face = [self._of_members(np.where(more & (self.top == top), areas, 0.0)) for top in (False, True)]
        step = AREA.unit(system).size * (10 if system == "SI" else 0.02)
        texts = {}
        for member in failing.tolist():
            changes = [f"a web {LENGTH.show(width[member], system)} wide"] * bool(width[member] > own[member])
            changes += [
                f"{face} bars of {AREA.show(np.ceil(area[member] / step) * step, system)}"
                for face, area in zip(FACES, by_face, strict=True)
                if area[member]
            ]
            if np.isinf(width[member]):
                texts[member] = "neither a wider web nor more bars would save it, so it needs a deeper section"
            elif changes:
                listed = " and ".join(filter(None, (", ".join(changes[:-1]), changes[-1])))
                texts[member] = f"{listed} would save it"
        return texts
