"""The traced verdict of the same beam with other reinforcement, and the search for what to provide.

The order of the trials is that of `design.provide`, so both give the same answer.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from shearxl.codes.verdict import USUAL_COVER, VERDICT
from shearxl.core.arrays import fill, known, maximum, where
from shearxl.core.status import Verdict
from shearxl.core.units import AREA, LENGTH, NUMBER, STRESS
from shearxl.inputs.bars import GRADES, USUAL_LEGS
from shearxl.inputs.table import INPUTS
from shearxl.models.record import ROUNDING, Model
from shearxl.sizing.provide import CLASSES, CLOSEST_LEGS, FIBRES, LINKS, NO_ANSWER, NO_LINKS, STEPS, Stock
from shearxl.tracing import Case, Cell, Run, entered
from shearxl.tracing.spelling import quoted
from shearxl.workbooks.design.page import DesignSheet, reason_in
from shearxl.workbooks.kit import Column

HALVINGS = STEPS.bit_length()
PASS, FAIL = int(Verdict.PASS), int(Verdict.FAIL)
LOADED = replace(INPUTS["VEd"], name="V_trial", low=1e-6)  # a shear that is never blank spares the trials a root search
ANY_SHEAR = "MAX(ABS(N(in_VEd)),0.000001)"


class Trial(NamedTuple):
    """`outcome` is the verdict's number. It is blank where the trial's inputs are unsound."""

    case: Case
    run: Run
    outcome: Cell


def trial(
    case: Case, code: Model, changes: Mapping[str, Any], without: Collection[str] = (), working: bool = False
) -> Trial:
    inputs = {name: value for name, value in case.inputs.items() if name not in without} | dict(changes)
    tried = Case(case.program, [code], inputs, working=working, guarded=False, within=case)
    run = tried.runs[code.id]
    outcome = where(known(tried.symbol(run.V)), run.beam.steps[VERDICT.symbol].index, FAIL)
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

    def lay_out(self, sheet: DesignSheet) -> None:
        names, *strengths = zip(*CLASSES, strict=True)
        fR1, fR3 = ([value / STRESS.unit(sheet.system).size for value in values] for values in strengths)
        columns = {"own.word": Column("Class", names)} | keyed(sheet.case, self.x, fR1=fR1, fR3=fR3)
        going = f'=AND(prev.own.tried,prev.{self.outcome.name}&""<>"{PASS}")'
        columns["own.tried"] = Column("Tried", going, first="=TRUE")
        sheet.later("Each fibre class without links. Outcome: 0 pass, 1 incomplete, 2 fail", "classes", columns)
        sheet.aside(
            "own.least_class", f'IFERROR(INDEX(classes.own.word,MATCH({PASS},classes.{self.outcome.name},0)),"")'
        )


class Provision:
    """Declares the trials in a case. `lay_out` writes them, and returns a formula for the answer."""

    def __init__(self, case: Case, code: Model, beam: Any, fyv: float) -> None:
        """`fyv` is the grade that the sheet starts with, in MPa, which may choose the stock."""
        self.stock = stock = Stock.of(code.id, case.program.system, np.array([fyv]))
        self.shear = entered(case.program, [LOADED], [LOADED.name])[LOADED.name]
        loaded, grade = {"VEd": self.shear}, fill(beam.fyv, stock.fyv)
        thinnest: Any = stock.bars[-1].diameter
        for bar in reversed(stock.bars[:-1]):
            thinnest = where(fill(beam.dbv, 0.0) <= bar.diameter + 0.1, bar.diameter, thinnest)
        self.bare = trial(case, code, loaded, LINKS)
        links = {"s": 25.0, "Asv": 1.5 * beam.b, "legs": 100.0, "dbv": thinnest, "fyv": grade}
        self.ample = trial(case, code, loaded | links, LINKS)
        inside = beam.b - 2 * fill(beam.cover, USUAL_COVER)
        gaps = np.ceil((inside - thinnest) / self.ample.run.beam.step("leg_spacing_limit") * (1 - ROUNDING))
        fewest = maximum(np.ceil(maximum(fill(beam.legs, 0.0), USUAL_LEGS)), fill(gaps + 1, 0.0))
        self.thinnest = case.declare(thinnest, "thinnest", LENGTH)
        self.fewest = self.ample.case.declare(fewest, "fewest_legs", NUMBER)
        self.most = self.ample.case.declare(maximum(inside / CLOSEST_LEGS + 1, fewest), "most_legs", NUMBER)
        self.grade = case.declare(grade, "link_grade", STRESS)
        self.x = varied(case, "links", "dbv", "legs", "Asv", "s")
        self.outcome = trial(case, code, loaded | self.x | {"fyv": grade}, LINKS).outcome
        self.classes = FibreClasses(case, code, loaded) if "fR3" in code.inputs else None

    @property
    def cells(self) -> list[Cell]:
        assert self.ample.run.verdict
        own = [self.bare.outcome, self.ample.outcome, self.ample.run.verdict, self.outcome]
        return [
            *own,
            self.thinnest,
            self.fewest,
            self.most,
            self.grade,
            *([self.classes.outcome] if self.classes else []),
        ]

    def _table(self, sheet: DesignSheet) -> int:
        """The stock links in order of preference, and then a bisection of the chosen ones' spacing."""
        stock, system, name = self.stock, sheet.system, sheet.case.program.inputs
        length, area = LENGTH.unit(system).size, AREA.unit(system).size
        sizes, extras, closest = zip(*stock.candidates(), strict=True)
        count, bars, legs = len(sizes), [stock.bars[size] for size in sizes], name[self.x["legs"].node].name
        dbv, outcome = name[self.x["dbv"].node].name, self.outcome.name

        def column(key: str, candidates: list[Any]) -> list[Any]:
            return [*candidates, *[f"=INDEX(links.{key}.1:links.{key}.{count},own.links_chosen)"] * HALVINGS]

        def halving(first: str, later: str) -> list[Any]:
            return [*[None] * count, f"={first}", *[f"={later}"] * (HALVINGS - 1)]

        fits = "prev.own.rank<=own.links_best"
        valid = f"AND({dbv}>=N({self.thinnest.name})-0.001,{legs}<=N({self.most.name}))"
        tried = [
            f"={valid}",
            *[f"=AND({valid},prev.own.best>{PASS})"] * (count - 1),
            *[f"=own.links_best<{FAIL}"] * HALVINGS,
        ]
        columns = {
            "own.size": Column("Size", column("own.size", [bar.name or bar.diameter for bar in bars])),
            "own.leg": Column("Area of a leg", column("own.leg", [bar.area / area for bar in bars])),
            "own.good": Column(
                "Passes at", halving(column("own.steps", [])[0][1:], f"IF({fits},prev.own.steps,prev.own.good)"), "0"
            ),
            "own.bad": Column("Fails at", halving(str(STEPS + 1), f"IF({fits},prev.own.bad,prev.own.steps)")),
            "own.steps": Column("Steps", [*closest, *["=INT((own.good+own.bad)/2)"] * HALVINGS]),
            "own.tried": Column("Tried", tried),
            "own.rank": Column("Rank", f"=IF(ISNUMBER({outcome}),{outcome},{FAIL})"),
            "own.best": Column("Best so far", "=MIN(prev.own.best,own.rank)", first="=own.rank"),
        } | keyed(
            sheet.case,
            self.x,
            dbv=column(dbv, [bar.diameter / length for bar in bars]),
            legs=column(legs, [f"=MAX(N({self.fewest.name}),{USUAL_LEGS})+{extra}" for extra in extras]),
            Asv=f"={legs}*own.leg",
            s=f"=own.steps*{stock.step / length:g}",
        )
        sheet.later("Trials of stock links. Outcome and rank: 0 pass, 1 incomplete, 2 fail", "links", columns)
        return count

    def lay_out(self, sheet: DesignSheet) -> str:
        stock, system, bare, ample = self.stock, sheet.system, self.bare.outcome.name, self.ample.outcome.name
        sheet.link(self.shear, ANY_SHEAR)
        ranks = f"links.own.rank.1:links.own.rank.{self._table(sheet)}"
        legs = f"links.{sheet.case.program.inputs[self.x['legs'].node].name}.last"
        steps = "IF(links.own.rank.last<=own.links_best,links.own.steps.last,links.own.good.last)"
        letter = "" if stock.bars[0].name else bar_letter(self.grade.name, stock.letter) + "&"
        text = links_text(legs, f"{letter}links.own.size.last", f"{steps}*{stock.step / LENGTH.unit(system).size:g}")
        assert self.ample.run.verdict
        sheet.aside("own.links_best", f"MIN({ranks})")
        sheet.aside("own.links_chosen", f"MATCH(own.links_best,{ranks},0)")
        sheet.aside("own.linked", f"own.links_best<N({bare})")
        sheet.aside("own.hindrance", reason_in(self.ample.run.verdict.name))
        why = f'IF(N({ample})={FAIL},own.hindrance,"the stock sizes cannot be placed closely enough")'
        reached = f"MIN(own.links_best,N({bare}))"
        remarks = [f'IF({reached}=1,"; no pass yet"&IF(N({ample})=1,": "&own.hindrance,""),"")']
        if self.classes:
            self.classes.lay_out(sheet)
            found = '"; or fibre class "&own.least_class&" without links"'
            none = 'IF(own.linked,"; no fibre class will do instead","")'
            remarks.append(f'IF(N({bare})={PASS},"",IF(own.least_class="",{none},{found}))')
        if stock.fyv != 500:
            assumed = quoted(f"; no fyv is given, so {STRESS.show(stock.fyv, system)} is assumed")
            remarks.append(f'IF(AND(own.linked,N(in_fyv)=0),{assumed},"")')
        sheet.aside("own.remarks", "&".join([*remarks, f'IF(N({bare})={PASS},"; no links are needed","")']))
        head = f'IF(own.linked,{text},IF({bare}<{FAIL},"{NO_LINKS}","{NO_ANSWER}: "&{why}))'
        whole = f'{head}&IF(own.remarks="",""," ("&MID(own.remarks,3,9999)&")")'
        return f'=IFERROR(IF(AND(ISNUMBER(in_VEd),ISNUMBER({bare})),{whole},""),"")'
