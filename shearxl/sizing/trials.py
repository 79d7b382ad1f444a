"""The one test of a pass: the code's verdict on the same beams with other reinforcement.

The inputs are read once, however many the trials.
"""

import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from shearxl.catalogue import find_model
from shearxl.checking import Check
from shearxl.codes.verdict import checked
from shearxl.core.arrays import BLANK, Array, fill, is_array, take
from shearxl.core.status import Status, Verdict
from shearxl.engine import BLOCK, Job, prepare
from shearxl.inputs.reading import Column
from shearxl.models.record import Model
from shearxl.result import Result

ONE_ARRAY = 3000  # trials that take little longer together than one does alone
UNCHECKED = int(Verdict.FAIL) + 1  # the outcome of a beam with no resistance or no VEd, which is worse than any verdict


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
    def _order(self) -> tuple[Array, Array]:
        return np.argsort(self.group, kind="stable"), np.cumsum(self.counts) - self.counts

    def rows_of(self, groups: Array) -> tuple[Array, Array]:
        """The rows of some groups, which may repeat, and for each row its place in `groups`."""
        order, starts = self._order
        if len(order) == len(starts) and self.counts.all():
            return order[groups], np.arange(len(groups))
        counts = self.counts[groups]
        place = np.repeat(np.arange(len(groups)), counts)
        return order[np.arange(len(place)) + (starts[groups] - np.cumsum(counts) + counts)[place]], place

    def without(self, names: Collection[str]) -> "Trials":
        """The same rows, with some inputs set aside."""
        columns = {name: column for name, column in self.job.columns.items() if name not in names}
        return replace(self, job=self.job._replace(columns=columns))

    def blanked(self, names: Collection[str], rows: Array) -> "Trials":
        """The same rows, with some inputs blank where `rows` is true."""
        columns = dict(self.job.columns)
        for name in columns.keys() & set(names):
            columns[name] = columns[name]._replace(values=np.where(rows, np.nan, columns[name].values), faults={})
        return replace(self, job=self.job._replace(columns=columns))

    def defaulted(self, name: str, values: Array) -> "Trials":
        """The same rows, with an input filled in where it is blank. A cell that could not be read stays an error."""
        job = self.job
        column = job.columns.get(name, Column(BLANK, {}))
        if name not in job.model.specs or (column.faults and not is_array(column.values)):
            return self
        filled = column._replace(values=fill(column.values, values / job.model.specs[name].kind.unit(job.system).size))
        return replace(self, job=job._replace(columns={**job.columns, name: filled}))

    def given(self, *names: str) -> dict[str, Array]:
        """Some inputs of each row as the engine reads them, in its units, with drawing text turned into numbers."""
        size = len(self.group)
        many = any(is_array(column.values) for column in self.job.columns.values())
        with np.errstate(all="ignore"):
            beam = self.job.beam(slice(0, size) if many else None)
        table = np.empty((len(names), size))
        for row, name in enumerate(names):
            table[row] = beam.given(name)
        return dict(zip(names, table, strict=True))

    def greatest(self, values: Array, least: float = np.nan) -> Array:
        """For each group, the greatest of its rows' values that are not blank, and at least `least`."""
        if len(self.counts) == len(self.group) == 1:  # a cell's one beam, whose call must be quick
            return np.fmax(values, float(least))
        found = np.full(len(self.counts), least, float)
        np.fmax.at(found, self.group, values)
        return found

    def worst_rows(self, rows: Array, badness: Array) -> Array:
        """Of some rows, the one in each group with the greatest `badness`."""
        order = np.lexsort((badness, self.group[rows]))
        return rows[order[np.diff(self.group[rows[order]], append=-1) != 0]]

    def take(self, rows: Array, changes: Mapping[str, Array], group: Array | None = None) -> "Trials":
        """Some rows, which may repeat, with other inputs. They keep their groups, unless `group` is given."""
        job = self.job
        columns = {name: _rows_of(column, rows) for name, column in job.columns.items()}
        for name in changes.keys() & job.model.specs.keys():
            values = changes[name] / job.model.specs[name].kind.unit(job.system).size
            columns[name] = Column(fill(values, columns[name].values) if name in columns else values, {})
        size = len(self.counts) if group is None else 0
        return Trials(job._replace(columns=columns), self.group[rows] if group is None else group, size)

    def run(self, rows: Array, changes: Mapping[str, Array], working: bool = False) -> Check:
        """The check of some rows, which may repeat."""
        job = self.take(rows, changes).job
        blocks = [job.run(slice(at, min(at + BLOCK, len(rows))), working) for at in range(0, len(rows), BLOCK)]
        return Check(Result(job.model, job.basis, job.system, (len(rows),), blocks, None, ()))

    def outcomes(self, groups: Array, changes: Mapping[str, Array]) -> Array:
        """The worst outcome of each of `groups`, which may repeat: a verdict's number, or UNCHECKED."""
        rows, place = self.rows_of(groups)
        worst = np.where(self.counts[groups] > 0, Verdict.PASS, UNCHECKED)
        np.maximum.at(worst, place, self.each(rows, {name: take(values, place) for name, values in changes.items()}))
        return worst

    def each(self, rows: Array, changes: Mapping[str, Array]) -> Array:
        """The outcome of each of some rows."""
        found = np.empty(len(rows), int)
        for start in range(0, len(rows), BLOCK):  # block by block, so that memory does not grow with the job
            some = slice(start, start + BLOCK)
            found[some] = outcomes_of(self.run(rows[some], {name: take(new, some) for name, new in changes.items()}))
        return found

    def values(self, rows: Array, changes: Mapping[str, Array], *names: str) -> dict[str, Array]:
        """Some inputs or steps of each of some rows in the engine's units, and its `outcome`."""
        found = {name: np.full(len(rows), np.nan) for name in (*names, "outcome")}
        for start in range(0, len(rows), BLOCK):
            some = slice(start, start + BLOCK)
            check = self.run(rows[some], {name: take(values, some) for name, values in changes.items()}, True)
            block = check.result.blocks[0]
            found["outcome"][some] = outcomes_of(check)
            for name in names:
                found[name][some] = block.values.get(name, block.steps.get(name, BLANK))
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
    return np.where(np.isnan(found.utilisation), UNCHECKED, found.codes).astype(int)


def _rows_of(column: Column, rows: Array) -> Column:
    if not is_array(column.values):
        return column
    faulty = np.flatnonzero(np.isin(rows, list(column.faults))).tolist() if column.faults else []
    return column._replace(values=column.values[rows], faults={at: column.faults[rows[at]] for at in faulty})
