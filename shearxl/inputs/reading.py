"""Turning what a user typed into numbers, one input at a time. A blank becomes NaN."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from numbers import Real
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import BLANK, Array, scalar
from shearxl.core.status import InputError
from shearxl.core.units import PERCENT, System, number_text
from shearxl.inputs.classes import STEELS, has_low_ductility, read_class, read_shape
from shearxl.inputs.measures import factor
from shearxl.inputs.notation import ambiguous_size, quoted, read_bar, read_bars, split_faces
from shearxl.inputs.numerals import read_numeral
from shearxl.inputs.table import DUCTILITIES, INPUTS, Input
from shearxl.inputs.written import read_written

NUMERAL = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
DECIMAL_COMMA = re.compile(r"[+-]?(0,\d+|\d+,(\d{1,2}|\d{4,}))", re.ASCII)  # 36,000 could be either

WORDS = {"true": "yes", "false": "no", "1": "yes", "1.0": "yes", "udl": "uniform", "a": "low", "l": "low"}
WORDS |= dict.fromkeys("bcne", "normal") | {"sagging": "bottom", "hogging": "top"}
_FAULTS = attrgetter("faults")


@dataclass(frozen=True)
class Unreadable:
    """Stands for a value that could not be read, such as an error cell. Its row fails with `reason`."""

    reason: str


class Curve(NamedTuple):
    """A measured relation in the engine's units, straight between its points."""

    x: Array
    y: Array


class Column(NamedTuple):
    """One input for all beams, in the user's units. A word, a curve or a text is held as its index."""

    values: Array
    faults: dict[int, str]  # why entries could not be read, by flat position
    items: tuple[Any, ...] = ()  # each Curve or Written


def read_number(spec: Input, cell: object, system: System | None = None) -> float:
    """One cell as a number in the user's units, or NaN for a blank. Raises InputError.

    Given the `system`, it also reads a value with its own unit, a grade of steel and a bar's size.
    """
    if cell is None:
        return math.nan
    if isinstance(cell, bool | np.bool_):
        raise InputError(f"{spec.name} is {str(cell).upper()}, not a number")
    if isinstance(cell, str):
        text = cell.strip()
        if not text:
            return math.nan
        if spec.kind is PERCENT:
            text = text.removesuffix("%").rstrip()
        if NUMERAL.fullmatch(text) or DECIMAL_COMMA.fullmatch(text):
            return float(text.replace(",", "."))
        if system:
            return _read_measured(spec, cell, system)
    elif isinstance(cell, Real) or hasattr(cell, "as_tuple"):  # Decimal is not registered as Real
        try:
            return float(cell)  # type: ignore[arg-type]
        except (OverflowError, ValueError):
            return math.inf
    raise InputError(f"{spec.name} = {quoted(cell)} is not a number")


def _read_measured(spec: Input, text: str, system: System) -> float:
    if spec.name == "dbv" and system == "SI" and (size := ambiguous_size(text)):
        raise InputError(f"dbv = {quoted(text)} could be an inch bar or {size} mm: give the diameter in mm")
    if (value := _read_named(spec.name, text)) is not None:
        return value / spec.kind.unit(system).size
    numeral = read_numeral(text)
    start = f"{spec.name} = {quoted(text)}"
    if not (numeral and numeral.unit):
        unit = re.fullmatch(rf"\s*{NUMERAL.pattern}\s*(?P<unit>[^\d\s.,:/].*)", text)
        raise InputError(f"{start} is not a number" + (f": {quoted(unit['unit'])} is not a known unit" if unit else ""))
    scale = factor(numeral.unit, spec, system)
    if scale is None:
        raise InputError(f"{start} is in {numeral.unit.label}, which is not a unit of {spec.name}")
    readings = {value * scale for value in (numeral.point, numeral.comma) if value is not None}
    if len(readings) > 1 and "," not in text and numeral.point:
        return numeral.point * scale
    plausible = [value for value in readings if within_bounds(spec, scalar(value * spec.kind.unit(system).size))]
    if len(readings) > 1 and len(plausible) != 1:
        raise InputError(f"{start} could be {numeral.point:g} or {numeral.comma:g}: leave out the comma")
    return plausible[0] if plausible else readings.pop()


def _read_named(name: str, text: str) -> float | None:
    """A value that goes by a name, such as B500B or #8, in the engine's units."""
    if name in STEELS:
        return read_class(name, text)
    if name in ("db", "dbv", "db_max") and not text.strip()[0].isdigit() and (bar := read_bar(text)):
        return bar.diameter
    return bars.area if name == "Asc" and (bars := read_bars(text)) else None


def is_blank(cell: object) -> bool:
    """Whether the cell is None, NaN, or text with nothing but spaces."""
    return cell is None or (isinstance(cell, str) and not cell.strip()) or (isinstance(cell, float) and cell != cell)


def _read_choice(spec: Input, cell: object) -> float:
    if is_blank(cell) or (type(cell) in (int, float) and cell == 0):  # Calc passes an empty cell as 0
        return math.nan
    word = str(cell).strip().lower()
    if spec.name == "fibre" and word not in spec.choices:
        word = read_shape(word) or ""
        if not word:
            return math.nan
    for index, choice in enumerate(spec.choices):
        if choice.lower() in (word, WORDS.get(word)):
            return index
    raise InputError(f"{spec.name} = {quoted(cell)} is not one of {', '.join(spec.choices)}")


def read_curve(spec: Input, given: Any, system: System) -> Curve:
    """Points as text (`0:2.1 0.5:1.8`) or as pairs of numbers."""
    assert spec.axes
    across, up = spec.axes
    form = f"{spec.name} needs two or more points, {across.name}:{up.name}, such as 0:2 0.5:1.6 2.5:1.1"
    if isinstance(given, str):
        given = [point.strip(",").split(":") for point in re.sub(r"\s*:\s*", ":", given).split()]
    try:
        points = [(read_number(across, x), read_number(up, y)) for x, y in given]
    except (TypeError, ValueError):
        raise InputError(form) from None
    if len(points) < 2 or any(math.isnan(x + y) for x, y in points):
        raise InputError(form)
    if points[0][0] != 0 or any(after[0] <= before[0] for before, after in pairwise(points)):
        raise InputError(f"{spec.name}: the {across.name} must start at 0 and rise from point to point")
    columns = []
    for axis, column in zip(spec.axes, zip(*points, strict=True), strict=True):
        values = np.array(column) * axis.kind.unit(system).size
        for value in values[~within_bounds(axis, values)]:
            raise InputError(f"{spec.name}: {describe_bound(axis, value, system)}")
        columns.append(values)
    return Curve(*columns)


def read_column(spec: Input, given: Any, system: System) -> Column:
    """A scalar or an array-like of any cells. Entries that cannot be read become NaN, with their reason."""
    if type(given) is float and spec.is_number:
        return tuple.__new__(Column, (scalar(given), {}, ()))  # twice as quick as Column()
    items: list[Any] = []
    if given is None or isinstance(given, str | int | float) or (spec.axes and _is_points(given)):
        try:
            return Column(scalar(_read_cell(spec, given, system, items)), {}, tuple(items))
        except InputError as fault:
            return Column(BLANK, {0: str(fault)})

    cells = _as_array(spec, given)
    if spec.is_number and cells.dtype.kind in "fiu":
        return Column(cells.astype(float, copy=False)[()], {})
    flat = cells.ravel().tolist()
    if not set(map(type, flat)) <= {str, float, type(None)}:  # True would be taken for 1, and a list has no hash
        flat = [cell if type(cell) in (str, float) else _Alone(cell) for cell in flat]
    numbers, reasons = {}, {}
    for cell in dict.fromkeys(flat):
        try:
            numbers[cell] = _read_cell(spec, cell.value if type(cell) is _Alone else cell, system, items)
        except InputError as fault:
            numbers[cell] = math.nan
            reasons[cell] = str(fault)
    values = np.fromiter(map(numbers.__getitem__, flat), float, len(flat))
    faults = {position: reasons[cell] for position, cell in enumerate(flat) if cell in reasons} if reasons else {}
    return Column(values.reshape(cells.shape)[()], faults, tuple(items))


@dataclass(eq=False)
class _Alone:
    """A cell that is read by itself, and not once for all that equal it."""

    value: object


def _read_cell(spec: Input, cell: Any, system: System, items: list[Any]) -> float:
    """A number, the index of a word, or the index of what is added to `items`. Raises InputError."""
    if isinstance(cell, Unreadable):
        raise InputError(f"{spec.name}: {cell.reason}")
    if spec.is_number:
        return cell if type(cell) is float else read_number(spec, cell, system)
    if spec.choices:
        return _read_choice(spec, cell)
    if is_blank(cell) or (spec.written and type(cell) in (int, float) and cell == 0):
        return math.nan
    items.append(read_written(spec.name, str(cell), system) if spec.written else read_curve(spec, cell, system))
    return len(items) - 1


def read_columns(named: Mapping[str, Any], specs: Mapping[str, Input], system: System) -> dict[str, Column]:
    """The inputs that are in `specs`. Text such as `4H25` that was given for `Asl` moves to `bars`."""
    columns = {name: read_column(specs[name], value, system) for name, value in named.items() if name in specs}
    if any(map(_FAULTS, columns.values())):
        _move_texts(columns, named, specs, system)
    if "fyv" in columns and not isinstance(named["fyv"], float | int):
        _add_ductility(columns, named["fyv"])
    return columns


def _move_texts(
    columns: dict[str, Column], named: Mapping[str, Any], specs: Mapping[str, Input], system: System
) -> None:
    """Give the cells that their own input could not read to the input that takes such text."""
    if "bars" in columns and columns["bars"].faults and not {"bars_top", "bars_bottom"} & columns.keys():
        _split_bars(columns, named["bars"], system)
    for name in [name for name, column in columns.items() if column.faults and specs[name].takes]:
        target = specs[name].takes
        if target in columns and not (columns[target].values != columns[target].values).all():
            continue
        faults = columns[name].faults
        cells = np.array(named[name], dtype=object)
        texts = np.full(cells.size, None)
        for position in faults:
            texts[position] = cell if isinstance(cell := cells.flat[position], str) else None
        index, unread, items = read_column(INPUTS[target], texts.reshape(cells.shape), system)
        for position in [position for position in faults if texts[position] is not None]:
            if position not in unread:
                del faults[position]
            elif "/" in texts[position] or (specs[name].is_number and not read_numeral(texts[position])):
                faults[position] += f", and as {unread[position]}"
        if items:
            columns[target] = Column(index, {}, items)


def _split_bars(columns: dict[str, Column], given: Any, system: System) -> None:
    """Move each text that has the bars of both faces to `bars_top` and `bars_bottom`."""
    cells = np.array(given, dtype=object)
    faults = columns["bars"].faults
    texts = np.full((2, cells.size), None)
    for position in list(faults):
        if faces := split_faces(str(cells.flat[position])):
            texts[:, position] = faces
            del faults[position]
    if texts.any():
        for name, face in zip(("bars_top", "bars_bottom"), texts, strict=True):
            columns[name] = read_column(INPUTS[name], face.reshape(cells.shape), system)


def _add_ductility(columns: dict[str, Column], grades: Any) -> None:
    """A grade such as B500A or D500L says that the links are of low ductility."""
    if isinstance(grades, str) and not has_low_ductility(grades):
        return
    cells = _as_array(INPUTS["fyv"], grades)
    if cells.dtype.kind in "OU":
        flat = cells.ravel().tolist()
        if grades_low := set(filter(has_low_ductility, {cell for cell in flat if isinstance(cell, str)})):
            low = np.array([isinstance(cell, str) and cell in grades_low for cell in flat]).reshape(cells.shape)
            given = columns.get("link_ductility", Column(BLANK, {}))
            columns["link_ductility"] = Column(np.where(low, DUCTILITIES.index("low"), given.values)[()], given.faults)


def _is_points(given: Any) -> bool:
    """Whether a curve input is one curve's pairs, and not one text per beam."""
    cells = np.array(given, dtype=object)
    return cells.ndim == 2 and cells.shape[1] == 2 and not any(":" in str(cell) for cell in cells.flat)


def _as_array(spec: Input, given: Any) -> Array:
    if isinstance(given, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(given), None, given.data.astype(object))  # type: ignore[call-overload]
    if hasattr(given, "__array__"):
        return np.asarray(given)
    try:
        cells = np.array(given, dtype=object)  # numpy's own guess would turn True into 1 and numbers into text
    except ValueError:
        raise InputError(f"{spec.name} has rows of different lengths") from None
    return cells.astype(float) if set(map(type, cells.flat)) <= {float, type(None)} else cells


def read_bounded(spec: Input, cell: object, system: System) -> float:
    """In the engine's units. A blank is an error."""
    value = read_number(spec, cell, system) * spec.kind.unit(system).size
    if not (within_bounds(spec, scalar(value)) or (value == 0 and spec.zero == "value")):
        raise InputError(describe_bound(spec, value, system) if value == value else f"{spec.name} is blank")
    return value


def read_options(named: Mapping[str, Any], specs: Mapping[str, Input], system: System) -> dict[str, float]:
    """An option that cannot be used is an error, because the user expects it to count."""
    for name in named.keys() - specs.keys():
        raise InputError(f"{name} has no use here. The names are {', '.join(specs)}")
    return {name: read_bounded(specs[name], cell, system) for name, cell in named.items() if not is_blank(cell)}


def within_bounds(spec: Input, values: Array) -> Array:
    """The mask of the values that the input allows. A blank is not among them."""
    low, high = spec.bounds
    return (values >= low) & (values <= high)


def describe_bound(spec: Input, value: float, system: System) -> str:
    """Why a value (in the engine's units) is not plausible, and which unit would make sense of it."""
    kind, (low, high) = spec.kind, spec.bounds
    typed = float(value) / kind.unit(system).size
    start = f"{spec.name} = {kind.show(value, system)}"
    if value < 0 <= low:
        return f"{start} cannot be negative"
    if value == 0:
        return f"{start} cannot be zero"
    limit = f"below {kind.show(low, system)}" if value < low else f"above {kind.show(high, system)}"
    limit += ", so it is not plausible"
    guesses = [unit.label for unit in kind.mistakes if low <= typed * unit.size <= high][:2]
    if kind is PERCENT and guesses:
        return f"{start} is {limit} (a fraction? For {number_text(100 * typed)} % enter {number_text(100 * typed)})"
    if spec.name == "ff" and typed > 200:
        guesses = ["the fibre's own tensile strength, which no model uses"]
    if spec.name == "link_angle":
        guesses = ["measured from the vertical, or in radians"]
    if spec.name == "Vf" and 8 < typed <= 630:
        guesses = ["a dosage", "CSA's shear force, which is VEd here"]
    return f"{start} is {limit}" + (f" ({' or '.join(guesses)}?)" if guesses else "")
