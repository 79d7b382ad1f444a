"""The forces of an analysis, joined to a schedule by the beams' marks and storeys."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from shearxl.core.groups import different_in_each, groups_of, most_of_each
from shearxl.core.status import InputError
from shearxl.inputs.measures import US_LABELS
from shearxl.lists.beam_list import BeamList, read_beams
from shearxl.lists.columns.actions import Actions, read_actions
from shearxl.lists.columns.choices import columns_headed, name_sets, read_sets
from shearxl.lists.columns.find import finish
from shearxl.lists.columns.headings import Heading
from shearxl.lists.columns.missing import why_no_shear
from shearxl.lists.columns.saved import UNSCHEDULED
from shearxl.lists.columns.table import GOVERNING, Column, Table
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.columns.vocabulary import ACTIONS, BARS, LINKS
from shearxl.lists.exports.evidence import check_cases
from shearxl.lists.exports.forces import is_export, read_forces
from shearxl.lists.exports.match import Match, match_marks
from shearxl.lists.exports.places import Places, Texts, read_places
from shearxl.lists.read.grid import Grid, is_void
from shearxl.lists.report import BETWEEN, counted, some
from shearxl.members.loads import Loads, chained, pooled
from shearxl.members.stations import numbers_in

NO_FORCES = "the analysis has no forces for this beam"
MOST_SHARED = 4  # rows of the schedule that each take all of one mark's forces; more take their envelope
MOST_QUOTED = 60  # different unread words from the forces, for one beam


def join(exports: Sequence[Table], schedule: Table | None) -> BeamList:
    """A beam for each row of the schedule, and then for each that only the forces have. Raises InputError."""
    if not (schedule or is_export(exports[0])):
        return read_beams(exports[0])
    schedule = schedule or _marks_of(exports)
    _check_pair(exports, schedule)
    if any(column.heading.text == f"{GOVERNING} case" for column in schedule.columns):  # it has been joined before
        schedule.columns = [column for column in schedule.columns if not column.heading.text.startswith(GOVERNING)]
        schedule.doubts = [doubt for doubt in schedule.doubts if not doubt.carried]
    for forces in exports:
        forces.system = schedule.system
        forces.grid = replace(forces.grid, rows=[])  # its columns have the cells, and a large export needs the memory
    places = [read_places(forces) for forces in exports]
    check_cases(schedule.request, list(dict.fromkeys(name for one in places for name in one.case.names)))
    extra: dict[tuple[str, str], int] = {}
    matches = [match_marks(one, schedule, extra) for one in places]
    schedule.add_rows(list(extra), UNSCHEDULED)
    _borrow_columns(exports[0], matches[0], schedule)
    own, unchecked, faults = read_actions(schedule)
    parts = []
    for forces, one, match in zip(exports, places, matches, strict=True):
        found = read_forces(forces, one)
        parts.append(_on_beams(found.loads, one, match, schedule))
        unchecked |= {name: np.fmax(match.most(v), unchecked.get(name, np.nan)) for name, v in found.unchecked.items()}
        of_rows = found.faults | {row: ("VEd", text) for row, text in forces.faults.items() if text != UNSCHEDULED}
        for row, (name, text) in sorted(of_rows.items(), reverse=True):
            fault = name, f"in row {forces.row_numbers[row]} of the forces, {text}"
            faults |= dict.fromkeys(match.beams[match.group[row]], fault)
        _hand_over(forces, match, schedule)
    beams = read_beams(schedule, Actions(_with_own(chained(parts), own, schedule), unchecked, faults))
    for forces, match in zip(exports, matches, strict=True):
        _quote_unread(forces, match, beams.report.unread)
    if extra:
        listed = some(beams.labels[-len(extra) :])
        beams.report.warnings.append(f"Not checked, because the schedule lacks {counted(len(extra), 'beam')}: {listed}")
    if idle := [beams.labels[row] for doubt in beams.doubts if doubt.text == NO_FORCES for row in doubt.rows]:
        beams.report.warnings.append(f"The analysis has no forces for {counted(len(idle), 'beam')}: {some(idle)}")
    return beams


def _marks_of(exports: Sequence[Table]) -> Table:
    """A schedule that has nothing but the storeys and the marks of the forces."""
    request = exports[0].request
    beams: dict[tuple[str, str], None] = {}
    for places in map(read_places, exports):
        beams |= dict.fromkeys(zip(places.storey.cells, places.label.cells, strict=True))
    storeys, marks = zip(*beams, strict=True)
    if not any(marks):
        raise InputError(f"no column of the forces gives the beams' marks: {request.how_to_map('mark', 'heading')}")
    columns = [Column(Heading(0, "Storey", "Storey"), "A", storeys, role="storey")] * any(storeys)
    columns.append(Column(Heading(1, "Mark", "Mark"), "B", marks, role="mark"))
    table = Table(Grid([]), request, columns, [-1] * len(beams), [0] * len(beams), system=exports[0].system)
    name_sets(table)
    if "units" not in table.sets and any(c.unit and c.unit.label in US_LABELS for c in exports[0].named("VEd")):
        table.system = "US"
    read_sets(table)
    table.report.source = exports[0].report.source
    return table


def _check_pair(exports: Sequence[Table], schedule: Table) -> None:
    request = exports[0].request
    for heading in (*request.maps.values(), *request.ignore):
        if not any(columns_headed(heading, table) for table in (*exports, schedule)):
            raise InputError(f'neither the forces nor the schedule has a column headed "{heading}"')
    if schedule.program and schedule.given().isdisjoint(BARS):
        raise InputError("the schedule holds forces and no bars. The forces come first, and the schedule after them")
    for forces in (forces for forces in exports if not forces.named("VEd")):
        how = f"no column is read as the design shear. Name it: {request.how_to_map('VEd', 'heading')}"
        how += ". If this is the schedule, swap the two: the export comes first, and the schedule after it"
        raise InputError(f"Cannot use the forces: {why_no_shear(forces) or how}")


def _borrow_columns(forces: Table, match: Match, schedule: Table) -> None:
    """What the schedule lacks of a beam's size, concrete and so on. Steel in an export is only what it requires."""
    given = schedule.given() - schedule.said.keys() | {column.name for column in schedule.named()}
    given |= {"fc", "concrete", "fcu"} if given & {"fc", "concrete", "fcu"} else set()
    given |= {"section"} if {"b", "fc"} <= given else set()
    for column in (column for column in forces.named() if column.name not in (*ACTIONS, "span", "MEd_max")):
        if column.name in (*given, *BARS, *LINKS, "Asc"):
            column.how = "only the schedule's is used"
            continue
        texts = Texts.of(column.cells)
        codes = np.where(texts.each(is_void), np.nan, texts.codes)
        last, first = match.most(codes), -match.most(-codes)
        label = column.heading.label
        schedule.doubt(last > first, f'the analysis has more than one "{label}" for this mark', carried=True)
        if column.name not in column.heading.names:  # so that a second run of the results reads it
            label = f"{column.name} [{column.unit.label}]" if column.unit else column.name
        cells = [texts.names[int(code)] if code == code else None for code in first.tolist()]
        heading = replace(column.heading, label=label)
        schedule.columns.append(replace(column, heading=heading, cells=cells, letter=f"{column.letter} of the forces"))


def _on_beams(loads: Loads, places: Places, match: Match, schedule: Table) -> Loads:
    """Each load on each beam that has its mark and storey."""
    groups, beams = match.pairs
    counts = np.bincount(groups)
    pieces, levels = (different_in_each(match.group, keys) for keys in (places.member, places.storey.codes))
    loads.beam = match.group[loads.beam]
    loads.texts["storey"][levels[loads.beam] == 1] = ""
    several = match.most((pieces > levels)[match.group].astype(float)) > 0  # members make up the beam
    in_storey = groups_of(beams, most_of_each(match.group, places.storey.codes)[groups])
    several[beams[np.bincount(in_storey)[in_storey] > 1]] = True
    if (shared := counts[loads.beam] > MOST_SHARED).any():
        loads = chained([loads.take(np.flatnonzero(~shared)), pooled(loads.take(np.flatnonzero(shared)))])
    copies = counts[loads.beam]
    index = np.repeat(np.arange(len(copies)), copies)
    pair = (np.cumsum(counts) - counts)[loads.beam[index]] + np.arange(len(index)) - (np.cumsum(copies) - copies)[index]
    loads = loads.take(index) if len(index) > len(copies) else loads
    loads.beam = beams[pair]
    stated = {column.name: numbers_of(schedule, column).numbers for column in schedule.named("span")}
    span = numbers_in(stated | schedule.sets, "span", schedule.size)[loads.beam]
    ratio = span / loads.get("span")  # a little over 1 where the stations stop at the supports' faces
    whole = np.where(np.isnan(span), ~several[loads.beam], (ratio > 0.98) & (ratio < 1.2))
    loads.x[~whole] = np.nan  # the member may be only a piece of the beam, so its stations show no zone
    if "span" in loads.values:
        loads.values["span"][~np.isnan(span)] = np.nan
    return loads


def _hand_over(forces: Table, match: Match, schedule: Table) -> None:
    """Give the schedule the forces' doubts and their report."""
    finish(forces)
    for doubt in forces.doubts:
        beams = {beam for group in np.unique(match.group[doubt.rows]) for beam in match.beams[group]}
        schedule.doubt(sorted(beams), doubt.text, hides_steel=doubt.hides_steel and bool(forces.program), carried=True)
    report = forces.report
    schedule.report.warnings += [f"In the forces: {text}" for text in report.warnings]
    report.warnings = []
    program = f", from {forces.program.name}" if forces.program else ""
    report.source = f"{counted(forces.size, 'row')} of forces in {report.source or 'the selection'}{program}"
    schedule.report.joined.append(report)


def _quote_unread(forces: Table, match: Match, unread: list[str]) -> None:
    """Add the words in each beam's rows of forces that were not used to its own."""
    words: dict[int, dict[str, None]] = {}
    for group, text in dict.fromkeys(zip(match.group.tolist(), forces.report.unread, strict=True)):
        words.setdefault(group, {}).update(dict.fromkeys(text.split(BETWEEN)))
    for group, beam in match.pairs.T.tolist():
        items = dict.fromkeys([*unread[beam].split(BETWEEN), *list(words[group])[:MOST_QUOTED]])
        unread[beam] = BETWEEN.join(filter(None, items))


def _with_own(loads: Loads, own: Loads, schedule: Table) -> Loads:
    """The schedule's axial force and torsion hold at every station, and its shear is one more case."""
    size = schedule.size
    values = loads.values
    if "TEd" in own.values:
        values["TEd"] = np.fmax(most_of_each(own.beam, abs(own.get("TEd")), size)[loads.beam], abs(loads.get("TEd")))
    if "NEd" in own.values:
        values["NEd"] = np.fmin(-most_of_each(own.beam, -own.get("NEd"), size)[loads.beam], loads.get("NEd"))
    idle = np.bincount(loads.beam, minlength=size) == 0
    schedule.doubt(idle, NO_FORCES, carried=True)
    sheared = ~np.isnan(own.get("VEd"))
    own.texts["case"] = np.where(sheared, "the schedule's shear", "").astype(object)
    kept = np.flatnonzero(idle[own.beam] | sheared)
    return chained([loads, own.take(kept)]) if kept.size else loads
