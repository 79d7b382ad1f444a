"""The zones of links that carry a span's shear, found by trials of the traced verdict."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from shearxl.core.arrays import fill, known, maximum, minimum, where
from shearxl.core.units import FORCE, LENGTH, MOMENT, NUMBER
from shearxl.inputs.table import INPUTS
from shearxl.models.record import Model
from shearxl.sizing.stock import FIBRES, Stock
from shearxl.tracing import Cell, entered
from shearxl.workbooks.design.clauses import leans_on_unconfirmed
from shearxl.workbooks.design.page import DesignSheet
from shearxl.workbooks.design.span.statics import LEAST_SHEAR, LONG, Statics
from shearxl.workbooks.design.trials import FAIL, LOADED, Trial, apart, keyed, trial
from shearxl.workbooks.kit import Column

CLOSEST = 3  # inches or times 25 mm: the closest spacing that is offered
SHEAR_HALVINGS = 10
ZONES = ("Left end", "Middle", "Right end", "Face of support")
BENDING = len(ZONES) + 1  # the row of the checks that has the moments alone
FACES = ("bottom", "top")
MOMENTS = {face: replace(INPUTS["MEd"], name=f"M_{face}", low=0) for face in FACES}
UNDRAWN = ("dosage", "bar_count", "layers")  # inputs that the trials do without, as they get d and Asl


class Section(NamedTuple):
    """Formulas for what one trial must carry."""

    V: str
    sagging: str
    hogging: str


class FaceCheck(NamedTuple):
    """The cells of one face's check, in each row of a table."""

    text: Cell
    V: Cell
    crushing: Cell
    crushed: Cell
    bars_fail: Cell
    unconfirmed: Cell


class Scheme:
    """One way to reinforce the span. A row of its tables has a shear, two moments, and a spacing or else 0."""

    def __init__(self, key: str, title: str, code: Model, statics: Statics, stock: Stock) -> None:
        self.key, self.title, self.code, self.statics, self.stock = key, title, code, statics, stock
        case = self.case = statics.case
        self.linked = key != "fibres"
        self.checked_x, checks = self._traced(f"{key}_checks")
        self.checks = [self._declare(tried) for tried in checks]
        self.cells = [cell for check in self.checks for cell in check]
        if not self.linked:
            return
        self.tried_x, trials = self._traced(f"{key}_trials")
        self.outcomes = [tried.outcome for tried in trials]
        self.V_middle = entered(case.program, [replace(LOADED, name=f"V_{key}")], [f"V_{key}"])[f"V_{key}"]
        unit = 3 * stock.step if stock.inches else 2 * stock.step
        ends = [(end, end.zone(self.V_middle, statics.critical, unit)) for end in statics.ends]
        shears = [minimum(end.shear(x), end.design_shear(statics.critical)) for end, x in ends]
        self.lengths = [case.declare(x, f"{key}_zone_{side}", LONG) for (_, x), side in zip(ends, "AB", strict=True)]
        self.moments = [
            case.declare(end.moment(x), f"{key}_M_{side}", MOMENT) for (end, x), side in zip(ends, "AB", strict=True)
        ]
        self.middle = case.declare(maximum(*shears), f"{key}_middle", FORCE)
        self.cells += [*self.outcomes, self.middle, *self.lengths, *self.moments]

    def changes(self, face: str, VEd: Any, MEd: Any, s: Any) -> tuple[dict[str, Any], tuple[str, ...]]:
        """The inputs of a section with this face in tension, and those that it sets aside. No bar is curtailed."""
        statics = self.statics
        beam, greatest = (statics.top, statics.hogging) if face == "top" else (statics.bottom, statics.sagging)
        actions = {"VEd": VEd, "MEd": MEd, "MEd_max": greatest, "a": statics.a}
        bars = {name: fill(getattr(beam, name), getattr(statics.bottom, name)) for name in ("d", "Asl", "db")}
        steel = bars | {"s": s, "dbv": where(known(s), beam.dbv, np.nan)}
        return actions | steel, (*UNDRAWN, *(FIBRES if self.key == "links" else ()))

    def _traced(self, table: str) -> tuple[dict[str, Any], list[Trial]]:
        specs = [LOADED, *MOMENTS.values(), INPUTS["s"]]
        x = entered(self.case.program, specs, [spec.name for spec in specs[:-1]], table)
        code = self.statics.within(self.code)
        return x, [
            trial(self.case, code, *self.changes(face, x[LOADED.name], x[f"M_{face}"], x["s"])) for face in FACES
        ]

    def _declare(self, tried: Trial) -> FaceCheck:
        case = tried.case
        run = tried.run
        steps = tried.run.beam.steps
        assert run.verdict
        bars_fail = steps["tension_verdict"].index == FAIL if "tension_verdict" in steps else np.False_
        return FaceCheck(
            run.verdict,
            run.V,
            case.declare(steps["crushing_limit"], "V_max", FORCE),
            case.declare(steps["crushing_verdict"].index == FAIL, "crushed"),
            case.declare(bars_fail, "bars_fail"),
            case.declare(where(leans_on_unconfirmed(run), 1.0, 0.0), "unconfirmed", NUMBER),
        )

    def section(self) -> Trial:
        """The working of one section, whose `s`, `d`, `Asl`, `VEd` and `MEd` are to be linked to their cells."""
        own = [replace(INPUTS[name], meaning=self.key) for name in ("s", "d", "Asl", "MEd")]
        own.append(replace(LOADED, name="VEd", meaning=self.key))
        x = apart(self.case, self.key) | entered(self.case.program, own, ("d", "Asl", "VEd", "MEd"))
        aside = (*UNDRAWN, *(FIBRES if self.key == "links" else ()))
        kept = {name: value for name, value in x.items() if name not in aside}
        return trial(self.case, self.code, kept | {"dbv": where(known(x["s"]), x["dbv"], np.nan)}, x, working=True)

    def _sections(self) -> list[Section]:
        """The left end, the middle and the right end, each with its greatest shear and moments."""
        cells = {name: f"N({cell.name})" for name, cell in self.statics.cells.items()}
        M_A, M_B = "N(in_M_A)", "N(in_M_B)"
        if not self.linked:
            whole = Section(f"N({self.statics.V.name})", cells["M_max"], f"MAX({M_A},{M_B})")
            return [whole._replace(V=cells["V_Ed_A"]), whole, whole._replace(V=cells["V_Ed_B"])]
        left, right = (f"N({moment.name})" for moment in self.moments)
        return [
            Section(cells["V_Ed_A"], f"MAX({left},0)", M_A),
            Section(f"N({self.middle.name})", cells["M_max"], f"MAX(-{left},-{right},0)"),
            Section(cells["V_Ed_B"], f"MAX({right},0)", M_B),
        ]

    def _inputs(self, x: dict[str, Any], sections: list[Section], spacings: Any) -> dict[str, Column]:
        shears, sagging, hogging = ([f"={part}" for part in parts] for parts in zip(*sections, strict=True))
        shears = [f"=MAX({V[1:]},{LEAST_SHEAR})" for V in shears]
        return keyed(self.case, x, V_trial=shears, M_bottom=sagging, M_top=hogging, s=spacings)

    def _name(self, x: dict[str, Any], name: str) -> str:
        return self.case.program.inputs[x[name].node].name

    def _search(self, sheet: DesignSheet) -> list[str]:
        """Bisections in one table: the middle's spacing, the shear that it carries, and each end's spacing."""
        table, step = f"{self.key}_trials", f"{self.stock.step / LENGTH.unit(sheet.system).size:.12g}"
        anywhere = Section("0", f"N({self.statics.cells['M_max'].name})", "MAX(N(in_M_A),N(in_M_B))")
        closest = self.stock.closest(CLOSEST)
        rows: list[tuple[Any, ...]] = [
            ("No links", None, None, None, anywhere, 0),
            ("The best that links can do", None, None, None, anywhere, f"={step}*{closest}"),
        ]

        def bisect(words: str, good: Any, bad: Any, count: int, middle: str, section: Section, s: str) -> str:
            kept = "=IF(prev.own.holds,prev.own.x,prev.own.good)", "=IF(prev.own.holds,prev.own.bad,prev.own.x)"
            rows.extend([(words, good, bad, middle, section, s), *[(None, *kept, middle, section, s)] * (count - 1)])
            return f"IF({table}.own.holds.{len(rows)},{table}.own.x.{len(rows)},{table}.own.good.{len(rows)})"

        def spacing(words: str, section: Section) -> str:
            widest = self.stock.steps
            whole = "=INT((own.good+own.bad)/2)"
            return f"{step}*" + bisect(
                words, closest, widest + 1, widest.bit_length(), whole, section, f"={step}*own.x"
            )

        least, most = f"own.{self.key}_least", f"MAX(N({self.statics.V.name}),{LEAST_SHEAR})"
        sheet.aside(least, f"IF({table}.own.holds.1,0,{spacing('Middle', anywhere)})")
        rows.append(("All the shear", None, None, None, anywhere._replace(V=most), f"={least}"))
        everything = f"{table}.own.holds.{len(rows)}"
        halved = "=(own.good+own.bad)/2"
        carried = bisect(
            "Its shear", LEAST_SHEAR, f"={most}", SHEAR_HALVINGS, halved, anywhere._replace(V="own.x"), f"={least}"
        )
        sheet.link(self.V_middle, f"IF({everything},2*{most},{carried})")
        ends = [
            f"IF(N({length.name})>0,{spacing(words, section)},{least})"
            for words, section, length in zip(ZONES[::2], self._sections()[::2], self.lengths, strict=True)
        ]
        words, good, bad, middle, sections, s = zip(*rows, strict=True)
        bottom, top = (f"IF(ISNUMBER({outcome.name}),{outcome.name},{FAIL})" for outcome in self.outcomes)
        columns = {
            "own.words": Column("Search", words),
            "own.good": Column("Holds at", good),
            "own.bad": Column("Fails at", bad),
            "own.x": Column("Trial", middle),
            "own.rank": Column("Outcome", f"=MAX({bottom},IF({self._name(self.tried_x, 'M_top')}=0,0,{top}))"),
            "own.holds": Column("Holds", f"=own.rank<=MIN({table}.own.rank.2,{FAIL - 1})"),
        }
        sheet.later(f"{self.title}: trials", table, columns | self._inputs(self.tried_x, list(sections), s))
        return [ends[0], least, ends[1]]

    def lay_out(self, sheet: DesignSheet, links: str) -> None:
        """Then `<key>_checks` has a row for each of `ZONES`, and one for bending. `links` is their text at `own.s`."""
        cells = self.statics.cells
        table = f"{self.key}_checks"
        spacings = self._search(sheet) if self.linked else ["0"] * 3
        left, right = (f"N({length.name})" for length in self.lengths) if self.linked else ("0", "0")
        sheet.aside(f"{self.key}.heavier", f"IF(N({cells['R_A'].name})>=N({cells['R_B'].name}),1,3)")
        ends = self._sections()
        heavier = (
            f"IF({self.key}.heavier=1,{one},{other})" for one, other in zip(ends[0][1:], ends[2][1:], strict=True)
        )
        moments = Section("0", f"N({cells['M_max'].name})", "MAX(N(in_M_A),N(in_M_B))")
        sections = [*ends, Section(f"N({cells['V_face'].name})", *heavier), moments]
        spacings += [f"IF({self.key}.heavier=1,{table}.own.s.1,{table}.own.s.3)", f"{table}.own.s.2"]
        V, hogging = self._name(self.checked_x, LOADED.name), self._name(self.checked_x, "M_top")
        bottom, top = self.checks

        def ranked(text: str) -> str:
            return f'IF(LEFT({text},4)="fail",2,IF(LEFT({text},4)="pass",0,1))'

        def governing(part: str) -> str:
            return f"IF(own.top,{getattr(top, part).name},{getattr(bottom, part).name})"

        first, second = ranked(top.text.name), ranked(bottom.text.name)
        weaker = f"OR({first}>{second},AND({first}={second},N({top.V.name})<=N({bottom.V.name})))"
        crushes = f"{hogging}>0,{top.crushed.name}"
        force = FORCE.unit(sheet.system).label
        crushed = (
            f'"fail: VEd = "&ROUND({V},1)&" {force} crushes the web, whose limit is "&ROUND(own.limit,1)&" {force}"'
        )
        at_face = f'=IF({governing("crushed")},{crushed},IF(ISNUMBER({governing("V")}),"pass",{governing("text")}))'
        columns = {
            "own.length": Column("Length", [f"={left}", f"=N(in_L)-{left}-{right}", f"={right}", 0, 0]),
            "own.s": Column("Spacing", [f"={s}" for s in spacings]),
            "own.links": Column("Links", f'=IF(own.s=0,"no links",IFERROR({links},""))'),
            "own.count": Column("Number", f"=IF(own.s>0,ROUNDUP(ROUND({per_long(sheet)}*own.length/own.s,6),0),0)"),
            "own.top": Column(
                "Top governs",
                [*[f"=AND({hogging}>0,{weaker})"] * 3, f"=AND({crushes})", f"=AND({hogging}>0,{top.bars_fail.name})"],
            ),
            "own.limit": Column("Resistance", [*[f"={governing('V')}"] * 3, f"={governing('crushing')}", None]),
            "own.text": Column("Verdict", [*[f"={governing('text')}"] * 3, at_face, "pass"]),
            "own.rank": Column("Rank", f"={ranked('own.text')}"),
            "own.bent": Column("Bars fail", f"={governing('bars_fail')}"),
            "own.unconfirmed": Column("Unconfirmed", f"=N({governing('unconfirmed')})"),
            "own.V": Column("Shear", f"={V}"),
            "own.M": Column("Moment", f"=IF(own.top,{hogging},{self._name(self.checked_x, 'M_bottom')})"),
        }
        sheet.later(
            f"{self.title}: the zones' checks", table, columns | self._inputs(self.checked_x, sections, "=own.s")
        )


def per_long(sheet: DesignSheet) -> str:
    """How many of the section's unit of length make one of the span's."""
    return f"{LONG.unit(sheet.system).size / LENGTH.unit(sheet.system).size:g}"
