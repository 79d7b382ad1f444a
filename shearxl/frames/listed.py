"""The hinges and analyses of a beam list."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace

from shearxl.core.status import InputError
from shearxl.frames.loading import EXTRAS
from shearxl.frames.members import Member, hinged_beams
from shearxl.inputs.aliases import key_of
from shearxl.inputs.measures import factor
from shearxl.inputs.reading import read_number
from shearxl.lists import BeamList
from shearxl.lists.layout.headings import parse
from shearxl.lists.read.grid import is_void


def listed_members(beams: BeamList) -> list[Member]:
    """A name that the list repeats gets its row number, because frame programs know a hinge by its name."""
    counts = Counter(beams.names)
    rows = zip(beams.names, beams.row_numbers, strict=True)
    members = hinged_beams(beams.inputs, [name if counts[name] == 1 else f"{name} (row {row})" for name, row in rows])
    for mask, text in (*beams.notes, *(doubt[:2] for doubt in beams.doubts)):
        members = [
            replace(member, note="; ".join(filter(None, (member.note, text)))) if noted and member.backbone else member
            for member, noted in zip(members, mask, strict=True)
        ]
    return members


def _in_list_units(name: str, cell: object, scale: float) -> object:
    """A cell that is no number is left for the analysis to refuse, which fails only its own row."""
    try:
        return None if is_void(cell) else read_number(EXTRAS[name], cell) * scale
    except InputError:
        return cell


def extra_columns(beams: BeamList) -> Iterator[tuple[str, str, list[object]]]:
    """The name, heading and cells of each column that is headed by a name in `EXTRAS`. Raises InputError."""
    names, seen = {key_of(name): name for name in EXTRAS}, set()
    for heading, cells in zip(beams.header, beams.columns, strict=True):
        words, _, units = parse(heading)
        if name := names.get(key_of(words)):
            scale = factor(units[0], EXTRAS[name], beams.system) if units else 1.0
            if scale is None or name in seen:
                raise InputError(f'The column "{heading}" {"repeats" if scale else "has the wrong unit for"} {name}')
            seen.add(name)
            yield name, heading, [_in_list_units(name, cell, scale) for cell in cells]


def extras_by_row(beams: BeamList, for_all: Mapping[str, object]) -> list[dict[str, object]]:
    """Each beam's own cells, unless `for_all` gives the value."""
    columns = {name: cells for name, _, cells in extra_columns(beams)}
    return [{name: cells[row] for name, cells in columns.items()} | dict(for_all) for row in range(beams.size)]
