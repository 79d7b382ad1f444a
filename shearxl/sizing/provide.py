"""What to provide, as a drawing would say it: stock links at a round spacing, side bars, or a class of fibre concrete.

Every answer has been through the verdict itself, so it passes when it is given back as `links`, `side_bars` or
`fibre_class`.
"""

from collections.abc import Container, Mapping
from typing import Any

import numpy as np

from shearxl.catalogue import named_inputs
from shearxl.core.arrays import Array, anywhere, rows_in, take
from shearxl.core.units import STRESS
from shearxl.models.record import Model
from shearxl.sizing.search import Links, Search, too_light
from shearxl.sizing.sides import NO_SIDE_BARS
from shearxl.sizing.stock import CLASSES, FIBRES, NO_ANSWER, Stock
from shearxl.sizing.trials import FAIL, INCOMPLETE, ONE_ARRAY, PASS, UNCHECKED, Trials, outcomes_of

NOT_YET = "no links can be chosen yet"
TOO_CLOSE = "the stock sizes cannot be placed closely enough"
_RESIDUALS = np.array([entry[1:] for entry in CLASSES], float).T  # a row of fR1 and a row of fR3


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
    links = _preferred(search)
    sides = np.full(search.count, NO_SIDE_BARS)
    if (sided := rows_in(search.sides.wanted & (links.outcome < FAIL))).size:
        by_row = search.stock.links(*(values[given.group] for values in links[:3]))
        sides[sided] = search.sides.least(search.trials, sided, by_row, links.outcome[given.group])

    reasons = hindrances(search, rows_in(links.outcome == FAIL))
    if (doubted := rows_in(links.outcome == INCOMPLETE)).size:
        changes = search.stock.links(*take(links[:3], doubted)) | search.sides.inputs(doubted, sides[doubted])
        reasons |= zip(doubted.tolist(), search.trials.governing(doubted, changes).reason, strict=True)
    classes: dict[int, str] | None = None
    if fibres and "fR3" in job.model.inputs:
        wanted = (links.outcome != UNCHECKED) & ((links.steps > 0) | (links.outcome != PASS))
        classes = least_classes(search.trials, rows_in(wanted))
    return _answers(search, links, sides, reasons, classes)


def _preferred(search: Search) -> Links:
    """Each group's links. Torsion may ask for a larger bar, but never for less steel than there would be without it.

    Links that are enough with torsion are enough without it, so only a candidate before them could then be chosen.
    """
    if not anywhere(search.twisted):
        return search.preferred(np.arange(search.count))
    fewest = search.fewest.copy()  # which a search may raise
    links = search.preferred(np.arange(search.count))
    unsure = np.where(links.outcome == PASS, search.follow_heavier(links), links.outcome == INCOMPLETE)
    if (groups := rows_in(search.twisted & unsure)).size:
        untwisted = search.on(search.trials.without(["TEd"]))
        untwisted.fewest = fewest
        plain = untwisted.preferred(groups)
        least = np.zeros(search.count)
        least[groups] = search.stock.area_per_length(*plain[:3]) * (plain.outcome < FAIL)
        if (light := rows_in(too_light(search.stock.area_per_length(*links[:3]), least))).size:
            links.set(light, search.preferred(light, least))
    return links


def hindrances(search: Search, groups: Array, undecided: Container[int] = ()) -> dict[int, str]:
    """For each of some groups, that no stock links will do, and why. For the `undecided`, links change nothing."""
    if not groups.size:
        return {}
    found = search.trials.governing(groups, search.ample(groups))
    return {
        group: f"{NOT_YET}: {reason}"
        if outcome == UNCHECKED or group in undecided
        else f"{NO_ANSWER}: {reason if outcome == FAIL else TOO_CLOSE}"
        for group, outcome, reason in zip(groups.tolist(), outcomes_of(found).tolist(), found.reason, strict=True)
    }


def least_classes(trials: Trials, groups: Array) -> dict[int, str]:
    """The class with the least fR1 + fR3 that passes, for the groups that have one.

    A higher class need not pass too, so each is tried.
    """
    trials = trials.without(FIBRES)
    found: dict[int, str] = {}
    start = 0
    while groups.size and start < len(CLASSES):
        batch = np.arange(start, min(start + max(ONE_ARRAY // trials.size_of(groups), 1), len(CLASSES)))
        fR1, fR3 = _RESIDUALS[:, np.arange(len(groups) * len(batch)) % len(batch) + start]
        passes = trials.outcomes(groups.repeat(len(batch)), {"fR1": fR1, "fR3": fR3}).reshape(len(groups), -1) == PASS
        done = passes.any(axis=1)
        first = batch[passes.argmax(axis=1)[done]].tolist()
        found |= {group: CLASSES[place][0] for group, place in zip(groups[done].tolist(), first, strict=True)}
        groups = groups[~done]
        start += len(batch)
    return found


def _answers(
    search: Search, links: Links, sides: Array, reasons: Mapping[int, str], classes: Mapping[int, str] | None
) -> list[str]:
    stock = search.stock
    texts = []
    columns = (*links, sides, search.fyv, search.fy, search.graded, search.twisted)
    for group, beam in enumerate(zip(*(column.tolist() for column in columns), strict=True)):
        size, legs, steps, outcome, side, fyv, fy, graded, twisted = beam
        if outcome == UNCHECKED:
            texts.append("")
            continue
        linked = steps > 0 and outcome != FAIL
        remarks = []
        if linked and (twisted or side != NO_SIDE_BARS):
            bars = search.sides.text(side, fy)
            remarks.append(", ".join(filter(None, ("closed" * twisted, f"with side bars {bars}" * bool(bars)))))
        if outcome == INCOMPLETE and steps:
            remarks.append(f"no pass yet: {reasons[group]}")
        if classes and group in classes:
            remarks.append(f"or fibre class {classes[group]} without links")
        if linked and not graded and stock.fyv != 500:
            remarks.append(f"no fyv is given, so {STRESS.show(stock.fyv, search.trials.job.system)} is assumed")
        if linked and classes is not None and group not in classes:
            remarks.append("no fibre class will do instead")
        if not steps and outcome == PASS:
            remarks.append("no links are needed")
        head = reasons[group] if outcome == FAIL else stock.text(size, legs, steps, fyv)
        if outcome == INCOMPLETE and not steps:  # "none" would read as if the beam needed no links
            head = f"{NOT_YET}: {reasons[group]}"
        texts.append(f"{head} ({'; '.join(remarks)})" if remarks else head)
    return texts
