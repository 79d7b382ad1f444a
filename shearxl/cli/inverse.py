"""`shearxl inverse`: a tension curve from a prism's bending test."""

import argparse
import sys
from pathlib import Path

from shearxl.catalogue import named_inputs
from shearxl.cli import Commands
from shearxl.cli.listing import ProgressLine
from shearxl.cli.paths import list_file, output_file
from shearxl.core.status import InputError
from shearxl.core.units import System
from shearxl.engine import unit_system
from shearxl.inputs.bending_test import Choices, Record, read_record
from shearxl.inputs.pairs import split_pairs
from shearxl.models.fe import inverse

DESCRIPTION = """\
Find the stress across a crack that fits a prism's bending test, or its residual strengths,
and print it as a tension_curve for the mean models. There are two tests:

  en14651   a notched prism under one load, 150 x 150 mm on a span of 500, with its CMOD
  c1609     an unnotched prism under two loads, 150 x 150 mm on a span of 450, with its deflection"""
EPILOG = """\
RECORD is a spreadsheet or a text file with a column headed Load, and one headed CMOD or
Deflection. They are in mm and kN (in and kip with units=US) unless the headings give units.
Without headings, the load is the second of two columns. Several specimens are each fitted,
and their mean curve is printed last.

inputs:
  fc                              always
  fR1 fR3, and any fR2 fR4 fct    for EN 14651 without a RECORD
  f600 f150, and any fct          for ASTM C1609 without a RECORD
  prism_b prism_h prism_span      for a prism of another size
  notch knife                     for a notched prism, unless they are 25 and 0 mm
  orientation                     a factor on the stresses after cracking (default 1)

examples:
  shearxl inverse notched.csv fc=40 -o fit.xlsx
  shearxl inverse unnotched.csv fc=40 --test c1609
  shearxl inverse fc=40 fR1=4 fR2=4.4 fR3=4.2 fR4=3.7 orientation=0.64
  shearxl inverse fc=40 f600=3.4 f150=2.6

Exits 0, or 1 if the fit is poor, or 2 if the request or the record was unusable."""


def register(commands: Commands) -> None:
    """Add the command to the parser."""
    parser = commands.add_parser(
        "inverse",
        help="find the stress across a crack from a prism's bending test (EN 14651 or ASTM C1609)",
        usage="shearxl inverse [RECORD] name=value ... [--test TEST] [-o OUT] [options]",
        description=DESCRIPTION,
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("inputs", nargs="+", metavar="[RECORD] name=value")
    add("--test", metavar="TEST", help="en14651 or c1609. It is needed unless the record has a column headed CMOD")
    add("-o", "--output", metavar="OUT", help="an .xlsx file for charts of the fit and the curve")
    add("--sheet", metavar="NAME", help="the sheet of RECORD, by name or number")
    add(
        "--map",
        action="append",
        default=[],
        metavar="name=header",
        help='read a column as CMOD, deflection, load or specimen; "load [N]=Ch2" gives its unit too, and '
        "ignore=header leaves it unread",
    )
    parser.set_defaults(command=run)


def _read(source: Path, options: argparse.Namespace, test: str | None, system: System) -> Record:
    from shearxl.lists.read import opened

    maps = []
    for text in options.map:
        name, _, heading = (part.strip() for part in text.partition("="))
        if not (name and heading):
            raise InputError(f'--map "{text}" is not name=header')
        maps.append((name, heading))
    with opened(source) as sheets:
        grids = [grid for grid in map(sheets.grid, sheets.names(options.sheet)) if any(map(any, grid.rows))]
        if len(grids) > 1:
            raise InputError(f"choose one of its sheets with --sheet: {', '.join(grid.sheet for grid in grids)}")
        if not grids:
            raise InputError("it is empty")
        return read_record(grids[0].rows, system, Choices(test, maps, "--test "))


def _show(found: inverse.Inverse, system: System) -> None:
    several = len(found.fits) > 1
    print(inverse.described(found, system), file=sys.stderr, flush=True)
    if several:
        for fit in found.fits:
            print(f'{fit.name} (misfit {fit.misfit:.1%}): tension_curve="{inverse.curve_text(fit.curve, system)}"')
        print(f"The mean of the {len(found.fits)} specimens:")
    print(f'tension_curve="{inverse.curve_text(found.curve, system)}"', flush=True)
    if found.from_record:
        fit_line = f"{'Every' if several else 'The'} fit is within {found.misfit:.1%} of the greatest load"
    else:
        fit_line = f"The curve gives the residual strengths within {found.misfit:.1%}"
    print(f"{fit_line} (root mean square).", *(f"Note: {note}." for note in found.notes), sep="\n", file=sys.stderr)


def run(options: argparse.Namespace) -> int:
    """Fit, print the curves, and write the workbook if one is asked for."""
    source = list_file(options.inputs[0])
    if (options.sheet or options.map) and not source:
        raise InputError("--sheet and --map are for a RECORD file")
    target = output_file(options.output, options, (".xlsx",)) if options.output else None
    pairs = split_pairs(" ".join(options.inputs[bool(source) :]))
    named = named_inputs([*pairs, *([("test", options.test)] if options.test else [])], inverse.OWN)
    system = unit_system(named.pop("units", None))
    record = _read(source, options, inverse.stated_test(named), system) if source else None
    line = ProgressLine()
    try:
        found = inverse.inverse(named, system, record, lambda name: line(f"Fitting {name}", 0, 0))
    finally:
        line.clear()
    if target:
        from shearxl.reports.fe.inverse import write_fit

        with target.writing() as draft:
            write_fit(found, system, draft)
    _show(found, system)
    if target:
        print(f"Wrote {target}", file=sys.stderr)
    return int(found.misfit > inverse.POOR_FIT)
