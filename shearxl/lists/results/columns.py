"""Running models on a list, and the columns that they add to it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import find_model
from shearxl.catalogue import models as catalogue
from shearxl.checking import LABELS as VERDICT_LABELS
from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Status, Verdict
from shearxl.core.units import FORCE
from shearxl.inputs.table import INPUTS
from shearxl.lists.beam_list import BeamList
from shearxl.lists.columns.missing import lacking
from shearxl.lists.columns.saved import UNREAD, carried_doubts, saved_columns
from shearxl.lists.columns.table import GOVERNING
from shearxl.lists.results.runs import Run, run_model
from shearxl.progress import Progress, batches
from shearxl.result import LABELS

MOST_FOR_EVERY_CODE = 1000  # beams: in a longer list, links are proposed only for a code that is asked for
LISTED_ERRORS = 10
REPORT_EVERY = 2000  # rows
ESTIMATE = "estimate"


class ResultColumn(NamedTuple):
    name: str
    kind: str  # its name's ending, or strength; `force` for a join's forces, and `list` for the list's own words
    cells: list[Any]  # None where there is no value
    run: Run


def cells_of(values: Array) -> list[float | None]:
    """Numbers as cells, with None for NaN."""
    return [value if value == value else None for value in values.tolist()]


def _figures(run: Run) -> dict[str, list[Any]]:
    cells: dict[str, list[Any]] = {"strength": cells_of(run.V)}
    if run.model.id == ESTIMATE:
        cells |= {"low": cells_of(run.steps["V_low"]), "high": cells_of(run.steps["V_high"])}
    cells |= {"status": LABELS[run.codes].tolist(), "note": run.notes, "basis": [run.basis] * len(run.notes)}
    if run.utilisation is not None:
        cells |= {"utilisation": cells_of(run.utilisation), "check": VERDICT_LABELS[run.verdicts].tolist()}
    return cells | ({} if run.ratio is None else {"ratio": cells_of(run.ratio)})


def _forces(run: Run) -> Iterator[tuple[str, list[Any]]]:
    """The columns that a join adds: where each beam's governing case is, and its forces."""
    loads = run.cases.loads.take(run.cases.load[run.case])
    for name in ("case", "station"):
        yield f"{GOVERNING} {name}", list(loads.texts.get(name, [""] * run.beams.size))
    for name in ("VEd", "MEd", "MEd_max", "NEd", "TEd", "span", "a", "VEd_near"):
        if name in loads.values and not any(name in inputs for inputs in run.cases.sections.values()):
            yield f"{GOVERNING} {name} [{INPUTS[name].kind.unit(run.beams.system).label}]", cells_of(run.numbers(name))


@dataclass
class Outcome:
    """A list with each model's results."""

    beams: BeamList
    runs: list[Run]
    left_out: dict[str, str]  # models of a default run that gave no value, and why
    named: bool = True  # the user chose the models

    @property
    def checks(self) -> list[Run]:
        """The runs that give verdicts."""
        return [run for run in self.runs if run.verdicts is not None]

    @property
    def estimate(self) -> Run | None:
        """The run of the model `estimate`, if there is one."""
        return next((run for run in self.runs if run.model.id == ESTIMATE), None)

    @property
    def unit(self) -> str:
        """The label of the list's unit of force, kN or kip."""
        return FORCE.unit(self.beams.system).label

    def _columns(self, run: Run, cells: dict[str, list[Any]]) -> list[ResultColumn]:
        endings = {"strength": self.unit, "low": f"low_{self.unit}", "high": f"high_{self.unit}"}
        return [ResultColumn(f"{run.model.id}_{endings.get(kind, kind)}", kind, cells[kind], run) for kind in cells]

    @cached_property
    def figures(self) -> list[ResultColumn]:
        """The columns that each model always has. They come first, so that they keep their places."""
        return [column for run in self.runs for column in self._columns(run, _figures(run))]

    @cached_property
    def columns(self) -> list[ResultColumn]:
        """The figures, then each model's words, and last the list's words that were not read."""
        columns = list(self.figures)
        propose = self.named or self.beams.size <= MOST_FOR_EVERY_CODE
        for run in self.runs:
            if run.verdicts is not None:
                links = run.links if propose else [""] * self.beams.size
                columns += self._columns(run, {"reason": run.reasons, "provide": links})
            if any(run.case_names):
                columns += self._columns(run, {"case": run.case_names})
        unread = self.beams.report.unread
        return columns + [ResultColumn(UNREAD, "list", unread, self.runs[0])] * any(unread)

    @cached_property
    def saved(self) -> list[ResultColumn]:
        """The columns of a results file: also the forces of a join, and all that a second run of the file needs."""
        run = (self.checks or self.runs)[0]
        doubts = carried_doubts(self.beams)
        for other in self.checks[1:] if self.beams.joined else ():  # the file has only the forces of one case
            worse = (other.verdicts != Verdict.PASS) & (np.array(other.case_names) != np.array(run.case_names))
            for row in np.flatnonzero(worse).tolist():
                doubts.setdefault(row, []).append(f"other forces govern for {other.model.id}")
        return [
            *(ResultColumn(name, "force", cells, run) for name, cells in _forces(run) if self.beams.joined),
            *(column for column in self.columns if column.name != UNREAD),
            *(ResultColumn(name, "list", cells, run) for name, cells in saved_columns(self.beams, doubts).items()),
        ]

    def complete(self, progress: Progress) -> list[ResultColumn]:
        """Work out every column now, and not when it is first used. Most of that work is in choosing the links."""
        progress("Choosing links", 0, 0)
        return self.saved

    @property
    def header(self) -> list[str]:
        """The headings of a results file."""
        return [*self.beams.header, *(column.name for column in self.saved)]

    def rows(self, own: Sequence[Sequence[Any]], progress: Progress | None = None) -> Iterator[tuple[Any, ...]]:
        """The rows of a results file: the user's `own` cells, by column, and then the results."""
        rows = zip(*own, *(column.cells for column in self.saved), strict=True)
        for _ in batches(self.beams.size, REPORT_EVERY, "Writing", progress):
            yield from islice(rows, REPORT_EVERY)

    @cached_property
    def bad(self) -> Array:
        """The beams that had an error."""
        return np.any([run.codes == Status.ERROR for run in self.runs], axis=0)

    def errors(self, most: int = LISTED_ERRORS) -> list[str]:
        """The first few bad rows, each with its cause."""
        beams = self.beams
        lines = []
        for row in np.flatnonzero(self.bad)[:most].tolist():
            failed = [run for run in self.runs if run.codes[row] == Status.ERROR]
            where = f"row {beams.row_numbers[row]}"
            name = beams.labels[row]
            which = "" if len(failed) == len(self.runs) else f" (for {', '.join(run.model.id for run in failed)})"
            where = name[:40] if name == where or not beams.row_numbers[row] else f"{where} ({name[:40]})"
            lines.append(f"{where}: {failed[0].notes[row]}{which}")
        more = int(self.bad.sum()) - most
        return lines + [f"and {more:,} more: filter the status columns to see them"] * (more > 0)

    def reasons_left_out(self) -> list[str]:
        """Why each model without a single value has none."""
        groups: dict[tuple[str, str], list[str]] = {}
        for model, reason in self.left_out.items():
            groups.setdefault(("Left out", reason), []).append(model)
        for run in self.runs:
            if run.count(Status.NOT_APPLICABLE) == self.beams.size:
                groups.setdefault(("No value from", run.usual_note()), []).append(run.model.id)
        return [f"{what} {', '.join(ids)}: {reason}" for (what, reason), ids in groups.items()]


def model_names(texts: Iterable[str]) -> list[str]:
    """The ids in texts such as `csmf, segmental`."""
    return [name for text in texts for name in re.split(r"[,;\s]+", text) if name]


def evaluate_list(
    beams: BeamList, models: Sequence[str] | None = None, basis: str | None = None, progress: Progress | None = None
) -> Outcome:
    """Run the named models, or else every quick one that gives a value. `basis` goes to the codes alone."""
    basis = str(basis or beams.inputs.get("basis") or "design").strip().lower()
    if basis not in ("mean", "design"):
        raise InputError(f'basis = "{basis}" is not mean or design')
    if models:
        named = {record.id: record for record in map(find_model, models)}
        return Outcome(beams, [run_model(beams, record, basis, progress) for record in named.values()], {})
    quick = [record for record in catalogue().values() if record.in_cells and not record.slow]
    absent = {record.id: ", ".join(lacking(record.required, beams.inputs).values()) for record in quick}
    left_out = {name: f"no column gives {inputs}" for name, inputs in absent.items() if inputs}
    runs = [run_model(beams, record, basis, progress) for record in quick if record.id not in left_out]
    if not runs:
        raise InputError("No quick model has the inputs that it needs: name a model")
    useful = [run for run in runs if run.codes.min() <= Status.OUTSIDE_RANGE]
    useful = useful or [run for run in runs if run.count(Status.ERROR)] or runs
    kept = {run.model.id for run in useful}
    left_out |= {run.model.id: run.usual_note() for run in runs if run.model.id not in kept}
    return Outcome(beams, useful, left_out, named=False)


def beside(outcome: Outcome, height: int) -> list[list[Any]]:
    """The results with a row for each of the `height` rows that were read, so that they line up beside the list."""
    beams = outcome.beams
    table: list[list[Any]] = [[""] * len(outcome.columns) for _ in range(height)]
    for position, (name, kind, cells, run) in enumerate(outcome.columns):
        table[beams.header_row][position] = name
        for beam, (row, cell) in enumerate(zip(beams.rows, cells, strict=True)):
            if cell is None and kind in ("strength", "low", "high"):
                cell = beams.errors.get(beam, "#VALUE!") if run.codes[beam] == Status.ERROR else "#N/A"
            if row >= 0:  # a beam from another sheet has no row here
                table[row][position] = "" if cell is None else cell
    return table
