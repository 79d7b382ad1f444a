"""What to provide, as a drawing would say it: links of a stock size at a round spacing, or a class of fibre concrete.

Every answer has been through the verdict itself, so it passes when it is given back as `links` or `fibre_class`.
"""

import math
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import named_inputs
from shearxl.checking import Check, judge
from shearxl.codes.verdict import USUAL_COVER
from shearxl.core.arrays import Array, scalar
from shearxl.core.status import Status, Verdict
from shearxl.core.units import INCH, KSI, STRESS
from shearxl.inputs.bars import STOCK_LINKS, USUAL_LEGS, Bar, format_links
from shearxl.inputs.classes import RATIOS
from shearxl.inputs.table import RESIDUALS
from shearxl.models.record import ROUNDING, Model
from shearxl.sizing.trials import Trials, engine_values

LINKS = ("links", "Asv", "s", "rho_v", "legs", "dbv")
FIBRES = (*RESIDUALS, "ff", "fibre_class", "fcflk_L2")
NO_LINKS, NO_ANSWER = "none", "no links will do"
CLOSEST_LEGS = 60.0  # mm
STEPS = 40  # of 25 mm or an inch: the widest spacing

# The order of preference: the closest spacing that is welcome, in steps; extra legs; whether the largest bar may serve.
PREFERENCE = (
    (6, 0, False),
    (4, 0, True),
    *((4, extra, True) for extra in (1, 2, 4)),
    *((closest, extra, True) for closest in (3, 2) for extra in (0, 1, 2, 4, 8)),
)
STRENGTHS = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 7, 8)  # the classes' fR1k (Model Code 2010, 5.6.3)
CLASSES = sorted(
    ((f"{fR1:g}{letter}", fR1, fR1 * ratio) for fR1 in STRENGTHS for letter, ratio in RATIOS.items()),
    key=lambda entry: entry[1] + entry[2],
)


class Stock(NamedTuple):
    """The links of one country."""

    bars: tuple[Bar, ...]
    step: float
    fyv: float  # the usual grade
    letter: str = "H"  # for a grade of 500 MPa

    @classmethod
    def of(cls, code: str, system: str, fyv: Array) -> "Stock":
        if system == "US":
            return cls(STOCK_LINKS["ASTM"], INCH, 60 * KSI)
        if code == "csa_a23" and (fyv < 500).all():
            return cls(STOCK_LINKS["CSA"], 25.0, 400.0)
        metric = STOCK_LINKS["metric"]
        return cls(metric[1:], 25.0, 500.0, "N") if code == "as3600" else cls(metric, 25.0, 500.0)

    def candidates(self) -> Iterator[tuple[int, int, int]]:
        """Each size, number of extra legs and closest spacing, in order of preference."""
        for closest, extra, any_size in PREFERENCE:
            yield from ((size, extra, closest) for size in range(len(self.bars) - 1 + any_size))

    def links(self, size: Array, legs: Array, steps: Array) -> dict[str, Array]:
        diameters, areas = np.array([bar[:2] for bar in self.bars]).T
        return {"dbv": diameters[size], "legs": legs, "Asv": legs * areas[size], "s": steps * self.step}

    def text(self, size: int, legs: int, steps: int, fyv: float) -> str:
        return format_links(self.bars[size], steps * self.step, legs, fyv, self.step == INCH).replace("H", self.letter)


def provide(
    code: str | Model, inputs: Mapping[str, Any], groups: Array | None = None, fibres: bool = True
) -> list[str]:
    """The links for each beam, or why none will do. It is empty for a beam with an error or without VEd.

    Any links among the inputs are set aside, but their size and legs are the least that is offered. `groups` gives
    each row a number from 0, and then there is one answer for all the rows of a number. Raises InputError for a
    fault of the whole call.
    """
    bare = without_links(code, inputs)
    size = math.prod(bare.result.shape)
    members = np.arange(size) if groups is None else np.asarray(groups, int).ravel()
    if not len(members):
        return []
    return _Design(bare, Trials.of(bare.result, inputs, members)).answers(fibres)


def without_links(code: str | Model, inputs: Mapping[str, Any]) -> Check:
    """The check of the beams without stirrups. A size or a spacing that is there still sets the number of beams."""
    named = named_inputs(inputs.items())
    blanks = {name: np.full(shape, np.nan) for name in LINKS if (shape := np.shape(named.get(name, 0)))}
    return judge(code, {name: value for name, value in named.items() if name not in LINKS} | blanks, Status.ERROR)


class _Design:
    """Each array has an entry for each member."""

    def __init__(self, bare: Check, given: Trials) -> None:
        self.code, self.system = bare.result.model, bare.result.units
        self.trials = trials = given.without(LINKS)
        rows = np.arange(len(trials.members))
        faulty = np.broadcast_to(np.isnan(bare.utilisation), bare.result.shape or rows.shape).ravel()
        self.sound = (trials.greatest(rows, faulty, 0) == 0) & (np.bincount(trials.members) > 0)
        self.unlinked = trials.greatest(rows, np.ravel(bare.codes), Verdict.PASS)

        as_given = given.run(rows, {}, working=True)
        self.b = trials.greatest(rows, engine_values(as_given, "b"), 0)
        self.cover = -trials.greatest(rows, -np.nan_to_num(engine_values(as_given, "cover"), nan=USUAL_COVER), -1e3)
        fyv = -trials.greatest(rows, -engine_values(as_given, "fyv"), np.nan)
        self.stock = stock = Stock.of(self.code.id, self.system, fyv[self.sound])
        self.graded, self.fyv = ~np.isnan(fyv), np.nan_to_num(fyv, nan=stock.fyv)
        dbv = trials.greatest(rows, engine_values(as_given, "dbv"), 0)
        sizes = [bar.diameter for bar in stock.bars]
        self.smallest = np.minimum(np.searchsorted(sizes, dbv - 0.1), len(sizes) - 1)
        self.fewest = np.ceil(trials.greatest(rows, engine_values(as_given, "legs"), USUAL_LEGS))

        self.size, self.legs, self.steps = (np.zeros(len(self.b), int) for _ in range(3))

    def answers(self, fibres: bool) -> list[str]:
        best, reasons = self._best_possible(self.sound & (self.unlinked != Verdict.PASS))
        for target in (Verdict.PASS, Verdict.INCOMPLETE):
            wanted = self.sound & (self.steps == 0) & (best <= target) & (self.unlinked > target)
            chosen = self._choose(wanted, target)
            self._widen(chosen, target)
        linked = self.steps > 0
        unneeded = self.sound & ~linked & (self.unlinked != Verdict.FAIL)
        doubts = self._doubts(chosen, unneeded & (self.unlinked != Verdict.PASS))
        by_fibres = fibres and "fR3" in self.code.inputs
        classes = self._least_classes(self.sound & (self.unlinked != Verdict.PASS)) if by_fibres else {}

        text, texts = cache(self.stock.text), []
        choices = zip(self.size.tolist(), self.legs.tolist(), self.steps.tolist(), self.fyv.tolist(), strict=True)
        states = zip(self.sound.tolist(), unneeded.tolist(), self.graded.tolist(), strict=True)
        for member, (choice, (sound, none, graded)) in enumerate(zip(choices, states, strict=True)):
            if not sound:
                texts.append("")
                continue
            remarks = [f"no pass yet: {doubts[member]}"] if member in doubts else []
            if member in classes:
                remarks.append(f"or fibre class {classes[member]} without links")
            if choice[2]:
                if not graded and self.stock.fyv != 500:
                    remarks.append(f"no fyv is given, so {STRESS.show(self.stock.fyv, self.system)} is assumed")
                if by_fibres and member not in classes:
                    remarks.append("no fibre class will do instead")
                head = text(*choice)
            elif none:
                head, remarks = NO_LINKS, remarks or ["no links are needed"]
            else:
                head = f"{NO_ANSWER}: {reasons.get(member, 'the stock sizes cannot be placed closely enough')}"
            texts.append(f"{head} ({'; '.join(remarks)})" if remarks else head)
        return texts

    def _verdicts(self, wanted: Array, size: Array, legs: Array, steps: Array) -> Array:
        return self.trials.verdicts(wanted, self.stock.links(size, legs, steps) | {"fyv": self.fyv})

    def _best_possible(self, wanted: Array) -> tuple[Array, dict[int, str]]:
        """The verdict with more links than could be built, and why it is a failure. It also counts the legs needed."""
        trials, thinnest = self.trials, np.array([bar.diameter for bar in self.stock.bars])[self.smallest]
        rows = trials.rows_of(wanted)
        at = trials.members[rows]
        ample = {"s": scalar(25.0), "Asv": 1.5 * self.b[at], "legs": scalar(100.0), "dbv": thinnest[at]}
        found = trials.run(rows, ample | {"fyv": self.fyv[at]}, working=True)
        across = -trials.greatest(rows, -engine_values(found, "leg_spacing_limit"), -np.inf)
        gaps = np.ceil((self.b - 2 * self.cover - thinnest) / across * (1 - ROUNDING))
        self.fewest = np.maximum(self.fewest, gaps + 1).astype(int)
        return trials.worst(rows, found), self._reasons(rows, found, Verdict.FAIL)

    def _reasons(self, rows: Array, found: Check, verdict: Verdict) -> dict[int, str]:
        """For each member with this verdict, the reason of its most heavily loaded row that has it."""
        places = np.flatnonzero(found.codes == verdict)
        places = places[np.argsort(found.utilisation[places])]
        governing = dict(zip(self.trials.members[rows[places]].tolist(), places.tolist(), strict=True))
        return dict(zip(governing, found.reasons(list(governing.values())), strict=True))

    def _choose(self, wanted: Array, target: Verdict) -> Array:
        """Give each member the first size and legs that reach `target`, and return those that got one."""
        left, most = wanted.copy(), np.maximum((self.b - 2 * self.cover) / CLOSEST_LEGS + 1, self.fewest)
        for size, extra, closest in self.stock.candidates():
            legs = self.fewest + extra
            tried = left & (self.smallest <= size) & (legs <= most)
            if tried.any():
                fits = self._verdicts(tried, np.full_like(legs, size), legs, np.full_like(legs, closest)) <= target
                self.size[fits], self.legs[fits], self.steps[fits] = size, legs[fits], closest
                left &= ~fits
        return wanted & ~left

    def _widen(self, wanted: Array, target: Verdict) -> None:
        """Bisect for the widest spacing. No verdict improves as the spacing grows."""
        too_wide = np.full_like(self.steps, STEPS + 1)
        while (tried := wanted & (too_wide - self.steps > 1)).any():
            middle = (self.steps + too_wide) // 2
            fits = self._verdicts(tried, self.size, self.legs, middle) <= target
            self.steps, too_wide = np.where(fits, middle, self.steps), np.where(tried & ~fits, middle, too_wide)

    def _doubts(self, linked: Array, unlinked: Array) -> dict[int, str]:
        """Why the members that no links can bring to a pass are incomplete."""
        trials, links = self.trials, self.stock.links(self.size, self.legs, self.steps) | {"fyv": self.fyv}
        found: dict[int, str] = {}
        for wanted, changes in ((linked, links), (unlinked, {})):
            rows = trials.rows_of(wanted)
            trial = trials.run(rows, {name: values[trials.members[rows]] for name, values in changes.items()})
            found |= self._reasons(rows, trial, Verdict.INCOMPLETE)
        return found

    def _least_classes(self, wanted: Array) -> dict[int, str]:
        """The class with the least fR1 + fR3 that passes without links. A higher class need not, so each is tried."""
        trials, left = self.trials.without(FIBRES), wanted.copy()
        found: dict[int, str] = {}
        for name, fR1, fR3 in CLASSES:
            if not left.any():
                break
            passes = trials.verdicts(left, {"fR1": scalar(fR1), "fR3": scalar(fR3)}) == Verdict.PASS
            found |= dict.fromkeys(np.flatnonzero(passes).tolist(), name)
            left &= ~passes
        return found
