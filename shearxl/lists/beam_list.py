"""The beams of a list, ready to run."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from shearxl.catalogue import models
from shearxl.core.arrays import Array
from shearxl.core.groups import most_of_each
from shearxl.core.status import InputError
from shearxl.core.units import LENGTH
from shearxl.lists.columns.actions import Actions, read_actions
from shearxl.lists.columns.find import finish
from shearxl.lists.columns.inputs import inputs_in, zones_of
from shearxl.lists.columns.missing import lacking, missing_lines, what_is_missing, why_no_shear
from shearxl.lists.columns.table import Table
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.exports.evidence import doubt_typed_cases
from shearxl.lists.exports.forces import is_export, read_forces
from shearxl.lists.exports.places import read_places
from shearxl.lists.read.grid import ERROR_TEXT
from shearxl.lists.report import Doubt
from shearxl.members.cases import ENDS, Cases
from shearxl.members.stations import entries, numbers_in

# Our own limits, in MPa: about a tenth of plain concrete's least shear strength, and a quarter of its cracking stress.
SLIGHT_SHEAR = 0.05
SLIGHT_BENDING = 0.8
MAY_BE_DEEP = 1000  # mm: our own limit, the depth from which an ordinary span may be under three or four depths


@dataclass(kw_only=True)
class BeamList(Table):
    """A table with its beams' `cases`, which are all that a check must cover."""

    cases: Cases
    marks: list[str]
    storeys: list[str]
    joined: bool  # to the forces of an analysis

    def __post_init__(self) -> None:
        self.inputs = self.cases.at_greatest_shear()
        self.unread_shear = why_no_shear(self)
        self.header = [column.heading.label for column in self.columns]
        self.names = [mark or f"row {number}" for mark, number in zip(self.marks, self.row_numbers, strict=True)]

    @cached_property
    def labels(self) -> list[str]:
        """Each beam's name with its storey, as in `B1 (Level 3)`."""
        return [f"{name} ({storey})" if storey else name for name, storey in zip(self.names, self.storeys, strict=True)]

    @property
    def cells(self) -> list[Any]:
        """Those of each column."""
        return [column.cells for column in self.columns]

    @cached_property
    def errors(self) -> dict[int, str]:
        """The first error cell among each beam's inputs."""
        cells = (pair for column in reversed(self.named()) for pair in enumerate(column.cells))
        return {row: cell for row, cell in cells if type(cell) is str and ERROR_TEXT.fullmatch(cell)}

    def beam(self, index: int | slice) -> dict[str, Any]:
        """The inputs of one beam under its greatest shear, or of a run of them."""
        return entries(self.inputs, index)

    def numbers(self, name: str) -> Array:
        """An input for every beam in the user's units, with NaN where there is none."""
        return numbers_in(self.inputs, name, self.size)


def least_zones(inputs: Mapping[str, Any], rows: Array) -> dict[str, Any]:
    """Marks a doubt whose other reading changes no input, but lays out the zones at their worst."""
    return {}


@np.errstate(all="ignore")  # absurd values get their errors from the engine
def read_beams(table: Table, joined: Actions | None = None) -> BeamList:
    """`joined` are the actions of an analysis, in place of the table's own. Raises InputError."""
    alone = not joined and is_export(table)
    places = read_places(table, fill=alone)
    loads, unchecked, faults = joined or (read_forces(table, places, each_row=True) if alone else read_actions(table))
    if table.is_checked and not (joined or alone):
        doubt_typed_cases(table, places)
        text = "VEd is 0. If it is a formula, open the list in Excel, calculate it and save it"
        table.doubt(most_of_each(loads.beam, abs(loads.get("VEd")), table.size) == 0, text)
    lengths = {end: _zone_length(table, end) for end in ENDS}
    sections = {zone: inputs_in(table, zone) for zone in zones_of(table)}
    faults |= {row: ("", text) for row, text in table.faults.items()}
    beams = BeamList(
        **{field.name: getattr(table, field.name) for field in fields(Table)},
        cases=Cases(table.size, sections, loads, table.sets, faults, lengths),
        marks=places.label.cells.tolist(),
        storeys=places.storey.cells.tolist(),
        joined=bool(joined),
    )
    if "VEd" in beams.inputs:
        _doubt_unchecked_actions(beams, unchecked)
        _doubt_spans(beams, bool(joined or alone))
    finish(beams)
    inputs = beams.inputs
    if not (joined and {"b", "h"} <= inputs.keys()) and all(lacking(m.required, inputs) for m in models().values()):
        raise InputError(what_is_missing(beams, inputs))
    if table.request.models and not joined:
        table.report.warnings += missing_lines(beams, inputs)
    return beams


def _zone_length(table: Table, end: str) -> Array:
    """The length of each beam's zone at one end, or NaN."""
    for column in table.named(f"length_{end}"):
        values = numbers_of(table, column)
        faults = values.faults | dict.fromkeys(np.flatnonzero(values.numbers < 0).tolist(), "it is below zero")
        table.faults |= {row: f"{column.name}: {fault}" for row, fault in faults.items()}
        return values.numbers
    return np.full(table.size, np.nan)


def _doubt_unchecked_actions(beams: BeamList, unchecked: Mapping[str, Array]) -> None:
    size = LENGTH.unit(beams.system).size
    b = beams.numbers("b") * size
    depth = np.fmax(beams.numbers("d"), 0.9 * beams.numbers("h")) * size
    for name, what, limit in (
        ("side_shear", "shear across the width", SLIGHT_SHEAR * b * depth),
        ("side_moment", "bending about the minor axis", SLIGHT_BENDING * depth * b**2 / 6),
    ):
        if name in unchecked:
            acts = unchecked[name] > 0.01
            slight = unchecked[name] * spec_of(name).kind.unit(beams.system).size <= limit
            beams.notes.append(Doubt(np.flatnonzero(acts & slight), f"slight {what} is neglected"))
            beams.doubt(acts & ~slight, f"there is {what}, which is not checked", carried=beams.joined)
    if (other := unchecked.get("other_shear")) is not None:
        label = next((column.heading.label for column in beams.named("other_shear")), "another column")
        text = f'"{label}" is greater than VEd. If it is no design shear: {beams.request.how_to_ignore(label)}'
        beams.doubt(other > abs(beams.numbers("VEd")), text, lambda _, rows: {"VEd": other[rows]})


def _doubt_spans(beams: BeamList, exported: bool) -> None:
    """About what the list leaves unsaid along the beams."""
    cases = beams.cases
    numbers = beams.numbers
    depth = np.fmax(numbers("h"), numbers("d") / 0.9)
    if "a" in cases.loads.values:
        bears = (numbers("load_plate") > 0) & (np.fmax(numbers("support_plate"), numbers("support_width")) > 0)
        cases.keep_near_loads(depth, bears)
        beams.inputs = cases.at_greatest_shear()
    if exported:
        deep = depth * LENGTH.unit(beams.system).size >= MAY_BE_DEEP
        text = "the export does not show the span, and a beam of this depth may be a deep beam: give span"
        beams.doubt(deep & np.isnan(numbers("span")) & ~np.isnan(numbers("VEd")), text)
    if len(cases.sections) > 1:
        placed = np.bincount(cases.loads.beam, np.isfinite(cases.loads.x), cases.size) > 0
        text = "the end zones' lengths are not given, and may be as little as a quarter of the beam or twice its depth"
        unknown = np.isnan(cases.lengths["left"] + cases.lengths["right"])
        beams.doubt(placed & unknown, f"{text}: give length_left and length_right", least_zones)
        text = "one zone has no shear of its own, and may have to carry the greatest: give the shear in every zone"
        beams.doubt(cases.with_unloaded_zone(), text, least_zones)
