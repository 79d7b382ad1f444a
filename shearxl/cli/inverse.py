"""`shearxl inverse`: a tension curve from a notched beam's test."""

import argparse
import sys
from pathlib import Path

from shearxl.catalogue import named_inputs
from shearxl.cli import Commands
from shearxl.cli.paths import list_file, named_workbook
from shearxl.core.arrays import Array
from shearxl.core.status import InputError
from shearxl.core.units import System
from shearxl.engine import unit_system
from shearxl.files import replacing
from shearxl.inputs.bending_test import read_record
from shearxl.inputs.pairs import split_pairs
from shearxl.models.fe import inverse

DESCRIPTION = """\
Find the stress across a crack that fits a notched beam's three-point bending test, or its
residual strengths, and print it as a tension_curve for the mean models."""
EPILOG = """\
TEST is a spreadsheet or a CSV file with a column headed CMOD and one headed Load. They are in
mm and kN (in and kip with units=US) unless the headings give units.

inputs:
  fc                              always
  fR1 fR3, and any fR2 fR4 fct    without a TEST
  prism_b prism_h notch prism_span knife
                                  unless the prism is EN 14651's: 150 150 25 500 0 mm
  orientation                     a factor on the stresses after cracking (default 1)

examples:
  shearxl inverse test.csv fc=40 -o fit.xlsx
  shearxl inverse fc=40 fR1=4 fR2=4.4 fR3=4.2 fR4=3.7 orientation=0.64"""


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "inverse",
        help="a tension_curve from a notched beam's test, or from fR1 to fR4",
        usage="shearxl inverse [TEST] name=value ... [-o OUT] [--sheet NAME]",
        description=DESCRIPTION,
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("inputs", nargs="+", metavar="[TEST] name=value")
    parser.add_argument("-o", "--output", metavar="OUT", help="an .xlsx file for charts of the fit and the curve")
    parser.add_argument("--sheet", metavar="NAME", help="the sheet of TEST, by name or number")
    parser.set_defaults(command=run)


def _read(source: Path, sheet: str | None, system: System) -> tuple[Array, Array]:
    from shearxl.lists.read import opened

    with opened(source) as sheets:
        grids = [grid for grid in map(sheets.grid, sheets.names(sheet)) if any(map(any, grid.rows))]
        if len(grids) > 1:
            raise InputError(f"choose one of its sheets with --sheet: {', '.join(grid.sheet for grid in grids)}")
        return read_record(grids[0].rows if grids else [], system)


def run(options: argparse.Namespace) -> int:
    source = list_file(options.inputs[0])
    if options.sheet and not source:
        raise InputError("--sheet is for a TEST file")
    target = options.output and named_workbook(options.output, source)
    named = named_inputs(split_pairs(" ".join(options.inputs[bool(source) :])), inverse.OWN)
    system = unit_system(named.pop("units", None))
    found = inverse.inverse(named, system, _read(source, options.sheet, system) if source else None)
    if target:
        from shearxl.reports.fe.inverse import write_fit

        with replacing(target) as draft:
            write_fit(found, system, draft)
    print(f'tension_curve="{found.text(system)}"', flush=True)
    lines = [f"The fit is within {found.misfit:.1%} of the greatest load (root mean square)."]
    lines += [f"Note: {note}." for note in found.notes] + [f"Wrote {target}"] * bool(target)
    print(*lines, sep="\n", file=sys.stderr)
    return int(found.misfit > inverse.POOR_FIT)
