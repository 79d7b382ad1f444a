"""`shearxl design`: the forces of an analysis in, a schedule of links out."""

import argparse
import sys
from pathlib import Path

from shearxl.cli import Commands
from shearxl.cli.listing import ProgressLine, add_join_arguments, add_list_arguments, read_list, say
from shearxl.cli.paths import output_file, results_name
from shearxl.core.status import InputError


def register(commands: Commands) -> None:
    """Add the command."""
    parser = commands.add_parser(
        "design",
        help="design the links of a whole frame",
        description="Design the lightest links that pass a code, in up to three zones to a beam, and write a schedule "
        "that can be printed and signed. Use --set to give your office's bars (link_sizes), the step and the least "
        "value of the spacing (spacing_step, spacing_min), or one spacing to a beam (zones=1). The exit code is 0 even "
        "if beams fail. It is 1 if a row had an error (the other beams are still designed), and 2 if a file could not "
        "be used.",
        epilog='Example: shearxl design forces.csv --beams beams.csv --code ec2_2004 --set "link_sizes=10 12"',
    )
    parser.add_argument(
        "list",
        metavar="FORCES",
        help="the export of an analysis. Give the beams' sizes with --beams, unless its section names have them, as "
        "B300X550-C32/40 does. It may also be a schedule that has its own shears",
    )
    parser.add_argument("--code", required=True, metavar="ID", help="the design code, such as ec2_2004 or aci318")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="the file for the schedule: .xlsx or .csv, or - to print CSV (default: FORCES-links.xlsx)",
    )
    parser.add_argument("--pack", metavar="PACK.xlsx", help="also write a calculation for each distinct design")
    parser.add_argument(
        "--mixes",
        metavar="MIXES",
        help="compare the links with a supplier's fibre mixes: a table of name, dosage, fR1 and fR3, and perhaps price",
    )
    parser.add_argument(
        "--share",
        action="store_true",
        help="give one design to the beams that have the same mark, section and length on several storeys",
    )
    parser.add_argument("--job", metavar="NAME", help="the job's name, to head each page (default: the list's title)")
    add_list_arguments(parser)
    add_join_arguments(parser)
    parser.set_defaults(command=design)


def design(options: argparse.Namespace) -> int:
    """Run the command, and return its exit code."""
    from shearxl.designing import design_code, design_list, read_mixes
    from shearxl.designing.job import SUFFIXES

    code = design_code(options.code, bool(options.mixes)).id
    source, progress = Path(options.list), ProgressLine()
    target = None
    if options.output != "-":
        target = output_file(options.output or results_name(source, "links", options), options, SUFFIXES)
    pack = output_file(options.pack, options) if options.pack else None
    if pack and target and pack.path.resolve() == target.path.resolve():
        raise InputError(f"The schedule and the pack cannot both be {pack}: choose another name for one")
    mixes = read_mixes(options.mixes) if options.mixes else ()
    beams = read_list(source, options, [code], by_beam=True)
    beams.report.title = options.job or beams.report.title
    try:
        found = design_list(beams, code, progress, mixes, options.share)
        if target:
            found.save(target, progress=progress)
        if pack:
            found.save_pack(pack, progress)
    finally:
        progress.clear()
    if not target:
        found.write_csv(sys.stdout)
    say(["", *found.summary(), *(f"Wrote {file}" for file in (target, pack) if file)])
    return int(found.has_errors)
