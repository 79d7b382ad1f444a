"""One model on one list. A code's verdict is the engine's, made no better than the list's own doubts allow."""

import os
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from shearxl.catalogue import find_model
from shearxl.checking import judge
from shearxl.core.arrays import Array, is_array
from shearxl.core.status import Status, Verdict
from shearxl.engine import BLOCK, assess
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.numbers.beam_list import BeamList, entries, numbers_in
from shearxl.lists.numbers.cases import greatest_of_each
from shearxl.models.record import Model
from shearxl.sizing.provide import provide

Progress: TypeAlias = Callable[[str, int, int], None]  # what is being done, the rows done, and the rows in all

SLOW_BATCH = 1000
STAND_IN = "ec2_2004"  # finds the governing case for a model that is too slow to try them all
ABSENT = Status.NOT_APPLICABLE  # the status of a beam when the list has no column for an input that is needed
EITHER_WAY = "it passes on either reading: "


@dataclass
class Run:
    """One model's results. `case` is the one that governs each beam, and `inputs` are that case's.

    `utilisation` and `verdicts` are only ever for a design resistance.
    """

    model: Model
    basis: str
    beams: BeamList
    case: Array
    inputs: dict[str, Any]
    V: Array
    codes: Array
    notes: list[str] = field(default_factory=list)
    utilisation: Array | None = None
    verdicts: Array | None = None
    reasons: list[str] = field(default_factory=list)
    doubted: Any = False  # the beams that a doubt of the list keeps from passing
    ratio: Array | None = None

    def count(self, status: Status) -> int:
        return int(np.count_nonzero(self.codes == status))

    def having(self, verdict: Verdict) -> Array:
        """The beams with a verdict. One with no utilisation was not checked, and has none of them."""
        assert self.verdicts is not None
        return (self.verdicts == verdict) & ~self.unchecked

    @cached_property
    def unchecked(self) -> Array:
        assert self.utilisation is not None
        return np.isnan(self.utilisation) & (self.verdicts != Verdict.FAIL)

    def usual_note(self) -> str:
        return Counter(self.notes).most_common(1)[0][0]

    def numbers(self, name: str) -> Array:
        """An input of each beam's governing case, in the user's units."""
        return numbers_in(self.inputs, name, self.beams.system, self.beams.size)

    @cached_property
    def case_names(self) -> list[str]:
        return self.beams.cases.names(self.case)

    @cached_property
    def links(self) -> list[str]:
        """Stirrups that pass in every case of each beam that was checked, or why none will do."""
        cases, checked = self.beams.cases, np.flatnonzero(~self.unchecked)
        links = np.full(self.beams.size, "", object)
        if checked.size:
            index = np.flatnonzero(~self.unchecked[cases.beam])
            groups = np.searchsorted(checked, cases.beam[index]) if len(index) > len(checked) else None
            inputs = entries(self.inputs, checked) if groups is None else cases.inputs(index)
            links[checked] = provide(self.model, inputs, groups)
        for row in np.flatnonzero(self.doubted & ~self.unchecked).tolist():
            if not links[row].startswith("no links") and "no pass yet" not in links[row]:
                links[row] = f"{links[row].partition(' (')[0]} (no pass yet: see the reason)"
        return links.tolist()

    def advice(self, row: int) -> str:
        """The links for a beam that does not pass, without what its reason already says."""
        links, _, why = self.links[row].partition(": ")
        return self.links[row] if not why or why.rstrip(")") not in self.reasons[row] else links + ")" * ("(" in links)


def _batches(size: int, batch: int, task: str, progress: Progress | None) -> Iterator[slice]:
    for start in range(0, size, batch):
        if progress:
            progress(task, start, size)
        yield slice(start, min(start + batch, size))


def basis_of(model: Model, asked: str) -> str:
    return asked if model.basis == "design" else "mean"


def governing(beams: BeamList, model: Model, basis: str, progress: Progress | None = None) -> Array:
    """Each beam's worst case: an error, or else the worst verdict, or else the most shear for its strength."""
    cases, count = beams.cases, len(beams.cases.beam)
    severity = np.zeros(count)
    if count > beams.size:
        tried = find_model(STAND_IN) if model.slow or not model.in_cells else model
        for span in _batches(count, BLOCK, f"Checking every case for {model.id}", progress):
            inputs = cases.inputs(np.arange(span.start, span.stop)) | {"basis": basis}
            check = judge(tried, inputs, ABSENT) if basis == "design" else None
            result = check.result if check is not None else assess(tried, inputs, ABSENT)
            shear = np.nan_to_num(abs(numbers_in(inputs, "VEd", beams.system, span.stop - span.start)), nan=1.0)
            with np.errstate(all="ignore"):
                used = np.minimum(shear / np.nan_to_num(result.V, nan=1e3), 1e3) + shear * 1e-9
            rank = check.codes if check is not None else result.codes >= ABSENT
            severity[span] = np.where(result.codes == Status.ERROR, 3, rank) * 1e4 + used
    return greatest_of_each(cases.beam, severity, beams.size)


def standing_doubts(beams: BeamList, model: Model, inputs: dict[str, Any]) -> Iterator[tuple[Array, Array, str]]:
    """Each doubt's beams that it keeps from passing, those that pass on its other reading, and its text."""
    numeric: dict[str, Any] = {}
    for mask, text, otherwise, _ in beams.doubts:
        cleared = np.zeros(beams.size, bool)
        if otherwise:
            numeric = numeric or inputs | {
                name: numbers_in(inputs, name, beams.system, beams.size)
                for name, value in inputs.items()
                if is_array(value) and spec_of(name).is_number
            }
            with np.errstate(all="ignore"):
                other = entries(numeric | otherwise(numeric), np.flatnonzero(mask)) | {"basis": "design"}
            cleared[mask] = judge(model, other, ABSENT).codes == Verdict.PASS
        yield mask & ~cleared, cleared, text


def run_model(beams: BeamList, model: Model, asked: str, progress: Progress | None = None) -> Run:
    basis, size = basis_of(model, asked), beams.size
    case = governing(beams, model, basis, progress)
    run = Run(model, basis, beams, case, beams.cases.inputs(case), np.empty(size), np.empty(size, np.int8))
    doubts = []
    if basis == "design" and ("VEd" in run.inputs or beams.unread_shear):
        run.utilisation, run.verdicts = np.empty(size), np.empty(size, np.int8)
        doubts = list(standing_doubts(beams, model, run.inputs))
        run.doubted = np.any([standing for standing, _, _ in doubts], axis=0)
    batch = 8 * (os.cpu_count() or 1) if not model.in_cells else SLOW_BATCH if model.slow else BLOCK
    for span in _batches(size, batch, f"Running {model.id}", progress):
        inputs = entries(run.inputs, span) | {"basis": basis}
        if run.verdicts is None or run.utilisation is None:
            result = assess(model, inputs, ABSENT)
        else:
            check = judge(model, inputs, ABSENT)
            result, failed = check.result, check.codes == Verdict.FAIL
            for standing, cleared, text in doubts:
                check.add(Verdict.INCOMPLETE, standing[span], text)
                check.add(Verdict.FAIL, standing[span] & failed, text)
                check.add(Verdict.PASS, cleared[span], EITHER_WAY + text)
            run.utilisation[span], run.verdicts[span] = check.utilisation, check.codes
            run.reasons += (
                [beams.unread_shear] * (span.stop - span.start) if beams.unread_shear else check.reason.tolist()
            )
        run.V[span], run.codes[span] = result.V, result.codes
        run.notes += result.note.tolist()
    for row, text in beams.table.faults.items():  # the whole row's, and not that of the input which carried it
        run.notes[row] = text
        run.reasons[row : row + 1] = [text] * bool(run.reasons)
    said = [*beams.notes, *((doubt.mask, doubt.text) for doubt in beams.doubts)]
    for mask, text in said:
        for row in np.flatnonzero(mask & (run.codes <= Status.OUTSIDE_RANGE)).tolist():
            run.notes[row] = f"{run.notes[row]}; {text}" if run.notes[row] else text
    if "V_test" in run.inputs:
        with np.errstate(divide="ignore"):
            run.ratio = run.numbers("V_test") / run.V
    return run
