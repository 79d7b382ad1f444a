"""The tables on a sheet. There may be several, side by side or one under another, and no beam of any is lost."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, zip_longest
from typing import Any, NamedTuple

from shearxl.core.status import InputError
from shearxl.inputs.aliases import tidy
from shearxl.inputs.table import BEAM
from shearxl.lists.columns.glossary import in_english
from shearxl.lists.columns.header import ENOUGH, SEARCHED_ROWS, Header, find_header, header_at, names_in
from shearxl.lists.columns.headings import Heading, split_brackets
from shearxl.lists.columns.programs import Program
from shearxl.lists.columns.prose import UNPLACED, UNRELATED, alarms, read_prose
from shearxl.lists.columns.rows import Rows, fill_merged, line_of, sort_rows, without_dittos
from shearxl.lists.columns.schema import program_in
from shearxl.lists.columns.vocabulary import BARS, role_of
from shearxl.lists.columns.words import OTHER_SHEETS, any_of, fold, key
from shearxl.lists.read.grid import Grid, cell_text, filled, is_value, is_void, shorten
from shearxl.lists.report import some
from shearxl.lists.request import ASIDE, NOT_READ, Request

MOST_TABLES = 200  # on one sheet
# In the template of release 1.1: the instruction over the list, and the subtitle of its sheet of results.
INSTRUCTION = (
    "Replace these invented beams with yours, one to a row. Leave blank what a beam does not have. "
    "Then see the Results sheet, or give this file to the command shearxl run."
)
CALCULATED = "From the add-in's SHEAR_TABLE"


class NoList(InputError):
    """The sheet has no header, so another sheet may be meant."""


@dataclass(eq=False)
class Block:
    """One table: its header, its rows, and the `span` of its columns."""

    grid: Grid
    header: Header
    span: slice
    rows: Rows

    @cached_property
    def columns(self) -> list[tuple[Heading, Sequence[Any]]]:
        """Those that have a heading or a value, with their beams' cells."""
        cells = list(map(without_dittos, zip_longest(*(self.grid.rows[index] for index in self.rows.beams))))
        cells += [(None,) * len(self.rows.beams)] * (len(self.header.headings) - len(cells))
        columns = ((heading, cells[heading.index]) for heading in self.header.headings[self.span])
        return [(heading, own) for heading, own in columns if heading.label or not all(map(is_void, own))]

    @property
    def labels(self) -> list[tuple[str, str]]:
        """What must be the same in two tables for them to be read as one."""
        return [(key(heading.label), heading.aside) for heading, _ in self.columns]

    def has(self, *names: str) -> bool:
        """Whether it has beams, and a heading for any of some inputs."""
        return bool(self.rows.beams) and any(set(names) & set(h.names) for h in self.header.headings[self.span])

    def cells_of(self, role: str) -> list[str]:
        """Its marks or its storeys. The first column stands for marks that have no heading of ours."""
        blank = self.columns[0][1] if role == "mark" else [None] * len(self.rows.beams)
        return list(map(cell_text, next((cells for h, cells in self.columns if role_of(h.words) == role), blank)))


class Sheet(NamedTuple):
    """`lines` are its titles and notes."""

    grid: Grid
    blocks: list[Block]
    lines: list[str]
    title: str
    program: Program | None

    @property
    def statements(self) -> set[str]:
        """The lines that bear on its reading."""
        return {line for line in self.lines if read_prose(line.removeprefix(UNPLACED)).bears}

    @property
    def rank(self) -> int:
        """How like a typed beam list it is: 0 without beams and their sizes, and more with their other inputs."""
        groups = (("b", "h", "d", "section"), BARS, ("d", "cover"), ("fc", "fcm", "concrete"))
        found = [self.blocks[0].has(*group) for group in groups]
        return 0 if self.program else found[0] * sum(found)


def read_sheet(grid: Grid, request: Request, shared: bool) -> Sheet:
    """With `shared`, one heading is enough for a header, as a second list has the rest. Raises NoList."""
    chosen = (choice.heading for choice in request.reading if choice.meaning not in (NOT_READ, *ASIDE))
    mapped = {key(tidy(heading)) for heading in (*request.maps.values(), *chosen)}
    program, row = program_in(grid) or (None, 0)
    header = header_at(grid, row, True) if program else find_header(grid, mapped, 1 if request.sets or shared else 2)
    if not header or _is_calculated(grid):
        raise NoList(_why_no_header(grid, request))
    fill_merged(grid, header.rows[-1] + 1)
    blocks = list(_blocks(grid, header, mapped, bool(program)))
    beams = {index for block in blocks for index in block.rows.beams}
    for block in blocks[1:]:
        block.rows.notes += [] if block.rows.beams else block.header.rows  # a header over nothing is a note
    headed = {index for block in blocks if block.rows.beams for index in block.header.rows}
    titles = [line for row in grid.rows[: header.rows[0]] if (line := line_of(row)) not in ("", INSTRUCTION)]
    titles = [line for line in titles if not (program and line.startswith("TABLE:"))]
    among = range(min(beams, default=0), max(beams, default=0))
    lines = [
        UNPLACED * (i in among) + line_of(grid.rows[i][b.span]) for b in blocks for i in b.rows.notes if i not in headed
    ]
    lines += [cell_text(text) for (row, _), text in grid.comments.items() if row not in beams]
    lines += [f"sheet {grid.sheet}"] if alarms(grid.sheet) else []
    title = next((line for line in titles if not line.startswith(("#", "TABLE:"))), "")
    return Sheet(grid, [block for block in blocks if block.rows.beams] or blocks[:1], titles + lines, title, program)


def _is_calculated(grid: Grid) -> bool:
    return any(line_of(row).startswith(CALCULATED) for row in grid.rows[1:2])


def is_about_other_things(name: str) -> bool:
    """Whether a sheet's name says that it has other members, or quantities."""
    return bool(re.fullmatch(rf"{any_of(OTHER_SHEETS)}( schedule)?", fold(in_english(name))))


def lines_about(sheet: Sheet, other: Grid) -> Iterator[str]:
    """The rows of a sheet about other things that name a beam all the same, or that state something of the beams."""
    marks = {mark for block in sheet.blocks for mark in block.cells_of("mark") if re.search(r"\D\d", mark)}
    for row in (row for row in other.rows if str in map(type, row)):
        line = line_of(row)
        if marks.intersection(re.findall(r"[\w-]+", line)) or (
            re.search(r"(?i)\bbeam", in_english(line)) and read_prose(line).said
        ):
            yield line


def notes_on(grid: Grid, is_table: bool = False) -> Iterator[str]:
    """The lines of a sheet that holds no beams. Rows of bare numbers, and the tables of a program, say nothing.

    A row of a table bears on the beams only if it names an input or a beam. Units in a row of headings,
    or ones that would lessen the forces, may be those of its own table.
    """
    if _is_calculated(grid) or any(line_of(row).startswith("TABLE:") for row in grid.rows[:1]):
        return
    rows = (row for row in grid.rows if not all(map(is_value, filled(row).values())))
    for row in (*rows, *([text] for text in grid.comments.values())):
        prose = read_prose(line := line_of(row))
        if len(filled(row)) > 1 and not (prose.names_inputs or prose.units or alarms(line)):
            yield UNRELATED + line
        else:
            yield UNPLACED * bool(is_table or prose.lessens or (prose.units and ", " in line)) + line


def _blocks(grid: Grid, header: Header, mapped: Collection[str], exported: bool) -> Iterator[Block]:
    inputs: list[int] = []
    for _ in range(MOST_TABLES):
        ends = []
        for start, end in pairwise([*(_repeats if exported else _starts)(header.headings), None]):
            span = slice(start, end)
            headings = header.headings[span]
            label = next((heading.index for heading in headings if role_of(heading.words) == "mark"), None)
            inputs = [h.index for h in headings if (exported and h.label) or _may_hold_input(h, grid, mapped)] or inputs
            rows = sort_rows(grid, header, inputs, label, span)
            ends += [] if rows.end is None else [rows.end]
            yield Block(grid, header, span, rows)
        if not ends:
            return
        header = header_at(grid, min(ends), exported or names_in(grid.rows[min(ends)]) < ENOUGH)
    raise InputError(f"it has more than {MOST_TABLES} tables with different headings. Put the beams under one header")


def _may_hold_input(heading: Heading, grid: Grid, mapped: Collection[str]) -> bool:
    spellings = (heading.label, split_brackets(heading.label)[0], heading.words, f"@{grid.letter(heading.index)}")
    asked = {key(tidy(spelling)) for spelling in spellings}.intersection(mapped)
    return bool(asked or (heading.names and not role_of(heading.words)))


def _repeats(headings: Sequence[Heading]) -> list[int]:
    """A program's long table continues to the right, where its first headings come again."""
    labels = [heading.label for heading in headings]
    return [0, *(p for p in range(2, len(labels)) if all(labels[:2]) and labels[p : p + 2] == labels[:2])]


def _starts(headings: Sequence[Heading]) -> list[int]:
    """A table starts again at a repeated heading or after an empty one, if the beam's width is given again after it."""
    widths = [place for place, heading in enumerate(headings) if heading.names in (("b",), ("section",))]
    starts = [0]
    for first, again in pairwise(widths):
        seen = {heading.label for heading in headings[starts[-1] : first + 1]}
        after = {heading.names for heading in headings[again + 1 :]} - {()}
        places = (p for p in range(first + 1, again + 1) if headings[p].label in seen or not headings[p - 1].label)
        start = next((place for place in places if headings[place].label), None)
        if start and after.intersection(heading.names for heading in headings[starts[-1] : start]):
            starts.append(start)
    return starts


def _why_no_header(grid: Grid, request: Request) -> str:
    top = grid.rows[:SEARCHED_ROWS]
    rows = [list(cells.values()) for row in top if (cells := filled(row))]
    if not rows:
        return "it is empty"
    if any(names_in(column) > ENOUGH for column in zip_longest(*top)):
        return "its names run down a column. Give each beam a row, under a header (Paste Special, Transpose)"
    widest = [shorten(cell_text(cell)) for cell in max(rows[:20], key=len)]
    how = "Rename the headings" if request.in_cells else "Rename the headings, or use --map name=heading for each"
    return f"no row is a header that names inputs such as {', '.join(BEAM)}. Found: {some(widest, 20)}. {how}"
