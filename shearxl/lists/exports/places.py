"""Where each row of forces comes from: its member, storey, case and station."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.groups import groups_of
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.units import FEET, METRE
from shearxl.lists.columns.values import numbers_of
from shearxl.lists.read.grid import cell_text, is_void

_EXTREME = re.compile(r"(?:^|[\s(])(?i:max|min)\)?$|(?<=[A-Z]{3})[-+]$")
_END_ZONES = {"endi": "left", "start": "left", "middle": "mid", "endj": "right", "end": "right"}


class Texts(NamedTuple):
    """A text for each row, kept as the different texts and each row's index among them."""

    names: list[Any]
    codes: Array

    @classmethod
    def of(cls, texts: Iterable[Hashable]) -> "Texts":
        """From a text, or any other key, for each row."""
        keys = list(texts)
        index = {key: code for code, key in enumerate(dict.fromkeys(keys))}
        return cls(list(index), np.fromiter(map(index.__getitem__, keys), int, len(keys)))

    def each(self, function: Callable[[Any], Any]) -> Array:
        """For each row, what a function makes of its text."""
        return np.array([function(name) for name in self.names])[self.codes]

    def changed(self, function: Callable[[Any], Hashable]) -> "Texts":
        """With each text replaced by what a function makes of it."""
        new = Texts.of(map(function, self.names))
        return Texts(new.names, new.codes[self.codes])

    @property
    def cells(self) -> Array:
        """Each row's text."""
        return np.array(self.names, object)[self.codes]


@dataclass
class Places:
    """An entry for each row. `x` is the station in the user's unit of length, or NaN."""

    marks: list[tuple[Column, Texts]]  # each column that may name the beams
    label: Texts  # the one of them that the results show
    storey: Texts
    case: Texts
    station: Texts
    zone: Texts  # left, mid or right, where the row stands for a part of the member
    x: Array
    member: Array
    diagram: Array  # equal for the rows of one member under one case and step
    envelope: Array  # equal for the Max and Min rows of one station, and -1 for any other row


def read_places(table: Table, fill: bool = True) -> Places:
    """With `fill`, a blank mark, storey or case stands for the one above it."""

    def columns(*roles: str) -> list[Column]:
        return [column for column in table.columns if column.role in roles]

    def first_of(found: Sequence[Column], fill: bool = fill) -> Texts:
        return _texts(found, table.size, fill)

    named = columns("mark", "analysis_mark") or list(filter(None, [table.label]))
    marks = [(column, first_of([column, *named])) for column in named]
    case = first_of(sorted(columns("case"), key=lambda column: "comb" not in column.key))
    place = first_of(columns("place")[:1], False)
    if any(column.key in ("node", "joint", "jt") for column in columns("place")[:1]):
        place = place.changed(lambda text: f"node {text}" if text else "")
    for index, (column, keys) in enumerate(marks):
        if table.program and column.heading.text.count("/") == 2:  # Member/Node/Case
            parts = keys.changed(lambda key: tuple(part.strip() for part in (*key.split("/", 2), "", "")))
            marks[index] = column, parts.changed(lambda part: part[0])
            place = parts.changed(lambda part: f"node {part[1]}" if part[1].isdecimal() else part[1])
            titles = Texts.of(zip(parts.changed(lambda part: part[2]).cells, case.cells, strict=True))
            case = titles.changed(lambda pair: pair[0] if pair[1] in pair[0] else " ".join(pair))
    storey = first_of(columns("storey")[:1])
    member = groups_of(storey.codes, *(texts.codes for _, texts in marks))
    steps = [first_of([column], False) for column in columns("step")]
    x, station = _stations(table, place)
    extreme = np.any([texts.each(lambda text: bool(_EXTREME.search(text))) for texts in (case, *steps)], axis=0)
    envelope = groups_of(member, case.changed(lambda name: _EXTREME.sub("", name)).codes, station.codes)
    zone = place.changed(lambda text: _END_ZONES.get(re.sub(r"\W", "", text).lower(), ""))
    diagram = groups_of(member, case.codes, *(step.codes for step in steps))
    label = next((texts for column, texts in marks if column is table.label), first_of([]))
    return Places(marks, label, storey, case, station, zone, x, member, diagram, np.where(extreme, envelope, -1))


def _texts(columns: Sequence[Column], size: int, fill: bool) -> Texts:
    """Each row's text in the first of the columns that has one."""
    names = [""]
    codes = np.zeros(size, int)
    for column in dict.fromkeys(columns):
        if not codes.all():
            texts = Texts.of(column.cells).changed(lambda cell: "" if is_void(cell) else cell_text(cell))
            codes = np.where((codes == 0) & texts.each(bool), texts.codes + len(names), codes)
            names += texts.names
    if fill:
        codes = codes[np.maximum.accumulate(np.where(codes == 0, 0, np.arange(size)))]
    used, codes = np.unique(codes, return_inverse=True)
    return Texts([names[code] for code in used], codes).changed(str)


def _stations(table: Table, place: Texts) -> tuple[Array, Texts]:
    column = table.in_role("station")
    if not column or not column.sample():
        return np.full(table.size, np.nan), place
    unit = column.unit or column.heading.unit or (FEET if table.system == "US" else METRE)
    x = numbers_of(table, replace(column, name="span", unit=unit)).numbers
    typed = Texts.of(column.cells).changed(lambda c: f"{round(c, 3):g}" if isinstance(c, float) else cell_text(c))
    return x, typed.changed(lambda text: f"{text} {unit.label}" if text[-1:].isdecimal() else text)
