"""The specimens of a bending test, from a table of cells as a testing machine or a laboratory saves it."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import FORCE, LENGTH, Kind, System
from shearxl.inputs.measures import find_measure
from shearxl.inputs.numerals import marks_in, read_numeral
from shearxl.inputs.reading import NUMERAL, is_blank

Rows = Sequence[Sequence[Any]]

GAUGES = {"en14651": "CMOD", "c1609": "deflection"}  # what each test measures besides the load
# The words that head each kind of column. A later pattern serves only where an earlier one finds nothing.
HEADINGS = {
    "CMOD": (r"cmod|cod|opening",),
    "deflection": (r"deflections?|defl|δ|delta", r"lvdt", r"displacement|disp"),
    "load": (r"load|force|^[fp]",),
    "specimen": (r"specimen|sample|prism|^(beam|test|id|name|mark)$",),
}
RESET = 0.3  # mm: a gauge that falls back further than this in one reading may be on the next specimen
_BRACKETED = re.compile(r"[\[(]([^\])]+)[\])]")


class Specimen(NamedTuple):
    """One prism's readings. Both rise during the test, but the gauge need not start at zero."""

    name: str
    gauge: Array  # CMOD or deflection, in mm
    load: Array  # in N


class Record(NamedTuple):
    """A table's specimens, and the test that they are from."""

    test: str
    specimens: list[Specimen]


class Choices(NamedTuple):
    """What the user has said about the table."""

    test: str | None = None
    maps: Sequence[tuple[str, str]] = ()  # a name in `HEADINGS`, perhaps with a unit, or "ignore"; and its heading
    test_option: str = "test="  # how this interface spells the choice of a test, for messages


class _Column(NamedTuple):
    place: int
    heading: str
    mapped_as: str = ""


Header = Mapping[str, list[_Column]]


def read_record(rows: Rows, system: System, choices: Choices) -> Record:
    """Headings may be repeated down the table, and specimens may be stacked or side by side. Raises InputError."""
    headers = dict(_headers(rows, choices))
    if not headers and any(_is_header(_header(row, choices.maps)) for row in rows[:200]):
        raise InputError("there are no readings under the headings. Each reading must be a bare number, without a unit")
    test = _test_of(next(iter(headers.values()), {}), choices)
    gauge = GAUGES[test]
    if not headers:
        headers = {-1: _unheaded(rows, gauge)}
    pieces: dict[str, list[Specimen]] = {}
    for (top, header), end in zip(headers.items(), [*list(headers)[1:], len(rows)], strict=True):
        for name, gauges, load in _channels(header, gauge):
            label = next(iter(header.get("specimen", ())), None)
            pieces.setdefault(name, []).extend(_readings(rows, range(top + 1, end), [*gauges, load], label, system))
    specimens = []
    for channel, parts in pieces.items():
        for label, group in groupby(parts, key=lambda part: part.name):
            readings = np.hstack([[part.gauge, part.load] for part in group])
            specimens += _split_at_resets(channel or label, *readings)
    if not specimens:
        raise InputError(f"there are no readings of {gauge} and load")
    named = [one._replace(name=one.name or f"Specimen {number}") for number, one in enumerate(specimens, 1)]
    return Record(test, named)


def _headers(rows: Rows, choices: Choices) -> Iterator[tuple[int, Header]]:
    """Each row that heads a gauge and a load, and has readings just below it."""
    for name, heading in choices.maps:
        if _role(name) not in (*HEADINGS, "ignore"):
            raise InputError(f'--map cannot use "{name}". The names are {", ".join(HEADINGS)} and ignore')
        if not any(_headed(row, heading) for row in rows[:200]):
            raise InputError(f'no column is headed "{heading}"')
    for top, row in enumerate(rows):
        if not _has_readings(row):
            header = _header(row, choices.maps)
            if _is_header(header) and any(map(_has_readings, rows[top + 1 : top + 5])):
                yield top, header


def _is_header(header: Header) -> bool:
    loads = {column.place for column in header["load"]}
    return bool(loads) and any(column.place not in loads for gauge in GAUGES.values() for column in header[gauge])


def _role(name: str) -> str:
    role = _BRACKETED.sub("", name).strip().lower()
    return "CMOD" if role == "cmod" else role


def _words(text: object) -> str:
    """A heading without its unit, its case or its punctuation."""
    return " ".join(re.findall(r"[^\W_]+", _BRACKETED.sub(" ", str(text)).casefold()))


def _headed(row: Sequence[Any], heading: str) -> list[int]:
    """The columns that the user names by a heading, with or without its unit, or as `@C` by the letter."""
    if re.fullmatch("@[A-Za-z]", heading):
        place = ord(heading[1].upper()) - ord("A")
        return [place] if place < len(row) and not is_blank(row[place]) else []
    texts = {place: cell.strip() for place, cell in enumerate(row) if isinstance(cell, str) and cell.strip()}
    exact = [place for place, text in texts.items() if text == heading]
    return exact or [place for place, text in texts.items() if _words(text) == _words(heading)]


def _header(row: Sequence[Any], maps: Sequence[tuple[str, str]]) -> Header:
    mapped = [_Column(place, str(row[place]), name) for name, heading in maps for place in _headed(row, heading)]
    taken = {column.place for column in mapped}
    free = [_Column(place, cell) for place, cell in enumerate(row) if isinstance(cell, str) and place not in taken]
    header = {}
    for role, patterns in HEADINGS.items():
        searches = (re.compile(rf"\b({pattern})(?![a-z])").search for pattern in patterns)
        found = ([column for column in free if search(_words(column.heading))] for search in searches)
        header[role] = [column for column in mapped if _role(column.mapped_as) == role] or next(filter(None, found), [])
    header["specimen"] = [c for c in header["specimen"] if not any(c in header[r] for r in ("load", *GAUGES.values()))]
    return header


def _test_of(header: Header, choices: Choices) -> str:
    """Only a notched prism has a CMOD. Either kind has a deflection."""
    option = choices.test_option
    test = choices.test or ("en14651" if header.get("CMOD") else None)
    if test is None:
        raise InputError(
            "the record has no columns headed CMOD and Load, so it does not say which test it is from. Add "
            f"{option}c1609 for the deflection of an unnotched prism, or {option}en14651 for the CMOD of a notched one"
        )
    if header and test == "c1609" and header["CMOD"]:
        raise InputError(
            f"the record has a CMOD, so its prism was notched, and is not a C1609 test: use {option}en14651"
        )
    if header and not header[GAUGES[test]]:
        raise InputError("a notched prism needs a column headed CMOD. A deflection is not a CMOD")
    return test


def _unheaded(rows: Rows, gauge: str) -> Header:
    filled = sorted({place for row in rows for place, cell in enumerate(row) if not is_blank(cell)})
    first = next((row for row in rows if not all(map(is_blank, row))), ())
    if len(filled) != 2 or not _has_readings(first):
        raise InputError(
            f"the record needs a column headed {gauge} and one headed Load, or just those two columns in that order "
            f'without headings. In the command, --map "{gauge}=HEADING" and --map "load=HEADING" name other headings'
        )
    return {gauge: [_Column(filled[0], "")], "load": [_Column(filled[1], "")]}


def _channels(header: Header, gauge: str) -> list[tuple[str, list[_Column], _Column]]:
    """For each specimen across the table: its name, the gauges whose mean it takes, and its load."""
    gauges, loads = _alike(header[gauge], gauge), _alike(header["load"], "load")
    if len(loads) == 1:
        return [("", gauges, loads[0])]
    if len(gauges) not in (1, len(loads)):
        raise InputError(f"{len(gauges)} columns of {gauge} do not pair off with {len(loads)} of load: use --map")
    return [(f"Specimen {i + 1}", [gauges[i % len(gauges)]], load) for i, load in enumerate(loads)]


def _alike(columns: list[_Column], role: str) -> list[_Column]:
    """Several columns must differ only in a number, a letter or a side. A mean beside them is left out."""
    singles = [column for column in columns if not re.search(r"\b(mean|average|avg)\b", _words(column.heading))]
    columns = singles if len(singles) > 1 else columns
    stems = {re.sub(r"\d+|\b([a-e]|left|right|front|back)\b| ", "", _words(column.heading)) for column in columns}
    if len(stems) > 1:
        headings = " and ".join(f'"{column.heading}"' for column in columns)
        raise InputError(f'{headings} could each be the {role}. Keep one, or name it with --map "{role}=HEADING"')
    return columns


def _readings(
    rows: Rows, block: range, columns: list[_Column], label: _Column | None, system: System
) -> Iterator[Specimen]:
    """The rows under one header, for each label in turn. The last column is the load."""
    body = [[_cell(rows[row], column) for column in columns] for row in block]
    marks = marks_in(cell for cells in body for cell in cells)
    if len(marks) > 1:
        raise InputError("the numbers mix decimal points and decimal commas")
    numbers = np.array([[_number(cell, "," in marks) for cell in cells] for cells in body]).reshape(-1, len(columns))
    whole = np.flatnonzero(np.isfinite(numbers).all(axis=1))
    if not len(whole):
        return
    for row in np.setdiff1d(np.arange(whole[-1]), whole):
        faults = [cell for cell in body[row] if not is_blank(cell) and not _is_number(cell)]
        if faults and np.isfinite(numbers[row]).any():
            raise InputError(f'row {block[row] + 1} has "{faults[0]}" where it needs a number. Mend or delete that row')
    below = next((cells for cells in body[: whole[0]] if not all(map(is_blank, cells))), [None] * len(columns))
    kinds = [*[LENGTH] * (len(columns) - 1), FORCE]
    sizes = [_size(*each, system) for each in zip(columns, below, kinds, strict=True)]
    *gauges, load = (numbers[whole] * sizes).T
    gauge = gauges[0] if len(gauges) == 1 else np.mean([_rising(one - one[0]) for one in gauges], axis=0)
    names = [_cell(rows[block[row]], label) if label else None for row in whole]
    if len(set(names)) > len(names) / 2:  # a column headed Sample that counts the readings
        names = [None] * len(names)
    starts = {0: names[0]}
    for row, name in enumerate(names):
        if not is_blank(name) and name != starts[next(reversed(starts))]:
            starts[row] = name
    for start, end in pairwise([*starts, len(names)]):
        name = "" if is_blank(starts[start]) else str(starts[start]).strip().removesuffix(".0")
        yield Specimen(name, gauge[start:end], load[start:end])


def _rising(values: Array) -> Array:
    """Machines often log compression as negative."""
    return -values if values.sum() < 0 else values


def _split_at_resets(name: str, gauge: Array, load: Array) -> list[Specimen]:
    """A new specimen starts where the gauge jumps most of the way back, under little load, and is loaded again."""
    load = _rising(load)
    gauge = -gauge if (gauge - gauge[0]).sum() < 0 else gauge
    starts = [0]
    for row in np.flatnonzero(np.diff(gauge) < -RESET) + 1:
        if gauge[row - 1] - gauge[row] > 0.7 * np.ptp(gauge[starts[-1] : row]) and load[row] < 0.3 * load.max():
            starts.append(int(row))
    parts = [slice(start, end) for start, end in pairwise([*starts, len(gauge)])]
    parts = [part for part in parts if not part.start or load[part].max() > 0.2 * load.max()]
    names = [f"{name} ({number})" if name and len(parts) > 1 else name for number in range(1, len(parts) + 1)]
    return [Specimen(label, gauge[part], load[part]) for label, part in zip(names, parts, strict=True)]


def _size(column: _Column, below: object, kind: Kind, system: System) -> float:
    """Of the unit in --map, under the heading, in its brackets or at its end, or else of the usual one."""
    heading = column.heading
    under = [] if is_blank(below) or _is_number(below) else [str(below)]
    stated = [*_BRACKETED.findall(column.mapped_as), *under, *_BRACKETED.findall(heading)]
    for text in (*stated, *re.split(r"[\s,/_]+", heading.strip())[1:][-1:]):
        measure = find_measure(text, certain=True)
        if measure and measure.dimension == kind.si.label:
            return measure.size
        if measure:
            raise InputError(f'"{heading}" is in {measure.label}, but needs a unit such as {kind.unit(system).label}')
    if stated:
        raise InputError(f'"{heading}" has a unit that shearxl does not know: {stated[0]}')
    return kind.unit(system).size


def _cell(row: Sequence[Any], column: _Column) -> Any:
    return row[column.place] if column.place < len(row) else None


def _has_readings(row: Sequence[Any]) -> bool:
    numbers = filter(None, map(_is_number, row))
    return next(numbers, False) and next(numbers, False)


def _is_number(cell: object) -> bool:
    return math.isfinite(_number(cell, comma=False)) or math.isfinite(_number(cell, comma=True))


def _number(cell: object, comma: bool) -> float:
    """NaN unless it is a bare number with that decimal mark."""
    if not isinstance(cell, str):
        return float(cell) if isinstance(cell, int | float) and not isinstance(cell, bool) else math.nan
    if NUMERAL.fullmatch(plain := cell.strip().replace(",", ".") if comma else cell.strip()):
        return float(plain)
    numeral = read_numeral(cell)
    value = None if not numeral or numeral.unit else numeral.comma if comma else numeral.point
    return math.nan if value is None else value
