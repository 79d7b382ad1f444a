"""Doubts that only the numbers show."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, TypeAlias

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.classes import is_lightweight
from shearxl.inputs.measures import KGF
from shearxl.inputs.table import RESIDUALS
from shearxl.lists.layout.vocabulary import spec_of
from shearxl.lists.meanings.assign import WEB
from shearxl.lists.meanings.cautions import scaled
from shearxl.lists.meanings.table import Table
from shearxl.lists.numbers.values import Context
from shearxl.lists.read.grid import is_void
from shearxl.lists.report import Doubt, RowNote

Numbers: TypeAlias = Callable[[str], Array]  # an input for every beam, in the user's units

# Our own limits, in MPa: about a tenth of plain concrete's least shear strength, and a quarter of its cracking stress.
SLIGHT_SHEAR, SLIGHT_BENDING = 0.05, 0.8
LEAST_IN_KGF = 140  # a concrete strength with no unit, from which it is more often kgf/cm² than MPa
_FLANGED = re.compile(r"\W*([TLI]|tee|ell|flanged|ribbed)(\W*(beam|section|shape[d]?))?\W*", re.IGNORECASE)


def doubts_of_actions(table: Table, numbers: Numbers, aside: Mapping[str, Array], context: Context) -> Iterator[Doubt]:
    """About the actions that are not checked. `aside` has each beam's greatest."""

    def size(name: str) -> float:
        return spec_of(name).kind.unit(context.system).size

    b, depth = numbers("b") * size("b"), np.fmax(numbers("d"), 0.9 * numbers("h")) * size("d")
    for name, what, limit in (
        ("side_shear", "shear across the width", SLIGHT_SHEAR * b * depth),
        ("side_moment", "bending about the minor axis", SLIGHT_BENDING * depth * b**2 / 6),
    ):
        if name in aside:
            large = aside[name] * size(name) > limit
            context.notes.append(RowNote((aside[name] > 0.01) & ~large, f"slight {what} is neglected"))
            yield Doubt(large, f"there is {what}, which is not checked")
    if "other_shear" in aside:
        other = aside["other_shear"]
        labels = [column.heading.label for column in table.read if column.name == "other_shear"] or ["another column"]
        text = f'"{labels[0]}" is greater than VEd. If it is no design shear: {table.request.how_to_ignore(labels[0])}'
        yield Doubt(other > abs(numbers("VEd")), text, lambda _: {"VEd": other})


def doubts_of_sections(table: Table, numbers: Numbers, context: Context) -> Iterator[Doubt]:
    b, depth = numbers("b"), np.fmax(numbers("d"), 0.9 * numbers("h"))
    for column in table.read:
        if column.name == "other_fc":
            column.how = "compared with fc"
            strengths = context.numbers(column, "fc")
            yield weaker_concrete(column.title, strengths.numbers, numbers("fc"))
            light = column.where(lambda cell: is_lightweight(str(cell)))
            yield Doubt(light, f"{column.title} names a lightweight concrete, which no model covers")
    yield from _flange_for_web(table, b > depth)
    if label := table.label:
        runs_on = label.where(is_void) & np.isnan(b) & ~np.isin(np.arange(table.size), list(table.faults))
        above = np.append(runs_on[1:], False) & ~runs_on
        yield Doubt(above, "the row below has values but no mark or size, and may belong to this beam")


def weaker_concrete(source: str, other: Array, fc: Array) -> Doubt:
    return Doubt(other < 0.97 * fc, f"{source} gives a weaker concrete than fc", lambda _: {"fc": other})


def _flange_for_web(table: Table, wide: Array) -> Iterator[Doubt]:
    read = {column.name: column for column in table.read}
    if "b" in read and "bf" not in read and read["b"].key not in WEB and not read["b"].mapped:
        for column in table.columns:
            if not (column.name or column.mapped) and re.search("shape|type|section|form", column.key):
                flanged = column.where(lambda cell: isinstance(cell, str) and _FLANGED.fullmatch(cell))
                text = f"the beam is flanged, and {read['b'].title} may be its flange: head the web's width bw"
                yield Doubt(flanged & wide, text)


def doubt_kgf(table: Table, inputs: Mapping[str, Any], fc: Array, context: Context) -> Iterator[Doubt]:
    """A strength such as 210 with no unit and no fibres. Raises InputError where other units point to kgf/cm² too."""
    column = next((column for column in table.read if column.name == "fc"), None)
    known = column and (column.unit or column.texts())
    if known or context.system != "SI" or inputs.keys() & {"Vf", "dosage", "ff", "ft_loc", "V_test", *RESIDUALS}:
        return
    if not (high := fc >= LEAST_IN_KGF).any():
        return
    labels = (other.unit.label for other in table.read if other.unit)
    hint = next((label for label in labels if re.match("cm|kgf|ton", label)), "")
    request = table.request
    if not column:
        text = f"fc may be in kgf/cm²: give its unit, as in {request.how_to_set(f'fc={fc[0]:g}kgf/cm2')}"
        if hint and not re.search("[a-zA-Z]", str(request.sets.get("fc", "MPa"))):
            yield Doubt(high, text, scaled("fc", KGF / 100))
        return
    hows = " or ".join(request.how_to_map(f"fc [{unit}]", column.heading.label) for unit in ("kgf/cm²", "MPa"))
    text = f"{column.title} has no unit, and {fc[high][0]:g} may be in kgf/cm². Say which it is: {hows}"
    if hint:
        raise InputError(text)
    yield Doubt(high, text, scaled("fc", KGF / 100))
