"""The hinges of a beam list, or of one beam as the command gives it."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import LENGTH
from shearxl.frames.loading import EXTRAS
from shearxl.frames.members import Member, hinged_beams
from shearxl.frames.spans import CLEAR_SPAN, numbers_of, shear_spans
from shearxl.inputs.aliases import key_of
from shearxl.inputs.faces import FACE_INPUTS
from shearxl.inputs.measures import factor
from shearxl.inputs.reading import read_number
from shearxl.lists import BeamList
from shearxl.lists.columns.headings import parse
from shearxl.lists.columns.table import rows_by
from shearxl.lists.read.grid import is_void

# The inputs that only hinges take. `span` is an input of every model.
OWN = {CLEAR_SPAN.name: CLEAR_SPAN} | {name: spec for name, spec in EXTRAS.items() if name != "span"}
HEADINGS = {key_of(name): name for name in OWN} | {key_of(words): CLEAR_SPAN.name for words in ("Ln", "clear length")}


class Hinges(NamedTuple):
    """The members, and for each the cells that its load-deflection curve takes."""

    members: list[Member]
    extras: list[dict[str, object]]


def hinges_of(
    inputs: Mapping[str, Any], names: Sequence[str], own: Sequence[Mapping[str, object]], either: Array | None = None
) -> tuple[Hinges, list[int]]:
    """The hinges, and the row of each. `own` has each row's cells by the names in `OWN`.

    The rows in the mask `either` may have either face in tension, and get a hinge for each where the two differ.
    """
    size = len(names)
    spans = shear_spans(inputs, [cells.get(CLEAR_SPAN.name) for cells in own])
    given_spans = numbers_of(inputs, "span", size).tolist()
    pairs = _both_faces(spans.inputs, names, either) if either is not None and either.any() else {}
    hinges = Hinges([], [])
    rows = []
    for row, member in enumerate(hinged_beams(spans.inputs, names)):
        extras = {name: cell for name, cell in own[row].items() if name in EXTRAS}
        if row not in spans.derived:
            extras["span"] = given_spans[row] / LENGTH.unit(member.system).size
        for one in pairs.get(row) or [replace(member, place=row)]:
            hinges.members.append(spans.told(one, row))
            hinges.extras.append(extras)
            rows.append(row)
    return hinges, rows


def _both_faces(inputs: Mapping[str, Any], names: Sequence[str], either: Array) -> dict[int, tuple[Member, Member]]:
    """The sagging hinge takes the row's tag, and the hogging hinges' tags follow those of all the rows."""
    size = len(names)
    sagging, hogging = (hinged_beams({**inputs, "face": face}, names) for face in ("bottom", "top"))
    return {
        row: (
            replace(hogging[row], name=f"{names[row]} hogging", place=size + row),
            replace(sagging[row], name=f"{names[row]} sagging", place=row),
        )
        for row in np.flatnonzero(either).tolist()
        if sagging[row].backbone and hogging[row].backbone and sagging[row].backbone != hogging[row].backbone
    }


def _either_face(beams: BeamList) -> Array:
    """The rows that name no face, and have no moment or moments of both signs."""
    if FACE_INPUTS.isdisjoint(beams.inputs):
        return np.zeros(beams.size, bool)
    owners = beams.cases.beam
    moments = numbers_of(beams.cases.inputs(np.arange(len(owners))), "MEd", len(owners))
    sags, hogs = (np.isin(np.arange(beams.size), owners[sign * moments > 0]) for sign in (1, -1))
    return np.asarray(np.isnan(numbers_of(beams.inputs, "face", beams.size)) & (sags == hogs))


def listed_hinges(beams: BeamList, for_all: Mapping[str, object] = {}) -> Hinges:
    """`for_all` holds values, by the names in `OWN`, that take the place of the list's. Raises InputError.

    A name that the list repeats gets its row number, because frame programs know a hinge by its name.
    """
    counts = Counter(beams.names)
    numbered = zip(beams.names, beams.row_numbers, strict=True)
    names = [name if counts[name] == 1 else f"{name} (row {number})" for name, number in numbered]
    columns = {name: cells for name, _, cells in own_columns(beams)}
    own = [{name: cells[row] for name, cells in columns.items()} | dict(for_all) for row in range(beams.size)]
    (members, extras), rows = hinges_of(beams.inputs, names, own, _either_face(beams))
    places = rows_by(enumerate(rows))
    for doubt in (*beams.notes, *beams.doubts):
        for place in (place for row in doubt.rows.tolist() for place in places[row]):
            members[place] = members[place].noted(doubt.text)
    return Hinges(members, extras)


def _in_list_units(name: str, cell: object, scale: float) -> object:
    """A cell that is no number is left for the analysis to refuse, which fails only its own row."""
    try:
        return None if is_void(cell) else read_number(OWN[name], cell) * scale
    except InputError:
        return cell


def own_columns(beams: BeamList) -> Iterator[tuple[str, str, list[object]]]:
    """The name, heading and cells of each column that is headed by a name in `OWN`. Raises InputError."""
    seen = set()
    for heading, cells in zip(beams.header, beams.cells, strict=True):
        words, units = parse(heading)
        if name := HEADINGS.get(key_of(words)):
            scale = factor(units[0], OWN[name], beams.system) if units else 1.0
            if scale is None or name in seen:
                raise InputError(f'The column "{heading}" {"repeats" if scale else "has the wrong unit for"} {name}')
            seen.add(name)
            yield name, heading, [_in_list_units(name, cell, scale) for cell in cells]
