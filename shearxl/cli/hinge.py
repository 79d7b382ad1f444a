"""`shearxl hinge`: shear hinges, load-deflection curves, and exports to frame programs."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from shearxl.catalogue import SETTINGS, named_inputs
from shearxl.cli import Commands
from shearxl.cli.listing import add_list_arguments, read_list
from shearxl.cli.paths import list_file, protect_list
from shearxl.cli.text import format_table
from shearxl.core.status import InputError, Status
from shearxl.frames.conventions import BASIS, INNER_TAGS, ExportUnits
from shearxl.frames.loading import EXTRAS
from shearxl.frames.members import MODEL, Member, hinged_beams
from shearxl.inputs.pairs import split_pairs

if TYPE_CHECKING:
    from shearxl.frames.deflection import Outcome
    from shearxl.reports.hinge import Export

LISTED_NOTES = 10
DESCRIPTION = f"""\
The shear hinge of one beam or of a list, the load-deflection curve and failure mode of
the beam when simply supported, and the hinge for OpenSees, SAP2000 and ETABS.
{BASIS}.

The extension of OUT chooses what is written:
  .tcl .py         OpenSees materials
  .csv             the table for SAP2000 and ETABS, or the one that --table names
  .xlsx            all four tables
  .png .svg .pdf   one beam's backbone and curves"""
EPILOG = """\
inputs, in mm, mm², MPa and kN, or with units=US in in, in², ksi and kip:
  b h d a Asl fy fc, Asv s fyv for stirrups, and Asc bf tf bf2 tf2 for bending. Optional:
{extras}

examples:
  shearxl hinge b=200 h=400 d=351 a=1080 Asl=2098 fy=500 fc=49.9 Asv=100.6 s=210 fyv=540
  shearxl hinge b=300 h=500 d=450 a=1350 Asl=1100 fy=483 fc=37 span=3600 -o curve.png
  shearxl hinge beams.xlsx -o hinges.tcl -o hinges.xlsx --export-units kN,m

Exits 0, or 1 if a beam has no result (the others are still written), or 2 if the request
or the file was unusable."""


def register(commands: Commands) -> None:
    extras = "\n".join(f"  {name:8} {spec.meaning}" for name, spec in EXTRAS.items())
    parser = commands.add_parser(
        "hinge",
        help="shear hinges, load-deflection curves, and exports to frame programs",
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
    from shearxl.frames.listed import extra_columns, extras_by_row, listed_members
    from shearxl.reports.hinge import Export

    pairs = split_pairs(" ".join([*options.given[bool(source) :], *options.set]))
    names = {name.lower(): name for name in EXTRAS}
    extras: dict[str, object] = {}
    for typed, value in pairs:
        if typed.lower() in names and extras.setdefault(names[typed.lower()], value) != value:
            raise InputError(f"{typed} is given twice")
    pairs = [(typed, value) for typed, value in pairs if typed.lower() not in names]
    if source:
        options.set = [f"{name}={value}" for name, value in pairs]
        beams = read_list(source, options)
        members = listed_members(beams)

        def each_row() -> list[dict[str, object]]:
            for name, heading, _ in extra_columns(beams):
                if name not in extras:
                    print(f'The column "{heading}" gives {name} for the curves', file=sys.stderr)
            return extras_by_row(beams, extras)

        return Export(members, each_row, ExportUnits.of(beams.system))
    if options.map or options.sheet:
        raise InputError("--map and --sheet are for a list")
    inputs = named_inputs(pairs)
    if unused := [name for name in inputs if name not in (*MODEL.inputs, *SETTINGS)]:
        print(f"Given, but not used by this model: {', '.join(unused)}", file=sys.stderr)
    members = hinged_beams(inputs, [options.name])
    return Export(members, lambda: [extras], ExportUnits.of(members[0].system))


def _show(export: "Export") -> None:
    """Each table ends in a basis, a status and a note, which are mostly left to `_tell`."""
    summary = export.table("summary")
    if len(export.members) > 1:
        print(format_table([(*row[:5], row[-2]) for row in summary]))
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
        lines.append(f"{BASIS}. {export.units.statement}")
    sys.stdout.flush()
    print("\n".join(lines), file=sys.stderr)
    return int(failed > 0)


def hinge(options: argparse.Namespace) -> int:
    from shearxl.reports.hinge import check_target, print_csv, write

    source = list_file(options.given[0])
    outputs = options.output or ["-"] * bool(options.table)
    targets = [Path(output) for output in outputs if output != "-"]
    for target in targets:
        check_target(target)
        protect_list(source, target)
    export = _read(options, source)
    export.first_tag, export.csv_table = options.first_tag, options.table or export.csv_table
    if options.export_units:
        export.units = ExportUnits.read(options.export_units)
    if not 1 <= options.first_tag <= INNER_TAGS - len(export.members):
        raise InputError(f"--first-tag must be 1 or more, and leave the last tag below {INNER_TAGS:,}")
    if not source and not export.outcomes[0].analysis:
        return _tell(export)
    for target in targets:
        write(export, target)
        print(f"Wrote {target}", file=sys.stderr)
    if "-" in outputs:
        print_csv(export, sys.stdout)
    elif not (source and targets):
        _show(export)
    return _tell(export)
