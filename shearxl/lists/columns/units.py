"""The unit of a column that states none: from a note, from the user, or from the other columns and its own values."""

import re
from collections.abc import Mapping

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import INCH, KSI, PERCENT
from shearxl.inputs.measures import FOOT, FRACTION, PER_CENT, US_LABELS, Measure, find_measure
from shearxl.inputs.section_names import read_section_name
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.read.grid import number_in
from shearxl.lists.report import scaled
from shearxl.lists.request import Request

METRE, FEET = Measure("m", "mm", 1000), Measure("ft", "mm", FOOT)
# The most that these lengths usually are, in mm: a bare number that is still below this in cm could be in cm.
USUAL = {"b": 1000, "h": 1500, "d": 1500, "section": 1500, "lever_arm": 1500, "a": 6000, "s": 600, "cover": 100}
USUAL |= {"bf": 2500, "tf": 400, "bf2": 1500, "tf2": 400, "dsc": 150, "effective_cover": 150, "span": 20_000}
SMALL_DOSAGE = 8  # a bare dosage up to this could be a volume in per cent
LONGEST_SPAN = 40  # a bare span up to this is in metres, or in feet
MOST_KSI = {"fc": 14.5, "fcm": 14.5, "fy": 120, "fyv": 120, "fyc": 120, "fym": 120, "fy_all": 120}


def named_units(request: Request) -> tuple[Measure, Measure] | None:
    """The force and the length that the user names in place of SI or US, as in `--set "units=tonf, m"`."""
    text = request.setting("units")
    force, length, *_ = (find_measure(word, certain=True) for word in [*re.findall(r"[^\W_]+", text), "", ""])
    if not force or force.dimension != "kN":
        return None
    if length and length.dimension != "mm":
        raise InputError(f'units = "{text}" must name a force and a length, as in "tonf, m"')
    return force, length or (FEET if force.label in US_LABELS else METRE)


def give_named_units(table: Table, force: Measure, length: Measure) -> None:
    """The user's units hold for the forces, stations and spans that have none of their own."""
    give_to_bare(table, force)
    give_to_bare(table, Measure(f"{force.label}·{length.label}", "kN·m", force.size * length.size))
    for column in table.columns:
        if column.unit is None and (column.role == "station" or column.name == "span"):
            column.unit = column.heading.unit or length


def give_to_bare(table: Table, unit: Measure) -> list[Column]:
    """Give a unit to the columns that state none, and that it makes sense of."""
    bare = [column for column in table.named() if not column.unit and _takes(column, unit)]
    for column in bare:
        column.unit = unit
    return bare


def _takes(column: Column, unit: Measure) -> bool:
    if unit.dimension != "mm":
        return spec_of(column.name).kind.si.label == unit.dimension and column.name not in ("Es", "Ec")
    if column.name == "section":
        name = read_section_name("".join(column.texts()[:1]))
        return bool(name and (number_in(name.second) or 0) * unit.size <= 2 * USUAL["section"])
    if column.name == "links":
        return unit.label == "cm" and not any(re.search(r"\d{3}", text) for text in column.texts())
    return column.name != "span" and 0 < column.typical(unit) <= 2 * USUAL.get(column.name, 0)


def with_moments(units: Mapping[str, Measure]) -> dict[str, Measure]:
    """Forces in tonf go with moments in tonf·m, and kips with kip·ft."""
    force = units.get("kN") or ("kN·m" in units and find_measure(units["kN·m"].label.split("·")[0]))
    if not force:
        return dict(units)
    moment = find_measure(f"{force.label.replace('tonne', 'tonf')}·{'ft' if force.label in US_LABELS else 'm'}")
    return {"kN": force} | ({"kN·m": moment} if moment else {}) | dict(units)


def sizes_in_inches(table: Table) -> bool:
    """Whether the widths or the depths are in inches, by their heading or their cells."""
    columns = table.named("b", "h", "d", "section")
    units = (column.unit or find_measure(re.sub(r".*[\d\s]", "", "".join(column.texts()[:1]))) for column in columns)
    return any(unit and unit.label in US_LABELS for unit in units)


def unit_among_inches(name: str, value: float) -> Measure | None:
    """The unit of a bare number in a list whose sizes are in inches, if only one makes sense of it."""
    kind = spec_of(name).kind
    if name in MOST_KSI:
        return find_measure("psi" if value >= 1000 else "ksi" if value <= MOST_KSI[name] else "")
    if name == "span":
        return find_measure("ft" if value <= LONGEST_SPAN else "in" if value * INCH <= 2 * USUAL[name] else "mm")
    if kind.si.label == "mm":
        return find_measure("in" if value * INCH <= 2 * USUAL.get(name, 50) else "")
    return find_measure("" if kind.us.size == KSI or (kind.si.label == "mm²" and value > 40) else kind.us.label)


def how_to_state(table: Table, column: Column, units: str = "") -> str:
    """The sentence that asks for a column's unit."""
    name = "section" if column.heading.names == ("section",) else column.name  # which gives both b and h
    how = table.request.how_to_map(f"{name} [unit]", column.heading.label)
    return f"State its unit{f' ({units})' * bool(units)}: {how}"


def unit_of_numbers(table: Table, column: Column, sizes: Array) -> Measure | None:
    """The unit of a column's bare numbers, of these `sizes`, or None for the user's own. It may be a problem."""
    spec = spec_of(column.name)
    name = column.name
    if column.unit == PER_CENT and not table.grid.sees_formats and 0 < sizes.max(initial=0) < spec.low:
        column.how = "its values are so small that they must be shown as per cent"
        return FRACTION
    if column.unit or not (sizes.size and spec.kind.si.label) or (table.program and spec.low < 0):
        return column.unit
    if spec.kind is PERCENT:
        return _ratio(table, column, sizes)
    typical = float(np.median(sizes))
    others = [other.unit for other in table.named(*USUAL) if other.unit and other.name != "span"]
    alike = next((unit for unit in others if unit.size > 1 and typical * unit.size <= USUAL.get(name, 0)), None)
    cause = units = ""
    if name == "Asv_s" or (name == "dosage" and typical <= SMALL_DOSAGE):
        units = "mm²/m, cm²/m or in²/ft" if name == "Asv_s" else "a volume or a mass"
    elif table.system == "US":
        if table.request.setting("units").upper() == "US" or spec.kind.si == spec.kind.us:
            return None
        if unit := unit_among_inches(name, typical):
            return unit
        cause, units = ", and the sizes are in inches", f"{spec.kind.si.label} or {spec.kind.us.label}"
    elif name == "span":
        return METRE if typical < LONGEST_SPAN else alike
    elif alike:
        cause, units = f", but other lengths are in {alike.label}", f"{alike.label} or mm"
    elif name == "d" and typical < 80:
        table.report.warnings.append(f"{column.title} is read as mm, which makes these very small beams")
    if units:
        table.problems.append(f"{column.title} has no unit{cause}. {how_to_state(table, column, units)}")
    return None


def _ratio(table: Table, column: Column, sizes: Array) -> Measure:
    """Per cent or fractions, for the whole column: whichever makes sense of more of it, or else the smaller."""
    spec = spec_of(column.name)
    as_per_cent, as_fraction = (np.count_nonzero((v >= spec.low) & (v <= spec.high)) for v in (sizes, 100 * sizes))
    unit, word = (FRACTION, "fractions") if as_fraction > as_per_cent else (PER_CENT, "per cent")
    example = float(np.sort(sizes)[sizes.size // 2])
    column.how = f"no unit, so it is read as {word} ({example:g} is {example * unit.size * 100:g} %)"
    if sizes.min() >= spec.low / 2 and as_fraction >= as_per_cent:
        text = f"{column.title} has {column.how}. {how_to_state(table, column, '% or fraction')}"
        table.report.warnings.append(text)
        table.doubt(column.filled() & (unit is FRACTION), text, scaled(column.name, 0.01))
    return unit
