"""Inputs that a list gives in other ways: several in a section's name, or their unit in a title or a note."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from shearxl.inputs.classes import is_lightweight, read_class
from shearxl.inputs.written import CYLINDER_OVER_CUBE
from shearxl.lists.layout.section_names import read_section_name
from shearxl.lists.layout.statements import USUAL_UNITS, stated_units
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.meanings.column import Column
from shearxl.lists.meanings.table import Table
from shearxl.lists.numbers.doubts import weaker_concrete
from shearxl.lists.numbers.reinforcement import set_in_place_of
from shearxl.lists.numbers.values import USUAL, Context, NumberReader, Values
from shearxl.lists.read.grid import cell_text, is_void
from shearxl.lists.report import Doubt, RowNote

SHALLOWEST = 100  # mm: a smaller depth in a section's name is in cm or inches


def apply_stated_units(table: Table) -> None:
    """`All dimensions in cm` holds for the section's dimensions that have no unit, and `Forces in tonf` for actions."""
    for line in table.statements:
        for dimension, unit in stated_units(line).items():
            bare = [column for column in table.read if not column.unit and _takes(column, dimension)]
            if bare and unit.label not in USUAL_UNITS:
                for column in bare:
                    column.unit = unit
                labels = ", ".join(column.heading.label for column in bare)
                rest = ". Areas and strengths need their own units" * (dimension == "mm")
                table.report.warnings.append(
                    f'The list says "{line}", so these are read in {unit.label}: {labels}{rest}'
                )


def _takes(column: Column, dimension: str) -> bool:
    if column.name.endswith("cover") and dimension == "mm":
        return column.typical() < 15  # a larger one is in mm, whatever the rest are in
    if dimension == "mm":
        return column.name in (*USUAL, "section")
    return spec_of(column.name).kind.si.label == dimension


def read_sections(
    column: Column, values: dict[str, Values], sets: Mapping[str, Any], context: Context
) -> dict[str, Values]:
    """`values` with `b`, `h` and `fc` from cells such as `300x600`, where no other column gives them.

    The width comes first, unless the heading or the name says otherwise.
    """
    depth_first = bool(re.search(r"[hd]x[bw]$", column.key))
    names = [read_section_name(cell) if isinstance(cell, str) else None for cell in column.cells]
    pairs = [n and ((n.second, n.first) if depth_first and not n.ordered else (n.first, n.second)) for n in names]
    found = {}
    for place, name in enumerate(("b", "h")):
        if name not in values and name not in sets:
            half = replace(column, name=name, cells=[pair and pair[place] for pair in pairs])
            found[name] = NumberReader(half, context).read()
            column.unit_label = half.unit_label
    if found:
        column.how = "gives h, then b" if depth_first else "gives b, then h"
        next(iter(found.values())).faults.update(
            (row, f'"{cell_text(cell)}" is not a rectangular section such as 300x600')
            for row, (cell, pair) in enumerate(zip(column.cells, pairs, strict=True))
            if not (pair or is_void(cell))
        )
        if "h" in found and not column.unit and context.system == "SI":
            how = context.request.how_to_map("section [cm]", column.heading.label)
            for row in np.flatnonzero(found["h"].numbers < SHALLOWEST).tolist():
                found["h"].faults[row] = f'"{cell_text(column.cells[row])}" is too small for mm. If it is in cm: {how}'
        wide = any(np.any(found[name].numbers > found["h"].numbers) for name in found if "h" in found)
        if wide and not re.search(r"[bw][x/][hd]$|[hd]x[bw]$", column.key):
            column.guess = 'is read as width by overall depth. If the depth comes first, head it "h x b"'
    grades = [name.grade if name else "" for name in names]
    if any(grades):
        found |= _strength(column, grades, values, sets, context)
    return values | found


def _strength(
    column: Column, grades: list[str], values: Mapping[str, Values], sets: Mapping[str, Any], context: Context
) -> dict[str, Values]:
    size = spec_of("fc").kind.unit(context.system).size
    known = {grade: (read_class("fc", grade) or np.nan, read_class("fcu", grade) or np.nan) for grade in set(grades)}
    cylinder, cube = np.array([known[grade] for grade in grades]).T / size
    fc = np.where(np.isnan(cylinder), CYLINDER_OVER_CUBE * cube, cylinder)
    light = np.array([is_lightweight(grade) for grade in grades])
    context.doubts.append(Doubt(light, f"{column.title} names a lightweight concrete, which no model covers"))
    if set_in_place_of("fc", sets):
        return {}
    given = values.get("fc", Values(np.full(len(grades), np.nan)))
    context.doubts.append(weaker_concrete(column.title, fc, given.numbers))
    from_cube = np.isnan(given.numbers) & ~np.isnan(cube)
    context.notes.append(RowNote(from_cube, "fc is taken as 0.8 of the cube strength in the section's name"))
    if np.isnan(given.numbers).any():
        column.explain("its class gives fc")
    return {"fc": given.or_else(Values(fc))}
