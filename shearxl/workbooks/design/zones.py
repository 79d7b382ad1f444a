"""The loads of a simply supported span, and the zones of links that carry them, as traced cells."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from shearxl.core.arrays import fill, known, maximum, minimum, where
from shearxl.core.units import FORCE, LENGTH, MOMENT, NUMBER, Kind, Unit, same_in_both
from shearxl.inputs.bars import USUAL_LEGS
from shearxl.inputs.beam import Beam
from shearxl.inputs.table import INPUTS, Input
from shearxl.models.record import Model, Step
from shearxl.sizing.provide import FIBRES, STEPS
from shearxl.sizing.span import PointLoad, Span
from shearxl.tracing import Case, Cell, entered
from shearxl.workbooks.design.page import DesignSheet
from shearxl.workbooks.design.trials import FAIL, HALVINGS, LOADED, Trial, apart, bar_letter, keyed, links_text, trial
from shearxl.workbooks.kit import Column

METRES, LINE_LOAD = Kind(Unit("m", 1000), Unit("m", 1000)), same_in_both("kN/m")
POINTS = (1, 2, 3)
LOADS = (
    Input("L", METRES, "Span, centre to centre", 0.5, 50),
    Input("support", LENGTH, "Width of the supports", 0, 2000),
    Input("gk", LINE_LOAD, "Permanent uniform load", 0.1, 2000),
    Input("qk", LINE_LOAD, "Variable uniform load", 0, 2000),
    Input("gamma_G", NUMBER, "Factor on permanent loads", 1, 2),
    Input("gamma_Q", NUMBER, "Factor on variable loads", 1, 2),
    *(
        spec
        for n in POINTS
        for spec in (
            Input(f"x_{n}", METRES, f"Place of point load {n}", 0.001, 50),
            Input(f"Gk_{n}", FORCE, f"Permanent part of point load {n}", 0, 20_000),
            Input(f"Qk_{n}", FORCE, f"Variable part of point load {n}", 0, 20_000),
        )
    ),
)
STEP, CLOSEST = 25, 3  # mm between spacings, and the closest spacing in those steps
SHEAR_HALVINGS = 10
LEAST_SHEAR = 0.001  # kN
DEEP = 3  # depths in the shortest span that is a beam (EN 1992-1-1:2004, 5.3.1(3))
ZONES = ("Left end", "Middle", "Right end", "Face of support")


class Statics:
    """The span's actions. `cells` are the printed steps."""

    def __init__(self, case: Case, beam: Beam) -> None:
        x, self.case = case.inputs, case
        self.cells: dict[str, Cell] = {}
        w = self._step(
            "w_Ed", LINE_LOAD, "Design uniform load", x["gamma_G"] * x["gk"] + x["gamma_Q"] * fill(x["qk"], 0.0)
        )
        loads = []
        for n in POINTS:
            P = x["gamma_G"] * fill(x[f"Gk_{n}"], 0.0) + x["gamma_Q"] * fill(x[f"Qk_{n}"], 0.0)
            loads.append(PointLoad(self._step(f"P_{n}", FORCE, f"Design point load {n}", P), fill(x[f"x_{n}"], 0.0)))
        self.left = Span(x["L"], w, tuple(loads))
        self.ends = self.left, self.left.mirrored
        for end, side, letter in zip(self.ends, ("left", "right"), "AB", strict=True):
            self._step(f"R_{letter}", FORCE, f"Reaction at the {side}", end.reaction)
        self.peak = self._step("x_0", METRES, "Where the shear changes sign", self.left.reach(0.0))
        self.M = self._step("M_max", MOMENT, "Greatest moment", self.left.moment(self.peak))
        face = fill(x["support"], 0.0) / 2
        self.critical = self._step("x_d", METRES, "Critical section, d from the face", face + beam.d, "6.2.1(8)")
        shears = [
            self._step(
                f"V_Ed_{letter}", FORCE, f"Design shear at the {side}", end.design_shear(self.critical), "6.2.1(8)"
            )
            for end, side, letter in zip(self.ends, ("left", "right"), "AB", strict=True)
        ]
        at_face = maximum(*(end.design_shear(face) for end in self.ends))
        self._step("V_face", FORCE, "Greater shear at a support's face", at_face, "6.2.1(8)")
        self.V = case.declare(maximum(maximum(*shears), LEAST_SHEAR * 1000), "VEd", FORCE)
        nearest: Any = x["L"]
        for P, a in loads:
            nearest = where(P > 0, minimum(nearest, minimum(a, x["L"] - a)), nearest)
        self.a = where(nearest < x["L"], maximum(nearest, 0.11 * beam.d), np.nan)  # any less would be taken for a slip

    def _step(self, symbol: str, kind: Kind, meaning: str, value: Any, clause: str = "") -> Any:
        self.cells[symbol] = self.case.declare(value, symbol, kind, Step(symbol, kind, meaning, clause))
        return value

    def within(self, code: Model) -> Model:
        """The code, for which loads off the span are an error and a deep beam is out of range."""

        def solve(beam: Beam) -> Any:
            L = self.left.L
            for n, (P, a) in zip(POINTS, self.left.loads, strict=True):
                beam.error((P > 0) & ((a == 0) | (a >= L)), f"point load {n} needs a place x_{n} within the span")
            text = f"a span under {DEEP} h, or with no length between its critical sections, is a deep beam"
            beam.outside((L < DEEP * beam.h) | (L <= 2 * self.critical), text)
            return code.solve(beam)

        return replace(code, solve=solve)


class Scheme:
    """One way to reinforce the span. Both its tables have a shear and a spacing, or 0 for no links, in each row."""

    def __init__(self, key: str, title: str, code: Model, statics: Statics, beam: Beam) -> None:
        self.key, self.title, self.code, self.statics, self.beam = key, title, code, statics, beam
        case = self.case = statics.case
        self.linked = key != "fibres"
        self.checked_x, checks = self.traced(f"{key}_checks")
        steps = checks.run.beam.steps
        self.verdict, self.V = checks.run.verdict, checks.run.V
        self.crushing = checks.case.declare(steps["crushing_limit"], "V_max", FORCE)
        self.crushed = checks.case.declare(steps["crushing_verdict"].index == FAIL, "crushed")
        self.cells = [self.verdict, self.V, self.crushing, self.crushed]
        if self.linked:
            self.tried_x, tried = self.traced(f"{key}_trials")
            self.outcome = tried.outcome
            self.V_middle = entered(case.program, [replace(LOADED, name=f"V_{key}")], [f"V_{key}"])[f"V_{key}"]
            lengths = [end.zone(self.V_middle, statics.critical) for end in statics.ends]
            shears = [
                minimum(end.shear(x), end.design_shear(statics.critical))
                for end, x in zip(statics.ends, lengths, strict=True)
            ]
            self.lengths = [case.declare(x, f"{key}_zone_{end}", METRES) for x, end in zip(lengths, "AB", strict=True)]
            self.middle = case.declare(maximum(*shears), f"{key}_middle", FORCE)
            self.cells += [self.outcome, self.middle, *self.lengths]

    def changes(self, VEd: Any, s: Any) -> tuple[dict[str, Any], tuple[str, ...]]:
        """The inputs of a section of this scheme, and those that it sets aside. No bar is curtailed."""
        statics, beam, linked = self.statics, self.beam, known(s)
        actions = {"VEd": VEd, "MEd": statics.M, "MEd_max": statics.M, "a": statics.a, "d": beam.d, "Asl": beam.Asl}
        links = {"s": s, "dbv": where(linked, beam.dbv, np.nan)}
        return actions | links, ("dosage", "bar_count", *(FIBRES if self.key == "links" else ()))

    def traced(self, table: str) -> tuple[Mapping[str, Any], Any]:
        x = entered(self.case.program, [LOADED, INPUTS["s"]], [LOADED.name], table)
        return x, trial(self.case, self.statics.within(self.code), *self.changes(x[LOADED.name], x["s"]))

    def section(self, VEd: Any) -> Trial:
        """The working of one section, whose `s`, `d` and `Asl` are to be linked to their cells."""
        own = [replace(INPUTS[name], meaning=self.key) for name in ("s", "d", "Asl")]
        x = apart(self.case, self.key) | entered(self.case.program, own, ("d", "Asl"))
        links = {"dbv": where(known(x["s"]), x["dbv"], np.nan), "VEd": VEd}
        kept = {name: value for name, value in x.items() if name not in self.changes(VEd, x["s"])[1]}
        return trial(self.case, self.code, kept | links, x, working=True)

    def _search(self, sheet: DesignSheet) -> list[str]:
        """Three bisections in one table: the middle's spacing, the shear that it carries, and each end's spacing."""
        table, cells, ok = f"{self.key}_trials", self.statics.cells, "prev.own.passes"
        rows: list[tuple[Any, ...]] = [("No links", None, None, None, f"={LEAST_SHEAR}", 0)]

        def bisect(words: str, low: Any, high: Any, count: int, middle: str, V: str, s: str) -> str:
            rows.append((words, low, high, middle, V, s))
            rows.extend(
                [(None, f"=IF({ok},prev.own.x,prev.own.good)", f"=IF({ok},prev.own.bad,prev.own.x)", middle, V, s)]
                * (count - 1)
            )
            return f"IF({table}.own.passes.{len(rows)},{table}.own.x.{len(rows)},{table}.own.good.{len(rows)})"

        def spacing(words: str, V: str) -> str:
            whole = "=INT((own.good+own.bad)/2)"
            return f"{STEP}*" + bisect(
                words, CLOSEST, STEPS + 1, HALVINGS, whole, f"=MAX(N({V}),{LEAST_SHEAR})", f"={STEP}*own.x"
            )

        least, most = f"own.{self.key}_least", f"MAX(N({self.statics.V.name}),{LEAST_SHEAR})"
        sheet.aside(least, f"IF({table}.own.passes.1,0,{spacing('Middle', '0')})")
        rows.append(("All the shear", None, None, None, f"={most}", f"={least}"))
        everything = f"{table}.own.passes.{len(rows)}"
        carried = bisect(
            "Its shear", LEAST_SHEAR, f"={most}", SHEAR_HALVINGS, "=(own.good+own.bad)/2", "=own.x", f"={least}"
        )
        sheet.link(self.V_middle, f"IF({everything},2*{most},{carried})")
        ends = [
            f"IF(N({length.name})>0,{spacing(words, cells[f'V_Ed_{end}'].name)},{least})"
            for words, end, length in zip(ZONES[::2], "AB", self.lengths, strict=True)
        ]
        words, good, bad, middle, V, s = zip(*rows, strict=True)
        columns = {"own.words": Column("Search", words), "own.good": Column("Passes at", good)}
        columns |= {"own.bad": Column("Fails at", bad, "0.0"), "own.x": Column("Trial", middle)}
        columns["own.passes"] = Column(
            "Passes", f"=IF(ISNUMBER({self.outcome.name}),{self.outcome.name}<{FAIL},FALSE)", "General"
        )
        sheet.later(f"{self.title}: trials", table, columns | keyed(self.case, self.tried_x, V_trial=V, s=s))
        return [ends[0], least, ends[1]]

    def lay_out(self, sheet: DesignSheet) -> None:
        """Then `{key}_checks` has a row for each of `ZONES`, with the columns that are listed here."""
        cells, table = self.statics.cells, f"{self.key}_checks"
        spacings = self._search(sheet) if self.linked else ["0"] * 3
        left, right = (f"N({length.name})" for length in self.lengths) if self.linked else ("0", "0")
        shears = [cells["V_Ed_A"], self.middle if self.linked else self.statics.V, cells["V_Ed_B"], cells["V_face"]]
        heavier = f"IF(N({cells['R_A'].name})>=N({cells['R_B'].name}),{table}.own.s.1,{table}.own.s.3)"
        V, text = self.case.program.inputs[self.checked_x[LOADED.name].node].name, self.verdict.name
        crushes = (
            f'"fail: VEd = "&ROUND({V},1)&" kN crushes the web, whose limit is "&ROUND({self.crushing.name},1)&" kN"'
        )
        links = links_text(f"IF(N(in_legs)>0,in_legs,{USUAL_LEGS})", bar_letter("N(in_fyv)") + "&in_dbv", "own.s")
        columns = {
            "own.length": Column("Length", [f"={left}", f"=N(in_L)-{left}-{right}", f"={right}", 0]),
            "own.s": Column("Spacing", [f"={s}" for s in (*spacings, heavier)]),
            "own.links": Column("Links", f'=IF(own.s=0,"no links",IFERROR({links},""))'),
            "own.count": Column("Number", "=IF(own.s>0,ROUNDUP(ROUND(1000*own.length/own.s,6),0),0)"),
            "own.limit": Column("Resistance", [*[f"={self.V.name}"] * 3, f"={self.crushing.name}"]),
            "own.text": Column(
                "Verdict",
                [*[f"={text}"] * 3, f'=IF({self.crushed.name},{crushes},IF(ISNUMBER({self.V.name}),"pass",{text}))'],
            ),
            "own.rank": Column("Rank", '=IF(LEFT(own.text,4)="fail",2,IF(LEFT(own.text,4)="pass",0,1))'),
            "own.V": Column("Shear", [f"=MAX(N({cell.name}),{LEAST_SHEAR})" for cell in shears]),
        }
        sheet.later(
            f"{self.title}: the zones' checks",
            table,
            columns | keyed(self.case, self.checked_x, V_trial="=own.V", s="=own.s"),
        )
