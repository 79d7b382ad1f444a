"""One beam of a list as named inputs, for a calculation sheet or a worksheet function."""

import re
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
    basis = basis_of(record, str(beams.inputs.get("basis") or "design").lower())
    cases = beams.cases_for(record, basis)
    case = governing(beams, cases, record, basis)[position : position + 1]
    inputs = cases.inputs(case)
    notes = [note.text for note in beams.notes if note.mask[position]]
    if model and basis == "design" and "VEd" in inputs:
        judged = list(standing_doubts(beams, record))
        doubts = [text for standing, _, text in judged if standing[position]]
        notes += [EITHER_WAY + text for _, cleared, text in judged if cleared[position]]
    else:
        doubts = [doubt.text for doubt in beams.doubts if doubt.mask[position]]
    if name := cases.names(case)[0]:
        notes.insert(0, f"the case that governs: {name}")
    if unread := beams.report.unread[position]:
        notes.append(f"not read: {unread}")
    own = {name: _plain(value) for name, value in entries(inputs, 0).items()} | {"units": beams.system}
    doubts += [beams.unread_shear] * bool(beams.unread_shear)
    hidden = any(doubt.hides_steel and doubt.mask[position] for doubt in beams.doubts)
    return Picked(beams.labels[position], own, doubts, notes, beams.report.title, hidden)


def _plain(value: object) -> object:
    return value.item() if isinstance(value, np.generic) else value


def _position(beams: BeamList, which: str | int) -> int:
    if isinstance(which, int):
        if which not in beams.row_numbers:
            raise InputError(f"Row {which} is not a beam of the list")
        return beams.row_numbers.index(which)
    if row := re.fullmatch(r"(?i)row (\d+)", which.strip()):
        return _position(beams, int(row[1]))
    words = _words(which)
    found = [position for position, label in enumerate(beams.labels) if label == which] or [
        position
        for position, (mark, storey) in enumerate(
            zip(map(_words, beams.names), map(_words, beams.storeys), strict=True)
        )
        if words in (mark, mark + storey, storey + mark)
    ]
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
