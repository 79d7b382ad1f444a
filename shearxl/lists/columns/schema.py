"""Finding a program's table on a sheet by its exact headings, and giving each column its schema's meaning."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any
from unicodedata import normalize

import numpy as np

from shearxl.inputs.measures import Measure, find_measure, fits
from shearxl.lists.columns.header import SEARCHED_ROWS
from shearxl.lists.columns.programs import OTHER_MEMBERS, PROGRAMS, Program
from shearxl.lists.columns.table import Column
from shearxl.lists.columns.vocabulary import ACTIONS, ROLES, spec_of
from shearxl.lists.read.grid import Grid, cell_text, is_void

FACES = {"sagging": 1, "hogging": -1}


def program_in(grid: Grid) -> tuple[Program, int] | None:
    """The program whose table is on this sheet, if there is one, and the row of its headings."""
    for index, row in enumerate(grid.rows[:SEARCHED_ROWS]):
        keys = {key for cell in row if isinstance(cell, str) for key in _readings(cell)}
        for program in PROGRAMS if keys.isdisjoint(_keys(OTHER_MEMBERS)) else ():
            if all(keys & _keys(headings) for headings in program.known_by):
                return program, index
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


def apply_schema(program: Program, columns: Sequence[Column]) -> None:
    """Give the columns their meanings, unless the user has, and give the actions their signs."""
    meanings = {key: meaning for meaning, headings in program.headings.items() for key in _keys(headings)}
    own = {}
    for column in columns:
        readings = _readings(column.heading.text)
        own[column], unit = next(((meanings[key], readings[key]) for key in readings if key in meanings), ("", None))
        if meanings.get(_fold(column.heading.text.partition("(")[0])) == "harmless":  # its unit may be strange, as cm⁴
            own[column] = own[column] or "harmless"
        if not column.mapped:
            _give_meaning(column, own[column], unit or column.heading.unit, program)
        if column.name and program.flags:
            column.cells = [cell.rstrip(program.flags) if isinstance(cell, str) else cell for cell in column.cells]
    ends = _end_signs(columns) if program.inverts_far_end else None
    for column in (column for column in columns if own[column] == column.name and np.all(column.sign != -1)):
        signs = {"MEd": program.sagging, "NEd": program.compression or int(column.mapped)}
        column.sign = (signs if ends is None else {"MEd": -ends, "NEd": ends, "VEd": ends}).get(column.name, 1)


def _give_meaning(column: Column, meaning: str, unit: Measure | None, program: Program) -> None:
    text = column.heading.text
    plain = {_fold(heading): word for heading, word in program.harmless_if.items()}.get(_fold(text))
    if meaning in (*ACTIONS, *FACES, "station") and not unit and column.heading.label != text:
        column.leave("its unit is not one that shearxl knows", "unread")
    elif plain and all(is_void(cell) or _fold(cell_text(cell)) == _fold(plain) for cell in set(column.cells)):
        column.leave(f"every row is {plain}")
    elif meaning == "harmless":
        column.leave("", "" if unit and unit.dimension in ("kN", "kN·m") else "harmless")
    elif meaning in (*ROLES, *FACES, "section") or (meaning and fits(unit, spec_of(meaning))):
        column.role = meaning if meaning in ROLES else ""
        column.name = "" if meaning in ROLES else "MEd" if meaning in FACES else meaning
        column.unit = unit
        column.sign = FACES[meaning] * column.typed_signs() if meaning in FACES else 1


def _end_signs(columns: Sequence[Column]) -> Any:
    """1 at a member's start and -1 at its end, where the table shows them by leaving the second row's case blank."""
    roles = {column.role: column for column in columns}
    if "case" not in roles or "place" not in roles or "station" in roles:
        return None
    blank = roles["case"].where(is_void)
    return None if len(blank) % 2 or blank[::2].any() or not blank[1::2].all() else np.where(blank, -1, 1)
