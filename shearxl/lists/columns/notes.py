"""Obeying titles, notes, remarks and number formats, and quoting every word that is not used."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.measures import Measure, find_measure, fits
from shearxl.inputs.reading import read_bounded
from shearxl.inputs.section_names import read_section_name
from shearxl.lists.columns.column import Column, number_in
from shearxl.lists.columns.harmless import RESULT, holds_forces
from shearxl.lists.columns.headings import read_force
from shearxl.lists.columns.listing import Listing, Quote
from shearxl.lists.columns.prose import SUBJECT, Prose, alarms, is_notation, is_plain, read_prose
from shearxl.lists.columns.values import USUAL
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.columns.words import fold
from shearxl.lists.read.grid import cell_text, format_words, is_void

SIGNS = ("axial sign", "moment sign", "sagging", "pressed", "")
_SWEEPING = re.compile(r"(?i)\b(except|all|other|apart|but|unless|similar|typ\w*)\b|\d ?([-–~]|to|bis|thru) ?\D{1,4}\d")
_BEFORE = {"db": "HTYØφ", "dbv": "HTYØφ", "s": "@", "legs": ("L", "legs")}  # what a format may harmlessly show
_NO = {"no", "n", "false", "nein", "non"}
_AXIAL = {"t": "-1", "tension": "-1", "tens": "-1", "c": "1", "compression": "1", "comp": "1"}


def _named(table: Listing, lines: Sequence[str]) -> Iterator[tuple[str, list[int]]]:
    """Each title or note, with the beams that it names if it is about those alone."""
    marks: dict[str, list[int]] = {}
    for row, cell in enumerate(table.label.cells if table.label and lines else ()):
        marks.setdefault(cell_text(cell).casefold(), []).append(row)
    for line in dict.fromkeys(lines):
        words = set() if _SWEEPING.search(line) else set(re.findall(r"[^\W\d][\w-]*\d\w*", line.casefold()))
        yield line, sorted(row for word in words for row in marks.get(word, ()))


def obey_units(table: Listing, lines: Sequence[str], among: Collection[str]) -> None:
    """`All dimensions in cm` holds for the bare lengths that it makes sense of, and `Forces in tonf` for actions."""
    for line, named in _named(table, [line for line in lines if line not in among and read_prose(line).units]):
        for dimension, unit in _with_moments({} if named else read_prose(line).units).items():
            bare = [column for column in table.read if not column.unit and _takes(column, unit)]
            for column in bare:
                column.unit = unit
            if bare and unit.label != dimension:
                labels = ", ".join(column.heading.label for column in bare)
                table.report.warnings.append(f'The list says "{line}", so these are read in {unit.label}: {labels}')


def read_lines(table: Listing, lines: Sequence[str], among: Collection[str]) -> None:
    """Titles and notes. We cannot tell how far one holds that stands `among` the beams and names none."""
    everyone = np.arange(table.size)
    for line, named in _named(table, lines):
        prose, rows = read_prose(line), np.array(named) if named else everyone
        stops = prose.bears if line in among and not named else _obey(table, prose, rows, whole=not named)
        if prose.bears:
            table.statements.append(line)
        if stops or not prose.bears:
            table.quotes.append(Quote(rows, f'"{line}"', stops))
        else:
            table.report.remarks.append(f'Obeyed: "{line}"')


def _with_moments(units: Mapping[str, Measure]) -> dict[str, Measure]:
    """Forces in tonf go with moments in tonf·m, and kips with kip·ft."""
    force = units.get("kN") or ("kN·m" in units and find_measure(units["kN·m"].label.split("·")[0]))
    if not force:
        return dict(units)
    arm = "ft" if force.label in ("kip", "lb") else "m"
    moment = find_measure(f"{force.label.replace('tonne', 'tonf')}·{arm}")
    return {"kN": force} | ({"kN·m": moment} if moment else {}) | dict(units)


def _takes(column: Column, unit: Measure) -> bool:
    if unit.dimension != "mm":
        return spec_of(column.name).kind.si.label == unit.dimension and column.name not in ("Es", "Ec")
    if column.name == "section":
        name = read_section_name(column.texts()[0]) if column.texts() else None
        return bool(name) and (number_in(name and name.second) or 0) * unit.size <= 2 * USUAL["section"]
    if column.name == "links":
        return unit.label == "cm" and not any(re.search(r"\d{3}", text) for text in column.texts())
    return column.name != "span" and 0 < column.typical() * unit.size <= 2 * USUAL.get(column.name, 0)


def _obey(table: Listing, prose: Prose, rows: Array, whole: bool = False) -> bool:
    """Record what some prose says of some rows. True if it says anything that we cannot obey."""
    stops = prose.stops
    for name, text in prose.said.items():
        try:
            value = float(text or 0) if name in SIGNS else _value(name, text, table)
        except InputError:
            stops = True
            continue
        said = table.said.setdefault(name, np.full(table.size, np.nan))
        stops |= name != "sagging" and bool(np.any(abs(said[rows] - value) > 0))
        said[rows] = np.where(abs(said[rows] - value) > 0, 0 if name == "sagging" else said[rows], value)
    for dimension, unit in _with_moments(prose.units).items():
        if dimension == "kN":  # a column's own unit may be the larger, but never the smaller
            stops |= any(unit.size > 1.01 * (c.unit.size if c.unit else 1000) for c in table.named("VEd", "NEd"))
        stops |= not whole and unit.label != dimension
    return stops


def _value(name: str, text: str, table: Listing) -> float:
    spec = spec_of(name)
    return read_bounded(spec, text, table.system) / spec.kind.unit(table.system).size


def read_cells(table: Listing) -> None:
    """Every cell outside the inputs' columns is known to be harmless, or is obeyed, or stops its beam."""
    for column in table.columns:
        if column.heading.aside and column.name and not column.mapped:
            aside = column.heading.aside
            if not is_plain(fold(aside)) or alarms(aside):
                _quote_unseen(
                    table, np.flatnonzero(column.filled()).tolist(), f'"{aside}" is over {column.title}', True
                )
        if column.role == "ignore" or column.name:
            continue
        found: dict[bool, list[int]] = {True: [], False: []}
        for cell, rows in _rows_by_cell(column).items():
            if (stops := _read_cell(table, column, cell, rows)) is not None:
                found[stops] += rows
        for stops, rows in found.items():
            quoted = column.each(column.quote) if rows else []
            table.quotes.append(Quote(np.array(rows, int), [quoted[row] for row in rows], stops, column))


def _rows_by_cell(column: Column) -> dict[Any, list[int]]:
    """The rows of each different cell that could matter."""
    if column.role in ("", "unread", "remark"):
        cells = {cell for cell in set(column.cells) if not is_void(cell)}
    elif column.role in ("mark", "analysis_mark", "storey", "harmless", "place"):
        telling = re.compile(r"[^\W\d]{3}|[^\x00-\x7f]" + r"|@|\d[^\d./-]+\d" * (column.role == "harmless"))
        cells = {cell for cell in set(column.cells) if type(cell) is str and telling.search(cell)}
    else:
        cells = set()
    rows: dict[Any, list[int]] = {}
    for row, cell in enumerate(column.cells if cells else ()):
        if cell in cells:
            rows.setdefault(cell, []).append(row)
    return rows


def _read_cell(table: Listing, column: Column, cell: Any, rows: list[int]) -> bool | None:
    """Whether a cell stops its beams, or None if it need not even be quoted."""
    text = cell_text(cell)
    if column.role == "remark":
        return _obey(table, read_prose(text), np.array(rows))
    if column.role == "ignore" or (column.mapped and column.role != "unread"):
        return None
    if column.role not in ("", "unread"):
        return _read_name(table, column, text, rows)
    heading = fold(column.heading.words)
    if (number_in(cell) == 0 or text.lower() in _NO) and (
        alarms(heading) or (holds_forces(column) and not column.texts())
    ):
        return None if not re.search("factor|char|serv|sls", heading) else True  # it says that there is none
    if not isinstance(cell, str) or column.role or not (is_plain(heading) or _is_axial(column) or alarms(heading)):
        return True
    prose = (
        Prose({"pressed": _AXIAL[text.lower()]})
        if _is_axial(column) and text.lower() in _AXIAL
        else read_prose(f"{heading} {text}")
    )
    if heading.startswith("cantilever"):
        prose = Prose({"sagging": "0"})
    return _obey(table, prose, np.array(rows)) or None if prose.said else True


def _is_axial(column: Column) -> bool:
    return bool(
        re.fullmatch(
            r"t(ens(ion)?)?(/|or)c(omp(ression)?)?|c/t|(axial|n|ned)(force)?(type|sense|sign)|sense", column.key
        )
    )


def _read_name(table: Listing, column: Column, text: str, rows: list[int]) -> bool | None:
    """A mark, a level or a place is no prose, but may hold some."""
    folded = fold(text)
    if "cantilever" in folded:
        _obey(table, Prose({"sagging": "0"}), np.array(rows))
        text = folded = folded.replace("cantilever", "")
    if column.role != "harmless" or column.how.startswith(RESULT):
        return (alarms(text) and not table.known) or None
    if column.how and not column.how.startswith("a name"):
        return None
    return alarms(text) or is_notation(text) or bool(SUBJECT.search(folded) and read_prose(text).stops) or None


def read_formats(table: Listing, column: Column, formats: Mapping[int, str]) -> None:
    """The words in a column's number formats, by the beam. A unit becomes part of its cell."""
    if not (formats and column.name and spec_of(column.name).is_number):
        return
    column.cells = cells = list(column.cells)
    strange: dict[str, list[int]] = {}
    for row, code in formats.items():
        words = format_words(code)
        unit = find_measure(words, certain=True)
        if unit and fits(unit, spec_of(column.name)) and not column.unit:
            cells[row] = f"{cells[row]:.15g} {unit.label}".replace(".", table.decimal or ".")
        elif not (unit and column.unit and unit.size == column.unit.size) and words not in _BEFORE.get(column.name, ()):
            strange.setdefault(words, []).append(row)
    for words, rows in strange.items():
        _quote_unseen(table, rows, f'{column.title} is shown with "{words}"', True)


def read_comment(table: Listing, row: int, text: str) -> None:
    """A comment on one of a beam's cells. It is never obeyed, because a results file would not hold it."""
    _quote_unseen(table, [row], f'the comment "{cell_text(text)}"', read_prose(cell_text(text)).bears)


def _quote_unseen(table: Listing, rows: list[int], words: str, stops: bool) -> None:
    """Words that are in no cell. A results file carries them among its doubts."""
    table.quotes.append(Quote(np.array(rows), words, stops and table.request.ignore_rest))
    for row in rows if stops and not table.request.ignore_rest else ():
        table.carried.setdefault(row, []).append(f"{words}, which was not read")


def settle_signs(table: Listing) -> None:
    """Give each moment and axial force its sign in each row, from its heading and from what the prose says."""
    blank = np.full(table.size, np.nan)
    for column in table.named("MEd", "NEd"):
        moment = column.name == "MEd"
        convention = table.said.get("moment sign" if moment else "axial sign", blank)
        stated = table.said.get("sagging" if moment else "pressed", blank)
        force = read_force(column.heading.words) if moment and not (column.mapped or table.known) else None
        if force and force.face:
            stated = np.full(table.size, force.face)
        at_support = bool(force and column.zone not in ("", "mid"))  # where hogging is often written with no sign
        if column.heading.text.startswith("Governing") or (
            np.isnan(convention).all() and np.isnan(stated).all() and not at_support
        ):
            continue
        typed = np.array(column.each(lambda cell: -1 if (number_in(cell) or 0) < 0 else 1))
        sign = np.where(np.isnan(convention) | column.mapped, column.sign, convention)
        unsure = (stated == 0) | (np.isnan(stated) & at_support)
        sign = np.where(unsure & (sign * typed > 0), 0, sign)
        against = (stated > 0) & (typed < 0) & (not (force and force.face))  # called sagging, but negative
        column.sign = np.where(against, 0, np.where(abs(stated) > 0, stated * typed, sign)).astype(int)
