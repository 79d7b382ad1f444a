"""One model on one list. A code's verdict is the engine's, made no better than the list's own doubts allow."""

import os
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from shearxl.catalogue import SETTINGS, find_model
from shearxl.checking import judge
from shearxl.core.arrays import BLANK, Array
from shearxl.core.status import Status, Verdict
from shearxl.engine import BLOCK, assess
from shearxl.lists.columns import GOVERNING, spec_of
from shearxl.lists.numbers.beam_list import BeamList, entries, numbers_in
from shearxl.lists.numbers.cases import Cases
from shearxl.lists.numbers.loads import greatest_of_each
from shearxl.lists.numbers.zones import least_zones
from shearxl.lists.report import Doubt
from shearxl.models.record import Model
from shearxl.sizing.provide import provide

Progress: TypeAlias = Callable[[str, int, int], None]  # what is being done, the rows done, and the rows in all

SLOW_BATCH = 1000
STAND_IN = "ec2_2004"  # finds the governing case for a model that is too slow to try them all
ABSENT = Status.NOT_APPLICABLE  # the status of a beam when the list has no column for an input that is needed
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
    utilisation: Array | None = None
    verdicts: Array | None = None
    reasons: list[str] = field(default_factory=list)
    doubted: Any = False  # the beams that a doubt of the list keeps from passing
    ratio: Array | None = None
    faces: list[float] = field(default_factory=list)  # in tension, where no moment says which: see `FACES`

    def count(self, status: Status) -> int:
        """How many beams have a status."""
        return int(np.count_nonzero(self.codes == status))

    def having(self, verdict: Verdict) -> Array:
        """The beams with a verdict. One with no utilisation was not checked, and has none of them."""
        assert self.verdicts is not None
        return (self.verdicts == verdict) & ~self.unchecked

    @cached_property
    def unchecked(self) -> Array:
        """The beams for which the code gave no resistance, or which have no shear."""
        assert self.utilisation is not None
        return np.isnan(self.utilisation) & (self.verdicts != Verdict.FAIL)

    def usual_note(self) -> str:
        """The note that most beams have."""
        return Counter(self.notes).most_common(1)[0][0]

    def numbers(self, name: str) -> Array:
        """An input of each beam's governing case, in the user's units."""
        return numbers_in(self.inputs, name, self.beams.system, self.beams.size)

    @cached_property
    def case_names(self) -> list[str]:
        """What to call each beam's governing case."""
        return self.cases.names(self.case, np.array(self.faces) if self.faces else BLANK)

    def forces(self) -> dict[str, list[Any]]:
        """The columns that a join adds to the results: where each beam's governing case is, and its forces."""
        found: dict[str, list[Any]] = {f"{GOVERNING} {n}": self.cases.texts(n, self.case) for n in ("case", "station")}
        for name in ("VEd", "MEd", "MEd_max", "NEd", "TEd", "span", "a", "VEd_near"):
            if name in self.cases.loads.values and not any(name in inputs for inputs in self.cases.sections.values()):
                heading = f"{GOVERNING} {name} [{spec_of(name).kind.unit(self.beams.system).label}]"
                found[heading] = [value if value == value else None for value in self.numbers(name).tolist()]
        return found

    @cached_property
    def links_text(self) -> list[str]:
        """The links of each beam's governing case, as the list writes them or else as an area at a spacing."""
        written = np.broadcast_to(np.array(self.inputs.get("links"), object), self.beams.size).tolist()
        return [
            text if isinstance(text, str) else f"{Asv:.4g} @ {s:g}" if Asv > 0 and s > 0 else ""
            for text, Asv, s in zip(written, self.numbers("Asv").tolist(), self.numbers("s").tolist(), strict=True)
        ]

    @cached_property
    def links(self) -> list[str]:
        """Links that pass in every case of each beam that was checked, or why none will do."""
        cases = self.cases
        links = np.full(self.beams.size, "", object)
        batch = np.cumsum(np.bincount(cases.beam)) // BLOCK  # whole beams, few enough to keep the memory small
        batch[self.unchecked] = -1
        of_cases = batch[cases.beam]
        for number in np.unique(batch[batch >= 0]):
            index = np.flatnonzero(of_cases == number)
            rows, groups = np.unique(cases.beam[index], return_inverse=True)
            links[rows] = provide(self.model, cases.inputs(index), groups)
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
    """Only a code has a design basis."""
    return asked if model.basis == "design" else "mean"


def governing(beams: BeamList, cases: Cases, model: Model, basis: str, progress: Progress | None = None) -> Array:
    """Each beam's worst case: an error, or else the worst verdict, or else the most shear for its strength."""
    count = len(cases.beam)
    severity = np.zeros(count)
    if count > beams.size:
        tried = find_model(STAND_IN) if model.slow or not model.in_cells else model
        for span in _batches(count, BLOCK, f"Checking every case for {model.id}", progress):
            inputs = cases.inputs(np.arange(span.start, span.stop)) | {"basis": basis}
            check = judge(tried, inputs, ABSENT) if basis == "design" else None
            result = check.result if check is not None else assess(tried, inputs, ABSENT)
            shear = np.nan_to_num(abs(numbers_in(inputs, "VEd", beams.system, span.stop - span.start)), nan=1.0)
            with np.errstate(all="ignore"):
                used = np.fmax(shear / np.nan_to_num(result.V, nan=1e3), 0 if check is None else check.utilisation)
            rank = check.codes if check is not None else result.codes >= ABSENT
            severity[span] = (
                np.where(result.codes == Status.ERROR, 3, rank) * 1e4 + np.minimum(used, 1e3) + shear * 1e-9
            )
    return greatest_of_each(cases.beam, severity, beams.size)


def standing_doubts(beams: BeamList, model: Model) -> Iterator[tuple[Array, Array, str]]:
    """Each doubt's beams that it keeps from passing, those that pass on its other reading too, and its text.

    Such a beam must pass in every case, with every combination of the other readings of its doubts.
    """
    open_doubts = [doubt for doubt in beams.doubts if doubt.otherwise]
    upset = np.sum([doubt.mask for doubt in open_doubts] or [np.zeros(beams.size)], axis=0) > MOST_DOUBTS
    layouts: dict[bool, Cases] = {}
    trials: list[tuple[list[Doubt], int, Array]] = [([], 0, ~upset)]
    while trials:
        chosen, start, rows = trials.pop()
        for index, doubt in enumerate(open_doubts[start:], start):
            if (together := rows & doubt.mask & ~upset).any():
                cautious = any(one.otherwise is least_zones for one in (*chosen, doubt))
                if cautious not in layouts:
                    layouts[cautious] = beams.cases_for(model, "design", cautious)
                upset[_not_passing(beams, layouts[cautious], model, [*chosen, doubt], together)] = True
                trials.append(([*chosen, doubt], index + 1, together))
    for doubt in beams.doubts:
        cleared = doubt.mask & ~upset & bool(doubt.otherwise)
        yield doubt.mask & ~cleared, cleared, doubt.text


def _not_passing(beams: BeamList, cases: Cases, model: Model, doubts: Sequence[Doubt], among: Array) -> Array:
    """The beams with a case that does not pass on the other readings of some doubts."""
    wanted = np.flatnonzero(among[cases.beam])
    found = []
    for span in _batches(len(wanted), BLOCK, "", None):
        inputs = cases.inputs(wanted[span]) | {"basis": "design"}
        rows = cases.beam[wanted[span]]
        numeric = [name for name in inputs if name not in SETTINGS and spec_of(name).is_number]
        numbers = inputs | {name: numbers_in(inputs, name, beams.system, len(rows)) for name in numeric}
        changes: dict[str, Any] = {}
        for otherwise in filter(None, (doubt.otherwise for doubt in doubts)):
            with np.errstate(all="ignore"):
                changes |= otherwise(numbers | changes, rows)
        found.append(rows[judge(model, inputs | changes, ABSENT).codes != Verdict.PASS])
    return np.concatenate(found)


def run_model(beams: BeamList, model: Model, asked: str, progress: Progress | None = None) -> Run:
    """Find each beam's governing case, and keep its results."""
    basis = basis_of(model, asked)
    size = beams.size
    cases = beams.cases_for(model, basis)
    case = governing(beams, cases, model, basis, progress)
    run = Run(model, basis, beams, cases, case, cases.inputs(case), np.empty(size), np.empty(size, np.int8))
    if basis == "design" and ("VEd" in run.inputs or beams.unread_shear):
        run.utilisation = np.empty(size)
        run.verdicts = np.empty(size, np.int8)
    batch = 8 * (os.cpu_count() or 1) if not model.in_cells else SLOW_BATCH if model.slow else BLOCK
    for span in _batches(size, batch, f"Running {model.id}", progress):
        inputs = entries(run.inputs, span) | {"basis": basis}
        if run.verdicts is None or run.utilisation is None:
            result = assess(model, inputs, ABSENT)
        else:
            check = judge(model, inputs, ABSENT)
            result = check.result
            run.utilisation[span] = check.utilisation
            run.verdicts[span] = check.codes
            run.reasons += check.reason.tolist()
        run.V[span] = result.V
        run.codes[span] = result.codes
        run.notes += result.note.tolist()
        run.faces += result.gather([block.values.get("face", BLANK) for block in result.blocks]).tolist()
        for name in (step.symbol for step in model.steps if step.symbol in STEPS):
            run.steps.setdefault(name, np.full(size, np.nan))[span] = result.steps.get(name, np.nan)
    if run.verdicts is not None:
        _apply_doubts(run, run.verdicts)
    for row, text in beams.table.faults.items():  # the whole row's, and not that of the input which carried it
        run.notes[row] = text
        run.reasons[row : row + 1] = [text] * bool(run.reasons)
    for mask, text in (*beams.notes, *((doubt.mask, doubt.text) for doubt in beams.doubts)):
        _add_text(run.notes, mask & (run.codes <= Status.OUTSIDE_RANGE), text)
    if "V_test" in run.inputs:
        with np.errstate(divide="ignore"):
            run.ratio = run.numbers("V_test") / run.V
    return run


def _apply_doubts(run: Run, verdicts: Array) -> None:
    """No beam in doubt passes, and none fails if it may have links that were not read."""
    beams = run.beams
    judged = list(standing_doubts(beams, run.model))
    run.doubted = np.any([standing for standing, _, _ in judged], axis=0)
    hidden = np.any([doubt.mask for doubt in beams.doubts if doubt.hides_steel], axis=0)
    changed = run.doubted & (verdicts == Verdict.PASS) | hidden & (verdicts == Verdict.FAIL)
    verdicts[changed] = Verdict.INCOMPLETE
    for row in np.flatnonzero(changed).tolist():
        run.reasons[row] = ""
    for standing, cleared, text in judged:
        _add_text(run.reasons, standing, text)
        _add_text(run.reasons, cleared & (verdicts == Verdict.PASS), EITHER_WAY + text)
    if beams.unread_shear:
        run.reasons = [beams.unread_shear] * beams.size


def _add_text(texts: list[str], rows: Array, text: str) -> None:
    for row in np.flatnonzero(rows).tolist():
        if text not in texts[row]:
            texts[row] = f"{texts[row]}; {text}" if texts[row] else text
