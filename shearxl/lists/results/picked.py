"""One beam of a list as named inputs, for a calculation sheet or a worksheet function."""

import re
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import find_model
from shearxl.core.status import InputError
from shearxl.inputs.reading import Unreadable, is_blank
from shearxl.lists.beam_list import BeamList
from shearxl.lists.report import some
from shearxl.lists.results.runs import EITHER_WAY, passing_either_way
from shearxl.members.governing import STAND_IN, governing
from shearxl.members.stations import entries


class Picked(NamedTuple):
    """`inputs` are those of the case that governs, with `units`. Any of `doubts` keeps the beam from passing."""

    mark: str
    inputs: dict[str, Any]
    doubts: list[str]
    notes: list[str]
    title: str  # the job's
    hides_steel: bool = False  # it may have links that were not read, so it cannot be said to fail


def pick_beam(beams: BeamList, which: str | int, model: str | None = None) -> Picked:
    """By its mark, as `B1` or `B1 (Level 3)`, or by its row on the sheet. Raises InputError, also for a bad cell."""
    picked = describe_beam(beams, _position(beams, which), model)
    for name, value in picked.inputs.items():
        if isinstance(value, Unreadable):
            raise InputError(f"{picked.mark}: {name}: {value.reason}")
    return picked._replace(inputs={name: value for name, value in picked.inputs.items() if not is_blank(value)})


def describe_beam(beams: BeamList, position: int, model: str | None = None) -> Picked:
    """Blanks stay among the inputs, and so does a cell that is unreadable, for the engine to refuse."""
    record = find_model(model or STAND_IN)
    basis = str(beams.inputs.get("basis") or "design").lower() if record.basis == "design" else "mean"
    cases = beams.cases.for_model(record, basis)
    case = governing(cases, record, basis)[position : position + 1]
    inputs = cases.inputs(case)
    own = [doubt for doubt in beams.doubts if position in doubt.rows]
    sound = model and basis == "design" and "VEd" in inputs and passing_either_way(beams, record)[position]
    doubts = [doubt.text for doubt in own if not (sound and doubt.otherwise)]
    notes = [f"the case that governs: {name}" for name in cases.names(case) if name]
    notes += [note.text for note in beams.notes if position in note.rows]
    notes += [EITHER_WAY + doubt.text for doubt in own if doubt.text not in doubts]
    notes += [f"not read: {unread}" for unread in [beams.report.unread[position]] if unread]
    plain = {name: one.item() if isinstance(one, np.generic) else one for name, one in entries(inputs, 0).items()}
    doubts += [beams.unread_shear] * bool(beams.unread_shear)
    hidden = any(doubt.hides_steel for doubt in own)
    return Picked(beams.labels[position], plain | {"units": beams.system}, doubts, notes, beams.report.title, hidden)


def _position(beams: BeamList, which: str | int) -> int:
    if isinstance(which, int):
        if which not in beams.row_numbers:
            raise InputError(f"Row {which} is not a beam of the list")
        return beams.row_numbers.index(which)
    if row := re.fullmatch(r"(?i)row (\d+)", which.strip()):
        return _position(beams, int(row[1]))
    named = enumerate(zip(map(_words, beams.names), map(_words, beams.storeys), strict=True))
    found = [position for position, label in enumerate(beams.labels) if label == which]
    found = found or [row for row, (mark, storey) in named if _words(which) in (mark, mark + storey, storey + mark)]
    if not found:
        raise InputError(f'The list has no beam "{which}". It has {some(beams.labels)}')
    if len(found) > 1:
        labels = [f'"{beams.labels[position]}"' for position in found]
        if len(set(labels)) == len(labels):
            raise InputError(f'"{which}" is on more than one storey: name one of {some(labels)}')
        rows = [beams.row_numbers[position] for position in found]
        raise InputError(f'"{which}" is in rows {some(rows)}: name one, as "row {rows[0]}"')
    return found[0]


def _words(text: str) -> list[str]:
    return re.findall(r"[^\s()/,:@]+", text.casefold())
