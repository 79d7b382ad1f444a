"""The beams of a list, ready to run."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import zip_longest
from typing import Any

import numpy as np

from shearxl.catalogue import models
from shearxl.core.arrays import Array, is_array
from shearxl.core.status import InputError
from shearxl.core.units import System
from shearxl.inputs.reading import read_column
from shearxl.lists.columns import Table, spec_of
from shearxl.lists.columns.inputs import zones_of
from shearxl.lists.columns.missing import lacking, missing_lines, what_is_missing
from shearxl.lists.exports.evidence import doubts_of_typed_cases, seismic_cases
from shearxl.lists.exports.places import read_places
from shearxl.lists.numbers.cases import Cases
from shearxl.lists.numbers.loads import Actions, most_of_each, read_actions
from shearxl.lists.numbers.stations import is_export, read_forces
from shearxl.lists.numbers.zones import doubts_of_zones, in_zones, zone_lengths
from shearxl.lists.report import Doubt, RowNote
from shearxl.members import Stations, relieved_shear
from shearxl.models.record import Model

# Our own limits, in MPa: about a tenth of plain concrete's least shear strength, and a quarter of its cracking stress.
SLIGHT_SHEAR = 0.05
SLIGHT_BENDING = 0.8
MAY_BE_DEEP = 1000  # mm: our own limit, the depth from which an ordinary span may be under three or four depths
NEAR = 2.5  # overall depths from a support's centre: no code has a rule for a load that is farther off


@dataclass
class BeamList:
    """A table's beams with their `cases`, which are all that a check must cover. `doubts` keep beams from passing."""

    table: Table
    cases: Cases
    lengths: dict[str, Array]  # of the zones at the left and the right end
    marks: list[str]
    storeys: list[str]
    doubts: list[Doubt]
    joined: bool
    height: int  # of the grid

    def __post_init__(self) -> None:
        table = self.table
        self.size: int = table.size
        self.system: System = table.system
        self.request = table.request
        self.report = table.report
        self.notes = table.notes
        self.rows = table.rows  # each beam's index in the grid
        self.row_numbers = table.row_numbers  # and on its sheet, or 0 for a beam that only an analysis has
        self.header_row = table.header_row
        self.unread_shear = table.unread_shear  # why a list that seems to have a design shear has none
        self.header = [column.heading.label for column in table.columns]
        self.columns = [column.cells for column in table.columns]
        self.label_column = table.columns.index(table.label) if table.label else None
        self.errors = table.errors()

    @cached_property
    def inputs(self) -> dict[str, Any]:
        """What goes to `assess`: each beam under its greatest shear."""
        return self.cases.plainest()

    @cached_property
    def as_typed(self) -> list[Sequence[Any]]:
        """`columns`, but a text file's numbers keep their digits, if they have decimal points."""
        grid = self.table.grid
        if not grid.separator or self.table.decimal == "," or min(self.rows) < 0:
            return self.columns
        typed = zip_longest(*(grid.rows[row] for row in self.rows))
        own = {grid.letter(index): cells for index, cells in enumerate(typed)}
        return [own.get(column.letter, column.cells) for column in self.table.columns]

    @cached_property
    def names(self) -> list[str]:
        """What to call each beam."""
        return [mark or f"row {number}" for mark, number in zip(self.marks, self.row_numbers, strict=True)]

    @cached_property
    def labels(self) -> list[str]:
        """Each beam's name with its storey, as in `B1 (Level 3)`."""
        return [f"{name} ({storey})" if storey else name for name, storey in zip(self.names, self.storeys, strict=True)]

    @cached_property
    def seismic(self) -> list[str]:
        """The cases whose names suggest an earthquake."""
        return seismic_cases(self.cases.loads.texts.get("case", ()))

    def beam(self, index: int | slice) -> dict[str, Any]:
        """The inputs of one beam, or of a run of them."""
        return entries(self.inputs, index)

    def numbers(self, name: str) -> Array:
        """An input for every beam in the user's units, with NaN where there is none."""
        return numbers_in(self.inputs, name, self.system, self.size)

    def lacks(self, model: Model) -> list[str]:
        """The inputs that a model always needs and no column gives."""
        return lacking(model.required, self.inputs)

    def stations(self) -> Stations:
        """Every load on the section of its beam's middle zone, before any relief near the supports."""
        return self.cases.stations()

    def cases_for(self, model: Model, basis: str, cautious: bool = False) -> Cases:
        """What one model must cover: the loads in their zones, and for a code with its relief near the supports."""
        cases = self.cases
        values = self.cases.loads.values
        if basis != "design":  # to a prediction, `a` is the shear span of the whole beam
            values = {name: cells for name, cells in values.items() if name not in ("a", "VEd_near")}
        elif "support_width" in self.inputs and "VEd" in values and model.checks:
            values = values | {"VEd": relieved_shear(self.stations(), model)}
        cases = cases.under(replace(cases.loads, values=values))
        return cases if len(cases.sections) == 1 else in_zones(cases, self.lengths, cautious)


def entries(inputs: dict[str, Any], index: int | slice | Array) -> dict[str, Any]:
    """The inputs of some of the beams."""
    return {name: value[index] if is_array(value) else value for name, value in inputs.items()}


def numbers_in(inputs: dict[str, Any], name: str, system: System, size: int) -> Array:
    """One of the inputs as numbers, with NaN where it is blank or unreadable."""
    return np.broadcast_to(read_column(spec_of(name), inputs.get(name), system).values, size)


@np.errstate(all="ignore")  # absurd values get their errors from the engine
def read_beams(table: Table, joined: Actions | None = None) -> BeamList:
    """`joined` are the actions of an analysis, in place of the table's own. Raises InputError."""
    alone = not joined and is_export(table)
    places = read_places(table, fill=alone)
    loads, aside, faults = joined or (read_forces(table, places, each_row=True) if alone else read_actions(table))
    if table.is_checked and not (joined or alone):
        table.doubts += doubts_of_typed_cases(table, places)
        text = "VEd is 0. If it is a formula, open the list in Excel, calculate it and save it"
        table.doubt(most_of_each(loads.beam, abs(loads.get("VEd")), table.size) == 0, text)
    lengths = zone_lengths(table)
    sections = {zone: table.inputs(zone) for zone in zones_of(table)}
    faults |= {row: ("", text) for row, text in table.faults.items()}
    cases = Cases(
        table.size, sections, loads, table.sets, faults, {end: length == 0 for end, length in lengths.items()}
    )
    inputs = cases.plainest()
    numbers = partial(numbers_in, inputs, system=table.system, size=table.size)
    if "a" in loads.values:
        _keep_near_loads(cases, numbers)
    if "VEd" in inputs:
        for doubt in _doubts_of_actions(table, numbers, aside):
            if joined and not doubt.otherwise:  # the results will not hold those forces
                table.carry(doubt.mask, doubt.text)
            else:
                table.doubts.append(doubt)
        if joined or alone:
            depth = np.fmax(numbers("h"), numbers("d") / 0.9) * spec_of("h").kind.unit(table.system).size
            text = "the export does not show the span, and a beam of this depth may be a deep beam: give span"
            table.doubt((depth >= MAY_BE_DEEP) & np.isnan(numbers("span")) & ~np.isnan(numbers("VEd")), text)
        table.doubts += doubts_of_zones(cases, lengths)
    table.finish()
    marks = next((texts for column, texts in places.marks if column is table.label), None)
    beams = BeamList(
        table,
        cases,
        lengths,
        marks.cells.tolist() if marks else [""] * table.size,
        places.storey.cells.tolist(),
        [doubt for doubt in table.doubts if doubt.mask.any()],
        bool(joined),
        len(table.grid.rows),
    )
    if not (joined and {"b", "h"} <= inputs.keys()) and all(beams.lacks(model) for model in models().values()):
        raise InputError(what_is_missing(table, inputs))
    if table.request.models and not joined:
        table.report.warnings += missing_lines(table, inputs)
    return beams


def _keep_near_loads(cases: Cases, numbers: Callable[[str], Array]) -> None:
    """Keep `a` for a step that is near a support, and its relief only where the list says what the load bears on.

    An export cannot tell a load on the top face from a beam that hangs in the side, for which there is no relief.
    """
    values = cases.loads.values
    beam = cases.loads.beam
    given = {*cases.sets, *(name for section in cases.sections.values() for name in section)}
    near = (values["a"] < NEAR * np.fmax(numbers("h"), numbers("d") / 0.9)[beam]) & given.isdisjoint(("a", "a_d"))
    bears = (numbers("load_plate") > 0) & (np.fmax(numbers("support_plate"), numbers("support_width")) > 0)
    for name, kept in (("a", near), ("VEd_near", near & bears[beam])):
        values[name] = np.where(kept, values[name], np.nan)
        if np.isnan(values[name]).all():
            del values[name]


def _doubts_of_actions(table: Table, numbers: Callable[[str], Array], aside: Mapping[str, Array]) -> Iterator[Doubt]:
    """About the actions that are not checked. `aside` has each beam's greatest."""

    def size(name: str) -> float:
        return spec_of(name).kind.unit(table.system).size

    b = numbers("b") * size("b")
    depth = np.fmax(numbers("d"), 0.9 * numbers("h")) * size("d")
    for name, what, limit in (
        ("side_shear", "shear across the width", SLIGHT_SHEAR * b * depth),
        ("side_moment", "bending about the minor axis", SLIGHT_BENDING * depth * b**2 / 6),
    ):
        if name in aside:
            large = (aside[name] > 0.01) & ~(aside[name] * size(name) <= limit)
            table.notes.append(RowNote((aside[name] > 0.01) & ~large, f"slight {what} is neglected"))
            yield Doubt(large, f"there is {what}, which is not checked")
    if "other_shear" in aside:
        other = aside["other_shear"]
        label = next((column.heading.label for column in table.read if column.name == "other_shear"), "another column")
        text = f'"{label}" is greater than VEd. If it is no design shear: {table.request.how_to_ignore(label)}'
        yield Doubt(other > abs(numbers("VEd")), text, lambda _, rows: {"VEd": other[rows]})
