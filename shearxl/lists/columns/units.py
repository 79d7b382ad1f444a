"""Units that a list gives outside its headings, or that the user names for it."""

import re
from collections.abc import Mapping
from dataclasses import replace

from shearxl.core.status import InputError
from shearxl.inputs.measures import FOOT, US_LABELS, Measure, find_measure
from shearxl.inputs.section_names import read_section_name
from shearxl.lists.columns.column import Column, number_in
from shearxl.lists.columns.listing import Listing
from shearxl.lists.columns.values import USUAL
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.request import Request

METRE, FEET = Measure("m", "mm", 1000), Measure("ft", "mm", FOOT)


def _stated(request: Request) -> tuple[Measure, Measure] | None:
    """The force and the length that the user names in place of SI or US."""
    text = next((str(value) for name, value in request.sets.items() if name.lower() == "units"), "")
    force, length, *_ = (find_measure(word, certain=True) for word in [*re.findall(r"[^\W_]+", text), "", ""])
    if not force or force.dimension != "kN":
        return None
    if length and length.dimension != "mm":
        raise InputError(f'units = "{text}" must name a force and a length, as in "tonf, m"')
    return force, length or (FEET if force.label in US_LABELS else METRE)


def without_units(request: Request) -> Request:
    """The request without a `units` that is for the forces alone."""
    if not _stated(request):
        return request
    return replace(request, sets={name: value for name, value in request.sets.items() if name.lower() != "units"})


def give_named_units(table: Listing) -> None:
    """Those of `--set "units=tonf, m"` hold for the forces, stations and spans that have none of their own."""
    if not (stated := _stated(table.request)):
        return
    force, length = stated
    give_to_bare(table, force)
    give_to_bare(table, Measure(f"{force.label}·{length.label}", "kN·m", force.size * length.size))
    for column in table.columns:
        if column.unit is None and (column.role == "station" or column.name == "span"):
            column.unit = column.heading.unit or length


def give_to_bare(table: Listing, unit: Measure) -> list[Column]:
    """Give a unit to the columns that state none, and that it makes sense of."""
    bare = [column for column in table.read if not column.unit and _takes(column, unit)]
    for column in bare:
        column.unit = unit
    return bare


def with_moments(units: Mapping[str, Measure]) -> dict[str, Measure]:
    """Forces in tonf go with moments in tonf·m, and kips with kip·ft."""
    force = units.get("kN") or ("kN·m" in units and find_measure(units["kN·m"].label.split("·")[0]))
    if not force:
        return dict(units)
    arm = "ft" if force.label in ("kip", "lb") else "m"
    moment = find_measure(f"{force.label.replace('tonne', 'tonf')}·{arm}")
    return {"kN": force} | ({"kN·m": moment} if moment else {}) | dict(units)


def _takes(column: Column, unit: Measure) -> bool:
    if unit.dimension != "mm":
        return spec_of(column.name).kind.si.label == unit.dimension and column.name not in ("Es", "Ec")
    if column.name == "section":
        name = read_section_name(column.texts()[0]) if column.texts() else None
        return bool(name) and (number_in(name and name.second) or 0) * unit.size <= 2 * USUAL["section"]
    if column.name == "links":
        return unit.label == "cm" and not any(re.search(r"\d{3}", text) for text in column.texts())
    return column.name != "span" and 0 < column.typical() * unit.size <= 2 * USUAL.get(column.name, 0)
