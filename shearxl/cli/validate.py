"""`shearxl validate`: how well the models predict the shipped tests or the user's own, and factors from the latter."""

import argparse
import csv
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

import numpy as np

from shearxl.catalogue import find_model
from shearxl.cli import Commands
from shearxl.cli.listing import ProgressLine, add_list_arguments, read_list, say
from shearxl.cli.paths import new_workbook, output_file
from shearxl.cli.text import format_table
from shearxl.core.status import InputError, Status
from shearxl.files import Output
from shearxl.inputs.pairs import split_pairs
from shearxl.models.record import Model
from shearxl.reports.validation import APPLIED_HEADER, FACTOR_HEADER, FACTOR_LEGEND, Findings, write_report
from shearxl.validation import own_tests
from shearxl.validation.calibration import V_INPUTS, check_scatter
from shearxl.validation.ratios import statistics
from shearxl.validation.trials import (
    HEADER,
    LEGEND,
    PAPERS_MODELS,
    Series,
    Trial,
    default_models,
    rows,
    run_trials,
    shipped_series,
    trial,
)

if TYPE_CHECKING:
    from shearxl.lists import BeamList

FORMATS = (".xlsx", ".csv", ".json")
LISTED_ERRORS = 10
FACTORS = FACTOR_HEADER[2:-1]  # the columns that a user's own tests add to the statistics


def register(commands: Commands) -> None:
    """Add `validate` and its options to the command line."""
    parser = commands.add_parser(
        "validate",
        help="measure the models against tests, and get a design value from your own",
        description="Compare the models with tests, and write statistics and plots of the measured strength over the "
        "predicted one. Your own tests need a column V_test, with the shear force at failure. They also give the "
        "factors that turn a prediction into a characteristic and a design strength, by EN 1990 Annex D (unconfirmed). "
        "The exit code is 1 if a row had an error (the others still count), and 2 if the file could not be used.",
        epilog='Example: shearxl validate tests.xlsx --models estimate,csmf --map "V_test=Vu"',
    )
    parser.add_argument(
        "list",
        nargs="?",
        metavar="LIST",
        help="a beam list of your own tests (default: the tests that come with shearxl)",
    )
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help=".xlsx with plots; .csv or .json for the statistics and factors alone; or - to print CSV "
        "(default: a new shearxl-validation.xlsx or LIST-validation.xlsx)",
    )
    parser.add_argument(
        "--models",
        action="append",
        default=[],
        metavar="A,B",
        help="the models to measure, such as estimate,csmf (default: all but the finite elements and flexure)",
    )
    parser.add_argument("--plots", metavar="DIR", help="also write each model's plots as a picture in this folder")
    parser.add_argument(
        "--v-inputs",
        type=float,
        default=V_INPUTS,
        metavar="V",
        help="the coefficient of variation that real members' materials and sizes add to the scatter of your tests "
        f"(default: {V_INPUTS:.2f})",
    )
    parser.add_argument(
        "--apply",
        action="append",
        default=[],
        metavar='"b=200; ..."',
        help="apply your tests' factors to a new beam, given by its mean properties, if it is within their range",
    )
    add_list_arguments(parser)
    parser.set_defaults(command=validate)


def validate(options: argparse.Namespace) -> int:
    """Compare the models with tests, and report the statistics. The exit code is 1 if a row had an error."""
    from shearxl.lists.results.columns import model_names

    chosen = [find_model(name) for name in dict.fromkeys(model_names(options.models))]
    source = Path(options.list) if options.list else None
    if not source and (options.sheet or options.map or options.set or options.apply):
        raise InputError("--sheet, --map, --set and --apply are for a LIST of your own")
    check_scatter(options.v_inputs)
    name = options.output or new_workbook(source or Path("shearxl"), "validation")
    target = None if name == "-" else output_file(name, options, FORMATS)
    beams = read_list(source, options) if source else None
    if options.apply and beams and (unread := _unread(beams)):
        raise InputError(
            f"--apply gives no design strength while {unread[0]}. If it is an input, name it with --map. If it changes "
            "no strength, add --ignore-rest"
        )
    own, notes = _own_series(beams) if beams else (None, [])
    trials = _run(chosen or default_models(), [own] if own else shipped_series())
    errors = _errors(beams, trials) if beams else []
    more = [f"and {len(errors) - LISTED_ERRORS} more"] * (len(errors) > LISTED_ERRORS)
    if notes or errors:
        say([*notes, *errors[:LISTED_ERRORS], *more])
    if options.apply and errors:
        raise InputError("--apply gives no design strength while a test has an error: correct it, or mark it suspect")
    trials = [one for one in trials if np.isfinite(one.ratios[one.series.sound]).any()]
    if not trials:
        raise InputError("No model gives a value for any of these tests: `shearxl run` tells why for each")
    if missing := {model.id for model in chosen or default_models()} - {one.result.model.id for one in trials}:
        say([f"Not applicable to any of these tests: {', '.join(sorted(missing))}"])

    notes += [f"Left out for an error: {len(errors)}"] * bool(errors)
    findings = Findings(trials, [model.id for model in chosen] or PAPERS_MODELS, notes=notes)
    if own:
        findings = _calibrated(findings, own, options)
    pictures = _pictures(findings, options)
    if target:
        _write(findings, target)
        print(*_tables(findings), sep="\n\n", flush=True)
        say([f"Wrote {target}"])
    else:
        _write_csv(findings, sys.stdout)
    if findings.applied and not target:
        say([_applied_table(findings)])
    if pictures:
        from shearxl.validation.plots import write_plots

        with ProgressLine() as progress:
            write_plots(trials, pictures, lambda name: progress(f"Drawing {name}", 0, 0))
        say([f"Wrote the plots in {options.plots}"])
    return int(bool(errors))


def _run(chosen: Sequence[Model], series: Sequence[Series]) -> list[Trial]:
    trials: list[Trial] = []
    with ProgressLine() as progress:
        for model in chosen:
            progress(f"Running {model.id}", 0, 0)
            trials += run_trials([model], series)
    return trials


def _own_series(beams: "BeamList") -> tuple[Series, list[str]]:
    """The list's tests with all its own columns, and a line on each kind of test that is left out."""
    untested = np.isnan(beams.numbers("V_test"))
    if untested.all():
        raise InputError('The list has no measured strengths: name their column V_test, or add --map "V_test=heading"')
    labels = list(zip(beams.header, beams.cells, strict=True))
    suspect, flexural = np.zeros((2, beams.size), bool)
    modes = [cells for title, cells in labels if own_tests.is_failure_heading(title)]
    for cells in modes:
        flexural |= np.array([own_tests.failed_in_flexure(cell) for cell in cells])
    for cells in (cells for title, cells in labels if title.strip().lower() == "suspect"):
        suspect |= np.array([str(flag).strip().lower() in own_tests.SUSPECT for flag in cells])
    left_out = {"as flexural failures": flexural, "as suspect": suspect, "for having no V_test": untested}
    notes = [f"Left out {reason}: {tests.sum()}" for reason, tests in left_out.items() if tests.any()]
    if not modes:
        notes.append('Every test counts as a shear failure. To leave some out, write flexure in a column "failure"')
    series = Series("your list", beams.inputs, ~(suspect | flexural), labels, beams.report.source)
    over = statistics(trial(find_model("estimate"), series).ratios[series.sound]).mean
    if over > own_tests.TOO_STRONG:
        notes.append(f"The tests carried {over:.1f} times the best estimate. {own_tests.TOO_STRONG_ADVICE}")
    return series, [*notes, *_unread(beams)]


def _unread(beams: "BeamList") -> list[str]:
    """The list's words that were not read, but that may change a strength."""
    return [note.text for note in beams.notes if note.text.endswith("was not read")]


def _errors(beams: "BeamList", trials: Sequence[Trial]) -> list[str]:
    """The first error of each test that would otherwise count."""
    found: dict[int, str] = {}
    for one in trials:
        faulty = np.broadcast_to(one.result.codes, beams.size) == Status.ERROR
        for row in np.flatnonzero(faulty & one.series.sound).tolist():
            if row not in found:
                found[row] = f"Error in {beams.names[row]}: {np.broadcast_to(one.result.note, beams.size)[row]}"
    return [found[row] for row in sorted(found)]


def _calibrated(findings: Findings, own: Series, options: argparse.Namespace) -> Findings:
    variables = own_tests.variables_of(own.beams)
    means = (one for one in findings.trials if one.result.basis == "mean")
    fits = [own_tests.fit(one, variables, options.v_inputs) for one in means]
    applied = []
    for text in options.apply:
        try:
            beam = dict(split_pairs(text))
            applied += [(text, fit, own_tests.apply(fit, beam)) for fit in fits if fit.model.id in findings.plotted]
        except InputError as fault:
            raise InputError(f"--apply: {fault}") from None
    return findings._replace(fits=fits, V_inputs=options.v_inputs, applied=applied)


def _pictures(findings: Findings, options: argparse.Namespace) -> dict[str, Output]:
    """The file for each model's plots, checked before anything is written."""
    if not options.plots:
        return {}
    folder = Path(options.plots)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as fault:
        raise InputError(f"Cannot make the folder {folder}: {fault.strerror}") from None
    names = dict.fromkeys(one.result.model.id for one in findings.trials)
    return {name: output_file(folder / f"{name}.png", options, (".png",)) for name in names}


def _shown(value: Any, places: int) -> Any:
    if value is None or value != value:
        return ""
    return f"{value:.{places}f}" if isinstance(value, float) else value


def _applied_table(findings: Findings) -> str:
    beams = list(dict.fromkeys(beam for beam, _, _ in findings.applied))
    lines = [[beams.index(beam) + 1, *(_shown(cell, 1) for cell in rest)] for beam, *rest in findings.applied_rows()]
    lead = f"Shear strengths in {findings.trials[0].result.unit}. Check bending and the code's detailing separately."
    return f"{lead}\n{format_table([APPLIED_HEADER, *lines])}"


def _tables(findings: Findings) -> list[str]:
    lines = [[*(_shown(cell, 2) for cell in row.cells[:-1]), f"{row.cells[-1]:.1%}"] for row in rows(findings.trials)]
    parts = [format_table([HEADER, *lines]), LEGEND]
    if findings.fits:
        factors = [[_shown(cell, 3) for cell in line] for line in findings.factor_rows()]
        parts += [format_table([FACTOR_HEADER, *factors]), FACTOR_LEGEND.format(findings.V_inputs)]
    return [*parts, _applied_table(findings)] if findings.applied else parts


def _records(findings: Findings) -> list[dict[str, Any]]:
    """The statistics. A model's factors stand on the line that has all its tests, on the mean basis."""
    fits = {(fit.model.id, "mean", fit.factors.n): fit.factors._asdict() for fit in findings.fits}
    records = []
    for row in rows(findings.trials):
        factors = fits.get((row.model, row.basis, row.figures.n), {})
        more = {name: factors.get(name) for name in FACTORS if fits}
        records.append(dict(zip(HEADER, row.cells, strict=True)) | {k: v if v == v else None for k, v in more.items()})
    return records


def _write_csv(findings: Findings, stream: TextIO) -> None:
    records = _records(findings)
    csv.writer(stream, lineterminator="\n").writerows([records[0].keys(), *(record.values() for record in records)])


def _write(findings: Findings, target: Output) -> None:
    suffix = target.path.suffix.lower()
    with target.writing() as draft:
        if suffix == ".xlsx":
            with ProgressLine() as progress:
                write_report(findings, draft, lambda done, total: progress(f"Writing {target}", done, total))
            return
        with draft.open("w", encoding="utf-8", newline="") as stream:
            if suffix == ".csv":
                _write_csv(findings, stream)
            else:
                json.dump(_records(findings), stream, indent=1)
