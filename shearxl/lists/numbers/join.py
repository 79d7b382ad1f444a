"""The forces of an analysis, joined to a schedule by the beams' marks."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.measures import US_LABELS
from shearxl.lists.layout.forces import read_force
from shearxl.lists.layout.rows import UNSCHEDULED
from shearxl.lists.layout.vocabulary import is_analysis_mark
from shearxl.lists.meanings.assign import MARK
from shearxl.lists.meanings.column import Column
from shearxl.lists.meanings.earlier import GOVERNING
from shearxl.lists.meanings.programs import SERIAL, filled_down, in_role, mark_columns
from shearxl.lists.meanings.table import Table
from shearxl.lists.meanings.unread import find_doubts
from shearxl.lists.numbers.beam_list import BeamList, carried_doubts, prepare, read_beams, readings_of
from shearxl.lists.numbers.cases import Loads, chained, most_of_each
from shearxl.lists.numbers.loads import Actions, read_actions
from shearxl.lists.numbers.stations import (
    are_combinations,
    are_mode_shapes,
    coded,
    key_parts,
    locate,
    read_places,
    settle_faces,
    widen_envelopes,
)
from shearxl.lists.read.grid import cell_text, is_void
from shearxl.lists.report import counted, some

NO_FORCES = "the analysis has no forces for this beam"
_RUN = re.compile(r"(\D*)(\d{1,6})(?:to|thru|~)(?:\1)?(\d{1,6})")


class Links(NamedTuple):
    """Pairs of a row of forces and a beam."""

    row: Array
    beam: Array


def join(exports: Sequence[Table], schedule: Table) -> BeamList:
    """A beam for each row of the schedule, and then for each mark that only the forces have. Raises InputError."""
    if any(column.heading.text == f"{GOVERNING} case" for column in schedule.columns):  # it has been joined before
        schedule.columns = [column for column in schedule.columns if not column.heading.text.startswith(GOVERNING)]
        schedule.doubts = {}
    scheduled, extra = schedule.size, dict[tuple[str, str], int]()
    links = [_match(forces, schedule, extra) for forces in exports]
    _add_rows(schedule, list(extra))
    _borrow_sections(exports[0], links[0], schedule)
    context = prepare(schedule)
    own = read_actions(schedule, context)
    parts, aside, faults = [], dict(own.aside), dict(own.faults)
    for forces, link in zip(exports, links, strict=True):
        found = _actions_on_beams(forces, link, schedule)
        parts.append(found.loads)
        faults |= found.faults
        aside |= {name: np.fmax(values, aside.get(name, np.nan)) for name, values in found.aside.items()}
    loads = _with_own(chained(parts), own.loads, schedule)
    beams = read_beams(schedule, context, Actions(loads, aside, faults))
    if extra:
        listed = some(beams.names[scheduled:])
        beams.report.warnings.append(f"Not checked, because the schedule lacks {counted(len(extra), 'beam')}: {listed}")
    if idle := [beams.names[row] for row, texts in schedule.doubts.items() if NO_FORCES in texts]:
        beams.report.warnings.append(f"The analysis has no forces for {counted(len(idle), 'beam')}: {some(idle)}")
    return beams


def add_moments(shears: Table, moments: Table) -> None:
    """Give a design table of shears the moments of its table of flexure, by the beam and the location."""

    def keys(table: Table) -> list[tuple[str, ...]]:
        columns = [table.storey, *mark_columns(table.columns), in_role("place", table.columns)]
        return list(zip(*(filled_down(column.cells) for column in columns if column), strict=True))

    rows = {key: row for row, key in enumerate(keys(moments))}
    found = [rows.get(key) for key in keys(shears)]
    for column in moments.columns:
        if (force := read_force(column.heading.words)) and force.name == "MEd" and not column.mapped:
            cells = [None if row is None else column.cells[row] for row in found]
            shears.derived.append(replace(column, cells=cells, name="MEd", unit=column.heading.unit))
    shears.report.remarks.append(f'The moments come from the sheet "{moments.grid.sheet}"')


def _plain_mark(text: str) -> str:
    mark = re.sub(r"\s", "", text).casefold()
    return mark.lstrip("0") or mark if mark.isdecimal() else mark


def _mark_columns(table: Table) -> list[Column]:
    mapped = [column for column in table.columns if column.part_of == MARK]
    stated = [column for column in table.columns if not column.mapped and is_analysis_mark(column.heading.words)]
    marks = mark_columns(table.columns)
    named = [column for column in marks if column.key not in SERIAL]  # a row's own number matches a member's by chance
    return mapped or stated or named or marks or ([table.label] if table.label else [])


def _members(cell: object) -> list[str]:
    """A cell may list several, as in `B1, B2` or `12 to 15`."""
    marks: list[str] = []
    for mark in map(_plain_mark, re.split("[,;&]", "" if is_void(cell) else cell_text(cell))):
        if (run := _RUN.fullmatch(mark)) and 0 < int(run[3]) - int(run[2]) < 1000:
            marks += [f"{run[1]}{number:0{len(run[2])}}" for number in range(int(run[2]), int(run[3]) + 1)]
        else:
            marks.append(mark)
    return list(filter(None, dict.fromkeys(map(_plain_mark, marks))))


def _rows_by_mark(column: Column) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, cell in enumerate(column.cells):
        for mark in _members(cell):
            rows.setdefault(mark, []).append(row)
    return rows


def _match(forces: Table, schedule: Table, extra: dict[tuple[str, str], int]) -> Links:
    """Join on the two columns that share most marks, and on the storey. `extra` gains the beams that are left over."""
    theirs = [(column, key_parts(column)[0]) for column in _mark_columns(forces)]
    ours = [(column, _rows_by_mark(column)) for column in _mark_columns(schedule)]
    how = "head each Mark" if forces.request.in_cells else "name them with --map mark=heading"
    if not (theirs and ours):
        raise InputError(f"no column of the {'schedule' if theirs else 'forces'} gives the beams' marks: {how}")
    pairs = [
        (len(rows.keys() & set(map(_plain_mark, set(marks)))), key.key == label.key, key, marks, label, rows)
        for key, marks in theirs
        for label, rows in ours
    ]
    shared, _, key, marks, label, rows = max(pairs, key=lambda pair: pair[:2])
    if not shared:
        raise InputError(
            f"no mark is in both. The forces have {some(list(dict.fromkeys(marks)), 4)} under {key.title}, and the "
            f"schedule has {some([cell_text(cell) for cell in label.cells], 4)} under {label.title}. "
            f"If other columns hold the marks, {how}"
        )
    key.part_of = MARK
    if is_analysis_mark(label.heading.words) and mark_columns(schedule.columns):
        label.part_of = f"{MARK} in the analysis"
    else:
        label.part_of = MARK
    levels, own_levels = _storeys(forces, schedule)
    groups, codes = coded(list(zip(marks, levels, strict=True)))
    beams = []
    for mark, level in groups:
        here = [row for row in rows.get(_plain_mark(mark), ()) if own_levels[row] in ("", _plain_mark(level))]
        beams.append(here or [extra.setdefault((mark, level), schedule.size + len(extra))])
    present = set(map(_plain_mark, set(marks)))
    for mark in rows.keys() - present:
        for row in rows[mark]:
            if len(_members(label.cells[row])) > 1:
                schedule.doubt([row], "the analysis lacks one of this beam's members")
    return _links(codes, np.array([len(here) for here in beams]), np.concatenate(beams))


def _storeys(forces: Table, schedule: Table) -> tuple[list[str], list[str]]:
    """Those of the forces as typed, and those of the schedule to compare. Blank, unless the two share a storey."""
    theirs, ours = forces.storey, schedule.storey
    if theirs and ours:
        levels = filled_down(theirs.cells)
        own = ["" if is_void(cell) else _plain_mark(cell_text(cell)) for cell in ours.cells]
        if set(own) & set(map(_plain_mark, set(levels))) - {""}:
            return levels, own
        schedule.report.warnings.append(
            "The forces and the schedule name their storeys differently, so each mark takes the forces of every storey"
        )
    return [""] * forces.size, [""] * schedule.size


def _links(codes: Array, counts: Array, flat: Array) -> Links:
    """Each entry of `codes` with each of its code's targets. `flat` has them end to end, so many for each code."""
    rows = np.repeat(np.arange(len(codes)), counts[codes])
    within = np.arange(len(rows)) - np.repeat(np.cumsum(counts[codes]) - counts[codes], counts[codes])
    return Links(rows, flat[(np.cumsum(counts) - counts)[codes[rows]] + within])


def _add_rows(schedule: Table, extra: Sequence[tuple[str, str]]) -> None:
    label, storey = schedule.label, schedule.storey
    for column in (*schedule.columns, *schedule.derived):
        cells = [mark if column is label else level or None if column is storey else None for mark, level in extra]
        column.cells = [*column.cells, *cells]
    schedule.faults |= dict.fromkeys(range(schedule.size, schedule.size + len(extra)), UNSCHEDULED)
    schedule.row_numbers = [*schedule.row_numbers, *[0] * len(extra)]


def _borrow_sections(forces: Table, links: Links, schedule: Table) -> None:
    """The size and the concrete that the schedule lacks, from the analysis."""
    given = {*schedule.sets, *(column.name for column in schedule.read)}
    sized, graded = bool(given & {"b", "section"}), bool(given & {"fc", "concrete"})
    for column in forces.read:
        wanted = {"section": not ((sized and graded) or "section" in given), "fc": not graded, "b": not sized}
        if not wanted.get(column.name, column.name == "h" and not sized and "h" not in given):
            continue
        cells: list[object] = [None] * schedule.size
        for row, beam in zip(links.row.tolist(), links.beam.tolist(), strict=True):
            cell = column.cells[row]
            if cells[beam] is None and not is_void(cell):
                cells[beam] = cell
            elif cell != cells[beam] and not is_void(cell):
                text = f'the analysis has more than one "{column.heading.label}" for this mark'
                schedule.doubt([beam], text)
        label = column.heading.label if column.heading.names else f"{column.name} [{column.unit and column.unit.label}]"
        heading = replace(column.heading, label=label.removesuffix(" [None]"))
        schedule.columns.append(replace(column, heading=heading, cells=cells, letter=f"{column.letter} of the forces"))


def _actions_on_beams(forces: Table, links: Links, schedule: Table) -> Actions:
    """Read the forces, and hand their doubts and their report to the schedule."""
    for column in forces.read:
        if column.name not in ("VEd", "MEd", "NEd", "TEd", "MEd_max", "other_shear", "side_shear", "side_moment"):
            column.drop("the schedule gives the beams")
    context = prepare(forces)
    loads, aside, faults = read_actions(forces, context)
    places = read_places(forces)
    modes = are_mode_shapes(forces, places)
    if modes.any() and not modes.all():
        forces.report.warnings.append(f"{counted(int(modes.sum()), 'row')} of mode shapes left out")
        loads = loads.take(np.flatnonzero(~modes[loads.beam]))
        aside = {name: np.where(modes, np.nan, values) for name, values in aside.items()}
    locate(loads, places)
    loads = widen_envelopes(loads, places)
    for column in forces.read:
        if column.name == "MEd_max":
            loads.values["MEd_max"] = context.numbers(column).numbers[loads.beam]

    doubts = [*context.doubts, *carried_doubts(forces)]
    doubts += find_doubts(forces.columns, forces.label, forces.request, forces.report)
    for mask, text, *_ in doubts:
        schedule.doubt(np.unique(links.beam[mask[links.row]]).tolist(), text)
    for text in filter(None, (_doubt_units(forces, schedule), _doubt_summary(forces))):
        schedule.report.warnings.append(text[0].upper() + text[1:])
        schedule.doubt(np.unique(links.beam).tolist(), text)
    combined, case = are_combinations(forces, places), in_role("case", forces.columns)
    schedule.doubt(
        np.setdiff1d(links.beam, links.beam[combined[links.row]]).tolist(),
        "its forces seem to be those of load cases or of service, not of factored combinations"
        + (f". If they are factored: {forces.request.how_to_ignore(case.heading.label)}" if case else ""),
    )

    faults |= {row: ("VEd", text) for row, text in forces.faults.items() if text != UNSCHEDULED}
    faulty = np.flatnonzero(np.isin(links.row, list(faults)))[::-1].tolist()
    on_beams = {
        int(links.beam[link]): (faults[row][0], f"in row {forces.row_numbers[row]} of the forces, {faults[row][1]}")
        for link in faulty
        for row in [int(links.row[link])]
    }
    _report(forces, schedule)
    pairs = _links(loads.beam, np.bincount(links.row), links.beam)
    loads = replace(loads.take(pairs.row), beam=pairs.beam)
    settle_faces(loads, schedule.size)
    worst = {name: most_of_each(links.beam, values[links.row], schedule.size) for name, values in aside.items()}
    return Actions(loads, worst, on_beams)


def _doubt_units(forces: Table, schedule: Table) -> str:
    """Forces with no unit are in kN only while neither the schedule nor the analysis speaks against it."""
    bare = next((column for column in forces.read if column.name == "VEd" and not column.unit), None)
    if not bare or "units" in forces.sets:
        return ""
    labels = (column.unit.label for column in schedule.read if column.unit)
    other = next((label for label in labels if label in US_LABELS or label.startswith(("kgf", "tonf"))), "")
    how = forces.request.how_to_map("VEd [unit]", bare.heading.label)
    if other or forces.program_units:
        where = f"the schedule has {other}" if other else f"the program's units are {forces.program_units}"
        return f"the forces have no units, and {where}. Give them a row of units, or {how}"
    forces.report.warnings.append("no units are given, so they are taken as kN and kN·m")
    return ""


def _doubt_summary(forces: Table) -> str:
    extremes = any(re.fullmatch(r"(?i)(max|min) [fm][xyz]", text) for text in forces.columns[0].texts())
    return "the forces are the extremes of the whole model, not of each beam: export them all" * extremes


def _with_own(loads: Loads, own: Loads, schedule: Table) -> Loads:
    """The schedule's axial force and torsion hold at every station, and its shear is one more case."""
    size, values = schedule.size, loads.values
    if "TEd" in own.values:
        torsion = most_of_each(own.beam, abs(own.values["TEd"]), size)[loads.beam]
        values["TEd"] = np.fmax(torsion, abs(values.get("TEd", torsion)))
    if "NEd" in own.values:
        values["NEd"] = np.fmin(
            -most_of_each(own.beam, -own.values["NEd"], size)[loads.beam], values.get("NEd", np.nan)
        )
    idle = ~np.isin(np.arange(size), loads.beam)
    schedule.doubt(np.flatnonzero(idle).tolist(), NO_FORCES)
    sheared = ~np.isnan(own.values.get("VEd", np.full(len(own.beam), np.nan)))
    own.texts["case"] = np.where(sheared, "the schedule's shear", "").astype(object)
    own = own.take(np.flatnonzero(idle[own.beam] | sheared))
    return chained([loads, own])


def _report(forces: Table, schedule: Table) -> None:
    report = forces.report
    report.readings = readings_of(forces)
    guesses = [f"{column.title} {column.guess}" for column in forces.read if column.guess]
    schedule.report.warnings += [f"In the forces: {text}" for text in (*report.warnings, *guesses)]
    report.warnings = []
    program = f", from {forces.program.name}" if forces.program else ""
    report.source = f"{counted(forces.size, 'row')} of forces in {report.source or 'the selection'}{program}"
    schedule.report.joined.append(report)
