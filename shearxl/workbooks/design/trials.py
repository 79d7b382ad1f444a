"""The traced verdict of the same beam with other reinforcement, in one cell or in each row of a table."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from shearxl.codes.parts import deep
from shearxl.codes.verdict import VERDICT
from shearxl.core.arrays import known, where
from shearxl.core.status import Verdict
from shearxl.core.units import NUMBER, STRESS
from shearxl.inputs.bars import GRADES, USUAL_LEGS
from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model
from shearxl.sizing.stock import CLASSES, FIBRES, LINKS
from shearxl.tracing import Case, Cell, Run, entered
from shearxl.workbooks.design.unprinted import UnprintedPart
from shearxl.workbooks.kit import Column

PASS, FAIL = int(Verdict.PASS), int(Verdict.FAIL)
LOADED = replace(INPUTS["VEd"], name="V_trial", low=1e-6)  # a shear that is never blank spares the trials a root search
ANY_SHEAR = "MAX(ABS(N(in_VEd)),0.000001)"


class Trial(NamedTuple):
    """`outcome` is the verdict's number. It is blank where the trial has no resistance."""

    case: Case
    run: Run
    outcome: Cell


def trial(
    case: Case, code: Model, changes: Mapping[str, Any], without: Collection[str] = (), working: bool = False
) -> Trial:
    """The case's beam with some inputs changed, and `without` others.

    A deep beam keeps the depth of its top node, as any depth gives a safe resistance and the links hardly change it.
    """
    case.graph.reused = (deep.__name__,)
    inputs = {name: value for name, value in case.inputs.items() if name not in without} | dict(changes)
    tried = Case(case.program, [code], inputs, working=working, guarded=False, within=case)
    run = tried.runs[code.id]
    outcome = where(known(tried.symbol(run.V)), run.beam.steps[VERDICT.symbol].index, np.nan)
    return Trial(tried, run, tried.declare(outcome, "outcome", NUMBER))


def apart(case: Case, tag: str) -> dict[str, Any]:
    """The same inputs as other symbols, so that a working traced on them cites no other working's steps."""
    slots = [fault.node.args[0].data for fault in case.faults.values()]
    specs = [replace(slot.spec, meaning=f"{slot.spec.meaning}; {tag}") for slot in slots]
    return entered(case.program, specs, [slot.spec.name for slot in slots if slot.required])


def varied(case: Case, table: str, *names: str) -> dict[str, Any]:
    """Inputs that have a number in each row of a table."""
    return entered(case.program, (INPUTS[name] for name in names), names, table)


def keyed(case: Case, symbols: Mapping[str, Any], **columns: Any) -> dict[str, Column]:
    """The columns for those inputs, under their cells' names."""
    inputs = case.program.inputs
    return {inputs[symbols[name].node].name: Column(name, cells) for name, cells in columns.items()}


def bar_letter(fyv: str, letter: str = "H") -> str:
    """A formula for the letter that stands for a grade in MPa."""
    formula = '"Ø"'
    for own in (letter, "R"):
        formula = f'IF(ABS({fyv}-{GRADES[own][0]:g})<0.5,"{own}",{formula})'
    return formula


def links_text(legs: str, bar: str, spacing: str) -> str:
    """A formula for such as `4L-H10@200`."""
    return f'IF({legs}={USUAL_LEGS},"",{legs}&"L-")&{bar}&"@"&{spacing}'


class FibreClasses:
    """Each class of fibre concrete without links. `own.least_class` is the first that passes, or empty."""

    def __init__(self, case: Case, code: Model, changes: Mapping[str, Any], without: Collection[str] = ()) -> None:
        self.x = varied(case, "classes", "fR1", "fR3")
        self.outcome = trial(case, code, {**changes, **self.x}, (*LINKS, *FIBRES, *without)).outcome

    def lay_out(self, sheet: UnprintedPart) -> None:
        """Add the table of classes below the printed pages. It stops trying at the first that passes."""
        names, *strengths = zip(*CLASSES, strict=True)
        fR1, fR3 = ([value / STRESS.unit(sheet.system).size for value in values] for values in strengths)
        columns = {"own.word": Column("Class", names)} | keyed(sheet.case, self.x, fR1=fR1, fR3=fR3)
        going = f'=AND(prev.own.tried,prev.{self.outcome.name}&""<>"{PASS}")'
        columns["own.tried"] = Column("Tried", going, first="=TRUE")
        sheet.later("Each fibre class without links. Outcome: 0 pass, 1 incomplete, 2 fail", "classes", columns)
        sheet.aside(
            "own.least_class", f'IFERROR(INDEX(classes.own.word,MATCH({PASS},classes.{self.outcome.name},0)),"")'
        )
