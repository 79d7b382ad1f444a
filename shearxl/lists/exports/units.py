"""The units of an export that does not state them, as in `--set "units=tonf, m"`."""

import re
from dataclasses import replace

from shearxl.core.status import InputError
from shearxl.inputs.measures import FOOT, US_LABELS, Measure, find_measure
from shearxl.lists.columns import ACTIONS, Table, spec_of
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


def give_units(forces: Table, request: Request) -> None:
    """Give the units that the user names to the forces and the stations that have none of their own."""
    if not (stated := _stated(request)):
        return
    force, length = stated
    moment = Measure(f"{force.label}·{length.label}", "kN·m", force.size * length.size)
    for column in forces.columns:
        if column.unit is None and column.name in ACTIONS:
            column.unit = force if spec_of(column.name).kind.si.label == "kN" else moment
        elif column.unit is None and (column.role == "station" or column.name == "span"):
            column.unit = column.heading.unit or length
