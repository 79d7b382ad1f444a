"""The design check: one beam to whichever code is chosen, the reinforcement that it requires, and every model."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from openpyxl import Workbook

from shearxl.codes import MODELS
from shearxl.codes.verdict import RULES, UTILISATION
from shearxl.compare import compared_models
from shearxl.core.arrays import fill, known
from shearxl.core.status import Status, Verdict
from shearxl.core.units import AREA_PER_LENGTH, LENGTH
from shearxl.inputs.table import FIBRE_DOSAGE, INPUTS, RESIDUALS
from shearxl.models.record import Model, Step
from shearxl.sizing.provide import FIBRES, LINKS, STRENGTHS
from shearxl.tracing import Case, Cell, Program, Run, entered, specs_of
from shearxl.tracing.spelling import DASH, quoted
from shearxl.validation import summary
from shearxl.version import __version__
from shearxl.workbooks.design import sketch
from shearxl.workbooks.design.asking import FIGURE, SMALL
from shearxl.workbooks.design.form import Form
from shearxl.workbooks.design.page import DesignSheet, word_in
from shearxl.workbooks.design.section import annex_words, scope_note
from shearxl.workbooks.design.trials import ANY_SHEAR, LOADED, apart, keyed, trial
from shearxl.workbooks.design.words import COMMON, INPUT_WORDS
from shearxl.workbooks.design.working import for_sheets, steps_of
from shearxl.workbooks.kit import Axis, Column, Series, bar_chart, labels, new_book, style

BEAM: dict[str, Any] = {
    "b": 300,
    "h": 550,
    "d": 500,
    "Asl": 2454,
    "fy": 500,
    "Asv": None,
    "s": None,
    "legs": None,
    "fyv": 500,
    "fc": 35,
}
BEAM |= {"fR1": 3.0, "fR3": 2.7, "VEd": 175, "MEd": None, "MEd_max": None, "a": 1500, "member": None, "annex": None}
FURTHER = (
    *("cover", "ag", "fR2", "fR4", "ff", "ft_cr", "ft_loc", "eps_loc", *FIBRE_DOSAGE, "cot_theta"),
    *("gamma_c", "gamma_s", "gamma_V", "gamma_SF", "gamma_F", "alpha_cc", "cot_theta_max", "phi_v", "phi_c", "phi_s"),
)
FIBRE_SIZE = {"lf": 60, "df": 0.9}  # for the mean models, once a volume is given
HALVINGS, SLOTS = 15, 40
UNSEEN = 200  # rows down to where a step may make room for its words without harm
CLOSE = 50  # mm: a spacing that every code allows
ANY_SIZE = "[>=100]#,##0.0;[>=0.1]0.000;0.000000"
BARS = {  # each series of the chart, its colour, and the rows that it takes
    "Design": ("1F5FA8", 'AND(own.basis="design",own.covered)'),
    "Design, out of range": ("A9C4E6", 'AND(own.basis="design",NOT(own.covered))'),
    "Mean": ("D9730D", 'AND(own.basis="mean",own.covered)'),
    "Mean, out of range": ("F5CBA0", 'AND(own.basis="mean",NOT(own.covered))'),
}
Cells = Mapping[str, Cell | None]  # by the code


def chosen(formulas: Mapping[str, Cell | str | None], otherwise: str = f'"{DASH}"') -> str:
    """A formula for the chosen code's."""
    each = (formulas.get(code.id) or otherwise for code in MODELS)
    return f"CHOOSE(own.choice,{','.join(one.name if isinstance(one, Cell) else one for one in each)})"


class Search:
    """The least value with which the beam does not fail. Each row tries one: none, the most, then halving the range."""

    def __init__(self, case: Case, codes: Sequence[Model], name: str, varied: str, shear: Any) -> None:
        self.name, self.x = name, entered(case.program, [replace(INPUTS[varied], zero="blank")], table=name)
        value = self.x[varied]
        changes = {"Asv": value, "s": CLOSE, "legs": 100} if varied == "Asv" else {"fR1": value, "fR3": value}
        without = LINKS if varied == "Asv" else (*FIBRES, "Vf")
        codes = [code for code in codes if varied in code.inputs]
        self.trials = {code.id: trial(case, code, changes | {"VEd": shear}, without) for code in codes}
        self.outcomes = {
            code: tried.declare(
                known(tried.symbol(run.V)) & np.logical_not(run.beam.has_verdict(Verdict.FAIL)), "holds"
            )
            for code, (tried, run, _) in self.trials.items()
        }

    def lay_out(self, sheet: DesignSheet, least: float, most: str, cells: str) -> str:
        """A formula for the answer. `cells` makes the trial's input of its value."""
        name, outcome = self.name, chosen(self.outcomes, "FALSE")
        columns = {
            "own.x": Column("Trial", [0, f"={most}", least, *["=SQRT(prev.own.low*prev.own.high)"] * HALVINGS]),
            "own.passes": Column("Passes", f"={outcome}", "General"),
            "own.low": Column("Fails at", [None, least, least, *["=IF(own.passes,prev.own.low,own.x)"] * HALVINGS]),
            "own.high": Column(
                "Passes at", [None, "=own.x", *["=IF(own.passes,own.x,prev.own.high)"] * (HALVINGS + 1)]
            ),
        }
        sheet.later(
            f"Trials for the {name} required", name, columns | keyed(sheet.case, self.x, **dict.fromkeys(self.x, cells))
        )
        found = f'IF(OR({name}.own.passes.2,{name}.own.high.last<{name}.own.x.2),{name}.own.high.last,"none will do")'
        return f'IF({name}.own.passes.1,"none needed",{found})'


def _step(runs: Mapping[str, Run], symbol: str, otherwise: str = f'"{DASH}"') -> str:
    cells = {code: run.steps.get(symbol) for code, run in runs.items()}
    return f"IF(own.known,{chosen(cells, otherwise)},{otherwise})"


def _answer(sheet: DesignSheet, runs: Mapping[str, Run]) -> None:
    place = "+".join(f'IF(TRIM(typed.code)="{code}",{number},0)' for number, code in enumerate(runs, start=1))
    sheet.aside("own.known", f"IFERROR({place},0)>0")
    sheet.aside("own.choice", f"IF(own.known,{place},1)")
    standard = chosen({code: quoted(run.model.standard) + annex_words(run) for code, run in runs.items()})
    sheet.head(
        "Shear design check", f'=IF(own.known,{standard}&". Model "&typed.code&", ","")&"shearxl {__version__}."'
    )
    sheet.make_room(2, 9, 2)
    verdict, V, check = (
        chosen({code: getattr(run, part) for code, run in runs.items()}) for part in ("verdict", "V", "check")
    )
    sheet.verdict(f'IF(own.known,{verdict},"incomplete: error: code must be one of the list")')
    sheet.aside("own.V", f'IF(own.known,{V},"")')
    sheet.figures(_step(runs, "strength_demand"), ("own.V", "design"), _step(runs, UTILISATION.symbol))
    doubted = f'IF(LEFT({check},7)="outside","out of range","INCOMPLETE")'
    word = f'IF(out_verdict="incomplete",{doubted},IF(out_verdict="pass","PASS","FAIL"))'
    sheet.aside("out_check", f'IF(ISNUMBER(own.V),{word},"no result")')


def _ask(sheet: DesignSheet, runs: Mapping[str, Run], names: Iterable[str]) -> None:
    for name in names:
        users = {code: "FALSE" for code, run in runs.items() if name in run.model.inputs}
        unused, advice = chosen(users, "TRUE") if len(users) < len(runs) else "", None
        if name in FIBRE_DOSAGE:
            unused, advice = "", "For the comparison. No code gives resistance for a dosage"
        elif name not in BEAM and name not in INPUT_WORDS and unused:
            advice = f"For {', '.join(users)}"
        sheet.ask(name, sheet.form.values[name], unused, advice)


def _rules(sheet: DesignSheet, runs: Mapping[str, Run]) -> None:
    rows = []
    for at, rule in enumerate(RULES):
        demand, limit, verdict = rule.symbols
        clause = chosen({code: quoted(run.model.rules[at].clause) for code, run in runs.items()})
        if any(demand in run.steps for run in runs.values()):
            cells = _step(runs, demand), _step(runs, limit), _step(runs, verdict, '""')
            rows.append((rule.meaning, rule.kind.si.label, *cells, f"={clause}"))
    sheet.heading("Rules")
    sheet.rules(rows)
    scope_note(sheet)


def _required(sheet: DesignSheet, links: Search, fibres: Search, spacings: Cells, minima: Cells) -> None:
    def last(cells: Cells) -> str:
        return chosen(
            {code: f"{links.name}.{cell.name}.last" if cell.table else cell for code, cell in cells.items() if cell}
        )

    stirrups = links.lay_out(sheet, 5, "60*N(in_b)", f"=own.x*{CLOSE}/1000")
    strengths = fibres.lay_out(sheet, STRENGTHS[0], "MAX(MIN(0.5*N(in_fc),60),1)", "=own.x")
    strengths = f'IF({chosen(dict.fromkeys(fibres.outcomes, "TRUE"), "FALSE")},{strengths},"no fibre term")'
    for words, formula, fmt, name in (
        ("Links required, with the fibres given", stirrups, '0 "mm²/m"', "Asv_s"),
        ("The code's minimum, where it requires links", last(minima), '0 "mm²/m"', "Asv_s_min"),
        ("Greatest spacing of the links", last(spacings), '0 "mm"', "s_max"),
        ("Fibres required as fR1 = fR3, with the links given", strengths, '0.00 "MPa"', "fR3"),
    ):
        sheet.put(1, words, style.WORDS, span=5)
        value = f'=IF(ISNUMBER(out_design),{formula},"no result")'
        sheet.out(sheet.put(6, value, style.RESULT._replace(size=10, align="left", edge="under"), fmt, 8), name)
        sheet.row += 1


def _working(sheet: DesignSheet, runs: Mapping[str, Run]) -> None:
    """Every code's steps stand in one list below. The page shows those of the chosen code that have a value."""
    rows = []
    for number, run in enumerate(runs.values(), start=1):
        own = {step.symbol: step for step in run.model.steps}
        for cell in sheet.in_order(steps_of(sheet.case, run), factors=True):
            about = (
                own.get(cell.label) if isinstance(cell.about, Step) else None
            )  # codes share a cell, but not its clause
            rule = about.equation if about and cell.about.equation else labels.source_of(cell)
            words, value = (
                (sheet.words(cell, sheet.row + UNSEEN), f"={cell.name}")
                if cell.sort == "number"
                else (f"={cell.name}", "")
            )
            counted = f'=IF(own.choice={number},IF(OR({cell.name}="{DASH}",{cell.name}=""),0,1),0)'
            symbol = sheet.symbol_of(cell) if cell.sort == "number" else ""
            rows.append((counted, symbol, labels.meaning_of(cell), words, value, labels.unit_of(cell, "SI"), rule))
    keys = ("shown", "symbol", "meaning", "words", "value", "unit", "clause")
    columns = {
        f"own.{key}": Column(key, cells, "General", look=style.ASIDE)
        for key, cells in zip(keys, zip(*rows, strict=True), strict=True)
    }
    columns["own.count"] = Column("count", "=prev.own.count+own.shown", "0", "=own.shown")
    sheet.later("Every code's steps", "steps", columns)
    sheet.heading("Working", whole=False)
    sheet.columns(last="Clause")
    plain = style.WORDS._replace(size=8, edge="none")
    for slot in range(1, SLOTS + 1):
        sheet.aside(f"slot.{slot}", f"IFERROR(MATCH({slot},steps.own.count,0),0)")
        cells = {key: f'=IF(slot.{slot}=0,"",INDEX(steps.own.{key},slot.{slot})&"")' for key in keys}
        value = f'=IF({cells["symbol"][1:]}="","",INDEX(steps.own.value,slot.{slot}))'
        sheet.entry(
            "",
            cells["meaning"],
            cells["words"],
            value,
            cells["unit"],
            "",
            FIGURE._replace(edge="none"),
            ANY_SIZE,
            plain,
        )
        sheet.put(1, cells["symbol"], plain, row=sheet.row - 1)
        sheet.put(12, cells["clause"], plain._replace(size=6.5, colour=style.GREY), row=sheet.row - 1)
        sheet.make_room(2, 8, sheet.row - 1)
    sheet.note(f'=IF(steps.own.count.last>{SLOTS},"The last steps are in the list below the printed part.","")')


def _comparison(sheet: DesignSheet, runs: Sequence[Run]) -> None:
    sheet.line("Every model, for this beam (not printed)", style.HEADING)
    sheet.note("Only the blue bars are design resistances. The orange ones predict a test, with no safety margin.")
    room = sheet.charts(rows=36)
    texts = [(run.verdict or run.check).name for run in runs]
    columns = {
        "own.model": Column("Model", [run.model.id for run in runs], span=2, look=style.WORDS),
        "own.basis": Column("Basis", [run.model.basis for run in runs], look=style.WORDS),
        "own.V": Column("kN", [f'=IF(ISNUMBER({run.V.name}),{run.V.name},"no result")' for run in runs], "0.0"),
        "own.word": Column("Verdict or status", ["=" + word_in(text) for text in texts], span=2, look=style.WORDS),
        "own.tests": Column("On the shipped tests", [summary(run.model.id) for run in runs], span=7, look=SMALL),
    }
    rows = sheet.table("all", columns)
    for run, row in zip(runs, rows, strict=True):
        sheet.out(sheet.sheet[f"D{row}"], run.model.id)
        sheet.colour(f"E{row}", sheet.sheet[f"E{row}"])
        sheet.put(len(sheet.widths) + 2, f"={(run.verdict or run.check).name}", style.ASIDE, row=row)
    bars = {
        "own.label": Column("Label", [f'="{run.model.id}: "&IF(ISNUMBER(own.V),ROUND(own.V,0),own.V)' for run in runs]),
        "own.covered": Column("In range", [f'=LEFT({run.check.name},2)="{Status.OK.label}"' for run in runs]),
    }
    bars |= {
        f"own.{key}": Column(key, [f"=all.own.{key}.{n}" for n in range(1, len(runs) + 1)]) for key in ("V", "basis")
    }
    bars |= {
        f"own.{n}": Column(title, f"=IF({test},N(own.V),0)", "0.0") for n, (title, (_, test)) in enumerate(BARS.items())
    }
    sheet.line("The chart's bars", style.HEADING)
    sheet.table("bars", {key: column._replace(look=style.ASIDE, span=2) for key, column in bars.items()})
    series = [
        Series(title, sheet.cells("bars.own.label"), sheet.cells(f"bars.own.{n}"), colour=colour)
        for n, (title, (colour, _)) in enumerate(BARS.items())
    ]
    chart = bar_chart("Design resistances and mean predictions", Axis("kN", fmt="0"), series, stacked=True)
    chart.x_axis.tickLblSkip = 1
    sheet.place(room, chart)


def build() -> Workbook:
    codes, program = [for_sheets(code) for code in MODELS], Program()
    form = Form(BEAM | dict.fromkeys(FURTHER) | FIBRE_SIZE, {"b", "h", "d", "Asl", "fc", "VEd"}, {})
    specs = [
        replace(spec, zero="blank") if spec.name in (*RESIDUALS, "ff") else spec
        for spec in specs_of(codes, form.values)
    ]
    case = Case(program, [], entered(program, specs, form.required))
    cases = [Case(program, [code], apart(case, code.id), guarded=False, within=case) for code in codes]
    runs = {code: run for own in cases for code, run in own.runs.items()}
    means = [model for model in compared_models() if not model.checks and not model.slow]
    compared = [
        *runs.values(),
        *Case(program, means, case.inputs, working=False, guarded=False, within=case).runs.values(),
    ]
    shear = entered(program, [LOADED], [LOADED.name])[LOADED.name]
    links, fibres = Search(case, codes, "links", "Asv", shear), Search(case, codes, "fibres", "fR3", shear)
    spacings, minima = {}, {}
    for code, (tried, run, _) in links.trials.items():
        spacings[code] = tried.declare(run.beam.step("s_max"), "s_max", LENGTH)
        minima[code] = tried.declare(fill(run.beam.step("rho_v_min"), 0.0) * run.beam.b, "least", AREA_PER_LENGTH)
    sizes = sketch.measures(cases[0], compared[0].beam)
    wanted = [cell for run in compared for cell in (*run.steps.values(), run.V, run.check, run.verdict) if cell]
    wanted += [cell for cells in (links.outcomes, fibres.outcomes, spacings, minima, sizes) for cell in cells.values()]
    book = new_book()
    sheet = DesignSheet(book, "Design check", case, form, wanted, COMMON)
    sheet.link(shear, ANY_SHEAR)

    _answer(sheet, runs)
    _required(sheet, links, fibres, spacings, minima)
    sheet.gap()
    sheet.heading("Inputs (yellow cells)")
    top = sheet.row
    sheet.choose("code", "mc2010", runs)
    sheet.asked("The code to check to", "", "Choose from the list")
    _ask(sheet, runs, BEAM)
    listed = (name for name in FURTHER if name not in FIBRE_SIZE)
    further = "&".join(f'IF(TRIM(typed.{name})="","","; {name} = "&typed.{name})' for name in listed)
    sheet.aside("own.further", f'IFERROR({further},"; one holds an error")')
    sheet.make_room(2, 9)
    lead = "Further inputs and factors stand below the printed part, with a comparison of all the models. Given there: "
    sheet.note(f'="{lead}"&IF(own.further="","none",MID(own.further,3,999))&"."')
    _rules(sheet, runs)
    sketch.draw(sheet, sizes)
    _working(sheet, runs)
    sheet.end_print("Further inputs and factors")
    _ask(sheet, runs, FURTHER)
    _comparison(sheet, compared)
    sheet.finish()
    sketch.place(sheet, top)
    return book
