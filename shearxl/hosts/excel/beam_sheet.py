"""What the Calculation sheet button asks of Python: a live sheet for one row of a list.

The file is written into a new temporary folder, and Excel opens an unsaved copy, so nothing is ever overwritten.
"""

import re
import shutil
import tempfile
from pathlib import Path

from shearxl.core.status import InputError
from shearxl.hosts.excel.ribbon import given_range, typed_request
from shearxl.hosts.excel.server import expose_to_ribbon
from shearxl.lists import pick_beam, read_cells
from shearxl.udfs.cells import Table
from shearxl.workbooks.sheet import Heading, write_sheet

_folders: list[Path] = []


@expose_to_ribbon
def write_beam_sheet(cells: Table, formats: Table, corner: Table, row: Table, model: Table) -> Table | str:
    """One row, of the file's path and any doubts about the beam. Or why there is no sheet.

    `row` is the beam's number on its sheet, and `model` what the user typed, with any options.
    """
    try:
        request = typed_request(model)
        if len(request.models) != 1:
            raise InputError("A calculation sheet is for one code or model. Name one, such as ec2_2004")
        (name,) = request.models
        beam = pick_beam(read_cells(cells, request, *given_range(cells, formats, corner)[1:]), int(row[0][0]), name)
        _folders.append(Path(tempfile.mkdtemp(prefix="shearxl-")))
        mark = re.sub(r"[^\w-]+", " ", beam.mark)[:40].strip()
        path = _folders[-1] / f"{name} {mark} sheet.xlsx"  # Excel names the copy after it
        write_sheet(name, beam.inputs, path, Heading(job=beam.title, member=beam.mark, doubts=beam.doubts))
    except InputError as fault:
        discard_beam_sheets()
        return str(fault)
    return [[str(path), "\n".join(f"{beam.mark}: {doubt}" for doubt in beam.doubts)]]


@expose_to_ribbon
def discard_beam_sheets() -> str:
    while _folders:
        shutil.rmtree(_folders.pop(), ignore_errors=True)
    return ""
