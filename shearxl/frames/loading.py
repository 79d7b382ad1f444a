"""What a load-deflection analysis takes besides the beam: the span, the bars' strength and an ASCE 41-style hinge."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from shearxl.core.status import InputError
from shearxl.core.units import FORCE, LENGTH, NUMBER, RADIANS, STRESS
from shearxl.frames.backbone import Backbone, asce41_backbone
from shearxl.frames.members import Member
from shearxl.inputs.reading import describe_bound, read_number, within_bounds
from shearxl.inputs.table import Input

FU_OVER_FY = 1.15
SPAN_ROUNDING = 0.005  # a span this close to 2 a has one load

EXTRAS = {
    spec.name: spec
    for spec in (
        Input("span", LENGTH, "Span, with two equal loads at a from the supports. Blank: 2 a, one load", 40, 200_000),
        Input("fu", STRESS, f"Stress in the bars at 5 % strain. Blank: {FU_OVER_FY} fy", 150, 3000),
        Input("asce_V", FORCE, "Strength of your ASCE 41-style hinge. Blank: no such curve", 0.1, 5e4),
        Input("asce_a", RADIANS, "Its plastic rotation a, where the strength drops", 0, 0.2),
        Input("asce_b", RADIANS, "Its plastic rotation b, where the residual strength ends", 0, 0.2),
        Input("asce_c", NUMBER, "Its residual strength c, as a fraction of asce_V", 0, 1),
    )
}
ASCE = tuple(name for name in EXTRAS if name.startswith("asce_"))


class Loading(NamedTuple):
    span: float
    loads: int
    fu: float
    asce41: Backbone | None


def read_loading(member: Member, given: Mapping[str, object]) -> Loading:
    """`given` holds cells in the member's units, by the names in `EXTRAS`. Raises InputError."""
    system = member.system
    a = member.values["a"]
    fy = member.values["fy"]
    values = {}
    for name, cell in given.items():
        spec = EXTRAS[name]
        value = read_number(spec, cell, system) * spec.kind.unit(system).size
        if value == value:
            if not within_bounds(spec, np.asarray(value)):
                raise InputError(describe_bound(spec, value, system))
            values[name] = value
    span, fu = values.get("span", 2 * a), values.get("fu", FU_OVER_FY * fy)
    if span < 2 * a * (1 - SPAN_ROUNDING):
        raise InputError(f"span = {LENGTH.show(span, system)} is less than twice a = {LENGTH.show(a, system)}")
    if not fy * (1 - 1e-9) <= fu <= 2 * fy:
        raise InputError(f"fu = {STRESS.show(fu, system)} is not 1 to 2 times fy = {STRESS.show(fy, system)}")
    two_loads = span > 2 * a * (1 + SPAN_ROUNDING)
    return Loading(span if two_loads else 2 * a, 1 + two_loads, fu, _asce41(member, values))


def _asce41(member: Member, values: Mapping[str, float]) -> Backbone | None:
    missing = [name for name in ASCE if name not in values]
    if len(missing) == len(ASCE):
        return None
    if missing:
        raise InputError(f"The ASCE 41-style hinge also needs {', '.join(missing)}, from your copy of the standard")
    V, a, b, c = (values[name] for name in ASCE)
    if b < a:
        raise InputError(f"asce_b = {b:g} is less than asce_a = {a:g} (swapped?)")
    assert member.backbone
    return asce41_backbone(V, a, b, c, member.values["a"], member.backbone.stiffness)
