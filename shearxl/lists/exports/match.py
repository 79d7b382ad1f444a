"""Which beams of a schedule each row of forces belongs to."""

import re
from collections.abc import Sequence
from unicodedata import normalize

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import most_of_each
from shearxl.core.status import InputError
from shearxl.lists.columns.table import SERIAL, Column, Table, rows_by
from shearxl.lists.exports.places import Places, Texts, read_places
from shearxl.lists.report import some

_RUN = re.compile(r"(\D*)(\d{1,6})(?:to|thru|~)(?:\1)?(\d{1,6})")


class Match:
    """Each row of forces is in a `group`, by its mark and storey, and each group has its `beams` in the schedule."""

    def __init__(self, group: Array, beams: list[list[int]], schedule: Table) -> None:
        self.group = group
        self.beams = beams
        self.schedule = schedule
        self.pairs = np.array([(group, beam) for group, own in enumerate(beams) for beam in own]).T

    def most(self, values: Array) -> Array:
        """For each beam, the greatest value among its rows of forces, or NaN."""
        return most_of_each(self.pairs[1], most_of_each(self.group, values)[self.pairs[0]], self.schedule.size)


def match_marks(theirs: Places, schedule: Table, extra: dict[tuple[str, str], int]) -> Match:
    """Join on the two columns that share most marks, and on the storey. `extra` gains the beams that are left over."""
    ours = read_places(schedule, fill=False)
    how = "head each Mark" if schedule.request.in_cells else "name them with --map mark=heading"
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
    rows = rows_by(
        (row, (mark, level))
        for row, (cell, levels) in enumerate(zip(own.cells, ours.storey.cells, strict=True))
        for mark in _listed(cell)
        for level in (_listed(levels) if storeys else []) or [""]
    )
    known = {mark for mark, _ in rows}
    apart = schedule.in_role("storey")  # a beam that the schedule lacks has a row for each storey
    groups = Texts.of(zip(marks.cells.tolist(), theirs.storey.cells.tolist(), strict=True))
    groups = groups.changed(lambda pair: pair if storeys or (apart and _plain(pair[0]) not in known) else (pair[0], ""))
    keys = [{(_plain(mark), storeys.get(level, "")), (_plain(mark), "")} for mark, level in groups.names]
    beams = [
        [row for one in own for row in rows.get(one, ())] or [extra.setdefault(name, schedule.size + len(extra))]
        for name, own in zip(groups.names, keys, strict=True)
    ]
    lacking = {row for one in rows.keys() - set().union(*keys) for row in rows[one]} & set().union(*beams)
    schedule.doubt(sorted(lacking), "the analysis lacks one of this beam's members", carried=True)
    return Match(groups.codes, beams, schedule)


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
