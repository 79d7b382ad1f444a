"""The columns that change nothing: marks, levels, quantities, remarks and the user's own results.

A heading is harmless only if all of its words are, and its unit and its numbers suit them.
"""

import re

from shearxl.inputs.aliases import words_of
from shearxl.inputs.numerals import read_numeral
from shearxl.lists.columns import words
from shearxl.lists.columns.column import Column, number_in
from shearxl.lists.columns.listing import Listing
from shearxl.lists.columns.prose import is_notation
from shearxl.lists.columns.vocabulary import BARS, LINKS, meaning, role_of
from shearxl.lists.columns.words import any_of, fold

RESULT = "a result of your own"
MOST_NAME = 20  # a support or a zone may have a number up to this for its name
MOST_RATIO = 5
_MASSES = ("tonf", "tonne", "kgf", "lb")


def _made_of(heading: str, chief: str, others: str = "") -> bool:
    """Whether a heading has a word of `chief`, and otherwise only those of `others` and joining words."""
    parts = words_of(heading)
    known = any_of(f"{chief} {others} {words.JOINING}")
    return any(re.fullmatch(any_of(chief), part) for part in parts) and all(re.fullmatch(known, part) for part in parts)


def holds_forces(column: Column) -> bool:
    """Whether its heading or its cells have a unit of force or moment."""
    units = [*column.heading.units, *(n.unit for text in column.texts() if (n := read_numeral(text)) and n.unit)]
    return any(unit.dimension in ("kN", "kN·m") for unit in units)


def settle_harmless(table: Listing) -> None:
    """Give a role to each open column that is known to be harmless."""
    for column in table.columns:
        if column.is_open and not column.how and not holds_forces(column):
            column.role = role_of(column.heading.words)
            if column.key == "load" and column.typical() > MOST_NAME and not table.known:
                column.role = ""  # an amount, and not the name of a case
        if column.is_open and not column.how:
            _settle(column)
    first = table.columns[0]
    if first.is_open and not first.heading.names and not first.unit:
        cells = first.sample()
        if [number_in(cell) for cell in cells] == list(range(1, len(cells) + 1)) and not first.heading.label:
            first.role = "harmless" if table.label else "mark"
        elif not table.label and all(
            re.fullmatch(r"\S*[^\W\d]\S*( \S+)?", str(c)) and not is_notation(str(c)) for c in cells
        ):
            first.role = "mark"


def _settle(column: Column) -> None:
    heading, unit = fold(column.heading.words), column.heading.unit
    most = max((abs(number_in(cell) or 0) for cell in column.sample()), default=0)
    mass = unit and unit.label in _MASSES and re.search("weight|mass|gewicht|peso|poids|co2|carbon|tonnage", heading)
    if _is_result(column, heading, most):
        column.leave(RESULT)
    elif holds_forces(column) and not mass:
        return
    elif _made_of(heading, words.REMARKS, f"{words.LABELS} general span support"):
        column.role = "remark"
    elif _made_of(heading, f"{words.LABELS} {words.QUANTITIES}", words.PLACES):
        column.leave("a name, a place or a quantity")
    elif _made_of(heading, words.PLACES) and most <= MOST_NAME:
        column.role = "remark" if column.key in ("span", "support") else "harmless"
    elif _made_of(heading, words.SPREAD_LOADS) and (unit.label in ("N/mm", "kPa") if unit else "udl" in heading):
        column.leave(f"{RESULT}: a spread load, from which the actions follow")


def _is_result(column: Column, heading: str, most: float) -> bool:
    """A resistance, a utilisation, or the steel that is required. We work these out ourselves."""
    steel = meaning(re.sub(rf"\b{any_of(words.REQUIRED)}\b", "", " ".join(words_of(heading)))).names
    in_per_cent = column.heading.unit is not None and column.heading.unit.label == "%"
    return bool(
        re.fullmatch(any_of(words.RESULT_SYMBOLS), column.key)
        or (_made_of(heading, words.RESISTANCES, f"{words.OF_RESULTS} vrd vn") and "capacity design" not in heading)
        or (
            _made_of(heading, words.RATIOS, words.OF_RESULTS)
            and (most < MOST_RATIO or in_per_cent)
            and not holds_forces(column)
        )
        or (steel and steel[0] in (*BARS, *LINKS) and re.search(any_of(words.REQUIRED), heading))
    )
