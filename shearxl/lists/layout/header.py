"""Finding the list on a sheet: its header, with any groups and units."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Any

from shearxl.inputs.aliases import key_of
from shearxl.inputs.measures import find_measure
from shearxl.inputs.numerals import read_numeral
from shearxl.lists.layout.headings import Heading, apply_group, is_known, parse, read_heading
from shearxl.lists.layout.vocabulary import split_zone
from shearxl.lists.read.grid import ERROR_TEXT, Grid, cell_text, is_void

SEARCHED_ROWS = 200  # for the header
ENOUGH = 3  # values that make a row a beam wherever it stands, or names that make it a header

_DIGITS = re.compile(r"\s*[-+]?[.,]?\d[\d .,]*$|=")
_NO_UNIT = {"text", "unitless", "unit", "units", "yes/no"}  # in a row of units
LONGEST_UNIT = 16


@dataclass
class Layout:
    header_row: int
    first_row: int  # below the header and its units
    headings: list[Heading]
    header_rows: list[int]
    width: int | None = None  # of the list, where another table stands to its right
    beams: list[int] = field(default_factory=list)
    notes: list[int] = field(default_factory=list)  # rows below the header that are plainly not data
    faults: dict[int, str] = field(default_factory=dict)  # rows of the grid that cannot be trusted, and why


def is_value(cell: object) -> bool:
    """A number, or something that stands where a number should: an error or a formula."""
    if isinstance(cell, str):
        return bool(_DIGITS.match(cell) or ERROR_TEXT.fullmatch(cell) or read_numeral(cell))
    return isinstance(cell, int | float) and cell == cell


def names_in(row: Sequence[Any], mapped: Collection[str] = ()) -> int:
    """How many different inputs and actions a row names."""
    texts = {cell_text(cell) for cell in row if isinstance(cell, str) and cell and not is_value(cell)}
    return len({parse(text).names or text for text in texts if is_known(text) or key_of(text) in mapped})


def find_header(grid: Grid, mapped: Collection[str], fewest: int) -> Layout | None:
    """The header is the first row that names inputs and has values below it, with the lines that belong to it."""
    rows = grid.rows[:SEARCHED_ROWS]
    scores = [names_in(row, mapped) for row in rows]
    best = max(scores, default=0)
    if best >= fewest:
        anchor = next(
            index
            for index, score in enumerate(scores)
            if score == best or (score > max(ENOUGH, best / 2) and not any(map(is_value, rows[index])))
        )
    elif any(key.startswith("@") for key in mapped) and (worded := _first_row_of_words(rows)) is not None:
        anchor = worded
    else:
        return None
    reach = max((merge.bottom for merge in grid.merges if merge.top == anchor), default=anchor)
    lines, units = _lines_below(rows, scores, anchor, reach)
    above = _rows_above(rows, anchor)
    if units is None and above and is_units_row(rows[above[0]]):
        units = above.pop(0)
    groups = list(takewhile(lambda index: _is_group_row(grid, index, rows[anchor]), above))
    used = [*lines, *([] if units is None else [units])]
    numbered = max(used) + 1 < len(rows) and _is_column_numbers(rows[max(used) + 1])
    return Layout(anchor, max(used) + 1 + numbered, _headings(grid, lines, units, groups), sorted(used + groups))


def _first_row_of_words(rows: Sequence[Sequence[Any]]) -> int | None:
    """Of the rows with no values above the first that has several, the fullest."""
    top = takewhile(lambda row: sum(map(is_value, row)) < 2, rows)
    counts = [0 if any(map(is_value, row)) else len(_filled(row)) for row in top]
    return counts.index(max(counts)) if any(counts) else None


def _filled(row: Sequence[Any]) -> set[int]:
    return {column for column, cell in enumerate(row) if not is_void(cell)}


def _lines_below(
    rows: Sequence[Sequence[Any]], scores: Sequence[int], anchor: int, reach: int
) -> tuple[list[int], int | None]:
    """The header's own rows from `anchor` down, and its row of units. Its merged cells `reach` down to a row."""
    lines, adjoining = [anchor], True
    for index in range(anchor + 1, min(anchor + 5, len(rows))):
        row, filled = rows[index], _filled(rows[index])
        if any(map(is_value, row)):
            break
        if is_units_row(row) or (adjoining and _is_strange_units_row(row, rows[anchor], rows[index + 1 : index + 9])):
            return lines, index
        if filled and adjoining and (index == lines[-1] + 1 or filled - _filled(rows[anchor])):
            joined = list(map(" ".join, zip(_carried(rows[anchor], len(row)), map(cell_text, row), strict=False)))
            joined += [cell_text(cell) for cell in rows[anchor][len(joined) :]]
            named = index <= reach or scores[index] >= max(2, len(filled) / 2)
            if named or (len(filled) > 1 and names_in(joined) > scores[anchor]) or _is_row_of_places(row):
                lines.append(index)
        adjoining = adjoining and (not filled or index in lines)
    return lines, None


def _rows_above(rows: Sequence[Sequence[Any]], anchor: int) -> list[int]:
    """Nearest first. Blank rows are passed if the row beyond them heads columns that `anchor` leaves bare."""
    nearest = next((index for index in range(anchor - 1, max(anchor - 4, -1), -1) if _filled(rows[index])), -1)
    bare = [rows[nearest][column] for column in _filled(rows[nearest]) - _filled(rows[anchor])]
    start = nearest if nearest >= 0 and names_in(bare) > 1 else anchor - 1
    return [index for index in (start, start - 1) if index >= 0]


def _is_row_of_places(row: Sequence[Any]) -> bool:
    """Such as Left, Mid and Right under a heading, with the words under the other headings."""
    parts = [split_zone(cell_text(cell)) for cell in row if not is_void(cell)]
    places = sum(bool(zone and not rest) for zone, rest in parts)
    return places > 1 and places + names_in(row) >= len(parts) / 2


def _carried(row: Sequence[Any], width: int) -> list[str]:
    """A row of groups, each carried over the empty cells to its right."""
    texts: list[str] = [*map(cell_text, row), *[""] * (width - len(row))]
    for column in range(1, len(texts)):
        texts[column] = texts[column] or texts[column - 1]
    return texts


def _is_column_numbers(row: Sequence[Any]) -> bool:
    """(1), (2), (3) and so on, as under the header of a printed table."""
    texts = [cell_text(cell).strip("()[]-") for cell in row if not is_void(cell)]
    return len(texts) > ENOUGH and texts == [str(number + 1) for number in range(len(texts))]


def _unit_text(cell: object) -> str:
    return "" if is_void(cell) or cell_text(cell).lower().strip(":") in _NO_UNIT else cell_text(cell)


def is_units_row(row: Sequence[Any]) -> bool:
    texts = [text for text in map(_unit_text, row) if text]
    units = sum(find_measure(text, certain=True) is not None for text in texts)
    return units > 0 and units >= len(texts) / 2 and not any(map(is_value, row))


def _is_strange_units_row(row: Sequence[Any], header: Sequence[Any], below: Sequence[Sequence[Any]]) -> bool:
    """Units that we do not know: a word or two over columns of numbers, under headings that are whole without them."""
    texts = {column: text for column, text in enumerate(map(_unit_text, row)) if text}
    numeric = {column for line in below for column, cell in enumerate(line) if is_value(cell)}
    return (
        bool(texts)
        and texts.keys() <= numeric & _filled(header)
        and min(_filled(header)) not in texts
        and all(len(text) <= LONGEST_UNIT and not parse(text).names for text in texts.values())
        and not any(is_known(f"{header[column]} {text}") and not find_measure(text) for column, text in texts.items())
    )


def _is_group_row(grid: Grid, index: int, header: Sequence[Any]) -> bool:
    """Not a title, which is one cell at the left, nor details of the job, which hold numbers."""
    row = grid.rows[index]
    filled = [column for column, cell in enumerate(row) if not is_void(cell)]
    left = next(column for column, cell in enumerate(header) if not is_void(cell))
    if not filled or not all(isinstance(row[column], str) and not is_value(row[column]) for column in filled):
        return False
    return not row[filled[0]].startswith("#") and filled[-1] > left


def _spread(grid: Grid, index: int, width: int) -> list[str]:
    """A row of the header, with the text of merged cells in each of their columns."""
    texts = ["" if is_void(cell) else cell_text(cell) for cell in grid.rows[index]]
    texts += [""] * (width - len(texts))
    for merge in grid.merges:
        if merge.top == index:
            for column in range(merge.left + 1, min(merge.right + 1, width)):
                texts[column] = texts[merge.left]
    return texts


def _headings(grid: Grid, lines: list[int], units: int | None, groups: list[int]) -> list[Heading]:
    width = max(map(len, grid.rows))
    own = [_spread(grid, index, width) for index in lines]
    above = [_spread(grid, index, width) for index in groups]
    if len(own) > 1 and sum(map(bool, own[0])) < sum(map(bool, own[1])):
        above.insert(0, own.pop(0))
    unit_cells = [""] * width if units is None else list(map(_unit_text, _spread(grid, units, width)))
    headings = []
    for column in range(width):
        texts = [line[column] for line in own]
        nearest = next((line[column] for line in above if line[column]), "")
        described = nearest and parse(f"{nearest} {texts[-1]}").names not in ((), parse(texts[-1]).names)
        headings.append(
            read_heading(column, [nearest, *texts] if described or not any(texts) else texts, unit_cells[column])
        )
    for line in above:
        repeated = Counter(heading.names or heading.words for heading in headings)
        group = ""
        for column, heading in enumerate(headings):
            group = line[column] or group
            if group and heading.text and not heading.label.startswith(group):
                placed = split_zone(heading.words)[0] and not split_zone(heading.words)[1]
                binding = bool(line[column] or placed) or repeated[heading.names or heading.words] > 1
                headings[column] = apply_group(heading, group, binding)
    return headings
