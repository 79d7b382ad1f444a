"""Obeying titles, notes, remarks and number formats, and quoting every word that is not used."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.inputs.measures import find_measure, fits
from shearxl.inputs.reading import read_bounded
from shearxl.lists.columns.column import Column, number_in
from shearxl.lists.columns.harmless import RESULT, holds_forces
from shearxl.lists.columns.headings import read_force
from shearxl.lists.columns.listing import Listing, Quote
from shearxl.lists.columns.prose import SUBJECT, Prose, alarms, is_notation, is_plain, read_prose
from shearxl.lists.columns.units import give_to_bare, with_moments
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.columns.words import FLANGED, fold
from shearxl.lists.read.grid import cell_text, format_words, is_void

GOVERNING = "Governing"  # begins the headings of the forces that a join adds
UNPLACED = "elsewhere: "  # begins a statement in a results file that must not be obeyed
SIGNS = ("axial sign", "moment sign", "sagging", "pressed", "")
_SWEEPING = re.compile(r"(?i)\b(except|all|other|apart|but|unless|similar|typ\w*)\b|\d ?([-–~]|to|bis|thru) ?\D{1,4}\d")
_BEFORE = {"db": "HTYØφ", "dbv": "HTYØφ", "s": "@", "legs": ("L", "legs")}  # what a format may harmlessly show
_TELLING = re.compile(r"[^\W\d]{3}|[^\x00-\x7f]|@|\d[^\d./-]+\d|^[HRTY]\d+-\d")
_OF_AXIAL_SIGN = re.compile(r"t(ens(ion)?)?(/|or)c(omp(ression)?)?|c/t|(axial|n|ned)(force)?(type|sense|sign)|sense")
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
        for dimension, unit in with_moments({} if named else read_prose(line).units).items():
            bare = give_to_bare(table, unit)
            if bare and unit.label != dimension:
                labels = ", ".join(column.heading.label for column in bare)
                table.report.warnings.append(f'The list says "{line}", so these are read in {unit.label}: {labels}')


def read_lines(table: Listing, lines: Sequence[str], among: Collection[str]) -> None:
    """Titles and notes. We cannot tell how far one holds that is `among` the beams or in another table."""
    everyone = np.arange(table.size)
    for line, named in _named(table, lines):
        prose = read_prose(line)
        rows = np.array(named) if named else everyone
        stops = prose.bears if line in among and not named else _obey(table, prose, rows, line, whole=not named)
        stops |= bool(named and re.search(r", -?\d+([.,]\d+)?(, |$)", line))  # a row of values about a beam
        if prose.bears or stops:
            table.statements.append(UNPLACED + line if line in among else line)
        if stops or not (prose.bears or prose.units):
            table.quotes.append(Quote(rows, f'"{line}"', stops))
        else:
            table.report.remarks.append(f'Obeyed: "{line}"')


def _obey(table: Listing, prose: Prose, rows: Array, words: str, whole: bool = False) -> bool:
    """Record what some words say of some rows, or of the `whole` list. True if they say more than we can obey."""
    stops = prose.stops
    for name, text in prose.said.items():
        stops |= not _record(table, name, text, rows)
        table.said_in.setdefault(name, words)
    for dimension, unit in with_moments(prose.units).items():
        sizes = [column.unit.size if column.unit else 1000 for column in table.named("VEd", "NEd")]
        stops |= dimension == "kN" and unit.size > 1.01 * min(sizes, default=unit.size)
        stops |= not whole and unit.label != dimension
    return stops


def _record(table: Listing, name: str, text: str, rows: Array) -> bool:
    """False for a value that is not plausible, or that other words contradict."""
    try:
        spec = None if name in SIGNS else spec_of(name)
        value = read_bounded(spec, text, table.system) / spec.kind.unit(table.system).size if spec else float(text or 0)
    except InputError:
        return False
    said = table.said.setdefault(name, np.full(table.size, np.nan))
    differs = abs(said[rows] - value) > 0
    said[rows] = np.where(differs, 0 if name == "sagging" else said[rows], value)
    return name == "sagging" or not differs.any()


def read_cells(table: Listing) -> None:
    """Every cell outside the inputs' columns is known to be harmless, or is obeyed, or stops its beam."""
    for column in table.columns:
        aside = column.heading.aside
        if column.name and not column.mapped and (alarms(aside) or not is_plain(fold(aside))):
            _quote_unseen(
                table, np.flatnonzero(column.filled()).tolist(), f'the words "{aside}" over {column.title}', True
            )
        read = _read_unknown if column.is_unread else _read_remark if column.role == "remark" else _read_label
        found: dict[bool | None, list[int]] = {True: [], False: [], None: []}
        for cell, rows in _rows_by_cell(table, column).items():
            found[read(table, column, cell_text(cell), np.array(rows))] += rows
        quoted = column.each(column.quote) if found[True] or found[False] else []
        for stops in (True, False):
            table.quotes.append(
                Quote(np.array(found[stops], int), [quoted[row] for row in found[stops]], stops, column)
            )


def _rows_by_cell(table: Listing, column: Column) -> dict[Any, list[int]]:
    """The rows of each different cell that could matter. A label must have a word, or look like bars or links."""
    cells = set()
    if column.is_unread or column.role == "remark":
        cells = {cell for cell in set(column.cells) if not is_void(cell)}
    elif not (column.mapped or table.known or column.role in ("ignore", "case")) and column.name in ("", "section"):
        cells = {cell for cell in set(column.cells) if type(cell) is str and _TELLING.search(cell)}
    rows: dict[Any, list[int]] = {}
    for row, cell in enumerate(column.cells if cells else ()):
        if cell in cells:
            rows.setdefault(cell, []).append(row)
    return rows


# Each of these says whether a cell stops its beams. None means that it need not even be quoted.


def _read_remark(table: Listing, column: Column, text: str, rows: Array) -> bool | None:
    if column.key in ("shape", "section") and FLANGED.fullmatch(text):  # `doubts` sees that the width is the web's
        return False
    prose = read_prose(text)
    return _obey(table, prose, rows, text) or prose.is_obscure or (None if prose.bears else False)


def _read_label(table: Listing, column: Column, text: str, rows: Array) -> bool | None:
    """A mark, a level, a place or a result is no prose, but may hold some."""
    words = re.sub(r"\d+", " ", fold(text))
    if "cantilever" in words:
        _obey(table, Prose({"sagging": "0"}), rows, text)
    if alarms(words.replace("cantilever", "")):
        return True
    if column.role in ("mark", "analysis_mark", "") or column.how == RESULT:  # whose numbers are their own
        return bool(SUBJECT.search(words) and read_prose(words).stops) or None
    return is_notation(text) or bool(SUBJECT.search(words) and read_prose(text).stops) or None


def _read_unknown(table: Listing, column: Column, text: str, rows: Array) -> bool | None:
    """Any value stops a pass, unless the heading and the cell together say something that we know, and no more."""
    heading = fold(column.heading.words)
    number = number_in(text)
    if number == 0 or text.lower() in _NO:
        absent = (alarms(heading) and not re.search("factor|char|serv|sls", heading)) or holds_forces(column)
        return None if absent else True
    if _OF_AXIAL_SIGN.fullmatch(column.key) and text.lower() in _AXIAL:
        prose = Prose({"pressed": _AXIAL[text.lower()]})
    elif heading.strip("?") == "cantilever":
        prose = Prose({"sagging": "0"})
    elif number is None and not column.role and is_plain(heading):
        prose = read_prose(f"{heading} {text}")
    else:
        return True
    return not prose.said or _obey(table, prose, rows, text) or None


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
        _quote_unseen(table, rows, f'the number format "{words}" in {column.title}', True)


def read_comment(table: Listing, row: int, text: str) -> None:
    """A comment on one of a beam's cells. It is never obeyed, because a results file would not hold it."""
    _quote_unseen(table, [row], f'the comment "{cell_text(text)}"', read_prose(cell_text(text)).bears)


def _quote_unseen(table: Listing, rows: list[int], words: str, stops: bool) -> None:
    """Words that are in no cell. A results file carries them among its doubts."""
    table.quotes.append(Quote(np.array(rows), words, stops and table.request.ignore_rest))
    for row in rows if stops and not table.request.ignore_rest else ():
        table.carried.setdefault(row, []).append(f"not read: {words}")


def settle_signs(table: Listing) -> None:
    """Give each moment and axial force its sign in each row, from its heading and from what the prose says."""
    blank = np.full(table.size, np.nan)
    for column in table.named("MEd", "NEd"):
        names = ("moment sign", "sagging") if column.name == "MEd" else ("axial sign", "pressed")
        convention, stated = (table.said.get(name, blank) for name in names)
        force = (
            read_force(column.heading.words) if column.name == "MEd" and not (column.mapped or table.known) else None
        )
        if column.heading.text.startswith(GOVERNING):
            continue  # a join wrote it, in our own convention
        if force and force.face:
            column.sign = force.face * _typed_signs(column)
        elif force and column.zone not in ("", "mid"):  # at a support, hogging is often written with no sign
            column.sign = _signs(column, convention, np.nan_to_num(stated))
        elif table.said.keys() & names:
            column.sign = _signs(column, convention, stated)


def _typed_signs(column: Column) -> Array:
    return np.where(column.where(lambda cell: (number_in(cell) or 0) < 0), -1, 1)


def _signs(column: Column, convention: Array, stated: Array) -> Array:
    """`stated` is 1 for sagging or compression, -1 for the opposite, and 0 where a positive value may be either."""
    typed = _typed_signs(column)
    sign = np.where(np.isnan(convention) | column.mapped, column.sign, convention)
    unknown = ((stated == 0) & (sign * typed > 0)) | ((stated > 0) & (typed < 0))
    return np.where(unknown, 0, np.where(abs(stated) > 0, stated * typed, sign)).astype(int)
