"""Finding a list's header on a sheet, with its groups and its row of units."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from itertools import takewhile
from typing import Any, NamedTuple

from shearxl.inputs.measures import find_measure, fits
from shearxl.lists.columns.headings import Heading, names_of, parse, split_brackets
from shearxl.lists.columns.prose import MATERIALS, read_prose
from shearxl.lists.columns.vocabulary import BARS, meaning, spec_of, split_part, split_zone
from shearxl.lists.columns.words import SUBJECTS, TITLE_BLOCK, WEAK_SUBJECTS, any_of, fold, key, whole
from shearxl.lists.read.grid import Grid, cell_text, filled, is_value, is_void

SEARCHED_ROWS = 200  # for the header
ENOUGH = 3  # values that make a row a beam wherever it stands, or names that make it a header

_NO_UNIT = re.compile(  # in a row of units. (-) is not among them, as it may be a sign
    r"[]:.()[]*(text|unitless|units?|yes/no|nos?|nr|pcs|ea|stk|size|mins?|\[-\])[]:.()[]*"
)
_CHANGES_MEANING = whole("required cube min(imum)? predicted capacity resistance")
_SUBJECT = whole(f"{SUBJECTS} {WEAK_SUBJECTS} geometry materials? formwork")


class Header(NamedTuple):
    """`row` has the names. `rows` has it too, with the rows of groups and units."""

    row: int
    rows: list[int]
    headings: list[Heading]


def names_in(row: Sequence[Any], mapped: Collection[str] = ()) -> int:
    """How many different inputs and actions a row names."""
    texts = {cell_text(cell) for cell in row if isinstance(cell, str) and cell and not is_value(cell)}
    if len(texts) < 2 * sum(map(is_value, row)) > 2 * ENOUGH:
        return 0  # it is a row of values
    known = (text for text in texts if names_of(text) or (mapped and key(text) in mapped))
    return len({meaning(parse(text)[0]).names or text for text in known})


def find_header(grid: Grid, mapped: Collection[str], fewest: int) -> Header | None:
    """The first row that names inputs, with the rows that belong to it. `mapped` are the user's keys."""
    rows = grid.rows[:SEARCHED_ROWS]
    scores = [names_in(row, mapped) for row in rows]
    best = max(scores, default=0)
    if best >= fewest:
        worded = (
            score > max(ENOUGH, best / 2) and not any(map(is_value, row))
            for score, row in zip(scores, rows, strict=True)
        )
        return header_at(grid, next(i for i, sure in enumerate(worded) if sure or scores[i] == best))
    top = takewhile(lambda row: sum(map(is_value, row)) < 2, rows)
    counts = [0 if any(map(is_value, row)) else len(filled(row)) for row in top]
    by_letter = any(name.startswith("@") for name in mapped)
    return header_at(grid, counts.index(max(counts))) if by_letter and any(counts) else None


def header_at(grid: Grid, anchor: int, known: bool = False) -> Header:
    """The header whose names are in a row. That of a `known` program has at most a row of units under it."""
    rows = grid.rows
    if known:
        below = rows[anchor + 1] if anchor + 1 < len(rows) else []
        measures = filter(None, (find_measure(cell_text(cell), certain=True) for cell in below))
        has_units = sum(unit.dimension in ("kN", "kN·m") for unit in measures) > 1 or is_units_row(below)
        used = [anchor, anchor + 1] if has_units else [anchor]
        return Header(anchor, used, _headings(grid, [anchor], anchor + 1 if has_units else None, []))
    lines, units = _lines_below(grid, anchor)
    above = _rows_above(rows, anchor)
    if units is None and above and is_units_row(rows[above[0]]):
        units = above.pop(0)
    groups = list(takewhile(lambda index: _is_group_row(rows[index], rows[anchor]), above))
    used = sorted([*groups, *lines, *([] if units is None else [units])])
    numbers = [
        cell_text(cell).strip("()[]-") for row in rows[used[-1] + 1 : used[-1] + 2] for cell in filled(row).values()
    ]
    if len(numbers) > ENOUGH and numbers == [str(number + 1) for number in range(len(numbers))]:
        used.append(used[-1] + 1)  # (1), (2), (3), as under the header of a printed table
    return Header(anchor, used, _headings(grid, lines, units, groups))


def _lines_below(grid: Grid, anchor: int) -> tuple[list[int], int | None]:
    """The header's own rows from `anchor` down, and its row of units."""
    rows = grid.rows
    lines = [anchor]
    headed = filled(rows[anchor])
    reach = max((merge.bottom for merge in grid.merges if merge.top == anchor), default=anchor)
    for index in range(anchor + 1, min(anchor + 5, len(rows))):
        row = rows[index]
        if is_units_row([cell for column, cell in enumerate(row) if column in headed]):
            return lines, index
        if any(map(is_value, row)):
            break
        if is_units_row(row) or _is_strange_units_row(row, rows[anchor], rows[index + 1 : index + 9]):
            return lines, index
        if filled(row):
            if not (index <= reach or _continues(rows[anchor], row)):
                break
            lines.append(index)
    return lines, None


def _continues(first: Sequence[Any], row: Sequence[Any]) -> bool:
    """Whether a row holds names, or places such as Left and Right, or the second halves of the headings above."""
    groups = _carried([*map(cell_text, first), *[""] * (len(row) - len(first))])
    joined = [f"{group} {cell_text(cell)}" for group, cell in zip(groups, [*row, *[""] * len(first)], strict=False)]
    places = sum(bool(zone and not rest) for zone, rest in (split_zone(parse(cell_text(cell))[0]) for cell in row))
    count = len(filled(row))
    return names_in(row) + places >= max(2, count / 2) or (count > 1 and names_in(joined) > names_in(first))


def _rows_above(rows: Sequence[Sequence[Any]], anchor: int) -> list[int]:
    """Nearest first. Blank rows are passed if the row beyond them heads columns that `anchor` leaves bare."""
    nearest = next((index for index in range(anchor - 1, max(anchor - 4, -1), -1) if filled(rows[index])), -1)
    bare = [rows[nearest][column] for column in filled(rows[nearest]).keys() - filled(rows[anchor]).keys()]
    start = nearest if nearest >= 0 and names_in(bare) > 1 else anchor - 1
    return [index for index in (start, start - 1) if index >= 0]


def _carried(texts: list[str]) -> list[str]:
    """A row of groups, each carried over the empty cells to its right."""
    carried = texts[:1]
    for text in texts[1:]:
        carried.append(text or carried[-1])
    return carried


def _unit_text(cell: object) -> str:
    text = "" if is_void(cell) else cell_text(cell)
    return "" if _NO_UNIT.fullmatch(text.lower()) else text


def is_units_row(row: Sequence[Any]) -> bool:
    """Whether most of a row's cells are units."""
    texts = [text for text in map(_unit_text, row) if text]
    units = sum(find_measure(text, certain=True) is not None for text in texts)
    return units > 0 and units >= len(texts) / 2 and not any(map(is_value, row))


def _is_strange_units_row(row: Sequence[Any], header: Sequence[Any], below: Sequence[Sequence[Any]]) -> bool:
    """Units that we do not know: short words over columns of numbers, under headings that are whole without them."""
    texts = {column: text for column, text in enumerate(map(_unit_text, row)) if text}
    numeric = {column for line in below for column, cell in enumerate(line) if is_value(cell)}
    headed = sorted(filled(header))
    if not texts or not texts.keys() <= numeric.intersection(headed[1:]):
        return False
    named = (meaning(parse(text)[0]).names or names_of(f"{header[column]} {text}") for column, text in texts.items())
    return max(map(len, texts.values())) <= 16 and not any(named)


def _is_group_row(row: Sequence[Any], header: Sequence[Any]) -> bool:
    """Short words about the beams, some of them right of the first column. Anything else is a title."""
    cells = filled(row)
    if not cells or max(cells) <= min(filled(header)) or any(map(is_value, row)):
        return False
    texts = [cell_text(cell) for cell in cells.values()]
    if any(len(text.split()) > 4 or re.search(rf":|^#|^{any_of(TITLE_BLOCK)}\b", fold(text)) for text in texts):
        return False
    are_notes = all(read_prose(text).said.keys() & set(MATERIALS) for text in texts)
    return not are_notes and any(_is_about_beams(parse(text)[0]) for text in texts)


def _is_about_beams(text: str) -> bool:
    named = names_of(text) or split_part(text)[0] or split_zone(text)[0]
    return bool(named or _SUBJECT.search(fold(text)) or _CHANGES_MEANING.search(fold(text)))


def _spread(grid: Grid, index: int, width: int) -> list[str]:
    """A row of the header, with the text of merged cells in each of their columns."""
    texts = ["" if is_void(cell) else cell_text(cell) for cell in grid.rows[index]]
    texts += [""] * (width - len(texts))
    for merge in (merge for merge in grid.merges if merge.top == index):
        for column in range(merge.left + 1, min(merge.right + 1, width)):
            texts[column] = texts[merge.left]
    return texts


def _headings(grid: Grid, lines: list[int], units: int | None, groups: list[int]) -> list[Heading]:
    width = max(map(len, grid.rows))
    *above, own = (_spread(grid, index, width) for index in (*reversed(groups), *lines))
    unit_cells = [""] * width if units is None else list(map(_unit_text, _spread(grid, units, width)))
    headings = [Heading(column, text, text) for column, text in enumerate(own)]
    for line in reversed(above):
        repeated = Counter(meaning(heading.words) for heading in headings if heading.names)
        headings = [
            _under(heading, group, bool(written) or repeated[meaning(heading.words)] > 1)
            if written or heading.label
            else heading
            for heading, group, written in zip(headings, _carried(line), line, strict=True)
        ]
    return list(map(_with_unit, headings, unit_cells))


def _with_unit(heading: Heading, unit: str) -> Heading:
    if not unit or find_measure(unit, certain=True) in heading.units:
        return heading
    return Heading(heading.index, f"{heading.label} [{unit.strip('()[]')}]".lstrip(), heading.text, heading.aside)


def _under(heading: Heading, group: str, binding: bool) -> Heading:
    """A heading with the words above it, such as `Links` or `Dimensions (cm)`.

    Unless the group is `binding`, we cannot tell how far it reaches, and a heading that makes sense alone keeps its
    meaning. Words that do not become part of the label are kept `aside`, and must be harmless.
    """
    if not heading.label or not group or heading.label.startswith(group):
        return Heading(heading.index, heading.label or group, heading.text or group, heading.aside)
    words, units = parse(group)
    typed = split_brackets(group)[0] if split_brackets(group)[1] or not units else words
    joined = f"{typed} {heading.label}"
    generic = split_part(words)[0] in ("links", "fibres") and {"b", "h", "d", *BARS}.intersection(heading.names)
    if names_of(joined):
        adds = binding or not heading.names or heading.names == ("bars",)
    else:
        adds = binding and bool(generic or _CHANGES_MEANING.search(fold(words)))
    label = joined if adds else heading.label
    if units and not heading.units and any(fits(units[0], spec_of(name)) for name in names_of(label)):
        label = f"{label} [{units[0].label}]"
    return Heading(heading.index, label, heading.text, heading.aside if adds else f"{typed} {heading.aside}".strip())
