"""The verdicts of the same beams with other reinforcement. The inputs are read once, however many the trials."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from shearxl.catalogue import named_inputs
from shearxl.checking import Check
from shearxl.core.arrays import BLANK, Array, is_array, take
from shearxl.core.status import Status, Verdict
from shearxl.engine import BLOCK, Job
from shearxl.inputs.caveats import CAVEATS
from shearxl.inputs.reading import Column, read_columns
from shearxl.result import Block, Result


@dataclass(frozen=True)
class Trials:
    """`members` numbers each row's member: the rows of one member share their reinforcement."""

    job: Job
    members: Array

    @classmethod
    def of(cls, found: Result, inputs: Mapping[str, Any], members: Array) -> "Trials":
        """`found` is the result of a check on these inputs."""
        named = named_inputs(inputs.items())
        columns = {
            name: Column(np.broadcast_to(values, found.shape).ravel() if is_array(values) else values, {}, items)
            for name, (values, _, items) in read_columns(named, found.model.specs, found.units).items()
        }
        job = Job(found.model, columns, found.units, found.basis, Status.NOT_APPLICABLE, named.get(CAVEATS))
        return cls(job, members)

    def without(self, names: Collection[str]) -> "Trials":
        columns = {name: column for name, column in self.job.columns.items() if name not in names}
        return replace(self, job=self.job._replace(columns=columns))

    def rows_of(self, wanted: Array) -> Array:
        return np.flatnonzero(wanted[self.members])

    def greatest(self, rows: Array, values: Array, least: float) -> Array:
        """For each member, the greatest of its rows' values that are not blank, and at least `least`."""
        found = np.full(self.members.max() + 1, least, float)
        np.fmax.at(found, self.members[rows], values)
        return found

    def run(self, rows: Array, changes: Mapping[str, Array], working: bool = False) -> Check:
        """`changes` has a value for each of `rows`, in the engine's units."""
        job = self.job
        columns = {name: column._replace(values=take(column.values, rows)) for name, column in job.columns.items()}
        for name, values in changes.items():
            columns[name] = Column(values / job.model.specs[name].kind.unit(job.system).size, {})
        spans: list[slice | None] = [slice(at, min(at + BLOCK, len(rows))) for at in range(0, len(rows), BLOCK)]
        if len(rows) == 1:  # scalars are several times quicker than arrays of one
            columns = {name: column._replace(values=take(column.values, 0)) for name, column in columns.items()}
            spans = [None]
        blocks = [job._replace(columns=columns).run(span, working) for span in spans]
        return Check(Result(job.model, job.basis, job.system, (len(rows),), blocks, None, ()))

    def worst(self, rows: Array, found: Check) -> Array:
        """Each member's worst verdict. A row without a resistance fails."""
        return self.greatest(rows, np.where(np.isnan(found.V), Verdict.FAIL, found.codes), Verdict.PASS)

    def verdicts(self, wanted: Array, changes: Mapping[str, Array]) -> Array:
        """The worst verdict of each member in `wanted`, with its entry of `changes`. The others fail."""
        rows = self.rows_of(wanted)
        found = self.run(rows, {name: take(values, self.members[rows]) for name, values in changes.items()})
        return np.where(wanted, self.worst(rows, found), Verdict.FAIL)


def engine_values(found: Check, name: str) -> Array:
    """An input or a step of a trial that kept its working, for each row and in the engine's units."""

    def of(block: Block) -> Array:
        return block.values.get(name, block.steps.get(name, BLANK))

    return found.result.gather([of(block) for block in found.result.blocks])
