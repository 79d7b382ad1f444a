"""One beam of a list as named inputs, for a calculation sheet or a worksheet function."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shearxl.catalogue import find_model
from shearxl.core.status import InputError
from shearxl.inputs.reading import Unreadable, is_blank
from shearxl.lists.numbers.beam_list import BeamList, entries
from shearxl.lists.report import some
from shearxl.lists.results.runs import EITHER_WAY, STAND_IN, basis_of, governing, standing_doubts


class Picked(NamedTuple):
    """`inputs` are those of the case that governs, with `units`. Any of `doubts` keeps the beam from passing."""

    mark: str
    inputs: dict[str, Any]
    doubts: list[str]
    notes: list[str]
    title: str  # the job's


def pick_beam(beams: BeamList, which: str | int, model: str | None = None) -> Picked:
    """By its mark, or by the number of its row on the sheet. Raises InputError, also for a cell that is unreadable."""
    picked = describe_beam(beams, _position(beams, which), model)
    for name, value in picked.inputs.items():
        if isinstance(value, Unreadable):
            raise InputError(f"{picked.mark}: {name}: {value.reason}")
    return picked._replace(inputs={name: value for name, value in picked.inputs.items() if not is_blank(value)})


def describe_beam(beams: BeamList, position: int, model: str | None = None) -> Picked:
    """Blanks stay among the inputs, and so does a cell that is unreadable, for the engine to refuse."""
    record = find_model(model or STAND_IN)
    basis = basis_of(record, str(beams.inputs.get("basis") or "design").lower())
    case = governing(beams, record, basis)
    inputs = beams.cases.inputs(case)
    notes = [note.text for note in beams.notes if note.mask[position]]
    if model and basis == "design" and "VEd" in inputs:
        judged = list(standing_doubts(beams, record, inputs))
        doubts = [text for standing, _, text in judged if standing[position]]
        notes += [EITHER_WAY + text for _, cleared, text in judged if cleared[position]]
    else:
        doubts = [doubt.text for doubt in beams.doubts if doubt.mask[position]]
    if name := beams.cases.names(case[position : position + 1])[0]:
        notes.insert(0, f"the case that governs: {name}")
    own = {name: _plain(value) for name, value in entries(inputs, position).items()} | {"units": beams.system}
    doubts += [beams.unread_shear] * bool(beams.unread_shear)
    return Picked(beams.names[position], own, doubts, notes, beams.report.title)


def _plain(value: object) -> object:
    return value.item() if isinstance(value, np.generic) else value


def _position(beams: BeamList, which: str | int) -> int:
    if isinstance(which, int):
        if which not in beams.row_numbers:
            raise InputError(f"Row {which} is not a beam of the list")
        return beams.row_numbers.index(which)
    found = _named(beams.names, which)
    if not found:
        if which.lower().removeprefix("row ").isdecimal() and which.lower().startswith("row "):
            return _position(beams, int(which[4:]))
        raise InputError(f'The list has no beam "{which}". It has {some(beams.names)}')
    if len(found) > 1:
        rows = [beams.row_numbers[position] for position in found]
        raise InputError(f'"{which}" is in rows {some(rows)}: name one, as "row {rows[0]}"')
    return found[0]


def _named(names: Sequence[str], wanted: str) -> list[int]:
    exact = [position for position, name in enumerate(names) if name == wanted]
    return exact or [position for position, name in enumerate(names) if name.casefold() == wanted.strip().casefold()]
