"""`shearxl calc`: one beam, with its working, and for a code its verdict."""

import argparse
import sys
from collections.abc import Mapping
from typing import Any

from shearxl.catalogue import find_model
from shearxl.checking import Check, judge
from shearxl.cli import Commands
from shearxl.cli.text import format_table, read_assignments
from shearxl.core.status import Status, Verdict
from shearxl.engine import assess
from shearxl.sizing.provide import provide
from shearxl.working import Line, working


def register(commands: Commands) -> None:
    """Add `calc` and its arguments to the command line."""
    parser = commands.add_parser(
        "calc",
        help="predict or check one beam, and print its working",
        description="Work out one beam, and print every step. The model estimate predicts its mean strength. A design "
        "code gives its resistance, and with the design shear VEd also the verdict, each rule and the links to "
        "provide. The exit code is 0 if there is a strength, even if the beam fails. It is 1 if there is none, and 2 "
        "if the name of the model or of an input is not known.",
        epilog="Example: shearxl calc ec2_2004 b=300 h=600 cover=30 bars=4H25 links=H10@275 concrete=C30/37 VEd=250",
    )
    parser.add_argument("model", help="estimate, a code such as ec2_2004, or any other that `shearxl models` lists")
    parser.add_argument(
        "inputs",
        nargs="*",
        metavar="name=value",
        help="the beam's inputs, in mm, mm², MPa, kN and kN·m unless you add units=US. "
        "`shearxl models MODEL` lists those that the model needs",
    )
    parser.set_defaults(command=calc)


def calc(options: argparse.Namespace) -> int:
    """Print one beam's working and any verdict. The exit code is 1 if the beam has no strength."""
    model, inputs = find_model(options.model), read_assignments(options.inputs)
    found = judge(model, inputs) if model.checks else None
    result = assess(model, inputs) if found is None else found.result
    if result.codes >= Status.NOT_APPLICABLE:
        print(f"shearxl: {result.status}: {result.note}", file=sys.stderr)
        return 1
    if found is not None and result.basis == "mean":
        found, result = None, assess(model, inputs)
    lines = working(result, inputs=inputs)
    end = max(index for index, line in enumerate(lines) if line.symbol == "V")
    steps, closing = lines[: end + 1], lines[end + 1 :]
    if found is not None:
        _print_verdict(found, inputs)
        shown = {"utilisation", "verdict", *(symbol for rule in result.model.rules for symbol in rule.symbols)}
        steps = [line for line in steps if line.symbol not in shown]
        closing = [line for each in closing for line in _beside_verdict(each, found)]
    rows = [(line.symbol, line.value, line.unit, line.source, line.meaning, line.equation) for line in steps]
    print(format_table([("Symbol", "Value", "Unit", "Source", "Meaning", "Equation"), *rows]))
    print(f"\nV = {result.V:.1f} {result.unit}")
    for line in closing:
        print(f"{line.symbol}: " + ". ".join(filter(None, (str(line.value), line.meaning, line.equation))))
    if found is not None:  # by now the first lines have scrolled out of a terminal's window
        print(f"\nverdict: {found}")
    return 0


def _print_verdict(found: Check, inputs: Mapping[str, Any]) -> None:
    result, annex = found.result, found.result.steps.get("annex", "EN")
    print(f"verdict: {found}")
    if found.utilisation == found.utilisation:
        print(f"utilisation: {found.utilisation:.2f} of a design resistance of {result.V:.1f} {result.unit}")
        print(f"provide: {provide(result.model, inputs)[0]}")
    print(f"standard: {result.model.standard}" + f", with the national annex {annex}" * (annex != "EN") + "\n")
    if found.rules:
        words = {"pass": "met", "fail": "FAILS", "incomplete": "IN DOUBT"}
        rows = [(r.meaning, r.demand, r.limit, r.unit, words[r.verdict], r.clause) for r in found.rules]
        print(format_table([("Rule", "Demand", "Limit", "Unit", "Result", "Clause"), *rows]) + "\n")


def _beside_verdict(line: Line, found: Check) -> list[Line]:
    """The status says only that the code covers the beam, so its `ok` does not stand beside a failure or a doubt."""
    unloaded = found.codes == Verdict.INCOMPLETE and found.utilisation != found.utilisation
    if line.symbol != "status" or found.result.codes != Status.OK or found.codes == Verdict.PASS or unloaded:
        return [line]
    return [line._replace(symbol="note", value="")] if line.meaning else []
