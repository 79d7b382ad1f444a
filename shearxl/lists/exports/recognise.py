"""Finding a program's table on a sheet by its exact headings, and giving each column its schema's meaning."""

import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache, partial
from typing import Any
from unicodedata import normalize

import numpy as np

from shearxl.inputs.measures import Measure, find_measure, fits
from shearxl.lists.columns import ACTIONS, Column, Table, spec_of
from shearxl.lists.columns.blocks import read_sheet
from shearxl.lists.columns.find import table_of
from shearxl.lists.columns.header import SEARCHED_ROWS
from shearxl.lists.columns.vocabulary import ROLES
from shearxl.lists.exports.programs import OTHER_MEMBERS, PROGRAMS, Program
from shearxl.lists.read.grid import Grid, cell_text, is_void
from shearxl.lists.request import Request

FACES = {"sagging": 1, "hogging": -1}


def table_in(grid: Grid, request: Request, shared: bool = False) -> Table | None:
    """The table of a known program on this sheet, if there is one. Raises InputError."""
    for index, row in enumerate(grid.rows[:SEARCHED_ROWS]):
        if program := _program_of(row):
            sheet = read_sheet(grid, request, shared, index)
            table = table_of(sheet, request, shared, partial(_apply, program))
            table.program = program
            return table
    return None


def _fold(text: str) -> str:
    return re.sub(r"[\s_/()\[\]]|(?<=\w)-", "", normalize("NFKC", text)).casefold()


@cache
def _keys(headings: str) -> frozenset[str]:
    return frozenset(map(_fold, headings.split("|")))


@lru_cache(maxsize=4096)
def _readings(heading: str) -> dict[str, Measure | None]:
    """A heading as it stands, and without the unit that ends it."""
    found: dict[str, Measure | None] = {_fold(heading): None}
    for gap in re.finditer(r"[\s_(\[（]", heading[:60]):
        if unit := find_measure(heading[gap.end() :], certain=True):
            found.setdefault(_fold(heading[: gap.start()]), unit)
    return found


def _keys_in(row: Sequence[Any]) -> set[str]:
    return {key for cell in row if isinstance(cell, str) for key in _readings(cell)}


def _program_of(row: Sequence[Any]) -> Program | None:
    keys = _keys_in(row)
    if keys & _keys(OTHER_MEMBERS):
        return None
    return next((program for program in PROGRAMS if all(keys & _keys(one) for one in program.known_by)), None)


def _apply(program: Program, columns: Sequence[Column]) -> None:
    meanings = {key: meaning for meaning, headings in program.headings.items() for key in _keys(headings)}
    for column in columns:
        if not column.mapped:
            _give_meaning(column, meanings, program)
        if column.name and program.flags:
            column.cells = [cell.rstrip(program.flags) if isinstance(cell, str) else cell for cell in column.cells]
    ends = _end_signs(columns) if program.inverts_far_end else None
    for column in columns:
        own = any(meanings.get(key) == column.name for key in _readings(column.heading.text))
        if own and column.name == "MEd" and not (column.mapped and column.sign == -1):
            column.sign = program.sagging if ends is None else -ends
        elif own and column.name == "VEd" and ends is not None:
            column.sign = ends
        elif own and column.name == "NEd" and not (column.mapped and column.sign == -1):
            column.sign = ends if ends is not None else program.compression or int(column.mapped)


def _give_meaning(column: Column, meanings: Mapping[str, str], program: Program) -> None:
    text = column.heading.text
    readings = _readings(text)
    key = next((key for key in readings if key in meanings), None)
    unit = (readings[key] if key else None) or column.heading.unit
    meaning = meanings[key] if key else ""
    plain = {_fold(heading): word for heading, word in program.harmless_if.items()}.get(_fold(text))
    bare = _fold(text.partition("(")[0])  # for units that no input has, such as cm⁴
    if meaning in (*ACTIONS, *FACES, "station") and not unit and column.heading.label != text:
        column.leave("its unit is not one that shearxl knows", "unread")
    elif plain and all(is_void(cell) or _fold(cell_text(cell)) == _fold(plain) for cell in set(column.cells)):
        column.leave(f"every row is {plain}")
    elif "harmless" in (meaning, meanings.get(bare)) and not (unit and unit.dimension in ("kN", "kN·m")):
        column.leave("")
    elif meaning in ROLES:
        column.role = meaning
        column.unit = unit
    elif meaning in FACES:
        negative = column.where(lambda cell: cell_text(cell).startswith(("-", "−")))
        column.name = "MEd"
        column.unit = unit
        column.sign = np.where(negative, -1, 1) * FACES[meaning]
    elif meaning and meaning != "harmless" and (meaning == "section" or fits(unit, spec_of(meaning))):
        column.name = meaning
        column.unit = unit


def _end_signs(columns: Sequence[Column]) -> Any:
    """1 at a member's start and -1 at its end, where the table shows them by leaving the second row's case blank."""
    roles = {column.role: column for column in columns}
    if "case" not in roles or "place" not in roles or "station" in roles:
        return None
    blank = roles["case"].where(is_void)
    return None if len(blank) % 2 or blank[::2].any() or not blank[1::2].all() else np.where(blank, -1, 1)
