"""The forces of an analysis with the schedule that goes with them, from files or from an open workbook."""

from collections.abc import Sequence
from pathlib import Path

from shearxl.core.status import InputError
from shearxl.inputs.measures import US_LABELS
from shearxl.lists.columns import Column, Heading, Table, columns_headed
from shearxl.lists.columns.choices import named_sets, read_sets
from shearxl.lists.columns.units import without_units
from shearxl.lists.columns.vocabulary import BARS
from shearxl.lists.exports.places import read_places
from shearxl.lists.exports.sheets import find_exports
from shearxl.lists.numbers.beam_list import BeamList, read_beams
from shearxl.lists.numbers.join import join
from shearxl.lists.numbers.stations import is_export
from shearxl.lists.read import opened
from shearxl.lists.read.grid import Grid
from shearxl.lists.reading import Range, read_range, read_sheets
from shearxl.lists.request import Request


def join_files(
    forces: str | Path, schedule: str | Path | None, request: Request | None = None, schedule_sheet: str | None = None
) -> BeamList:
    """The beams of a schedule, under the forces that an analysis program exported. Raises InputError.

    With no schedule, each mark of each storey is a beam, with the size and the concrete that the export gives it, and
    a list that is no export is read as it is.
    """
    asked = request or Request()
    plain = without_units(asked)
    with opened(Path(forces)) as book:
        exports = find_exports(book, asked, Path(forces).name)
    exports = exports or [read_sheets(Path(forces), asked.sheet, asked, shared=bool(schedule))]
    return _join(exports, read_sheets(Path(schedule), schedule_sheet, plain, shared=True) if schedule else None, asked)


def join_cells(forces: Range, schedule: Range | None, request: Request) -> BeamList:
    """`join_files` for an open workbook."""

    def table_of(cells: Range, asked: Request, what: str) -> Table:
        try:
            return read_range(cells, asked, shared=bool(schedule))
        except InputError as fault:
            raise InputError(f"Cannot read the {what}: {fault}") from None

    exports = [table_of(forces, request, "forces")]
    return _join(exports, table_of(schedule, without_units(request), "schedule") if schedule else None, request)


def _marks_of(exports: Sequence[Table], request: Request) -> Table:
    """A schedule that has nothing but the storeys and the marks of the forces."""
    beams: dict[tuple[str, str], None] = {}
    for forces, places in zip(exports, map(read_places, exports), strict=True):
        for marks in (marks for column, marks in places.marks if column is forces.label):
            beams |= dict.fromkeys(zip(places.storey.cells, marks.cells, strict=True))
    if not beams:
        raise InputError(f"no column of the forces gives the beams' marks: {request.how_to_map('mark', 'heading')}")
    storeys, names = zip(*beams, strict=True)
    columns = [Column(Heading(0, "Storey", "Storey"), "A", storeys, role="storey")] * any(storeys)
    columns.append(Column(Heading(1, "Mark", "Mark"), "B", names, role="mark"))
    table = Table(Grid([]), request, columns, [-1] * len(beams), [0] * len(beams), system=exports[0].system)
    if "units" not in request.sets and any(c.unit and c.unit.label in US_LABELS for c in exports[0].named("VEd")):
        table.system = "US"
    table.sets = read_sets(named_sets(request.sets)[0], table.system)
    table.report.source = exports[0].report.source
    return table


def _join(exports: Sequence[Table], schedule: Table | None, request: Request) -> BeamList:
    if not (schedule or is_export(exports[0])):
        return read_beams(exports[0])
    schedule = schedule or _marks_of(exports, without_units(request))
    tables = (*exports, schedule)
    for heading in (*request.maps.values(), *request.ignore):
        if not any(columns_headed(heading, [c.heading for c in table.columns], table.grid) for table in tables):
            raise InputError(f'neither the forces nor the schedule has a column headed "{heading}"')
    if schedule.program and not (schedule.named(*BARS) or schedule.sets.keys() & set(BARS)):
        raise InputError("the schedule holds forces and no bars. The forces come first, and the schedule after them")
    for forces in exports:
        if not forces.named("VEd"):
            how = f"no column is read as the design shear. Name it: {request.how_to_map('VEd', 'heading')}"
            how += ". If this is the schedule, swap the two: the export comes first, and the schedule after it"
            raise InputError(f"Cannot use the forces: {forces.unread_shear or how}")
    return join(exports, schedule)
