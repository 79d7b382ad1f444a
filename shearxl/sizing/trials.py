"""The one test of a pass: the code's verdict on the same beams with other reinforcement.

The inputs are read once, however many the trials.
"""

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from shearxl.catalogue import find_model
from shearxl.checking import Check, verdicts_of
from shearxl.codes.verdict import SHEAR, checked
from shearxl.core.arrays import BLANK, EVERY_BEAM, Array, anywhere, everywhere, fill, is_array, is_nan, scalar, take
from shearxl.core.groups import most_of_each
from shearxl.core.status import Status, Verdict
from shearxl.engine import BLOCK, Job, prepare
from shearxl.inputs.reading import Column
from shearxl.models.record import Model
from shearxl.progress import batches
from shearxl.result import Block, Result

ONE_ARRAY = 3000  # trials that take little longer together than one does alone
FEW = 3  # trials that are quicker one by one than as an array
PASS, INCOMPLETE, FAIL = map(int, Verdict)  # which numpy compares several times as quickly as the members
UNCHECKED = FAIL + 1  # the outcome of a beam with no resistance or no VEd, which is worse than any verdict


@dataclass(frozen=True)
class Trials:
    """Rows to check, in groups that share their reinforcement. `group` numbers each row's, from 0.

    Changes to the inputs are in the engine's units, and hold one value or one for each trial. A blank
    one leaves the input as it is.
    """

    job: Job
    group: Array
    size: int = 0  # the least number of groups, as the last ones may have no rows

    @classmethod
    def of(cls, code: str | Model, inputs: Mapping[str, Any], group: Array | None = None) -> "Trials":
        """Each row is a group of its own, unless `group` is given. Raises InputError for a fault of the whole call."""
        job, shape = prepare(checked(code if isinstance(code, Model) else find_model(code)), inputs, Status.ERROR)
        return cls(job, np.arange(math.prod(shape)) if group is None else np.asarray(group, int).ravel())

    @cached_property
    def counts(self) -> Array:
        """The rows in each group."""
        return np.bincount(self.group, minlength=self.size)

    @cached_property
    def _row_each(self) -> bool:
        """Whether the groups are simply the rows, in order."""
        return len(self.counts) == len(self.group) and everywhere(self.group == np.arange(len(self.group)))

    @cached_property
    def _order(self) -> tuple[Array, Array]:
        return np.argsort(self.group, kind="stable"), np.cumsum(self.counts) - self.counts

    def rows_of(self, groups: Array) -> tuple[Array, Array]:
        """The rows of some groups, which may repeat, and for each row its place in `groups`."""
        if self._row_each:
            return groups.copy(), np.arange(len(groups))
        order, starts = self._order
        counts = self.counts[groups]
        place = np.repeat(np.arange(len(groups)), counts)
        return order[np.arange(len(place)) + (starts[groups] - np.cumsum(counts) + counts)[place]], place

    def size_of(self, groups: Array) -> int:
        """How many rows some groups have in all."""
        return len(groups) if self._row_each else int(self.counts[groups].sum())

    def _with(self, columns: Mapping[str, Column]) -> "Trials":
        other = Trials(self.job._replace(columns=columns), self.group, self.size)
        vars(other).update(counts=self.counts, _row_each=self._row_each)  # which follow from the groups alone
        return other

    def without(self, names: Collection[str]) -> "Trials":
        """The same rows, with some inputs set aside."""
        if self.job.columns.keys().isdisjoint(names):
            return self
        return self._with({name: column for name, column in self.job.columns.items() if name not in names})

    def blanked(self, names: Collection[str], rows: Array) -> "Trials":
        """The same rows, with some inputs blank where `rows` is true."""
        if everywhere(rows):
            return self.without(names)
        columns = dict(self.job.columns)
        for name in columns.keys() & set(names):
            values, faults, items = columns[name]
            if faults and not is_array(values):
                faults = dict.fromkeys(range(len(rows)), faults[0])
            kept = {row: fault for row, fault in faults.items() if not rows[row]}
            columns[name] = Column(np.where(rows, np.nan, values), kept, items)
        return self._with(columns)

    def defaulted(self, name: str, values: Array) -> "Trials":
        """The same rows, with an input filled in where it is blank. A cell that could not be read stays an error."""
        job = self.job
        given, faults, items = job.columns.get(name, (BLANK, {}, ()))
        if name not in job.model.specs or (faults and not is_array(given)):
            return self
        filled = fill(given, _as_one(values) / job.model.specs[name].unit_size[job.system])
        return self._with({**job.columns, name: Column(filled, faults, items)})

    def given(self, *names: str) -> dict[str, Array]:
        """Some inputs of each row as the engine reads them, in its units, with drawing text turned into numbers."""
        size = len(self.group)
        many = np.ndarray in {type(column.values) for column in self.job.columns.values()}
        with np.errstate(all="ignore"):
            beam = self.job.beam(slice(0, size) if many else None, keep_words=False)
        table = np.empty((len(names), size))
        if many:
            for row, name in enumerate(names):
                table[row] = beam.given(name)
        else:
            table.T[:] = list(map(beam.given, names))
        return dict(zip(names, table, strict=True))

    def greatest(self, values: Array, least: float = np.nan) -> Array:
        """For each group, the greatest of its rows' values that are not blank, and at least `least`."""
        return np.fmax(values if self._row_each else most_of_each(self.group, values, len(self.counts)), float(least))

    def least(self, values: Array) -> Array:
        """For each group, the least of its rows' values that are not blank."""
        return values if self._row_each else -self.greatest(-values)

    def worst_rows(self, rows: Array, badness: Array) -> Array:
        """Of some rows, the one in each group with the greatest `badness`."""
        order = np.lexsort((badness, self.group[rows]))
        return rows[order[np.diff(self.group[rows[order]], append=-1) != 0]]

    def take(self, rows: Array, changes: Mapping[str, Array], group: Array | None = None) -> "Trials":
        """Some rows, which may repeat, with other inputs. They keep their groups, unless `group` is given."""
        size = len(self.counts) if group is None else 0
        return Trials(self._job(rows, changes), self.group[rows] if group is None else group, size)

    def _job(self, rows: Array, changes: Mapping[str, Array]) -> Job:
        """An input that is the same in all these rows is a scalar, with which the engine is several times quicker."""
        job = self.job
        specs = self.job.model.specs
        columns = {name: _rows_of(column, rows) for name, column in job.columns.items()}
        for name, values in changes.items():
            if name in specs:
                size = specs[name].unit_size[job.system]
                values = _as_one(values) if size == 1 else _as_one(values) / size
                columns[name] = Column(fill(values, columns[name].values) if name in columns else values, {})
        return job._replace(columns=columns)

    def _blocks(
        self, rows: Array, changes: Mapping[str, Array], working: bool, words: bool
    ) -> Iterator[tuple[slice, Block]]:
        """Block by block, so that memory does not grow with the job."""
        spans = list(batches(len(rows), BLOCK if len(rows) > FEW else 1))
        for span in spans:
            some = changes if len(spans) == 1 else {name: take(values, span) for name, values in changes.items()}
            count = span.stop - span.start
            yield span, self._job(rows[span], some).run(slice(0, count) if count > 1 else None, working, words)

    def run(self, rows: Array, changes: Mapping[str, Array], working: bool = False) -> Check:
        """The check of some rows, which may repeat."""
        job = self.job
        blocks = [block for _, block in self._blocks(rows, changes, working, words=True)]
        return Check(Result(job.model, job.basis, job.system, (len(rows),), blocks, None, ()))

    def outcomes(self, groups: Array, changes: Mapping[str, Array]) -> Array:
        """The worst outcome of each of `groups`, which may repeat: a verdict's number, or UNCHECKED."""
        if self._row_each:
            return self.each(groups, changes)
        rows, place = self.rows_of(groups)
        worst = np.where(self.counts[groups] > 0, PASS, UNCHECKED)
        np.maximum.at(worst, place, self.each(rows, {name: take(values, place) for name, values in changes.items()}))
        return worst

    def each(self, rows: Array, changes: Mapping[str, Array]) -> Array:
        """The outcome of each of some rows."""
        found = np.empty(len(rows), int)
        for span, block in self._blocks(rows, changes, working=False, words=False):
            found[span] = _outcomes(block, self.job.basis)
        return found

    def values(self, rows: Array, changes: Mapping[str, Array], *names: str) -> dict[str, Array]:
        """Some inputs or steps of each of some rows in the engine's units, and its `outcome`."""
        found = {name: np.empty(len(rows)) for name in (*names, "outcome")}
        for span, block in self._blocks(rows, changes, working=True, words=False):
            found["outcome"][span] = _outcomes(block, self.job.basis)
            for name in names:
                found[name][span] = block.values.get(name, block.steps.get(name, BLANK))
        return found

    def governing(self, groups: Array, changes: Mapping[str, Array]) -> Check:
        """The check of each group's worst row. The groups must be in order, and each must have a row."""
        rows, place = self.rows_of(groups)
        if len(rows) > len(groups):
            found = self.values(rows, {name: take(values, place) for name, values in changes.items()}, "utilisation")
            rows = self.worst_rows(rows, 1e4 * found["outcome"] + np.nan_to_num(found["utilisation"]))
        return self.run(rows, changes)


def outcomes_of(found: Check) -> Array:
    """Each row's verdict as a number, or UNCHECKED."""
    return np.concatenate([_outcomes(block, found.result.basis) for block in found.result.blocks])


def _outcomes(block: Block, basis: str) -> Array:
    outcomes = verdicts_of(block)
    unchecked = is_nan(block.V + block.steps.get(SHEAR, BLANK)) if basis == "design" else EVERY_BEAM
    if anywhere(unchecked):
        outcomes[unchecked] = UNCHECKED
    return outcomes


def _as_one(values: Array) -> Array:
    """The values, or a scalar if they are all the same. Comparing their bytes lets blanks be the same too."""
    if not is_array(values):
        return scalar(values)
    return (
        scalar(values[0])
        if len(values) and values.tobytes() == values[:1].tobytes() * len(values)
        else values.astype(float, copy=False)
    )


def _rows_of(column: Column, rows: Array) -> Column:
    if type(column.values) is not np.ndarray:
        return column
    values, faults, items = column
    faulty = np.flatnonzero(np.isin(rows, list(faults))).tolist() if faults else []
    values = values[rows] if faulty and len(rows) > 1 else _as_one(values[rows])
    return Column(values, {at: faults[rows[at]] for at in faulty}, items)
