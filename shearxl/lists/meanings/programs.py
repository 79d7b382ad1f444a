"""The exports of analysis programs: their axes, their signs, and the columns that say where a force acts."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import Array
from shearxl.inputs.aliases import key_of
from shearxl.lists.layout.vocabulary import is_compound_key, is_mark, split_part
from shearxl.lists.meanings.column import Column
from shearxl.lists.read.grid import cell_text, is_void


class Program(NamedTuple):
    """The axes of the shear and the moment in the web's plane. A sign of 0 leaves the worse to be taken."""

    name: str
    shear: str
    moment: str
    compression: int
    sagging: int
    required_areas: bool = False


CSI = Program("ETABS or SAP2000", "2", "3", -1, 1)
CSI_DESIGN = Program("an ETABS design table", "2", "3", -1, 1, required_areas=True)
ROBOT = Program("Robot", "z", "y", 0, 1)
STAAD = Program("STAAD", "y", "z", 0, 0)
SAF = Program("SAF", "z", "y", 0, 1)
MIDAS = Program("midas", "z", "y", 0, 1)

SERIAL = ("no", "nr", "number", "#")  # headings that may be over the rows' own numbers
ROLES = {
    "storey": r"store?y(name)?|level|floor|geschoss|etage|étage|piso|planta|nivel|piano",
    "case": r"(output|load|governing)?(case|comb(o|ination)?)(/combo)?|l/c|lc|load|(shear|v)combo|lastfall|cas|caso",
    "step": r"steptype",
    "station": r"(governing)?station|sectionat|dist(ance)?m?|loc|d?x",
    "place": r"location|node|joint|jt|part",
}
_DESIGN_TABLE = re.compile(r"[vt](trn|lng)?rebar.*|\+?ve(moment|combo)|as(top|bot)combo|tcomboa[tls]")


def recognise(columns: Sequence[Column]) -> Program | None:
    keys = {column.key for column in columns}
    if any(map(_DESIGN_TABLE.fullmatch, keys)) and keys & {"location", "station"}:
        return CSI_DESIGN
    if {"v2", "v3"} <= keys or (keys & {"v2", "v3"} and "m3" in keys) or {"v22", "m33"} <= keys:
        return CSI
    if keys & {"fy", "fz"} and (keys & {"hy", "hz"} or any(is_compound_key(c.heading.words) for c in columns)):
        return ROBOT
    if {"elem", "part", "shearz"} <= keys:
        return MIDAS
    if keys & {"l/c", "lc", "load"} and keys & {"fy", "fz", "sheary"} and keys & {"mz", "momentz", "momz"}:
        return STAAD
    return SAF if "sectionat" in keys and keys & {"vy", "vz"} else None


def in_role(role: str, columns: Sequence[Column]) -> Column | None:
    """The column that gives each row's storey, case, step, station or place."""
    found = [column for column in columns if not column.name and re.fullmatch(ROLES[role], column.key)]
    return max(found, key=lambda column: (bool(column.sample()), "comb" in column.key), default=None)


def apply_program(program: Program, columns: Sequence[Column]) -> None:
    """Settle the columns that mean something of their own in an export."""
    for column in columns:
        part = split_part(column.heading.words)[0]
        if column.mapped:
            continue
        area = column.heading.unit and column.heading.unit.dimension in ("mm²", "mm²/m")
        if any(re.fullmatch(pattern, column.key) for pattern in ROLES.values()) and not column.heading.names:
            column.harmless = True
        elif program.required_areas and (area or part in ("top", "tension", "stirrups") or "rebar" in column.key):
            column.drop("a required area, which is never taken as provided")
        elif program is CSI and re.fullmatch(r"(pt|x[23])?s(1[123]|vm)?m(ax|in)", column.key):
            column.drop("a stress that follows from the forces")
        elif program is ROBOT and column.key in ("hy", "hz"):
            column.name, column.unit = "b" if column.key == "hy" else "h", column.heading.unit
        elif program is ROBOT and re.fullmatch(r"vp?[yz]|[aiw][xyz]([cm]?m[34])?|gamma.*", column.key):
            if not column.heading.unit or column.heading.unit.dimension != "kN":
                column.drop("a property of the section")
        elif program is ROBOT and column.heading.unit and any(text.endswith(("<<", ">>")) for text in column.texts()):
            column.cells = [cell.rstrip("<> ") if isinstance(cell, str) else cell for cell in column.cells]


def end_signs(columns: Sequence[Column]) -> Array | None:
    """1 at a member's start and -1 at its end, where STAAD shows them by leaving the second row's case blank."""
    case = in_role("case", columns)
    if not case or not in_role("place", columns) or in_role("station", columns):
        return None
    blank = case.where(is_void)
    if len(blank) % 2 or blank[::2].any() or not blank[1::2].all():
        return None
    return np.where(blank, -1, 1)


def filled_down(cells: Sequence[Any]) -> list[str]:
    """As text, with each blank standing for the cell above it."""
    texts = {cell: "" if is_void(cell) else cell_text(cell) for cell in set(cells)}
    last, filled = "", []
    for cell in cells:
        last = texts[cell] or last
        filled.append(last)
    return filled


def mark_columns(columns: Sequence[Column]) -> list[Column]:
    """Those that may name the beams, the likeliest first."""
    found = [column for column in columns if not column.name and is_mark(column.heading.words)]
    return sorted(found, key=lambda column: key_of(column.heading.words) in (*SERIAL, "element"))
