"""What a model returns. Statuses, notes and working are put together when they are first read."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import BLANK, Array
from shearxl.core.status import Finding, Status
from shearxl.core.units import FORCE, System
from shearxl.inputs.beam import Words
from shearxl.inputs.reading import Column
from shearxl.models.record import Model

LABELS = np.array([status.label for status in Status], dtype=object)
_STATUS = attrgetter("status")


class Block(NamedTuple):
    """The outcome for beams that were solved together, in the engine's units. One beam has no `size`."""

    size: int | None
    V: Array
    findings: list[Finding]
    steps: Mapping[str, Any]
    values: Mapping[str, Array]  # the checked inputs, with stand-ins resolved
    given: Mapping[str, Column] = {}  # the inputs as read

    def codes(self) -> Array:
        """Each beam's most severe `Status`, as an integer."""
        codes = np.zeros(self.size or 1, dtype=np.int8)
        for finding in self.findings:
            if finding.status:
                np.maximum(codes, finding.covers(self.size) * np.int8(finding.status), out=codes)
        return codes

    def notes(self, system: System) -> list[str]:
        """A beam without a value gets only the reasons for that. Warnings come before remarks."""
        codes = self.codes().tolist()
        notes = [""] * len(codes)
        for finding in sorted(self.findings, key=lambda finding: -finding.status):
            for row, text in finding.notes(len(codes), system) if finding.in_note else ():
                if (codes[row] <= Status.OUTSIDE_RANGE or codes[row] == finding.status) and text not in notes[row]:
                    notes[row] = f"{notes[row]}; {text}" if notes[row] else text
        return notes


class Result:
    """The strength `V` in kN (or kip), NaN where there is none, with `status`, `note`, `basis` and `steps`.

    For one beam these are a float and strings; for arrays they are arrays of the inputs' shape.
    """

    def __init__(
        self,
        model: Model,
        basis: str,
        units: System,
        shape: tuple[int, ...],
        blocks: Sequence[Block],
        rerun: Callable[[], Sequence[Block]] | None,
        names: tuple[str, ...],
    ) -> None:
        self.model = model
        self.basis = basis
        self.units = units
        self.shape = shape
        self.blocks = blocks
        self.names = names  # of all the inputs that were passed
        self._rerun = rerun
        self.unit, size = FORCE.unit(units)
        self.V: Any = self.gather([block.V for block in blocks]) / size

    def __repr__(self) -> str:
        if self.shape:
            return f"<{self.model.id}: {self.basis} strengths in {self.unit}, shape {self.shape}>"
        note = f" ({self.note})" if self.note else ""
        return f"<{self.model.id}: {self.V:.5g} {self.unit}, {self.basis}, {self.status}{note}>"

    def gather(self, parts: Sequence[Any], dtype: type = float) -> Any:
        """One value from each block, joined into the shape of the inputs, or a scalar for one beam."""
        if not self.shape:
            return float(parts[0]) if dtype is float else parts[0]
        whole: Array = np.empty(math.prod(self.shape), dtype)
        start = 0
        for part, block in zip(parts, self.blocks, strict=True):
            end = start + (block.size or 1)
            whole[start:end] = part
            start = end
        return whole.reshape(self.shape)

    @cached_property
    def codes(self) -> Any:
        """The status as a `Status`, or an array of their numbers."""
        if not self.shape:
            return max([Status.OK, *map(_STATUS, self.blocks[0].findings)])
        return self.gather([block.codes() for block in self.blocks], np.int8)

    @cached_property
    def status(self) -> Any:
        """`ok`, `outside range`, `not applicable` or `error`."""
        return LABELS.take(self.codes)

    @cached_property
    def note(self) -> Any:
        """Why the status is not `ok`, and anything else that the user should know. Otherwise empty."""
        notes = [block.notes(self.units) for block in self.blocks]
        return self.gather(notes, object) if self.shape else notes[0][0]

    @cached_property
    def steps(self) -> dict[str, Any]:
        """Intermediate values by symbol, in the user's units.

        A step that a beam did not go through is left out for one beam, and NaN (or empty text) in an array.
        """
        if not self.shape:
            return self.steps_of_one()
        blocks = self._rerun() if self._rerun else self.blocks
        solved = self.V == self.V
        steps: dict[str, Any] = {}
        for step in self.model.steps:
            parts = [block.steps.get(step.symbol) for block in blocks]
            if any(isinstance(part, Words) for part in parts):
                value = self.gather([part.text() if part else "" for part in parts], object)
                blank: Any = ""
            elif any(part is not None for part in parts):
                value = self.gather([BLANK if part is None else part for part in parts])
                value = value / step.kind.unit(self.units).size
                blank = np.nan
            else:
                continue
            steps[step.symbol] = np.where(solved, value, blank)
        return steps

    def steps_of_one(self, symbols: Collection[str] | None = None) -> dict[str, Any]:
        """`steps` for one beam, or only those with these symbols."""
        if self.V != self.V:
            return {}
        recorded = (self._rerun() if self._rerun else self.blocks)[0].steps
        steps: dict[str, Any] = {}
        for step in self.model.steps if symbols is None else map(self.model.steps_by_symbol.__getitem__, symbols):
            value = recorded.get(step.symbol, BLANK)
            if isinstance(value, Words):
                if text := value.text():
                    steps[step.symbol] = text
            elif value == value:
                steps[step.symbol] = float(value) / step.kind.unit(self.units).size
        return steps
