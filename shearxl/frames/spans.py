"""The shear span of a frame's beam, where only its span is known."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError, Status
from shearxl.core.units import LENGTH
from shearxl.engine import unit_system
from shearxl.frames.members import Member
from shearxl.inputs.reading import is_blank, read_bounded, read_column
from shearxl.inputs.table import INPUTS, LOADINGS, Input

CLEAR_SPAN = Input("clear_span", LENGTH, "Span between the supports' faces. Without a, half of it is a", 40, 200_000)


class ShearSpans(NamedTuple):
    """The inputs with `a` filled in, and what to say of each beam."""

    inputs: dict[str, Any]
    derived: dict[int, str]  # the note of each row whose `a` is half its clear span
    faults: dict[int, str]

    def told(self, member: Member, row: int) -> Member:
        """The row's member, with what there is to say of its shear span."""
        if row in self.faults:
            return Member(member.name, Status.ERROR, self.faults[row], member.system, {}, None, member.place)
        return member.noted(self.derived[row]) if row in self.derived else member


def numbers_of(inputs: Mapping[str, Any], name: str, size: int) -> Array:
    """An input for every beam in the engine's units, with NaN where it is blank or cannot be read."""
    column = read_column(INPUTS[name], inputs.get(name), unit_system(inputs.get("units")))
    return np.broadcast_to(column.values, size)


def shear_spans(inputs: Mapping[str, Any], clear_spans: Sequence[object]) -> ShearSpans:
    """A beam in double curvature has a = M/V = half its clear span: `clear_span`, or `span` less `support_width`."""
    size = len(clear_spans)
    system = unit_system(inputs.get("units"))
    a, a_d = (np.broadcast_to(np.array(inputs.get(name), dtype=object), size).tolist() for name in ("a", "a_d"))
    span, support, loading = (numbers_of(inputs, name, size) for name in ("span", "support_width", "loading"))
    derived, faults = {}, {}
    for row, cell in enumerate(clear_spans):
        if not (is_blank(a[row]) and is_blank(a_d[row])) or loading[row] == LOADINGS.index("uniform"):
            continue
        try:
            clear = (
                span[row] - np.nan_to_num(support[row]) if is_blank(cell) else read_bounded(CLEAR_SPAN, cell, system)
            )
        except InputError as fault:
            faults[row] = str(fault)
            continue
        if clear == clear:
            a[row] = float(clear) / 2 / LENGTH.unit(system).size
            which = "span" if is_blank(cell) and np.isnan(support[row]) else "clear span"
            derived[row] = f"a = {LENGTH.show(clear / 2, system)} is half the {which}, as in double curvature"
    return ShearSpans(dict(inputs) | ({"a": a} if derived else {}), derived, faults)
