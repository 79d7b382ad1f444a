"""The columns that change nothing: marks, levels, quantities, remarks and the user's own results.

A heading is harmless only if all of its words are, and its unit and its numbers suit them.
"""

import re

from shearxl.inputs.aliases import words_of
from shearxl.inputs.measures import PER_CENT
from shearxl.inputs.numerals import read_numeral
from shearxl.lists.columns import words
from shearxl.lists.columns.prose import SUBJECT, alarms, is_notation
from shearxl.lists.columns.table import Column, Table
from shearxl.lists.columns.vocabulary import BARS, LINKS, meaning, role_of
from shearxl.lists.columns.words import any_of, fold
from shearxl.lists.read.grid import cell_text, number_in

RESULT = "a result of your own"
MOST_NAME = 20  # a support or a zone may have a number up to this for its name
MOST_RATIO = 5
_OVER_WORDS = ("span", "support", "supports", "code", "design code")  # remarks, over words such as Cantilever
_OVER_NUMBERS = ("zone", "line", "from", "to")
_MASS = f"weight|mass|co2|carbon|tonnage|{any_of(words.MATERIALS)}"
_MASSES = ("tonf", "tonne", "kgf", "lb")


def _made_of(heading: str, chief: str, others: str = "") -> bool:
    """Whether a heading has a word of `chief`, and otherwise only those of `others` and joining words."""
    parts = words_of(heading.rstrip("?"))
    known = any_of(f"{chief} {others} {words.JOINING}")
    return any(re.fullmatch(any_of(chief), part) for part in parts) and all(re.fullmatch(known, part) for part in parts)


def holds_forces(column: Column) -> bool:
    """Whether its heading or its first cells have a unit of force or moment."""
    numerals = filter(None, map(read_numeral, column.texts()[:20]))
    units = [*column.heading.units, *(numeral.unit for numeral in numerals if numeral.unit)]
    return any(unit.dimension in ("kN", "kN·m") for unit in units)


def settle_harmless(table: Table) -> None:
    """Give a role to each open column that is known to be harmless."""
    keys = {column.key for column in table.columns}
    for column in (column for column in table.columns if column.is_open and not column.how):
        heading = fold(column.heading.words)
        forces = holds_forces(column)
        most = max((abs(number_in(cell) or 0) for cell in column.sample()), default=0)
        if not forces and role_of(heading) and not (column.key == "load" and most > MOST_NAME and not table.program):
            column.role = role_of(heading)
        elif _is_result(column, most, keys) or (not heading and {*map(str.lower, map(str, column.sample()))} == {"ok"}):
            column.leave(RESULT)
        elif not forces or (column.unit and column.unit.label in _MASSES and re.search(_MASS, heading)):
            _settle_label(column, heading, most)
    _settle_first(table.columns[0], bool(table.label))


def _settle_label(column: Column, heading: str, most: float) -> None:
    """`Zone 2` and `Level B` are harmless over names, but over amounts they may go on from another column."""
    numbered = f"{words.PLACES} [a-z] \\d+" if most <= MOST_NAME else ""
    is_place = _made_of(heading, words.PLACES, f"{numbered} {words.OTHER_MEMBERS}") and (
        not most or (numbered and heading in _OVER_NUMBERS)
    )
    is_rate = column.unit and column.unit.label in ("kg/m³", "kgf") and _made_of(heading, f"{words.MATERIALS} ratio")
    is_spread = column.unit.label in ("N/mm", "kPa") if column.unit else "udl" in heading
    if _made_of(heading, words.REMARKS, f"{words.LABELS} general span support consultant architect site") or (
        not most and heading in _OVER_WORDS
    ):
        column.role = "remark"
    elif (
        (_is_label(heading) and (most <= MOST_NAME or "check" not in heading))
        or _made_of(heading, f"{words.LABELS} {words.QUANTITIES}", f"{numbered} start end top {words.MATERIALS}")
        or is_place
        or is_rate
        or (heading == "unit weight" and column.unit and column.unit.label in _MASSES)  # of a precast unit
    ):
        column.leave("a name, a place or a quantity")
    elif _made_of(heading, words.SPREAD_LOADS) and is_spread:
        column.leave("a spread load, from which the actions follow")


def _is_label(heading: str) -> bool:
    """Such as `Pile refs`, or a level above whatever datum."""
    if re.match(r"(to[bcs] )?(levels?|elev\w*) \(", heading):
        return not alarms(heading)
    *others, last = words_of(heading) or [""]
    is_safe = not (alarms(heading) or SUBJECT.search(heading))
    return len(others) == 1 and is_safe and bool(re.fullmatch(any_of(words.LABEL_ENDS), last))


def _is_result(column: Column, most: float, keys: set[str]) -> bool:
    """A resistance, a utilisation, or the steel that is required. We work these out ourselves."""
    heading = fold(column.heading.words)
    if (column.key == "vr" and column.heading.words != "Vr" and "vf" not in keys) or (
        column.key == "vc" and "vb" in keys
    ):
        return False  # it may be the shear at the right end, or at support C
    if column.key in ("v", "ved", "vu") and column.unit and column.unit.dimension == "MPa":
        return True  # a shear stress
    if _is_ratio(heading) and not (column.unit and column.unit.label == "kg/m³"):
        in_per_cent = column.unit == PER_CENT or any("%" in text for text in column.texts())
        return not holds_forces(column) and (most < MOST_RATIO or in_per_cent)
    if _made_of(heading, words.RESISTANCES, f"{words.OF_RESULTS} (phi)?v(rd|n|uc?|r) phi"):
        return "capacity design" not in heading
    rest, required = re.subn(r"\b(required|needed|necessary|theoretical)\b", "", " ".join(words_of(heading)))
    steel = required and {*BARS, *LINKS}.intersection(meaning(rest).names)
    return bool(steel or re.fullmatch(any_of(words.RESULT_SYMBOLS), column.key))


def over_one(column: Column) -> set[object]:
    """The user's own utilisations that say a beam fails. They may know of something that we do not."""
    heading = fold(column.heading.words)
    if column.how != RESULT or "factor" in heading or not (_is_ratio(heading) or re.fullmatch("v.*/.*v.*", column.key)):
        return set()
    limit = 100 if column.unit == PER_CENT or column.typical() >= MOST_RATIO else 1
    return {cell for cell in set(column.cells) if (number_in(cell) or 0) > limit}


def _is_ratio(heading: str) -> bool:
    """Util. in English is not útil in Spanish, which the glossary takes it for."""
    return _made_of(re.sub(r"^effective\.?$", "utilisation", heading), words.RATIOS, words.OF_RESULTS)


def _settle_first(column: Column, has_marks: bool) -> None:
    """The first column may hold the rows' own numbers under no heading, or the marks under one that we do not know."""
    if not column.is_open or column.heading.names or column.unit:
        return
    cells = list(map(cell_text, column.sample()))
    if not column.heading.label and cells == [str(number + 1) for number in range(len(cells))]:
        column.role = "harmless" if has_marks else "mark"
    elif not has_marks and all(re.fullmatch(r"\S*[^\W\d]\S*( \S+)?", cell) and not is_notation(cell) for cell in cells):
        column.role = "mark"
