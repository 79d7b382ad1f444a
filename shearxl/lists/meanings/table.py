"""From a grid to a table: its rows sorted, and each of its columns given a meaning."""

import re
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from shearxl.catalogue import SETTINGS, all_inputs, named_inputs
from shearxl.core.arrays import is_array
from shearxl.core.status import InputError
from shearxl.engine import unit_system
from shearxl.inputs.aliases import key_of, tidy
from shearxl.inputs.reading import describe_bound, read_columns, within_bounds
from shearxl.inputs.table import BEAM
from shearxl.lists.layout.header import SEARCHED_ROWS, Layout, find_header, names_in
from shearxl.lists.layout.headings import Heading, is_known, parse
from shearxl.lists.layout.rows import find_beams
from shearxl.lists.layout.statements import changes_reading, line_of
from shearxl.lists.layout.vocabulary import is_mark
from shearxl.lists.meanings.assign import MARK, assign
from shearxl.lists.meanings.column import Column, columns_headed, find_column
from shearxl.lists.meanings.earlier import carried_over, earlier_results
from shearxl.lists.meanings.programs import Program, in_role, mark_columns, recognise
from shearxl.lists.read.grid import Grid, cell_text, is_void, shorten
from shearxl.lists.report import Report, some
from shearxl.lists.request import Request


class NoList(InputError):
    """The sheet has no header, so another sheet may be meant."""


@dataclass
class Table:
    """`columns` are the user's own, and `derived` those put together from them. Row 0 is the first beam."""

    grid: Grid
    layout: Layout
    request: Request
    report: Report
    columns: list[Column]
    sets: dict[str, Any]
    decimal: str  # the mark that the user chose, if any
    row_numbers: list[int]
    statements: list[str]  # the lines of its title and notes that bear on the reading
    faults: dict[int, str]  # rows that cannot be trusted, and why
    doubts: dict[int, list[str]]  # that nothing in the rows themselves shows
    program: Program | None = None
    program_units: str = ""  # that the rest of an export's workbook names, if they are not ours
    derived: list[Column] = field(default_factory=list)

    @property
    def size(self) -> int:
        return len(self.row_numbers)

    @property
    def read(self) -> list[Column]:
        return [column for column in (*self.columns, *self.derived) if column.name]

    @property
    def storey(self) -> Column | None:
        return in_role("storey", self.columns)

    def doubt(self, rows: Iterable[int], text: str) -> None:
        for row in rows:
            self.doubts[row] = list(dict.fromkeys([*self.doubts.get(row, ()), text]))

    def copy(self) -> "Table":
        """One whose columns and report can be changed, with the same cells."""
        columns, derived = ([replace(column) for column in part] for part in (self.columns, self.derived))
        return replace(self, columns=columns, derived=derived, report=deepcopy(self.report))

    @property
    def label(self) -> Column | None:
        """The column that names the beams."""
        mapped = [column for column in self.columns if column.part_of == MARK]
        first = self.columns[0]
        worded = first.heading.unit is None and (first.texts() or not any(c.name == "VEd" for c in self.columns))
        unnamed = [first] if not (first.name or first.part_of) and worded else []
        return next(iter(mapped or mark_columns(self.columns) or unnamed), None)


def find_table(grid: Grid, request: Request, shared: bool = False) -> Table:
    """With `shared`, the request is for two lists, and a heading that it names may be in the other.

    Raises InputError, with a message that follows the name of the list.
    """
    report = Report(warnings=list(grid.warnings))
    layout = _layout(grid, request, shared)
    mapped = _mapped(grid, layout, request, shared)
    ours = earlier_results(layout.headings)
    if ours:
        report.remarks.append(f"The {len(ours)} columns of earlier results are replaced")
    headings = [heading for heading in layout.headings if heading.index not in ours]
    aside = _second_block(headings, mapped)
    if margin := [] if aside else _margin(grid, layout, headings, mapped):
        layout.width = margin[0].index
    _fill_merged(grid, layout)
    holding = [h.index for h in headings if h not in aside and mapped.get(h.index, _may_hold_input(h))]
    find_beams(grid, layout, holding, next((h.index for h in headings if is_mark(h.words)), None), report)
    if not layout.beams:
        raise InputError(f"there are no beams below the header in row {grid.row_number(layout.header_row)}")
    cells = list(zip_longest(*(grid.rows[index] for index in layout.beams)))
    cells += [(None,) * len(layout.beams)] * (len(layout.headings) - len(cells))
    columns = [Column(heading, grid.letter(heading.index), cells[heading.index]) for heading in headings]
    columns = [column for column in columns if column.heading.label or not all(map(is_void, column.cells))]
    if second := [column for column in columns if column.heading in aside]:
        for column in second:
            column.drop("part of a second table")
        span = f"{second[0].letter} to {second[-1].letter}"
        report.warnings.append(f"Columns {span} repeat the headings, so they are taken as a second table and not read")
    if beside := [column for column in columns if column.heading in margin]:
        for column in beside:
            column.drop("part of a second table")
            column.heading = replace(column.heading, label=f"{column.heading.label} (ignore)")  # for a second run
        report.warnings.append(f"Columns {beside[0].letter} to {beside[-1].letter} are a second table, and not read")

    carried = carried_over([heading for heading in layout.headings if heading.index in ours], cells)
    faults = carried.faults | {row: layout.faults[i] for row, i in enumerate(layout.beams) if i in layout.faults}
    if carried.faults:
        report.warnings.append("Rows that an earlier run could not trust are errors until their notes are cleared")
    titles = [line for index in range(layout.header_rows[0]) if (line := line_of(grid.rows[index]))]
    report.title = next((line for line in titles if not line.startswith(("#", "TABLE:"))), "")
    notes = [line_of(grid.rows[i]) for i in layout.notes if not layout.beams[0] < i < layout.beams[-1] or not faults]
    lines = [
        *carried.statements,
        *titles,
        *(line_of(grid.rows[i]) for i in layout.header_rows[:-1] if _is_line(grid, i)),
    ]
    statements = list(dict.fromkeys(filter(changes_reading, lines + notes[:SEARCHED_ROWS])))
    sets, decimal = read_sets(request.sets)
    numbers = [grid.row_number(index) for index in layout.beams]
    table = Table(grid, layout, request, report, columns, sets, decimal, numbers, statements, faults, carried.doubts)
    table.program = recognise([column for column in columns if not column.harmless])
    table.derived = assign(columns, mapped, table.program, sets, request)
    return table


def _is_line(grid: Grid, index: int) -> bool:
    """Whether a row that is taken as part of the header is one sentence, as a title that starts further right is."""
    texts = [cell for cell in grid.rows[index] if not is_void(cell)]
    return any(len(cell_text(text).split()) > 2 and not is_known(cell_text(text)) for text in texts) and len(texts) < 3


def _may_hold_input(heading: Heading) -> bool:
    return is_known(heading.label) and not is_mark(heading.words)


def _layout(grid: Grid, request: Request, shared: bool) -> Layout:
    mapped = {key_of(tidy(heading)) for heading in request.maps.values()}
    if layout := find_header(grid, mapped, 1 if request.sets or shared else 2):
        return layout
    top = grid.rows[:SEARCHED_ROWS]
    filled = [texts for row in top if (texts := [cell_text(cell) for cell in row if not is_void(cell)])]
    if not filled:
        raise NoList("it is empty")
    if any(names_in(column) > 3 for column in zip_longest(*top)):
        raise NoList("its names run down a column. Give each beam a row, under a header (Paste Special, Transpose)")
    widest = [shorten(text) for text in max(filled[:20], key=len)]
    raise NoList(
        f"no row is a header that names inputs such as {', '.join(BEAM)}. Found: {some(widest, 20)}. "
        + ("Rename the headings" if request.in_cells else "Rename the headings, or use --map name=heading for each")
    )


def _mapped(grid: Grid, layout: Layout, request: Request, shared: bool) -> dict[int, str]:
    """By column, the user's name for it: empty to ignore it, and after a minus sign if its values are to be negated."""
    mapped: dict[int, str] = {}
    for target, wanted in (*request.maps.items(), *(("", heading) for heading in request.ignore)):
        if shared and not columns_headed(wanted, layout.headings, grid):
            continue
        try:
            heading = find_column(wanted, layout.headings, grid)
        except InputError:
            if parse(wanted).names and any(target == other.label and not other.names for other in layout.headings):
                raise InputError(f"the input comes before the heading: {request.how_to_map(wanted, target)}") from None
            raise
        if heading.index in mapped:
            raise InputError(f'the column "{wanted}" is mapped twice')
        mapped[heading.index] = "-" * bool(target and wanted[0] == "-" != heading.words[:1]) + target
    return {h.index: "" for h in layout.headings if re.search(r"\(ignored?\)", h.label, re.IGNORECASE)} | mapped


def _second_block(headings: Sequence[Heading], mapped: Mapping[int, str]) -> list[Heading]:
    """The columns from the first that repeats an input, if they repeat the section's width and more."""
    seen: list[tuple[str, ...]] = []
    for place, heading in enumerate(headings):
        if heading.names and heading.names in seen:
            left = {key_of(other.label) for other in headings[:place]}
            repeats = {other.names for other in headings[place:] if other.names and key_of(other.label) in left}
            if len(repeats) > 1 and repeats & {("b",), ("section",)}:
                return [other for other in headings[place:] if other.index not in mapped]
        seen.append(heading.names)
    return []


def _margin(grid: Grid, layout: Layout, headings: Sequence[Heading], mapped: Mapping[int, str]) -> list[Heading]:
    """The columns beyond an empty one, if they name no input or force and have rows of their own, as a legend does."""
    last = max((h.index for h in headings if h.index in mapped or _may_hold_input(h) or _has_force(h)), default=0)
    bare = [heading.index for heading in headings if heading.index > last and not heading.label]
    rows = grid.rows[layout.first_row :] if bare else []
    gap = next((index for index in bare if all(is_void(row[index]) for row in rows if index < len(row))), None)
    if gap is None or not any(all(map(is_void, row[:gap])) and not all(map(is_void, row[gap:])) for row in rows):
        return []
    return [heading for heading in headings if heading.index >= gap]


def _has_force(heading: Heading) -> bool:
    return any(unit.dimension in ("kN", "kN·m") for unit in heading.units)


def _fill_merged(grid: Grid, layout: Layout) -> None:
    """A cell that is merged down over several beams holds for each of them."""
    for top, left, bottom, _ in grid.merges:
        if layout.first_row <= top < len(grid.rows) and left < len(grid.rows[top]):
            for row in grid.rows[top + 1 : bottom + 1]:
                if not all(map(is_void, row)):
                    row.extend([None] * (left + 1 - len(row)))
                    row[left] = grid.rows[top][left]


def read_sets(given: Mapping[str, Any]) -> tuple[dict[str, Any], str]:
    """The values for every row, checked, and the decimal mark if the user names one. Raises InputError."""
    decimal = next((str(value).strip().lower() for name, value in given.items() if name.lower() == "decimal"), "")
    if decimal not in ("", "point", "comma"):
        raise InputError(f'decimal = "{decimal}" is not point or comma')
    named = named_inputs((name, value) for name, value in given.items() if name.lower() != "decimal")
    named = {name: value for name, value in named.items() if value is not None and value != ""}
    system = unit_system(named.get("units"))
    sets = {name: value for name, value in named.items() if name in SETTINGS}
    for name, (values, faults, items) in read_columns(named, all_inputs(), system).items():
        spec = all_inputs()[name]
        if faults or is_array(values):
            raise InputError(faults.get(0) or f"{name} must be one value")
        if not spec.is_number:
            if values == values:
                sets[name] = items[0].text if spec.written else named[name]
        elif values == values:
            sets[name], value = float(values), values * spec.kind.unit(system).size
            if not within_bounds(spec, value) and (value != 0 or spec.zero == "error"):
                raise InputError(describe_bound(spec, float(value), system))
    return sets, {"": "", "point": ".", "comma": ","}[decimal]
