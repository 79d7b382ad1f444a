"""A results file that is run again: the columns that we added, and what they carry over from the first reading."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from shearxl.catalogue import models
from shearxl.lists.layout.headings import Heading
from shearxl.lists.layout.rows import UNTRUSTED
from shearxl.lists.read.grid import cell_text

SUFFIXES = ("kN", "kip", "status", "note", "basis", "utilisation", "check", "ratio", "reason", "provide", "case")
STATEMENTS, DOUBTS = "list_statements", "list_doubts"  # the lines of a title that count, and what a join found
GOVERNING = "Governing"  # begins the headings of the forces that a join adds
BETWEEN = " | "


class Carried(NamedTuple):
    """By the beam's position."""

    statements: list[str]
    faults: dict[int, str]
    doubts: dict[int, list[str]]


def earlier_results(headings: Sequence[Heading]) -> set[int]:
    """The columns that a run of ours added."""
    texts = {heading.text for heading in headings}
    ours = {f"{model}_{suffix}" for model in models() if f"{model}_status" in texts for suffix in SUFFIXES}
    ours |= {STATEMENTS, DOUBTS, *(["list_notes"] if ours else [])}
    return {heading.index for heading in headings if heading.text in ours}


def carried_over(headings: Sequence[Heading], cells: Sequence[Sequence[Any]]) -> Carried:
    carried = Carried([], {}, {})
    for heading in headings:
        column = cells[heading.index]
        if heading.text == STATEMENTS:
            carried.statements.extend(next(filter(None, map(cell_text, column)), "").split(BETWEEN))
        elif heading.text == DOUBTS:
            carried.doubts.update({row: cell_text(cell).split(BETWEEN) for row, cell in enumerate(column) if cell})
        elif heading.text.endswith("_note"):
            faults = {cell: match[0] for cell in set(column) if type(cell) is str and (match := UNTRUSTED.search(cell))}
            carried.faults.update({row: faults[cell] for row, cell in enumerate(column) if cell in faults})
    return carried
