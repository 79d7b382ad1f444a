"""`shearxl sheet`: a live calculation sheet for one beam."""

import argparse
import re
import sys
from pathlib import Path
from typing import Any

from shearxl.catalogue import find_model
from shearxl.cli import Commands
from shearxl.cli.listing import ProgressLine, add_join_arguments, add_list_arguments, read_list
from shearxl.cli.paths import list_file, new_workbook, output_file
from shearxl.cli.text import read_assignments
from shearxl.core.status import InputError
from shearxl.inputs.pairs import split_pairs


def register(commands: Commands) -> None:
    """Add `sheet` and its options to the command line."""
    parser = commands.add_parser(
        "sheet",
        help="write a live calculation sheet for one beam",
        description="Write a workbook that shows one beam's working, and recalculates without the add-in. "
        "For a code it has the verdict and the links to provide. With no inputs it is left blank to fill in.",
        epilog="Example: shearxl sheet ec2_2004 b=300 h=600 cover=35 bars=4H25 links=H10@200 concrete=C30/37 VEd=250",
    )
    parser.add_argument("model", help="a code such as ec2_2004, or any other model that `shearxl models` lists")
    parser.add_argument("inputs", nargs="*", metavar="name=value", help="the beam's inputs, or else a LIST of beams")
    parser.add_argument("--beam", metavar="MARK", help="the beam to take from the list, if it has more than one")
    parser.add_argument(
        "--span",
        nargs="*",
        metavar="name=value",
        help="design the links of a whole span. Give its length L, its permanent and variable loads gk and qk, and any "
        "end moments M_A and M_B",
    )
    parser.add_argument("--job", default="", help="the job's name, for the title block")
    parser.add_argument(
        "-o", "--output", metavar="OUT", help="the .xlsx file to write (default: a new MODEL-sheet.xlsx)"
    )
    add_list_arguments(parser)
    add_join_arguments(parser)
    parser.set_defaults(command=sheet)


def sheet(options: argparse.Namespace) -> int:
    """Write the workbook for one beam, typed or picked from a list, or for a whole span."""
    from shearxl.workbooks.sheet import Heading, calculation
    from shearxl.workbooks.span_sheet import span_calculation

    model = find_model(options.model)
    source = list_file(options.inputs[0]) if options.inputs else None
    whole_span = options.span is not None
    inputs: dict[str, Any]
    if source and whole_span:
        raise InputError("--span takes one span as name=value pairs. For a list of members, use shearxl design")
    if source:
        from shearxl.lists import pick_beam

        options.set += options.inputs[1:]
        beams = read_list(source, options, [model.id])
        if not options.beam and len(beams.names) != 1:
            raise InputError(
                f"The list has {len(beams.names)} beams: choose one with --beam, such as --beam {beams.names[0]}"
            )
        picked = pick_beam(beams, options.beam or beams.row_numbers[0], model.id)
        inputs = picked.inputs
        heading = Heading(options.job or picked.title, picked.mark, picked.doubts, picked.notes, picked.hides_steel)
    elif options.map or options.sheet or options.beams:
        raise InputError("--map, --sheet and --beams are for a list: give its file after the model")
    else:
        pairs = options.inputs + (options.span or []) + options.set
        inputs = dict(split_pairs(" ".join(pairs))) if whole_span else read_assignments(pairs)
        heading = Heading(options.job, options.beam or "")
    stem = "-".join(filter(None, (re.sub(r"[^\w-]+", "-", heading.member).strip("-")[:40], model.id)))
    beside = (source.parent if source else Path()) / f"{stem}.xlsx"
    target = output_file(options.output or new_workbook(beside, "span" if whole_span else "sheet"), options)
    with target.writing() as draft, ProgressLine("Writing the sheet and working out its formulas"):
        draft.write_bytes((span_calculation if whole_span else calculation)(model, inputs, heading))
    print(f"Wrote {target}", file=sys.stderr)
    return 0
