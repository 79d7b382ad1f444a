"""`shearxl hinge`: shear hinges, load-deflection curves, and exports to frame programs."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from shearxl.catalogue import SETTINGS, named_inputs
from shearxl.cli import Commands
from shearxl.cli.listing import ProgressLine, add_list_arguments, read_list
from shearxl.cli.paths import list_file, output_file
from shearxl.cli.text import format_table
from shearxl.core.status import InputError, Status
from shearxl.frames.conventions import BASIS, FIBRES, INNER_TAGS, OVERWRITES, ExportUnits
from shearxl.frames.loading import EXTRAS
from shearxl.frames.members import MODEL, Member
from shearxl.frames.spans import CLEAR_SPAN
from shearxl.inputs.pairs import split_pairs

if TYPE_CHECKING:
    from shearxl.frames.deflection import Outcome
    from shearxl.reports.hinge import Export

LISTED_NOTES = 10
DESCRIPTION = f"""\
The shear hinge of one beam or of a list, the load-deflection curve and failure mode of
the beam when simply supported, and the hinge for OpenSees, SAP2000 and ETABS.
{BASIS}.
{FIBRES}

The sign of MEd, or face=top or bottom, says which bars are in tension. Without either, one
beam takes its weaker face, and a list gets a hogging and a sagging hinge where they differ.

The extension of OUT chooses what is written:
  .tcl .py         OpenSees materials
  .csv             the table for SAP2000 and ETABS, or the one that --table names
  .xlsx            all four tables
  .png .svg .pdf   one beam's backbone and curves"""
EPILOG = """\
inputs, in mm, mm², MPa and kN, or with units=US in in, in², ksi and kip:
  b h d a Asl fy fc, Asv s fyv for links, and Asc bf tf bf2 tf2 for bending. Optional:
{extras}

examples:
  shearxl hinge b=200 h=400 d=351 a=1080 Asl=2098 fy=500 fc=49.9 Asv=100.6 s=210 fyv=540
  shearxl hinge b=300 h=500 d=450 a=1350 Asl=1100 fy=483 fc=37 span=3600 -o curve.png
  shearxl hinge beams.xlsx -o hinges.tcl -o hinges.xlsx --export-units kN,m

Exits 0, or 1 if a beam has no result (the others are still written), or 2 if the request
or the file was unusable."""


def register(commands: Commands) -> None:
    """Add `hinge` and its options to the command line."""
    extras = "\n".join(f"  {spec.name:10} {spec.meaning}" for spec in (CLEAR_SPAN, *EXTRAS.values()))
    parser = commands.add_parser(
        "hinge",
        help="work out shear hinges and load-deflection curves, for frame programs",
        usage="shearxl hinge (LIST | name=value ...) [-o OUT] [options]",
        description=DESCRIPTION,
        epilog=EPILOG.format(extras=extras).replace("%", "per cent"),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("given", nargs="+", metavar="LIST | name=value", help="pairs that follow a list hold for every row")
    add("-o", "--output", action="append", default=[], metavar="OUT", help="a file, or - to print CSV; may be repeated")
    add("--table", choices=("sap", "points", "summary", "curves"), help="what a CSV holds (default: sap)")
    add("--export-units", metavar="F,L", help="N, kN, lb or kip, and mm, m, in or ft (default: kN,mm, or US kip,in)")
    add("--first-tag", type=int, default=1, metavar="N", help="the first beam's OpenSees material tag (default: 1)")
    add("--name", default="beam", help="what to call one beam in the files")
    add_list_arguments(parser)
    parser.set_defaults(command=hinge)


def _read(options: argparse.Namespace, source: Path | None) -> "Export":
    from shearxl.frames.listed import OWN, hinges_of, own_columns
    from shearxl.reports.hinge import Export

    pairs = split_pairs(" ".join([*options.given[bool(source) :], *options.set]))
    names = {name.lower(): name for name in OWN}
    extras: dict[str, object] = {}
    for typed, value in pairs:
        if typed.lower() in names and extras.setdefault(names[typed.lower()], value) != value:
            raise InputError(f"{typed} is given twice")
    pairs = [(typed, value) for typed, value in pairs if typed.lower() not in names]
    if source:
        options.set = [f"{name}={value}" for name, value in pairs]
        beams = read_list(source, options)
        for name, heading, _ in own_columns(beams):
            if name not in extras:
                print(f'Read for the hinges alone: "{heading}" as {name}', file=sys.stderr)
        with ProgressLine("Working out the hinges"):
            return Export.of_list(beams, extras)
    if options.map or options.sheet:
        raise InputError("--map and --sheet are for a list")
    inputs = named_inputs(pairs)
    if unused := [name for name in inputs if name not in (*MODEL.specs, *SETTINGS)]:
        print(f"Given, but not used by this model: {', '.join(unused)}", file=sys.stderr)
    hinges, _ = hinges_of(inputs, [options.name], [extras])
    return Export(*hinges, ExportUnits.of(hinges.members[0].system))


def _show(export: "Export", line: ProgressLine) -> None:
    """Each table ends in a basis, a status and a note, which are mostly left to `_tell`."""
    summary = export.table("summary")
    line.clear()
    if len(export.members) > 1:
        print(format_table([(row[0], row[-4], *row[1:5], row[-2]) for row in summary]))
    elif export.outcomes[0].analysis:
        print(format_table([row[1:-3] for row in export.table("points")]), end="\n\n")
        rows = [row for row in zip(*summary, strict=True) if row[1] is not None][1:-3]
        offset = export.members[0].offset / export.units.length.size
        print(format_table([*rows, (f"hinge from each load [{export.units.length.label}]", offset)]))


def _tell(export: "Export") -> int:
    """Say what is not plain sailing, and return the exit code."""
    results: Sequence[Member | Outcome] = export.outcomes if export.analysed else export.members
    named = zip(export.members, results, strict=True)
    notes = [(member.name, result.status, result.note) for member, result in named if result.note]
    notes.sort(key=lambda note: -note[1])
    lines = [f"{name}: {status.label}: {note}" for name, status, note in notes[:LISTED_NOTES]]
    if len(notes) > LISTED_NOTES:
        lines.append(f"and {len(notes) - LISTED_NOTES:,} more notes, which a file written with -o holds")
    failed = sum(result.status >= Status.NOT_APPLICABLE for result in results)
    if failed and len(results) > 1:
        lines.append(f"Beams without a result: {failed:,} of {len(results):,}")
    if failed < len(results):
        lines.append(f"{BASIS}. {export.units.statement}\n{FIBRES}")
    sys.stdout.flush()
    print("\n".join(lines), file=sys.stderr)
    return int(failed > 0)


def hinge(options: argparse.Namespace) -> int:
    """Work out the hinges, and print them or write each file that is asked for."""
    from shearxl.frames.opensees import tagged
    from shearxl.reports.hinge import PICTURES, WRITERS, print_csv, write

    source = list_file(options.given[0])
    outputs = options.output or ["-"] * bool(options.table)
    targets = [output_file(output, options, WRITERS) for output in outputs if output != "-"]
    export = _read(options, source)
    export.first_tag = options.first_tag
    export.csv_table = options.table or export.csv_table
    if options.export_units:
        export.units = ExportUnits.read(options.export_units)
    if not all(1 <= tag <= INNER_TAGS - 1 for tag, _ in tagged(export.members, options.first_tag)):
        raise InputError(f"--first-tag must be 1 or more, and leave the last tag below {INNER_TAGS:,}")
    if len(export.members) > 1 and any(target.path.suffix.lower() in PICTURES for target in targets):
        raise InputError("A picture is for one beam. For a list's curves, write an .xlsx file")
    if not source and not export.outcomes[0].analysis:
        return _tell(export)
    export.progress = line = ProgressLine()
    try:
        for target in targets:
            line(f"Writing {target}", 0, 0)
            write(export, target)
            line.clear()
            print(f"Wrote {target}", file=sys.stderr)
        if "-" in outputs:
            print_csv(export, sys.stdout)
        elif not (source and targets):
            _show(export, line)
    finally:
        line.clear()
    if export.csv_table == "sap" and any(output == "-" or output.lower().endswith(".csv") for output in outputs):
        print(OVERWRITES, file=sys.stderr)
    return _tell(export)
