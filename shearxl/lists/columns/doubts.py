"""Columns that were read, but could be read less favourably. A pass must hold on that reading too."""

import re
from itertools import product

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.units import KIP
from shearxl.inputs.bars import ASTM, CLOSEST, CSA, round_bar
from shearxl.inputs.measures import CUBE, KGF, TONF
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import RESIDUALS
from shearxl.inputs.written import CYLINDER_OVER_CUBE
from shearxl.lists.columns.assign import WEB
from shearxl.lists.columns.column import NOISE, Column
from shearxl.lists.columns.listing import Listing, scaled
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.columns.vocabulary import ACTIONS, BARS, LINKS, spec_of
from shearxl.lists.columns.words import FLANGED, fold
from shearxl.lists.read.grid import is_void

LEAST_IN_KGF = 140  # a concrete strength with no unit, from which it is more often kgf/cm² than MPa
MOST_IN_MN = 2  # a whole column of bare shears below this is more likely in MN than in kN
_FORCES = {"kgf": TONF, "ton": TONF, "kip": KIP, "ksi": KIP, "psi": KIP, "MN": 1e6}  # that go with other units
LEAST_CENTROID = 0.92  # of the depth to the outermost bars, where there are two layers
_LEGS = np.array(
    [bar.area for bar in (*map(round_bar, (6, 8, 10, 12, 14, 16)), ASTM[3], ASTM[4], ASTM[5], CSA[10], CSA[15])]
)


def add_doubts(table: Listing) -> None:
    """All of this module's."""
    for column in table.read:
        if column.name == "fc" and column.unit_label != CUBE:
            _doubt_strength(table, column)
        elif column.name in ("VEd", "MEd", "NEd", "TEd") and not (column.unit or table.known):
            _doubt_bare_force(table, column)
        elif column.name == "Asv" and not column.unit and table.system == "SI" and table.named("s"):
            _doubt_per_metre(table, column)
        elif column.name == "s" and not column.unit and table.system == "SI" and table.is_checked:
            how = table.request.how_to_map("s [unit]", column.heading.label)
            text = f"{column.title} has no unit, and a spacing under {CLOSEST} may be in cm. State its unit: {how}"
            table.doubt(column.filled() & (numbers_of(table, column).numbers < CLOSEST), text, scaled("s", 10))
        elif column.key == "do" and not column.mapped:
            text = f"{column.title} is the depth to the outermost bars. If they are in one layer, head it d"
            table.doubt(column.filled(), text, scaled("d", LEAST_CENTROID))
    for column in table.named(*LINKS):
        text = f"{column.title} describes links, but nothing gives their size"
        table.doubt(column.filled() & ~has_links(table), text, hides_steel=True)
    if table.is_checked:
        _doubt_faces(table)
        _doubt_rows(table)


def has_links(table: Listing) -> Array:
    """The beams whose links are given, or are said to be absent."""
    names = ("links", "Asv", "Asv_s", "rho_v", "dbv")
    stated = [
        column.where(lambda cell: not is_void(cell) or str(cell).lower() in ("none", "nil"))
        for column in table.named(*names)
    ]
    always = bool(table.sets.keys() & set(names)) or table.sets.get("member") == "slab"
    return np.any([np.full(table.size, always), *stated], axis=0)


def _doubt_strength(table: Listing, column: Column) -> None:
    how = table.request.how_to_map("fc [unit]", column.heading.label)
    keys = {other.key for other in table.columns}
    fibres = table.named("Vf", "dosage", "ff", "ft_loc", "V_test", *RESIDUALS)
    if not fibres and table.system == "SI":
        text = f"{column.title} has no unit, and may be in kgf/cm². State its unit: {how}"
        table.doubt(_bare(column) & (numbers_of(table, column).numbers >= LEAST_IN_KGF), text, scaled("fc", KGF / 100))
    grades = (text for other in table.named("fy", "fyv") for text in other.texts())
    indian = "pt" in keys or {"ast", "vu"} <= keys or any(grade.upper().startswith("FE") for grade in grades)
    if re.search(r"cube|fcu|wurfel|^rck", column.key) or (column.key == "fck" and indian and not column.mapped):
        how = table.request.how_to_map(f"fc [{CUBE}]", column.heading.label)
        text = f"{column.title} may be a cube strength, but fc is the lower cylinder strength. To take 0.8 of it: {how}"
        table.doubt(column.filled(), text, scaled("fc", CYLINDER_OVER_CUBE))


def _bare(column: Column) -> Array:
    """The rows that hold a number with no unit of its own."""
    return column.where(lambda cell: isinstance(cell, int | float) and abs(cell) > NOISE) & (not column.unit)


def _doubt_bare_force(table: Listing, column: Column) -> None:
    """An action with no unit is in kN only while nothing else is in tonnes or kips, and it is not too small."""
    how = table.request.how_to_map(f"{column.name} [unit]", column.heading.label)
    own = spec_of("VEd").kind.unit(table.system).size
    units = [c.unit for c in table.columns if c.unit and (c.name or c.unit.dimension != "kN")]
    texts = {cell for c in table.named(*ACTIONS) for cell in c.cells if type(cell) is str}
    units += [numeral.unit for text in texts if (numeral := read_numeral(text)) and numeral.unit]
    for label in sorted({unit.label for unit in units}):
        size = next((size for start, size in _FORCES.items() if label.startswith(start)), 0)
        if size > 1.01 * own:
            text = f"{column.title} has no unit, but other values are in {label}. State its unit: {how}"
            table.doubt(_bare(column), text, scaled(column.name, size / own))
            return
    greatest = np.nanmax(abs(numbers_of(table, column).numbers), initial=0)
    if column.name == "VEd" and table.system == "SI" and greatest < MOST_IN_MN:
        table.doubt(_bare(column), f"{column.title} may be in MN. State its unit: {how}", scaled("VEd", 1000))


def _doubt_per_metre(table: Listing, column: Column) -> None:
    """A bare area that no usual link has, or that would be a usual link's if it were per metre."""

    def is_link(areas: Array, *legs: int) -> Array:
        return np.asarray((abs(areas[:, None] / np.outer(legs, _LEGS).ravel() - 1) < 0.012).any(axis=1))

    area = numbers_of(table, column).numbers
    spacing = numbers_of(table, table.named("s")[0]).numbers
    per_metre = (area > 250) & (~is_link(area, 2, 3, 4, 6) | ((area > 320) & is_link(area * spacing / 1000, 2)))
    how = table.request.how_to_map("Asv [unit]", column.heading.label)
    text = f"{column.title} has no unit, and may be an area per metre. State its unit (mm² or mm²/m): {how}"
    table.doubt(per_metre & (spacing < 1000) & (not table.named("V_test")), text, scaled("Asv", spacing / 1000))


def _doubt_faces(table: Listing) -> None:
    faces = {column.face for column in table.named(*BARS)}
    if faces == {"bottom"} and "sagging" in table.said:
        table.doubt(table.said["sagging"] <= 0, "the top face may be in tension, but only the bottom bars are given")
    for moment, primed in product(table.named("MEd"), table.named("Asc") if "top" not in faces else ()):
        if "'" in primed.key and table.named("Asl") and not primed.mapped:
            hogs = moment.filled() & (numbers_of(table, moment).numbers * moment.sign <= 0) & primed.filled()
            text = f"the moment is hogging, and {primed.title} may be the top steel: head it As_top, or else Asc"
            table.doubt(hogs, text, lambda inputs, _: {"Asl": inputs["Asc"], "Asc": inputs["Asl"]})


def _doubt_rows(table: Listing) -> None:
    """What a row's other cells, or the row below it, say against it."""
    width = next(iter(table.named("b")), None)
    depth = next(iter(table.named("h", "d")), None)
    if width and depth and not table.named("bf") and width.key not in WEB and not width.mapped:
        for column in (column for column in table.columns if column.role == "remark"):
            flanged = column.where(lambda cell: FLANGED.fullmatch(fold(str(cell))))
            text = f"the beam is flanged, and {width.title} may be its flange: head the web's width bw"
            table.doubt(flanged & (numbers_of(table, width).numbers > numbers_of(table, depth).numbers), text)
    if table.label and (sizes := table.named("b", "section")):
        marks = np.array(table.label.cells, object)
        same = table.label.where(is_void) | (marks == np.roll(marks, 1))
        runs_on = same & ~sizes[0].filled() & ~table.mask(list(table.faults))
        above = np.append(runs_on[1:], False) & ~runs_on
        table.doubt(above, "the row below has values but no size, and may belong to this beam")
