"""One model on one list. A code's verdict is the engine's, made no better than the list's own doubts allow."""

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from typing import Any

import numpy as np

from shearxl.catalogue import SETTINGS, all_inputs
from shearxl.checking import judge
from shearxl.core.arrays import BLANK, Array
from shearxl.core.status import Status, Verdict
from shearxl.engine import BLOCK, assess
from shearxl.lists.beam_list import BeamList, least_zones
from shearxl.lists.report import Doubt
from shearxl.members.cases import Cases
from shearxl.members.governing import ABSENT, governing, links_for
from shearxl.members.stations import entries, numbers_in
from shearxl.models.record import Model
from shearxl.progress import Progress, batches

SLOW_BATCH = 1000
EITHER_WAY = "it passes on either reading: "
MOST_DOUBTS = 6  # of one beam, whose other readings are tried in every combination; with more it does not pass
STEPS = ("V_low", "V_high", "V_shear", "V_flexure")  # of the working, which a list shows where a model has them


@dataclass
class Run:
    """One model's results. `case` is the one of `cases` that governs each beam, and `inputs` are that case's.

    `utilisation` and `verdicts` are only ever for a design resistance.
    """

    model: Model
    basis: str
    beams: BeamList
    cases: Cases
    case: Array
    inputs: dict[str, Any]
    V: Array
    codes: Array
    notes: list[str] = field(default_factory=list)
    steps: dict[str, Array] = field(default_factory=dict)
    utilisation: Any = None
    verdicts: Any = None
    reasons: list[str] = field(default_factory=list)
    doubted: Any = False  # the beams that a doubt of the list keeps from passing
    faces: list[float] = field(default_factory=list)  # in tension, where no moment says which: see `FACES`

    def count(self, status: Status) -> int:
        """How many beams have a status."""
        return int(np.count_nonzero(self.codes == status))

    def having(self, verdict: Verdict) -> Array:
        """The beams with a verdict. One with no utilisation was not checked, and has none of them."""
        return (self.verdicts == verdict) & ~self.unchecked

    @cached_property
    def unchecked(self) -> Array:
        """The beams for which the code gave no resistance, or which have no shear."""
        return np.isnan(self.utilisation) & (self.verdicts != Verdict.FAIL)

    @cached_property
    def ratio(self) -> Array | None:
        """Each test's strength over the model's."""
        with np.errstate(divide="ignore"):
            return self.numbers("V_test") / self.V if "V_test" in self.inputs else None

    def usual_note(self) -> str:
        """The note that most beams have."""
        return Counter(self.notes).most_common(1)[0][0]

    def numbers(self, name: str) -> Array:
        """An input of each beam's governing case, in the user's units."""
        return numbers_in(self.inputs, name, self.beams.size)

    @cached_property
    def case_names(self) -> list[str]:
        """What to call each beam's governing case."""
        return self.cases.names(self.case, np.array(self.faces))

    @cached_property
    def links(self) -> list[str]:
        """Links that pass in every case of each beam that was checked, or why none will do."""
        links = links_for(self.cases, self.model, ~self.unchecked)
        for row in np.flatnonzero(self.doubted & ~self.unchecked).tolist():
            if not links[row].startswith("no links") and "no pass yet" not in links[row]:
                links[row] = f"{links[row].partition(' (')[0]} (no pass yet: see the reason)"
        return links

    def advice(self, row: int) -> str:
        """The links for a beam that does not pass, without what its reason already says."""
        links, _, why = self.links[row].partition(": ")
        return self.links[row] if not why or why.rstrip(")") not in self.reasons[row] else links + ")" * ("(" in links)


def run_model(beams: BeamList, model: Model, asked: str, progress: Progress | None = None) -> Run:
    """Find each beam's governing case, and keep its results. Only a code takes the basis that is `asked` for."""
    basis = asked if model.basis == "design" else "mean"
    size = beams.size
    cases = beams.cases.for_model(model, basis)
    case = governing(cases, model, basis, progress)
    run = Run(model, basis, beams, cases, case, cases.inputs(case), np.empty(size), np.empty(size, np.int8))
    if checked := basis == "design" and bool("VEd" in run.inputs or beams.unread_shear):
        run.utilisation = np.empty(size)
        run.verdicts = np.empty(size, np.int8)
    batch = 8 * (os.cpu_count() or 1) if not model.in_cells else SLOW_BATCH if model.slow else BLOCK
    for span in batches(size, batch, f"Running {model.id}", progress):
        inputs = entries(run.inputs, span) | {"basis": basis}
        if checked:
            check = judge(model, inputs, ABSENT)
            run.utilisation[span] = check.utilisation
            run.verdicts[span] = check.codes
            run.reasons += check.reason.tolist()
        result = check.result if checked else assess(model, inputs, ABSENT)
        run.V[span] = result.V
        run.codes[span] = result.codes
        run.notes += result.note.tolist()
        run.faces += result.gather([block.values.get("face", BLANK) for block in result.blocks]).tolist()
        for name in (step.symbol for step in model.steps if step.symbol in STEPS):
            run.steps.setdefault(name, np.full(size, np.nan))[span] = result.steps.get(name, np.nan)
    if checked:
        _apply_doubts(run)
    for row, text in beams.faults.items():  # the whole row's, and not that of the input which carried it
        run.notes[row] = text
        run.reasons[row : row + 1] = [text] * checked
    for rows, text, *_ in (*beams.notes, *beams.doubts):
        _add_text(run.notes, rows[run.codes[rows] <= Status.OUTSIDE_RANGE], text)
    return run


def _apply_doubts(run: Run) -> None:
    """No beam in doubt passes, and none fails if it may have links that were not read."""
    beams = run.beams
    verdicts = run.verdicts
    sound = passing_either_way(beams, run.model)
    run.doubted, hidden = np.zeros((2, beams.size), bool)
    for doubt in beams.doubts:
        run.doubted[doubt.rows] |= ~sound[doubt.rows] if doubt.otherwise else True
        hidden[doubt.rows] |= doubt.hides_steel
    changed = run.doubted & (verdicts == Verdict.PASS) | hidden & (verdicts == Verdict.FAIL)
    verdicts[changed] = Verdict.INCOMPLETE
    run.reasons = ["" if lost else reason for reason, lost in zip(run.reasons, changed.tolist(), strict=True)]
    for rows, text, otherwise, *_ in beams.doubts:
        _add_text(run.reasons, rows[~sound[rows]] if otherwise else rows, text)
        _add_text(run.reasons, rows[verdicts[rows] == Verdict.PASS], EITHER_WAY + text)
    if beams.unread_shear:
        run.reasons = [beams.unread_shear] * beams.size


def _add_text(texts: list[str], rows: Array, text: str) -> None:
    for row in rows.tolist():
        if text not in texts[row]:
            texts[row] = f"{texts[row]}; {text}" if texts[row] else text


def passing_either_way(beams: BeamList, model: Model) -> Array:
    """The beams that pass in every case, with every combination of the other readings of their doubts."""
    doubts = [doubt for doubt in beams.doubts if doubt.otherwise]
    masks = np.zeros((len(doubts), beams.size), bool)
    for mask, doubt in zip(masks, doubts, strict=True):
        mask[doubt.rows] = True
    sound = masks.sum(axis=0) <= MOST_DOUBTS
    layout = cache(partial(beams.cases.for_model, model, "design"))
    trials: list[tuple[list[Doubt], int, Array]] = [([], 0, sound)]
    while trials:
        chosen, start, rows = trials.pop()
        for index, doubt in enumerate(doubts[start:], start):
            if (together := rows & masks[index] & sound).any():
                cases = layout(any(one.otherwise is least_zones for one in (*chosen, doubt)))
                sound[_not_passing(cases, model, [*chosen, doubt], together)] = False
                trials.append(([*chosen, doubt], index + 1, together))
    return sound


def _not_passing(cases: Cases, model: Model, doubts: Sequence[Doubt], among: Array) -> Array:
    """The beams with a case that does not pass on the other readings of some doubts."""
    wanted = np.flatnonzero(among[cases.beam])
    found = []
    for span in batches(len(wanted), BLOCK):
        inputs = cases.inputs(wanted[span]) | {"basis": "design"}
        rows = cases.beam[wanted[span]]
        numeric = [name for name in inputs if name not in SETTINGS and all_inputs()[name].is_number]
        numbers = inputs | {name: numbers_in(inputs, name, len(rows)) for name in numeric}
        changes: dict[str, Any] = {}
        for otherwise in filter(None, (doubt.otherwise for doubt in doubts)):
            with np.errstate(all="ignore"):
                changes |= otherwise(numbers | changes, rows)
        found.append(rows[judge(model, inputs | changes, ABSENT).codes != Verdict.PASS])
    return np.concatenate(found)
