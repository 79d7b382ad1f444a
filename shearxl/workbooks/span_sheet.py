"""The workbook that designs the links of a whole span, for any code and either system of units."""

from collections.abc import Mapping
from typing import Any

from shearxl.catalogue import named_inputs
from shearxl.codes.verdict import checked
from shearxl.core.status import InputError
from shearxl.engine import as_numbers, unit_system
from shearxl.inputs.caveats import CAVEATS, Caveats
from shearxl.inputs.reading import is_blank, read_number
from shearxl.models.record import Model
from shearxl.workbooks.design import span
from shearxl.workbooks.design.span.page import LEFT_OUT
from shearxl.workbooks.kit.cache import saved_values, with_values
from shearxl.workbooks.sheet import IN_INCHES, Heading, doubts_in, typed_names

LOADS = {spec.name: spec for spec in span.LOADS}
NOT_TAKEN = {*LEFT_OUT, "NEd", "TEd", "VEd_near", "span", "bars_top", "bars_bottom", "As_top", "As_bottom", "basis"}


def span_calculation(code: Model, inputs: Mapping[str, Any], heading: Heading | None = None) -> bytes:
    """The workbook's file. `inputs` are the section's and those of `span.LOADS`. Raises InputError."""
    record = checked(code)
    if not inputs and code.id in IN_INCHES:
        inputs = {"units": "US"}
    section = named_inputs((name, value) for name, value in inputs.items() if name not in LOADS)
    system = unit_system(section.get("units"))
    if refused := [name for name in section if name in NOT_TAKEN and not is_blank(section[name])]:
        raise InputError(
            f"A span's sheet does not take {', '.join(refused)}. Give the section as drawn (b, h, cover, bars, links), "
            f"the loads as {', '.join(list(LOADS)[:11])}, and the top bars as top_count and top_db"
        )
    given = as_numbers(section, record)
    if doubts := doubts_in(given.get(CAVEATS, Caveats()), system):
        raise InputError(f"No sheet is written while an input is in doubt: {doubts[0]}")
    if "db_max" in given or ("Asl" in given and "bar_count" not in given):
        raise InputError("A span's sheet takes bars of one size, such as bars=4H25")
    given |= {name: read_number(spec, inputs[name], system) for name, spec in LOADS.items() if name in inputs}
    schemes = span.schemes_for(code)
    file = with_values(span.build(schemes, given, typed_names(record, section), system, heading or Heading()))
    (reason,) = saved_values(file, f"out_reason_{next(iter(schemes))}")
    if {"L", "gk", "b"} <= given.keys() and reason.startswith("error: "):
        raise InputError(reason.removeprefix("error: "))
    return file
