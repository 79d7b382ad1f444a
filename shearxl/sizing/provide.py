"""What to provide, as a drawing would say it: stock links at a round spacing, side bars, or a class of fibre concrete.

Every answer has been through the verdict itself, so it passes when it is given back as `links`, `side_bars` or
`fibre_class`.
"""

from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from shearxl.catalogue import named_inputs
from shearxl.core.arrays import Array
from shearxl.core.status import Verdict
from shearxl.core.units import STRESS
from shearxl.models.record import Model
from shearxl.sizing.search import Links, Search
from shearxl.sizing.sides import NO_SIDE_BARS
from shearxl.sizing.stock import CLASSES, FIBRES, NO_ANSWER, Stock
from shearxl.sizing.trials import ONE_ARRAY, UNCHECKED, Trials, outcomes_of

NOT_YET = "no links can be chosen yet"
TOO_CLOSE = "the stock sizes cannot be placed closely enough"


def provide(
    code: str | Model, inputs: Mapping[str, Any], groups: Array | None = None, fibres: bool = True
) -> list[str]:
    """The links for each beam, or why none will do. It is empty for a beam with an error or without VEd.

    Any links among the inputs are set aside, but their size and legs are the least that is offered. `groups` gives
    each row a number from 0, and then there is one answer for all the rows of a number. Raises InputError for a
    fault of the whole call.
    """
    given = Trials.of(code, inputs, groups)
    if not len(given.group):
        return []
    job = given.job
    search = Search(given, Stock.of(job.model.id, job.system, named_inputs(inputs.items())))
    every = np.arange(search.count)
    links = search.preferred(every, least_area_without_torsion(search))
    inputs = search.stock.links(*links[:3])
    linked = (links.steps > 0) & (links.outcome < Verdict.FAIL)
    sides = np.full(search.count, NO_SIDE_BARS)
    if (sided := np.flatnonzero(search.sides.wanted & (links.outcome < Verdict.FAIL))).size:
        by_row = {name: values[given.group] for name, values in inputs.items()}
        sides[sided] = search.sides.least(search.trials, sided, by_row, links.outcome[given.group])

    reasons = hindrances(search, np.flatnonzero(links.outcome == Verdict.FAIL))
    if (doubted := np.flatnonzero(links.outcome == Verdict.INCOMPLETE)).size:
        changes = {name: values[doubted] for name, values in (inputs | search.sides.inputs(every, sides)).items()}
        reasons |= zip(doubted.tolist(), search.trials.governing(doubted, changes).reason, strict=True)
    classes: dict[int, str] | None = None
    if fibres and "fR3" in job.model.inputs:
        wanted = linked | (links.outcome == Verdict.INCOMPLETE) | (links.outcome == Verdict.FAIL)
        classes = least_classes(search.trials, np.flatnonzero(wanted))
    return _answers(search, links, sides, reasons, classes)


def least_area_without_torsion(search: Search) -> Array | None:
    """Asv/s of what would be provided with no torsion. Torsion may ask for a larger bar, but never for less steel."""
    twisted = np.flatnonzero(search.twisted)
    if not twisted.size:
        return None
    links = search.on(search.trials.without(["TEd"])).preferred(twisted)
    inputs = search.stock.links(*links[:3])
    least = np.zeros(search.count)
    least[twisted] = np.where(links.outcome < Verdict.FAIL, np.nan_to_num(inputs["Asv"] / inputs["s"]), 0.0)
    return least


def hindrances(search: Search, groups: Array, undecided: Container[int] = ()) -> dict[int, str]:
    """For each of some groups, that no stock links will do, and why. For the `undecided`, links change nothing."""
    if not groups.size:
        return {}
    found = search.trials.governing(groups, search.ample(groups))
    return {
        group: f"{NOT_YET}: {reason}"
        if outcome == UNCHECKED or group in undecided
        else f"{NO_ANSWER}: {reason if outcome == Verdict.FAIL else TOO_CLOSE}"
        for group, outcome, reason in zip(groups.tolist(), outcomes_of(found).tolist(), found.reason, strict=True)
    }


def least_classes(trials: Trials, groups: Array) -> dict[int, str]:
    """The class with the least fR1 + fR3 that passes, for the groups that have one.

    A higher class need not pass too, so each is tried.
    """
    trials, classes = trials.without(FIBRES), CLASSES
    found: dict[int, str] = {}
    while groups.size and classes:
        batch = max(ONE_ARRAY // trials.counts[groups].sum(), 1)
        (names, fR1, fR3), classes = zip(*classes[:batch], strict=True), classes[batch:]
        changes = {"fR1": np.tile(fR1, len(groups)), "fR3": np.tile(fR3, len(groups))}
        passes = trials.outcomes(np.repeat(groups, len(names)), changes).reshape(len(groups), -1) == Verdict.PASS
        done = passes.any(axis=1)
        found |= zip(groups[done].tolist(), (names[first] for first in passes.argmax(axis=1)[done]), strict=True)
        groups = groups[~done]
    return found


def _answers(
    search: Search, links: Links, sides: Array, reasons: Mapping[int, str], classes: Mapping[int, str] | None
) -> list[str]:
    stock, texts = search.stock, []
    columns = (*links, sides, search.fyv, search.fy, search.graded, search.twisted)
    for group, beam in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
        size, legs, steps, outcome, side, fyv, fy, graded, twisted = beam
        if outcome == UNCHECKED:
            texts.append("")
            continue
        linked = steps > 0 and outcome != Verdict.FAIL
        remarks = []
        if linked and (twisted or side != NO_SIDE_BARS):
            bars = search.sides.text(side, fy)
            remarks.append(", ".join(filter(None, ("closed" * twisted, f"with side bars {bars}" * bool(bars)))))
        if outcome == Verdict.INCOMPLETE and steps:
            remarks.append(f"no pass yet: {reasons[group]}")
        if classes and group in classes:
            remarks.append(f"or fibre class {classes[group]} without links")
        if linked and not graded and stock.fyv != 500:
            remarks.append(f"no fyv is given, so {STRESS.show(stock.fyv, search.trials.job.system)} is assumed")
        if linked and classes is not None and group not in classes:
            remarks.append("no fibre class will do instead")
        if not steps and outcome == Verdict.PASS:
            remarks.append("no links are needed")
        head = reasons[group] if outcome == Verdict.FAIL else stock.text(size, legs, steps, fyv)
        if outcome == Verdict.INCOMPLETE and not steps:  # "none" would read as if the beam needed no links
            head = f"{NOT_YET}: {reasons[group]}"
        texts.append(f"{head} ({'; '.join(remarks)})" if remarks else head)
    return texts
