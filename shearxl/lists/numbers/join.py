"""The forces of an analysis, joined to a schedule by the beams' marks and storeys."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import NamedTuple
from unicodedata import normalize

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.lists.columns import ACTIONS, BETWEEN, GOVERNING, UNSCHEDULED, Column, Table
from shearxl.lists.columns.listing import SERIAL
from shearxl.lists.columns.vocabulary import BARS, LINKS
from shearxl.lists.exports.evidence import check_cases
from shearxl.lists.exports.places import Places, Texts, groups_of, read_places
from shearxl.lists.numbers.beam_list import BeamList, numbers_in, read_beams
from shearxl.lists.numbers.loads import Actions, Loads, chained, most_of_each, read_actions
from shearxl.lists.numbers.stations import pooled, read_forces
from shearxl.lists.read.grid import is_void
from shearxl.lists.report import counted, some

NO_FORCES = "the analysis has no forces for this beam"
MOST_SHARED = 4  # rows of the schedule that each take all of one mark's forces; more take their envelope
MOST_QUOTED = 60  # different unread words from the forces, for one beam
_RUN = re.compile(r"(\D*)(\d{1,6})(?:to|thru|~)(?:\1)?(\d{1,6})")


class Match(NamedTuple):
    """Each row of forces is in a `group`, by its mark and storey. `pairs` are (group, beam), sorted by group."""

    group: Array
    pairs: Array
    size: int  # of the schedule

    def most(self, values: Array) -> Array:
        """For each beam, the greatest value among its rows of forces, or NaN."""
        return most_of_each(self.pairs[:, 1], most_of_each(self.group, values)[self.pairs[:, 0]], self.size)


def join(exports: Sequence[Table], schedule: Table) -> BeamList:
    """A beam for each row of the schedule, and then for each that only the forces have. Raises InputError."""
    if any(column.heading.text == f"{GOVERNING} case" for column in schedule.columns):  # it has been joined before
        schedule.columns = [column for column in schedule.columns if not column.heading.text.startswith(GOVERNING)]
        schedule.carried.clear()
    for forces in exports:
        forces.system = schedule.system
        forces.grid = replace(forces.grid, rows=[])  # its columns have the cells, and a large export needs the memory
    places = [read_places(forces) for forces in exports]
    extra = dict[tuple[str, str], int]()
    check_cases(schedule.request, list(dict.fromkeys(name for one in places for name in one.case.names)))
    matches = [_match(forces, one, schedule, extra) for forces, one in zip(exports, places, strict=True)]
    schedule.add_rows(list(extra), UNSCHEDULED)
    matches = [match._replace(size=schedule.size) for match in matches]
    _borrow_columns(exports[0], matches[0], schedule)
    own, aside, faults = read_actions(schedule)
    parts = []
    for forces, one, match in zip(exports, places, matches, strict=True):
        found = read_forces(forces, one)
        parts.append(_on_beams(found.loads, one, match, schedule))
        aside |= {name: np.fmax(match.most(values), aside.get(name, np.nan)) for name, values in found.aside.items()}
        of_rows = found.faults | {row: ("VEd", text) for row, text in forces.faults.items() if text != UNSCHEDULED}
        first = -match.most(np.where(forces.mask(list(of_rows)), -np.arange(forces.size), np.nan))
        for beam in np.flatnonzero(~np.isnan(first)).tolist():
            name, text = of_rows[row := int(first[beam])]
            faults[beam] = name, f"in row {forces.row_numbers[row]} of the forces, {text}"
        _hand_over(forces, match, schedule)
    beams = read_beams(schedule, Actions(_with_own(chained(parts), own, schedule), aside, faults))
    for forces, match in zip(exports, matches, strict=True):
        _quote_unread(forces, match, schedule.report.unread)
    if extra:
        listed = some(beams.labels[-len(extra) :])
        beams.report.warnings.append(f"Not checked, because the schedule lacks {counted(len(extra), 'beam')}: {listed}")
    if idle := [beams.labels[row] for row, texts in schedule.carried.items() if NO_FORCES in texts]:
        beams.report.warnings.append(f"The analysis has no forces for {counted(len(idle), 'beam')}: {some(idle)}")
    return beams


def _plain(text: str) -> str:
    mark = re.sub(r"\s", "", normalize("NFKC", text)).casefold()
    return f"{float(mark):.0f}" if re.fullmatch(r"\d{1,15}(\.0+)?|\d(\.\d+)?e\+0\d", mark) else mark


def _listed(text: str) -> list[str]:
    """A cell may list several marks or storeys, as in `B1, B2` or `12 to 15`."""
    marks: list[str] = []
    for mark in map(_plain, re.split("[,;&]", text)):
        if (run := _RUN.fullmatch(mark)) and 0 < int(run[3]) - int(run[2]) < 1000:
            marks += [f"{run[1]}{number:0{len(run[2])}}" for number in range(int(run[2]), int(run[3]) + 1)]
        else:
            marks.append(mark)
    return list(filter(None, dict.fromkeys(map(_plain, marks))))


def _keys(places: Places) -> list[tuple[Column, Texts]]:
    """The columns to join on. A row's own number would match a member's by chance."""
    stated = [pair for pair in places.marks if pair[0].role == "analysis_mark"]
    named = [pair for pair in places.marks if pair[0].key not in SERIAL]
    return [pair for pair in places.marks if pair[0].mapped] or stated or named or places.marks


def _match(forces: Table, theirs: Places, schedule: Table, extra: dict[tuple[str, str], int]) -> Match:
    """Join on the two columns that share most marks, and on the storey. `extra` gains the beams that are left over."""
    ours = read_places(schedule, fill=False)
    how = "head each Mark" if forces.request.in_cells else "name them with --map mark=heading"
    if not (theirs.marks and ours.marks):
        raise InputError(f"no column of the {'schedule' if theirs.marks else 'forces'} gives the beams' marks: {how}")
    options = [
        (len(set(map(_plain, marks.names)) & {m for cell in own.names for m in _listed(cell)}), key, marks, label, own)
        for key, marks in _keys(theirs)
        for label, own in _keys(ours)
    ]
    shared, key, marks, label, own = max(options, key=lambda option: (option[0], option[1].key == option[3].key))
    if not shared:
        raise InputError(
            f"no mark is in both. The forces have {some(marks.names, 4)} under {key.title}, and the schedule has "
            f"{some(own.names, 4)} under {label.title}. If other columns hold the marks, {how}"
        )
    storeys = _same_storeys(theirs.storey.names, ours.storey.names, schedule)
    rows: dict[tuple[str, str], list[int]] = {}
    for row, (cell, levels) in enumerate(zip(own.cells, ours.storey.cells, strict=True)):
        for mark in _listed(cell):
            for level in (_listed(levels) if storeys else []) or [""]:
                rows.setdefault((mark, level), []).append(row)
    known = {mark for mark, _ in rows}
    apart = schedule.in_role("storey")  # a beam that the schedule lacks has a row for each storey
    groups = Texts.of(zip(marks.cells.tolist(), theirs.storey.cells.tolist(), strict=True))
    groups = groups.changed(lambda pair: pair if storeys or (apart and _plain(pair[0]) not in known) else (pair[0], ""))
    pairs = []
    met = set()
    for group, (mark, level) in enumerate(groups.names):
        keys = {(_plain(mark), storeys.get(level, "")), (_plain(mark), "")}
        beams = [row for one in keys for row in rows.get(one, ())]
        pairs += [(group, beam) for beam in beams or [extra.setdefault((mark, level), schedule.size + len(extra))]]
        met |= keys
    lacking = {row for one in rows.keys() - met for row in rows[one]} & {beam for _, beam in pairs}
    schedule.carry(np.isin(np.arange(schedule.size), list(lacking)), "the analysis lacks one of this beam's members")
    return Match(groups.codes, np.array(pairs), schedule.size)


def _same_storeys(theirs: Sequence[str], ours: Sequence[str], schedule: Table) -> dict[str, str]:
    """The schedule's name for each storey of the forces, or nothing if the two have none in common.

    `Story3` is `Level 3` only if the files have the very same numbers, so that neither can count from another floor.
    """
    own = {level for cell in ours for level in _listed(cell)}
    names = {name: _plain(name) for name in theirs if name}
    numbers = [
        {re.sub(r"^\D*0*(?=\d+\D*$)|(?<=\d)\D+$", "", name): name for name in side} for side in (names.values(), own)
    ]
    if (
        numbers[0].keys() == numbers[1].keys()
        and len(numbers[0]) == len(names) == len(own)
        and own != {*names.values()}
    ):
        same = {plain: numbers[1][number] for number, plain in numbers[0].items()}
        schedule.report.remarks.append("The storeys are named differently, and are matched by their numbers")
        return {name: same[plain] for name, plain in names.items()}
    if own and names and own.isdisjoint(names.values()):
        schedule.report.warnings.append(
            "The forces and the schedule name their storeys differently, so each mark takes the forces of every storey"
        )
    return {} if own.isdisjoint(names.values()) else names


def _borrow_columns(forces: Table, match: Match, schedule: Table) -> None:
    """What the schedule lacks of a beam's size, concrete and so on. Steel in an export is only what it requires."""
    given = {*schedule.sets, *(column.name for column in schedule.read)}
    given |= {"b", "h"} if "section" in given else set()
    given |= {"fc", "concrete", "fcu"} if given & {"fc", "concrete", "fcu"} else set()
    given |= {"section"} if {"b", "fc"} <= given else set()
    for column in forces.read:
        if column.name in (*ACTIONS, "span", "MEd_max"):
            continue
        if column.name not in given and column.name not in (*BARS, *LINKS, "Asc"):
            texts = Texts.of(column.cells)
            codes = np.where(texts.each(is_void), np.nan, texts.codes)
            last, first = match.most(codes), -match.most(-codes)
            schedule.carry(last > first, f'the analysis has more than one "{column.heading.label}" for this mark')
            cells = [texts.names[int(code)] if code == code else None for code in first.tolist()]
            label = column.heading.label
            if column.name not in column.heading.names:  # so that a second run of the results reads it
                label = f"{column.name} [{column.unit.label}]" if column.unit else column.name
            heading = replace(column.heading, label=label)
            schedule.columns.append(
                replace(column, heading=heading, cells=cells, letter=f"{column.letter} of the forces")
            )
        else:
            column.explain("only the schedule's is used")


def _on_beams(loads: Loads, places: Places, match: Match, schedule: Table) -> Loads:
    """Each load on each beam that has its mark and storey."""
    counts = np.bincount(match.pairs[:, 0])
    rows = loads.beam
    storey = places.storey.codes
    pieces = np.bincount(match.group[np.unique(places.member, return_index=True)[1]])
    levels = np.bincount(match.group[np.unique(groups_of(match.group, storey), return_index=True)[1]])
    loads.texts["storey"][(levels == 1)[match.group[rows]]] = ""
    several = match.most((pieces > levels)[match.group].astype(float)) > 0
    in_storey = groups_of(match.pairs[:, 1], most_of_each(match.group, storey)[match.pairs[:, 0]])
    several[match.pairs[np.bincount(in_storey)[in_storey] > 1, 1]] = True
    loads.beam = match.group[rows]
    if (shared := counts[loads.beam] > MOST_SHARED).any():
        loads = chained([loads.take(np.flatnonzero(~shared)), pooled(loads.take(np.flatnonzero(shared)))])
    copies = counts[loads.beam]
    index = np.repeat(np.arange(len(copies)), copies)
    pair = (np.cumsum(counts) - counts)[loads.beam[index]] + np.arange(len(index)) - (np.cumsum(copies) - copies)[index]
    loads = loads.take(index) if len(index) > len(copies) else loads
    loads.beam = match.pairs[pair, 1]
    stated = next((schedule.numbers(column).numbers for column in schedule.read if column.name == "span"), None)
    span = numbers_in({"span": stated} | schedule.sets, "span", schedule.system, schedule.size)[loads.beam]
    ratio = span / loads.get("span")  # a little over 1 where the stations stop at the supports' faces
    whole = np.where(np.isnan(span), ~several[loads.beam], (ratio > 0.98) & (ratio < 1.2))
    loads.x[~whole] = np.nan  # the member may be only a piece of the beam, so its stations show no zone
    if "span" in loads.values:
        loads.values["span"][~np.isnan(span)] = np.nan
    return loads


def _hand_over(forces: Table, match: Match, schedule: Table) -> None:
    """Give the schedule the forces' doubts and their report."""
    forces.finish()
    for doubt in forces.doubts:
        schedule.carry(match.most(doubt.mask.astype(float)) > 0, doubt.text, doubt.hides_steel and bool(forces.program))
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
        words.setdefault(group, {}).update(dict.fromkeys(filter(None, text.split(BETWEEN))))
    quoted = {group: list(islice(texts, MOST_QUOTED)) for group, texts in words.items()}
    for group, beam in match.pairs.tolist():
        unread[beam] = BETWEEN.join(filter(None, dict.fromkeys([*unread[beam].split(BETWEEN), *quoted[group]])))


def _with_own(loads: Loads, own: Loads, schedule: Table) -> Loads:
    """The schedule's axial force and torsion hold at every station, and its shear is one more case."""
    size = schedule.size
    values = loads.values
    if "TEd" in own.values:
        values["TEd"] = np.fmax(most_of_each(own.beam, abs(own.get("TEd")), size)[loads.beam], abs(loads.get("TEd")))
    if "NEd" in own.values:
        values["NEd"] = np.fmin(-most_of_each(own.beam, -own.get("NEd"), size)[loads.beam], loads.get("NEd"))
    idle = np.bincount(loads.beam, minlength=size) == 0
    schedule.carry(idle, NO_FORCES)
    sheared = ~np.isnan(own.get("VEd"))
    own.texts["case"] = np.where(sheared, "the schedule's shear", "").astype(object)
    kept = np.flatnonzero(idle[own.beam] | sheared)
    return chained([loads, own.take(kept)]) if kept.size else loads
