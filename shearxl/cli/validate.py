"""`shearxl validate`: how well the models predict the shipped tests, or the user's own."""

import argparse
import csv
import json
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

import numpy as np

from shearxl.catalogue import find_model
from shearxl.cli import Commands
from shearxl.cli.listing import add_list_arguments, read_list
from shearxl.cli.paths import new_workbook, protect_list
from shearxl.cli.text import format_table
from shearxl.core.status import InputError, Status
from shearxl.files import replacing
from shearxl.validation.trials import HEADER, LEGEND, Series, Trial, default_models, rows, run_trials, shipped_series

if TYPE_CHECKING:
    from shearxl.lists import BeamList

FORMATS = (".xlsx", ".csv", ".json")
LISTED_ERRORS = 10


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "validate",
        help="measure the models against tests",
        description="Statistics and plots of test/model, for the shipped tests or for a list with V_test. Exits 0, "
        "or 1 if a row of the list had an error (the others still count), or 2 if the file was unusable.",
        epilog='Example: shearxl validate tests.xlsx --models mc2010,csmf --map "V_test=Vu" --plots pictures',
    )
    parser.add_argument("list", nargs="?", metavar="LIST", help="your own tests (default: the shipped ones)")
    parser.add_argument(
        "-o",
        "--output",
        metavar="OUT",
        help=".xlsx with plots; .csv or .json for the statistics alone; or - to print CSV "
        "(default: a new shearxl-validation.xlsx or LIST-validation.xlsx)",
    )
    parser.add_argument(
        "--models", action="append", default=[], metavar="A,B", help="default: all but the finite elements and flexure"
    )
    parser.add_argument("--plots", metavar="DIR", help="also write each model's plots as a picture in this folder")
    add_list_arguments(parser)
    parser.set_defaults(command=validate)


def validate(options: argparse.Namespace) -> int:
    from shearxl.lists.results import model_names

    chosen = [find_model(name) for name in dict.fromkeys(model_names(options.models))]
    source = Path(options.list) if options.list else None
    if not source and (options.sheet or options.map or options.set):
        raise InputError("--sheet, --map and --set are for a LIST of your own")
    target = None if options.output == "-" else _target(options.output, source)
    beams = read_list(source, options) if source else None
    series = [_own_series(beams)] if beams else shipped_series()
    if slow := [model.id for model in chosen if not model.in_cells]:
        _say(f"{', '.join(slow)}: each test is a finite-element analysis, so this takes a long time")
    trials = run_trials(chosen or default_models(), series)
    errors = _errors(beams, trials) if beams else []
    _say(*errors[:LISTED_ERRORS], *([f"and {len(errors) - LISTED_ERRORS} more"] if len(errors) > LISTED_ERRORS else []))
    trials = [one for one in trials if np.isfinite(one.ratios[one.series.sound]).any()]
    if not trials:
        raise InputError("No model gives a value for any of these tests: `shearxl run` tells why for each")
    if missing := {model.id for model in chosen or default_models()} - {one.result.model.id for one in trials}:
        _say(f"Not applicable to any of these tests: {', '.join(sorted(missing))}")

    if target:
        _write(trials, target)
        print(_table(trials), LEGEND, sep="\n\n", flush=True)
        _say(f"Wrote {target}")
    else:
        _write_csv(trials, sys.stdout)
    if options.plots:
        from shearxl.validation.plots import write_plots

        write_plots(trials, Path(options.plots))
        _say(f"Wrote the plots in {options.plots}")
    return int(bool(errors))


def _say(*lines: str) -> None:
    for line in lines:
        print(line, file=sys.stderr)


def _target(output: str | None, source: Path | None) -> Path:
    """Only a file that the user names is replaced."""
    if output is None:
        return new_workbook(source or Path("shearxl"), "validation")
    target = Path(output)
    if target.suffix.lower() not in FORMATS:
        raise InputError(f"Cannot write {target}: the name must end in {', '.join(FORMATS)}")
    protect_list(source, target)
    return target


def _own_series(beams: "BeamList") -> Series:
    """Rows with 1 in a column named `suspect` are shown but not counted, and a column `assumed` is carried along."""
    if np.isnan(beams.numbers("V_test")).all():
        raise InputError('The list has no measured strengths: name their column V_test, or add --map "V_test=header"')
    own = {title.strip().lower(): cells for title, cells in zip(beams.header, beams.columns, strict=True)}
    flags = own.get("suspect", [None] * beams.size)
    sound = np.array([str(flag).strip().lower() not in ("1", "1.0", "true", "yes") for flag in flags])
    if not sound.all():
        _say(f"Left out of the statistics as suspect: {(~sound).sum()}")
    if untested := int(np.isnan(beams.numbers("V_test")).sum()):
        _say(f"Left out for having no V_test: {untested}")
    labels = {"id": beams.names} | (
        {"assumed": [str(cell or "") for cell in own["assumed"]]} if "assumed" in own else {}
    )
    return Series("your list", beams.inputs, sound, labels, beams.report.source)


def _errors(beams: "BeamList", trials: Sequence[Trial]) -> list[str]:
    """The first error of each row that has one."""
    found: dict[int, str] = {}
    for one in trials:
        for row in np.flatnonzero(np.broadcast_to(one.result.codes, beams.size) == Status.ERROR).tolist():
            found.setdefault(row, f"Error in {beams.names[row]}: {np.broadcast_to(one.result.note, beams.size)[row]}")
    return [found[row] for row in sorted(found)]


def _table(trials: Sequence[Trial]) -> str:
    lines = [
        [*row.cells[:5], *("" if value is None else f"{value:.2f}" for value in row.cells[5:9]), f"{row.cells[9]:.1%}"]
        for row in rows(trials)
    ]
    return format_table([HEADER, *lines])


def _write_csv(trials: Sequence[Trial], stream: TextIO) -> None:
    csv.writer(stream, lineterminator="\n").writerows([HEADER, *(row.cells for row in rows(trials))])


def _write(trials: Sequence[Trial], target: Path) -> None:
    with replacing(target) as draft:
        if target.suffix.lower() == ".xlsx":
            from shearxl.reports.validation import write_report

            write_report(trials, draft)
            return
        with draft.open("w", encoding="utf-8", newline="") as stream:
            if target.suffix.lower() == ".csv":
                _write_csv(trials, stream)
            else:
                json.dump([dict(zip(HEADER, row.cells, strict=True)) for row in rows(trials)], stream, indent=1)
