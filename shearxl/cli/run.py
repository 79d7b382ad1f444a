"""`shearxl run`: a beam list in, its strengths and verdicts out."""

import argparse
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from shearxl.catalogue import find_model
from shearxl.cli import Commands
from shearxl.cli.listing import ProgressLine, add_join_arguments, add_list_arguments, no_collecting, read_list, say
from shearxl.cli.paths import output_file, results_name
from shearxl.cli.text import format_table
from shearxl.codes.verdict import NO_RESISTANCE
from shearxl.core.status import Status, Verdict

if TYPE_CHECKING:
    from shearxl.lists import Outcome
    from shearxl.lists.results.runs import Run

LISTED_BEAMS = 15


def register(commands: Commands) -> None:
    """Add `run` and its options to the command line."""
    parser = commands.add_parser(
        "run",
        help="check or predict every beam of a beam list",
        description="Read a beam list, which has one beam to a row, and write it to a new file with the results "
        "beside each beam. If the list has a design shear VEd, name your code with --models to get each beam's "
        "verdict. If it has none, you get predicted strengths. The exit code is 0 even if beams fail. It is 1 if a "
        "row had an error (the other rows are still written), and 2 if the file could not be used.",
        epilog='Example: shearxl run beams.xlsx --models ec2_2004,segmental --map "VEd=Shear" --set fy=500',
    )
    parser.add_argument(
        "list",
        metavar="LIST",
        help="the beam list, or with --beams the export of an analysis: .xlsx, .xlsm, .xls, .ods, .csv or .tsv",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help="the file for the results: .xlsx, .csv or .json, or - to print CSV (default: LIST-shear.xlsx)",
    )
    parser.add_argument(
        "--models",
        action="append",
        default=[],
        metavar="A,B",
        help="the codes or models to run, such as ec2_2004 or estimate,csmf; `shearxl models` lists them "
        "(default: all but the slow ones)",
    )
    parser.add_argument(
        "--basis",
        type=str.lower,
        choices=("design", "mean"),
        help="mean sets the codes' safety factors to 1, to compare them with tests. There is then no verdict",
    )
    add_list_arguments(parser)
    add_join_arguments(parser)
    parser.set_defaults(command=run)


def run(options: argparse.Namespace) -> int:
    """Write the beam list with its results. The exit code is 1 if a row had an error."""
    from shearxl.lists import evaluate_list
    from shearxl.lists.output import WRITERS, write
    from shearxl.lists.output.text import print_csv
    from shearxl.lists.results.columns import model_names

    models = [find_model(name).id for name in model_names(options.models)]
    source, progress = Path(options.list), ProgressLine()
    target = None
    if options.output != "-":
        target = output_file(options.output or results_name(source, "shear", options), options, WRITERS)
    beams = read_list(source, options, models if options.basis != "mean" else ())
    try:
        outcome = evaluate_list(beams, models, options.basis, progress)
        outcome.complete(progress)
        if target:
            with no_collecting():
                write(outcome, target, progress)
    finally:
        progress.clear()
    if not target:
        print_csv(outcome, sys.stdout)
    _tell(outcome)
    if target:
        say([f"Wrote {target}"])
    return int(outcome.bad.any())


def _verdicts(run: "Run") -> list[str]:
    """The count of each verdict, and the first beams that do not pass, failures first."""
    from shearxl.lists.results.summary import tally

    assert run.verdicts is not None and run.utilisation is not None
    sound = run.codes != Status.ERROR
    found = [np.flatnonzero(sound & (run.verdicts == verdict)) for verdict in (Verdict.FAIL, Verdict.INCOMPLETE)]
    rows = np.concatenate(found).tolist()
    lines = ["", f"{run.model.id}, {tally(run)}"]
    width = max((len(run.beams.labels[row]) for row in rows[:LISTED_BEAMS]), default=0)
    for row in rows[:LISTED_BEAMS]:
        verdict, used = Verdict(run.verdicts[row]), run.utilisation[row]
        case = f" ({run.case_names[row]})" if "case" in run.beams.cases.loads.texts and run.case_names[row] else ""
        word = "not checked" if run.unchecked[row] else verdict.label
        amount = f" at {used:.2f}" if used < NO_RESISTANCE else ""
        lines.append(f"  {run.beams.labels[row]:{width}}  {word}{amount}{case}: {run.reasons[row]}")
        if verdict == Verdict.FAIL and (links := run.advice(row)):
            lines.append(f"  {'':{width}}  {links if links.startswith('no ') else f'provide {links}'}")
    return lines + [f"  and {len(rows) - LISTED_BEAMS:,} more"] * (len(rows) > LISTED_BEAMS)


def _estimates(run: "Run", unit: str) -> list[str]:
    """The first beams' estimates and ranges."""
    from shearxl.lists.output.strengths import ABOUT_ESTIMATE, estimate_fields

    size = run.beams.size
    rows = list(range(min(size, LISTED_BEAMS)))
    fields = estimate_fields(run, rows, unit)
    table: list[list[object]] = [["Beam", *(field.heading for field in fields), "Status"]]
    for row in rows:
        cells = (f"{cell:.1f}" if isinstance(cell := field.cells[row], float) else cell or "" for field in fields)
        table.append([run.beams.labels[row], *cells, Status(run.codes[row]).label])
    return ["", format_table(table), *[f"and {size - len(rows):,} more"] * (size > len(rows)), "", ABOUT_ESTIMATE]


def _tell(outcome: "Outcome") -> None:
    from shearxl.lists.report import counted
    from shearxl.lists.results.summary import choose_a_code, legend, summarise, verdict_counts

    checks, lines = outcome.checks, []
    if checks and not outcome.named:
        counts = [verdict_counts(run) for run in checks]
        table: list[list[object]] = [
            ["Code", *counts[0]],
            *([run.model.id, *row.values()] for run, row in zip(checks, counts, strict=True)),
        ]
        lines += ["", format_table(table), "", choose_a_code(checks)]
    else:
        others = [run for run in outcome.runs if run.verdicts is None]
        if outcome.estimate:
            lines += _estimates(outcome.estimate, outcome.unit)
        if others and (outcome.named or not outcome.estimate):
            table = [[f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row] for row in summarise(others)]
            lines += ["", format_table(table), "", *legend(others)]
        if any(run.basis == "design" and run.ratio is None for run in others) and not outcome.beams.unread_shear:
            lines.append("No beam is checked, because the list gives no design shear VEd.")
        lines += [*(line for run in checks for line in _verdicts(run)), *outcome.reasons_left_out()]
    if bad := int(outcome.bad.sum()):
        lines += ["", f"{counted(bad, 'row')} had an error:", *(f"  {line}" for line in outcome.errors())]
    if warnings := outcome.beams.report.warnings:
        lines.append(f"Check the {counted(len(warnings), 'warning')} above on how the list was read.")
    say(lines)
