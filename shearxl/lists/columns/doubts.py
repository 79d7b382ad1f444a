"""Columns that were read, but could be read less favourably. A pass must hold on that reading too."""

import re
from collections.abc import Callable, Iterator
from itertools import product
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.units import FORCE, KIP
from shearxl.inputs.bars import ASTM, CLOSEST, CSA, round_bar
from shearxl.inputs.measures import CUBE, KGF, TONF
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import RESIDUALS
from shearxl.inputs.written import CYLINDER_OVER_CUBE
from shearxl.lists.columns.assign import UNFACTORED
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.units import how_to_state
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.columns.vocabulary import ACTIONS, BARS, LINKS, WEB
from shearxl.lists.columns.words import FLANGED, fold
from shearxl.lists.read.grid import is_void, number_in
from shearxl.lists.report import scaled
from shearxl.members.loads import NOISE

LEAST_IN_KGF = 140  # a concrete strength with no unit, from which it is more often kgf/cm² than MPa
MOST_IN_MN = 2  # a whole column of bare shears below this is more likely in MN than in kN
LEAST_CENTROID = 0.92  # of the depth to the outermost bars, where there are two layers
_FORCES = {"kgf": TONF, "ton": TONF, "kip": KIP, "ksi": KIP, "psi": KIP, "MN": 1e6}  # that go with other units
_LEGS = [bar.area for bar in (*map(round_bar, (6, 8, 10, 12, 14, 16)), ASTM[3], ASTM[4], ASTM[5], CSA[10], CSA[15])]


def add_doubts(table: Table) -> None:
    """All of this module's. Each is a warning too."""
    earlier = len(table.doubts)
    linked = has_links(table)
    for column in table.named():
        for rows, why, factor in () if column.unit else _other_units(table, column):
            text = f"{column.title} has no unit, {why}. {how_to_state(table, column)}"
            bare = column.where(lambda cell: isinstance(cell, int | float) and abs(cell) > NOISE) if rows.any() else 0
            table.doubt(rows & np.bool_(bare), text, scaled(column.name, factor))
        if column.name == "fc" and column.unit_label != CUBE and _may_be_cubes(table, column):
            how = table.request.how_to_map(f"fc [{CUBE}]", column.heading.label)
            text = f"{column.title} may be a cube strength, but fc is that of a cylinder. To take 0.8 of it: {how}"
            table.doubt(column.filled(), text, scaled("fc", CYLINDER_OVER_CUBE))
        elif column.key == "do" and not column.mapped:
            text = f"{column.title} is the depth to the outermost bars. If they are in one layer, head it d"
            table.doubt(column.filled(), text, scaled("d", LEAST_CENTROID))
        elif column.name in LINKS:
            text = f"{column.title} describes links, but nothing gives both their size and their spacing"
            table.doubt(column.filled() & ~linked, text, hides_steel=True)
    if "unnamed" in table.said and not _in_cylinders(table):
        text = f'"{table.said_in["unnamed"]}" may give a cube strength: write it as fc or fcu'
        table.doubt(table.said["unnamed"] > 0, text, scaled("fc", CYLINDER_OVER_CUBE))
    if table.is_checked:
        _doubt_places(table)
        _doubt_factors(table)
        _doubt_faces(table)
        _doubt_rows(table)
    table.report.warnings += [doubt.text for doubt in table.doubts[earlier:]]


def has_links(table: Table) -> Array:
    """The beams whose links are given, or are said to be absent."""

    def given(*names: str, test: Callable[[object], object] = lambda cell: not is_void(cell)) -> Array:
        always = np.full(table.size, bool(table.sets.keys() & set(names)))
        return np.any([always, *(column.where(test) for column in table.named(*names))], axis=0)

    absent = given("links", test=_says_none) | given("Asv", "dbv", "rho_v", "Asv_s", test=_says_none) & ~given("s")
    sized = given("links", "Asv_s", "rho_v") | (given("Asv", "dbv") & given("s"))
    return np.asarray(absent | sized | (table.sets.get("member") == "slab"))


def _says_none(cell: object) -> bool:
    return str(cell).lower() in ("none", "nil") or number_in(cell) == 0


def _other_units(table: Table, column: Column) -> Iterator[tuple[Array, str, Any]]:
    """The rows of a bare column that may be in a less favourable unit, why, and the factor on their values."""
    name = column.name
    is_force = name in ("VEd", "MEd", "NEd", "TEd") and not table.program
    if not (is_force or (name in ("fc", "s", "Asv") and table.system == "SI")):
        return
    numbers = abs(numbers_of(table, column).numbers)
    if is_force:
        own = FORCE.unit(table.system).size
        units = [c.unit for c in table.columns if c.unit and (c.name or c.unit.dimension != "kN")]
        texts = {cell for c in table.named(*ACTIONS) for cell in c.cells if type(cell) is str}
        units += [numeral.unit for text in texts if (numeral := read_numeral(text)) and numeral.unit]
        sizes = [
            (size, unit.label) for unit in units for start, size in _FORCES.items() if unit.label.startswith(start)
        ]
        size, label = max(sizes, default=(0, ""))
        if size > 1.01 * own:
            yield numbers > 0, f"but other values are in {label}", size / own
        elif name == "VEd" and table.system == "SI" and np.nanmax(numbers, initial=0) < MOST_IN_MN:
            yield numbers > 0, "and may be in MN", 1000
    elif name == "fc" and not table.named("Vf", "dosage", "ff", "ft_loc", "V_test", *RESIDUALS):
        yield numbers >= LEAST_IN_KGF, "and may be in kgf/cm²", KGF / 100
    elif name == "s" and table.is_checked:
        yield numbers < CLOSEST, f"and a spacing under {CLOSEST} may be in cm", 10
    elif name == "Asv" and table.named("s") and not table.named("V_test"):
        share = numbers_of(table, table.named("s")[0]).numbers / 1000
        unusual = ~_is_link(numbers, 2, 3, 4, 6) | ((numbers > 320) & _is_link(numbers * share, 2))
        yield (numbers > 250) & unusual & (share < 1), "and may be an area per metre, in mm²/m", share


def _is_link(areas: Array, *legs: int) -> Array:
    """Whether each area is that of a usual link with any of these numbers of legs."""
    return np.asarray((abs(areas[:, None] / np.outer(legs, _LEGS).ravel() - 1) < 0.012).any(axis=1))


def _in_cylinders(table: Table) -> bool:
    """Whether the codes are of countries where no strength is that of a cube."""
    return set(table.request.models or ["any"]) <= {"aci318", "aashto_uhpc", "csa_a23", "as3600"}


def _may_be_cubes(table: Table, column: Column) -> bool:
    keys = {other.key for other in table.columns}
    grades = (text for other in table.named("fy", "fyv") for text in other.texts())
    indian = "pt" in keys or {"ast", "vu"} <= keys or any(grade.upper().startswith("FE") for grade in grades)
    unnamed = column.heading.names == ("concrete",) and not (table.program or _in_cylinders(table))
    likely = (column.key == "fck" and indian) or unnamed
    return bool(re.search(r"cube|fcu|^rck", column.key)) or (likely and not column.mapped)


def _doubt_places(table: Table) -> None:
    """A shear that may not be the greatest, and links that may not be those at the greatest."""
    shears = table.named("VEd")
    links = table.named("links", "s")
    if shears and all(column.zone == "mid" or re.search("min(imum)?$", column.key) for column in shears):
        table.doubt(shears[0].filled(), f"{shears[0].title} may not be the greatest shear: give that too")
    elif links and all(column.zone == "mid" for column in links):
        table.doubt(links[0].filled(), f"{links[0].title} is for the span alone: give the links at the supports too")


def _doubt_factors(table: Table) -> None:
    """A design shear that is only the sum of the unfactored ones beside it."""
    parts = [
        np.nan_to_num(abs(numbers_of(table, c).numbers)) for c in table.named("other_shear") if c.how == UNFACTORED
    ]
    for shear in table.named("VEd") if parts else ():
        own = abs(numbers_of(table, shear).numbers)
        rows = np.isclose(own, sum(parts), rtol=0.02) | np.isclose(own, np.max(parts, axis=0), rtol=0.02)
        table.doubt(rows & (own > 0), f"{shear.title} is no more than the unfactored shears: give the factored one")


def _doubt_faces(table: Table) -> None:
    faces = {column.face for column in table.named(*BARS)}
    if faces == {"bottom"} and "sagging" in table.said:
        table.doubt(table.said["sagging"] <= 0, "the top face may be in tension, but only the bottom bars are given")
    for moment, primed in product(table.named("MEd"), table.named("Asc") if "top" not in faces else ()):
        if "'" in primed.key and table.named("Asl") and not primed.mapped:
            hogs = moment.filled() & (numbers_of(table, moment).numbers * moment.sign <= 0) & primed.filled()
            text = f"the moment is hogging, and {primed.title} may be the top steel: head it As_top, or else Asc"
            table.doubt(hogs, text, lambda inputs, _: {"Asl": inputs["Asc"], "Asc": inputs["Asl"]})


def _doubt_rows(table: Table) -> None:
    """What a row's other cells, or the row below it, say against it."""
    remarks = [column for column in table.columns if column.role == "remark"]
    for width, depth, remark in product(table.named("b"), table.named("h", "d")[:1], remarks):
        if not (table.named("bf") or width.key in WEB or width.mapped):
            flanged = remark.where(lambda cell: FLANGED.fullmatch(fold(str(cell))))
            text = f"the beam is flanged, and {width.title} may be its flange: head the web's width bw"
            table.doubt(flanged & (numbers_of(table, width).numbers > numbers_of(table, depth).numbers), text)
    if table.label and (sizes := table.named("b", "section")):
        marks = np.array(table.label.cells, object)
        runs_on = (table.label.where(is_void) | (marks == np.roll(marks, 1))) & ~sizes[0].filled()
        runs_on[list(table.faults)] = False
        above = np.append(runs_on[1:], False) & ~runs_on
        table.doubt(above, "the row below has values but no size, and may belong to this beam")
