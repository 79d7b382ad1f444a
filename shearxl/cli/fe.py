"""`shearxl fe`: a finite-element analysis, written to a workbook."""

import argparse
import math
import sys
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shearxl.catalogue import find_model
from shearxl.cli import Commands
from shearxl.cli.listing import ProgressLine, add_list_arguments, read_list
from shearxl.cli.paths import list_file, new_workbook, output_file
from shearxl.cli.text import format_table, read_assignments
from shearxl.core.status import InputError, Status
from shearxl.core.units import FORCE, LENGTH
from shearxl.engine import assess, unit_system
from shearxl.models.fe import MODELS, strength
from shearxl.models.fe.problem import Problem
from shearxl.models.fe.settings import RETENTION_LAWS
from shearxl.working import BASIS_TEXT, working

if TYPE_CHECKING:
    from shearxl.models.fe.analysis import Analysis
    from shearxl.reports.fe.report import Study

MOST_BEAMS = 200  # each gets a sheet and a picture
CONSTANT_FACTORS = (0.01, 0.05, 0.1, 0.3)  # those of the paper's Table 8
DESCRIPTION = f"""\
Load one beam, or each beam of a list, to failure by nonlinear finite elements, and write the
strength, the load-deflection curve, a picture of the cracks and every default to a workbook.
{BASIS_TEXT["mean"]}. A beam takes some seconds."""
EPILOG = """\
inputs, in mm, mm², MPa and kN, or with units=US in in, in², ksi and kip:
  b h d a Asl fy fc; Asv s fyv for links; Vf lf df, or fR1 fR3, for fibres.
  `shearxl models fe_smeared` lists the defaults that you can override by name.

examples:
  shearxl fe b=200 h=400 d=350 a=1050 Asl=1200 fy=500 fc=35
  shearxl fe b=200 h=400 d=350 a=700 Asl=1200 fy=500 fc=35 crack_angle=42 --model discrete
  shearxl fe beams.xlsx --beam B7 --model both -o B7.xlsx
  shearxl fe b=150 h=200 d=170 a=370 Asl=630 fy=500 fc=46 preset=araujo --laws

Exits 0, or 1 if a beam has no strength (the workbook still shows how far it got), or 2 if
the request or the file was unusable."""


def register(commands: Commands) -> None:
    """Add `fe` and its options to the command line."""
    parser = commands.add_parser(
        "fe",
        help="load a beam to failure by nonlinear finite elements",
        usage="shearxl fe (LIST | name=value ...) [-o OUT] [options]",
        description=DESCRIPTION,
        epilog=EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("inputs", nargs="+", metavar="LIST | name=value", help="pairs that follow a list hold for every row")
    add("-o", "--output", metavar="OUT", help="an .xlsx file (default: LIST-fe.xlsx or beam-fe.xlsx, never replaced)")
    add(
        "--model",
        type=lambda name: name.lower().removeprefix("fe_"),
        choices=("smeared", "discrete", "both"),
        default="smeared",
        help="how the inclined crack is modelled (default: smeared)",
    )
    add(
        "--beam",
        action="append",
        default=[],
        metavar="ID",
        help='only this beam, such as B7 or "row 12"; may be repeated',
    )
    add("--laws", action="store_true", help="compare the paper's nine shear retention laws on one beam")
    add_list_arguments(parser)
    parser.set_defaults(command=fe)


def study(name: str, model: str, inputs: Mapping[str, Any], line: ProgressLine | None = None) -> "Study":
    """Run a model on one beam, keeping the analysis behind its result."""
    from shearxl.reports.fe.report import Study

    system, analyses = unit_system(inputs.get("units")), []

    def progress(deflection: float, shear: float) -> None:
        if line:
            reached = f"{LENGTH.show(deflection, system)} under {FORCE.show(shear, system)}"
            line(f"Still loading {model}, now at {reached}", 0, 0)

    def run(problem: Problem) -> "Analysis":
        analyses.append(strength.run(problem, progress))
        return analyses[0]

    record = find_model(model)
    result = assess(replace(record, solve=partial(record.solve, runner=run)), inputs)  # type: ignore[call-arg]
    V_test = float(result.blocks[0].values.get("V_test", math.nan)) / FORCE.unit(system).size
    analysis = analyses[0] if analyses else None
    return Study(name, model, system, result.V, V_test, Status(result.codes), result.note, working(result), analysis)


def _read(options: argparse.Namespace, source: Path | None) -> list[tuple[str, dict[str, Any]]]:
    """Each beam's name and inputs."""
    if not source:
        if options.map or options.sheet or options.beam:
            raise InputError("--map, --sheet and --beam are for a list")
        return [("Beam", read_assignments([*options.inputs, *options.set]))]
    options.set += [" ".join(options.inputs[1:])]
    beams = read_list(source, options, [MODELS[0].id])
    for name in set(options.beam) - set(beams.names):
        raise InputError(f'The list has no beam "{name}". Its beams begin {", ".join(beams.names[:5])}')
    chosen = [(name, beams.beam(row)) for row, name in enumerate(beams.names) if name in (options.beam or [name])]
    if len(chosen) > MOST_BEAMS:
        raise InputError(
            f"The list has {len(chosen):,} beams, and this command draws at most {MOST_BEAMS}: choose some with "
            "--beam, or get the strengths alone from shearxl run --models fe_smeared"
        )
    return chosen


def by_law(inputs: dict[str, Any]) -> list[tuple[str, dict[str, Any]]]:
    """The beam with each law of the paper's Table 8, after the law's name."""
    for name in inputs.keys() & {"retention", "retention_beta"}:
        raise InputError(f"--laws sets {name} itself: leave it out")
    constant = [(f"constant {beta:g}", {"retention": "constant", "retention_beta": beta}) for beta in CONSTANT_FACTORS]
    varying = [(law, {"retention": law}) for law in RETENTION_LAWS if law != "constant"]
    return [(name, inputs | law) for name, law in constant + varying]


def _run(jobs: list[tuple[str, str, dict[str, Any]]]) -> list["Study"]:
    line = ProgressLine()
    print(f"Running {len(jobs)} {'analyses' if len(jobs) > 1 else 'analysis'} to failure", file=sys.stderr)
    if len(jobs) == 1:
        with line:
            return [study(*jobs[0], line)]
    studies = []
    with line:
        line("Analysing", 0, len(jobs))
        for done in strength.one_to_a_core(study, jobs):
            studies.append(done)
            line.clear()
            print(f"{len(studies)} of {len(jobs)}: {done.name}, {done.model}, {done.status.label}", file=sys.stderr)
            line("Analysing", len(studies), len(jobs))
    return studies


def fe(options: argparse.Namespace) -> int:
    """Analyse each beam, write the report and print its summary. The exit code is 1 if a strength is missing."""
    from shearxl.reports.fe.report import summary_table, write_report

    source = list_file(options.inputs[0])
    models = [model.id for model in MODELS if options.model in ("both", model.id.removeprefix("fe_"))]
    beams = _read(options, source)
    if options.laws and len(beams) > 1:
        raise InputError("--laws is for one beam: choose it with --beam")
    cases = by_law(beams[0][1]) if options.laws else beams
    jobs = [(name, model, inputs) for name, inputs in cases for model in models]
    target = output_file(options.output or new_workbook(source or Path("beam"), "fe"), options, (".xlsx",))
    studies = _run(jobs)
    if not any(done.analysis for done in studies):
        notes = dict.fromkeys(f"{done.name}: {done.status.label}: {done.note}" for done in studies)
        print("\n".join(notes), file=sys.stderr)
        raise InputError("No beam could be analysed, so nothing was written")
    with target.writing() as draft, ProgressLine(f"Writing {target}"):
        write_report(studies, draft, together=len(beams) == 1)
    print(format_table(summary_table(studies)), flush=True)
    print(f"{BASIS_TEXT['mean']}. Wrote {target}", file=sys.stderr)
    return int(any(math.isnan(done.V) for done in studies))
