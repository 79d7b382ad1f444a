"""What the ribbon's buttons do with a list: each writes the workbook that the matching command would.

The files go into a new temporary folder, and Excel opens unsaved copies, so nothing is ever overwritten.
"""

import re
import shutil
import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from shearxl.core.status import InputError
from shearxl.core.units import TEXT
from shearxl.files import Output
from shearxl.hosts.excel.server import expose_to_ribbon
from shearxl.inputs.table import Input
from shearxl.lists import BeamList, Range, Request, evaluate_list, join_cells, pick_beam, read_cells
from shearxl.lists.output import write
from shearxl.lists.output.reading import choices_in
from shearxl.lists.read.grid import cell_text
from shearxl.lists.results.columns import model_names
from shearxl.udfs.call import cell_model
from shearxl.udfs.cells import Table
from shearxl.udfs.options import LIST_OPTIONS, read_pairs

DESIGN_OPTIONS = {
    "pack": Input("pack", TEXT, "yes adds a calculation for each design"),
    "mixes": Input("mixes", TEXT, "The file of a supplier's mixes"),
}
_folders: list[Path] = []


class Task(NamedTuple):
    """What a button was pressed on. `row` is the active cell's row on its sheet, and `folder` is for the results."""

    beams: BeamList
    models: tuple[str, ...]
    options: dict[str, Any]
    row: int
    folder: Path

    def only_model(self, job: str) -> str:
        """The one code or model that was named. Raises InputError."""
        if len(self.models) != 1:
            raise InputError(f"{job} is for one code or model. Name one, such as ec2_2004")
        return self.models[0]


def _evaluate(task: Task) -> str:
    write(evaluate_list(task.beams, task.models), task.folder / "Shear.xlsx")
    return "\n".join(task.beams.report.warnings)


def _design(task: Task) -> str:
    from shearxl.designing import design_list, read_mixes

    mixes = read_mixes(task.options["mixes"]) if task.options.get("mixes") else ()
    design = design_list(task.beams, task.only_model("A design"), mixes=mixes)
    wanted = str(task.options.get("pack")).lower() == "yes"
    design.save(Output(task.folder / "Links.xlsx"), Output(task.folder / "Calculations.xlsx") if wanted else None)
    return "\n".join(design.summary())


def _hinges(task: Task) -> str:
    from shearxl.frames.conventions import BASIS, FIBRES
    from shearxl.reports import hinge

    hinge.write(hinge.Export.of_list(task.beams), Output(task.folder / "Hinges.xlsx"))
    return f"{BASIS}. {FIBRES}"


def _sheet(task: Task) -> str:
    from shearxl.workbooks.sheet import Heading, write_sheet

    model = task.only_model("A calculation sheet")
    beam = pick_beam(task.beams, task.row, model)
    mark = re.sub(r"[^\w-]+", " ", beam.mark)[:40].strip()
    heading = Heading(beam.title, beam.mark, beam.doubts, beam.notes)
    write_sheet(model, beam.inputs, task.folder / f"{model} {mark} sheet.xlsx", heading)  # Excel names the copy so
    return "\n".join(f"{beam.mark}: {doubt}" for doubt in beam.doubts)


JOBS: dict[str, Callable[[Task], str]] = {"evaluate": _evaluate, "design": _design, "hinges": _hinges, "sheet": _sheet}


def _typed(text: str) -> tuple[Request, dict[str, Any]]:
    """From what the user typed in a box: models, and then any options, as in `ec2_2004; member=slab`."""
    first_option = re.search(r"[^\s,;=]+\s*=", text)
    cut = first_option.start() if first_option else len(text)
    options = read_pairs(text[cut:] or None, LIST_OPTIONS | DESIGN_OPTIONS)
    own = {name: options.pop(name) for name in DESIGN_OPTIONS if name in options}
    return Request.of_cells(options, [cell_model(name).id for name in model_names([text[:cut]])]), own


def _range(cells: Table, formats: Table, corner: Table) -> Range:
    """`corner` is the range's first row and column on its sheet, counted from 1."""
    row, column = corner[0]
    return Range(cells, formats, (int(row) - 1, int(column) - 1))


def _is_given(cells: Table | None) -> bool:
    return bool(cells and len(cells) > 1)


@expose_to_ribbon
def run_job(
    settings: Table,
    cells: Table,
    formats: Table,
    corner: Table,
    reading: Table,
    schedule: Table,
    schedule_formats: Table,
    schedule_corner: Table,
) -> Table | str:
    """One row, of what to tell the user and then each workbook to open. Or why there is none.

    `settings` are the job's name, what the user typed and the active row. With a `schedule`, `cells` are an export.
    """
    job, typed, row = settings[0]
    try:
        request, options = _typed(cell_text(typed))
        if _is_given(reading):
            request = replace(request, reading=choices_in(reading))
        first = _range(cells, formats, corner)
        if _is_given(schedule):
            beams = join_cells(first, _range(schedule, schedule_formats, schedule_corner), request)
        elif job == "design":  # an export alone is designed beam by beam, and not row by row
            beams = join_cells(first, None, request)
        else:
            beams = read_cells(first.rows, request, first.formats, first.first)
        _folders.append(Path(tempfile.mkdtemp(prefix="shearxl-")))
        message = JOBS[job](Task(beams, request.models, options, int(row), _folders[-1]))
    except InputError as fault:
        discard_files()
        return str(fault)
    return [[message, *map(str, sorted(_folders[-1].iterdir()))]]


@expose_to_ribbon
def discard_files() -> str:
    """Delete the workbooks, once Excel has its copies."""
    while _folders:
        shutil.rmtree(_folders.pop(), ignore_errors=True)
    return ""
