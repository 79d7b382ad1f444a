"""Obeying titles, notes, remarks and number formats, and quoting every word that is not used."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from shearxl.core.status import InputError
from shearxl.inputs.measures import find_measure, fits
from shearxl.inputs.reading import read_bounded
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.harmless import RESULT, holds_forces, over_one
from shearxl.lists.columns.headings import parse
from shearxl.lists.columns.prose import FORCE, SUBJECT, UNPLACED, UNRELATED, alarms, is_notation, is_plain, read_prose
from shearxl.lists.columns.statements import SIGNS, Prose
from shearxl.lists.columns.table import Column, Quote, Table, rows_by
from shearxl.lists.columns.units import give_to_bare, with_moments
from shearxl.lists.columns.vocabulary import spec_of
from shearxl.lists.columns.words import FLANGED, fold
from shearxl.lists.read.grid import cell_text, format_words, is_value, is_void, number_in

_SWEEPING = re.compile(r"(?i)\b(except|all|other|apart|but|unless|similar|typ\w*)\b|\d ?([-–~]|to|bis|thru) ?\D{1,4}\d")
_BEFORE = {
    "db": "HTYØφ",
    "dbv": "HTYØφ",
    "s": ("@", "c/c", "crs", "cts"),
    "legs": ("L", "legs"),
}  # what a format may harmlessly show
_TELLING = re.compile(r"[^\W\d]{3}|^NG$|[^\x00-\x7f]|@|\d[^\d./-]+\d|^[HRTY]\d+-\d")
_OF_AXIAL_SIGN = re.compile(r"t(ens(ion)?)?(/|or)c(omp(ression)?)?|c/t|(axial|n|ned)(force)?(type|sense|sign)|sense")
_NO = {"no", "n", "false", "nein", "non"}
_AXIAL = {"t": "-1", "tension": "-1", "tens": "-1", "c": "1", "compression": "1", "comp": "1"}


def _named(table: Table, lines: Sequence[str]) -> Iterator[tuple[str, list[int] | None]]:
    """Each title or note, with the beams that it names if it is about those alone."""
    marks = (
        rows_by(enumerate(cell_text(cell).casefold() for cell in table.label.cells)) if table.label and lines else {}
    )
    for line in lines:
        words = set() if _SWEEPING.search(line) else set(re.findall(r"[^\W\d][\w-]*\d\w*", line.casefold()))
        yield line, sorted(row for word in words for row in marks.get(word, ())) or None


def obey_units(table: Table, lines: Sequence[str]) -> None:
    """`All dimensions in cm` holds for the bare lengths that it makes sense of, and `Forces in tonf` for actions."""
    for line, named in _named(table, [line for line in lines if not line.startswith(UNPLACED)]):
        for dimension, unit in with_moments({} if named else read_prose(line).units).items():
            if (bare := give_to_bare(table, unit)) and unit.label != dimension:
                labels = ", ".join(column.heading.label for column in bare)
                table.report.warnings.append(f'The list says "{line}", so these are read in {unit.label}: {labels}')


def read_lines(table: Table, lines: Sequence[str]) -> None:
    """Titles and notes."""
    for line, named in _named(table, lines):
        text = line.removeprefix(UNPLACED).removeprefix(UNRELATED)
        if line.startswith(UNRELATED) and not named:
            table.quotes.append(Quote(None, f'{UNRELATED}"{text}"', False))
            continue
        prose = read_prose(text)
        stops = prose.bears if text != line and not named else _obey(table, prose, named, text)
        stops |= bool(
            named and (prose.is_obscure or re.search(r", -?\d+([.,]\d+)?(, |$)", line))
        )  # or is a row of values
        if prose.bears or stops:
            table.statements.append(line)
        if stops or not (prose.bears or prose.units):
            table.quotes.append(Quote(named, f'"{text}"', stops))
        else:
            table.report.remarks.append(f'Obeyed: "{text}"')


def _obey(table: Table, prose: Prose, rows: list[int] | None, words: str) -> bool:
    """Record what some words say of some rows, or with None of the whole list. True if we cannot obey all of it."""
    stops = prose.stops
    for name, text in prose.said.items():
        stops |= not _record(table, name, text, rows or slice(None))
        table.said_in.setdefault(name, words)
    for dimension, unit in with_moments(prose.units).items():
        sizes = [column.unit.size if column.unit else 1000 for column in table.named("VEd", "NEd")]
        stops |= dimension == "kN" and unit.size > 1.01 * min(sizes, default=unit.size)
        stops |= bool(rows) and unit.label != dimension
    return stops


def _record(table: Table, name: str, text: str, rows: list[int] | slice) -> bool:
    """False for a value that is not plausible, or that other words contradict."""
    try:
        spec = None if name in SIGNS else spec_of(name)
        value = read_bounded(spec, text, table.system) / spec.kind.unit(table.system).size if spec else float(text or 0)
    except InputError:
        return False
    if name not in table.said:
        table.said[name] = np.full(table.size, np.nan)
    said = table.said[name]
    differs = abs(said[rows] - value) > 0
    said[rows] = np.where(differs, 0 if name == "sagging" else said[rows], value)
    return name == "sagging" or not differs.any()


def read_cells(table: Table, column: Column) -> None:
    """Every cell outside the inputs' columns is known to be harmless, or is obeyed, or stops its beam."""
    aside = column.heading.aside
    if column.name and not column.mapped and (alarms(aside) or not is_plain(fold(parse(aside)[0]))):
        quote_unseen(table, np.flatnonzero(column.filled()).tolist(), f'the words "{aside}" over {column.title}')
    if column.is_unread or column.role == "remark":
        cells = {cell for cell in set(column.cells) if not is_void(cell)}
    elif column.mapped or table.program or column.role in ("ignore", "case") or column.name not in ("", "section"):
        return
    else:  # a label must have a word, or look like bars or links
        cells = {
            cell for cell in set(column.cells) if type(cell) is str and _TELLING.search(cell) and not is_void(cell)
        }
    failing = over_one(column)
    cells |= failing
    read = _read_unknown if column.is_unread else _read_remark if column.role == "remark" else _read_label
    for cell, rows in rows_by(pair for pair in enumerate(column.cells if cells else ()) if pair[1] in cells).items():
        if (stops := cell in failing or read(table, column, cell_text(cell), rows)) is not None:
            words = f'{column.heading.label or column.title}: "{cell_text(cell)}"'
            table.quotes.append(Quote(rows, words, stops, column))


# Each of these says whether a cell stops its beams. None means that it need not even be quoted.


def _read_remark(table: Table, column: Column, text: str, rows: list[int]) -> bool | None:
    if column.key in ("shape", "section") and FLANGED.fullmatch(text):  # `doubts` sees that the width is the web's
        return False
    prose = read_prose(text)
    return _obey(table, prose, rows, text) or prose.is_obscure or (None if prose.bears else False)


def _read_label(table: Table, column: Column, text: str, rows: list[int]) -> bool | None:
    """A mark, a level, a place or a result is no prose, but may hold some."""
    words = re.sub(r"\d+", " ", fold(in_english(text)))
    if "cantilever" in words:
        _obey(table, Prose({"sagging": "0"}), rows, text)
    has_own_numbers = column.role in ("mark", "analysis_mark", "") or column.how == RESULT
    if FORCE.search(text) and not (column.how == RESULT and is_value(text)):
        return True
    if not has_own_numbers and (is_notation(text) or (SUBJECT.search(words) and read_prose(text).stops)):
        return True
    prose = read_prose(re.sub(r"\S*\d\S*", " ", text))
    return prose.stops or (prose.is_obscure and "(" in text) or alarms(words.replace("cantilever", "")) or None


def _read_unknown(table: Table, column: Column, text: str, rows: list[int]) -> bool | None:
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


def read_formats(table: Table, column: Column, formats: Mapping[int, str]) -> None:
    """The words in a column's number formats, by the beam. A unit becomes part of its cell."""
    column.cells = cells = list(column.cells)
    for words, rows in rows_by((row, format_words(code)) for row, code in formats.items()).items():
        unit = find_measure(words, certain=True)
        if unit and fits(unit, spec_of(column.name)) and not column.unit:
            for row in rows:
                cells[row] = f"{cells[row]:.15g} {unit.label}".replace(".", table.decimal or ".")
        elif not (unit and column.unit and unit.size == column.unit.size) and words not in _BEFORE.get(column.name, ()):
            quote_unseen(table, rows, f'the number format "{words}" in {column.title}')


def quote_unseen(table: Table, rows: list[int], words: str, stops: bool = True) -> None:
    """Words that are in no cell. A results file carries them among its doubts."""
    table.quotes.append(Quote(rows, words, stops and table.request.ignore_rest))
    if stops and not table.request.ignore_rest:
        table.doubt(rows, f"not read: {words}", carried=True)
