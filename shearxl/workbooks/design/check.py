"""The design check: one beam to whichever code is chosen, the reinforcement that it requires, and every model."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from openpyxl import Workbook

from shearxl.codes import MODELS
from shearxl.codes.verdict import UTILISATION
from shearxl.compare import compared_models
from shearxl.core.arrays import fill, known
from shearxl.core.status import Status, Verdict
from shearxl.core.units import AREA_PER_LENGTH, LENGTH
from shearxl.inputs.table import FIBRE_DOSAGE, INPUTS
from shearxl.models.record import Model
from shearxl.sizing.stock import FIBRES, LINKS, STRENGTHS
from shearxl.tracing import Case, Cell, Program, Run, entered, specs_of
from shearxl.tracing.spelling import DASH, quoted
from shearxl.validation import summary
from shearxl.version import __version__
from shearxl.workbooks.design import section, sketch
from shearxl.workbooks.design.form import Form
from shearxl.workbooks.design.inputs import SKETCH, SMALL
from shearxl.workbooks.design.link_search import CLOSE
from shearxl.workbooks.design.page import DesignSheet, Figure, word_in
from shearxl.workbooks.design.steps import Working
from shearxl.workbooks.design.trials import ANY_SHEAR, LOADED, apart, keyed, trial
from shearxl.workbooks.design.words import symbols_for
from shearxl.workbooks.design.working import Steps, for_sheets, rule_lines, steps_of
from shearxl.workbooks.kit import Axis, Column, Series, bar_chart, new_book, style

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
    *("cover", "fcu", "ag", "fR2", "fR4", "ff", "ft_cr", "ft_loc", "eps_loc", *FIBRE_DOSAGE, "cot_theta"),
    *("gamma_c", "gamma_s", "gamma_V", "gamma_SF", "gamma_F", "alpha_cc", "cot_theta_max", "phi_v", "phi_c", "phi_s"),
)
HALVINGS = 15
SPARE_STEPS = 16  # printed places, for the codes with a longer working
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
        self.name = name
        self.x = entered(case.program, [replace(INPUTS[varied], zero="blank")], table=name)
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
        name = self.name
        outcome = chosen(self.outcomes, "FALSE")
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
    standard = chosen({code: quoted(run.model.standard) + section.annex_words(run) for code, run in runs.items()})
    sheet.head(
        "Shear design check", f'=IF(own.known,{standard}&". Model "&typed.code&", ","")&"shearxl {__version__}."'
    )
    sheet.make_room(2, 9, 2)
    verdict, V, check = (
        chosen({code: getattr(run, part) for code, run in runs.items()}) for part in ("verdict", "V", "check")
    )
    sheet.verdict(f'IF(own.known,{verdict},"incomplete: error: code must be one of the list")')
    sheet.aside("own.V", f'IF(own.known,{V},"")')
    doubted = f'IF(LEFT({check},7)="outside","out of range","INCOMPLETE")'
    word = f'IF(out_verdict="incomplete",{doubted},IF(out_verdict="pass","PASS","FAIL"))'
    sheet.aside("out_check", f'IF(ISNUMBER(own.V),{word},"no result")')


class CheckSheet(DesignSheet):
    """An input says so when the chosen code does not use it."""

    runs: Mapping[str, Run]

    def further_row(self, name: str) -> None:
        """Ask for one more input, with a remark on which codes use it."""
        users = {code: "FALSE" for code, run in self.runs.items() if name in run.model.inputs}
        unused = chosen(users, "TRUE") if len(users) < len(self.runs) else ""
        advice = None
        if name in FIBRE_DOSAGE:
            unused, advice = "", "For the comparison of all the models"
        elif name not in BEAM and unused and len(users) < 5:
            advice = f"For {', '.join(users)}"
        self.ask(name, self.form.values[name], unused, advice)


def _summary(sheet: CheckSheet, figures: Mapping[str, Cells], links: Search, fibres: Search) -> None:
    def of_code(name: str) -> str:
        cells = {code: own[name] for code, own in figures.items()}
        return chosen(
            {code: f"{links.name}.{cell.name}.last" if cell and cell.table else cell for code, cell in cells.items()}
        )

    sheet.aside("own.links", links.lay_out(sheet, 5, "60*N(in_b)", f"=own.x*{CLOSE}/1000"))
    strengths = fibres.lay_out(sheet, STRENGTHS[0], "MAX(MIN(0.5*N(in_fc),60),1)", "=own.x")
    strengths = f'IF({chosen(dict.fromkeys(fibres.outcomes, "TRUE"), "FALSE")},{strengths},"no fibre term")'
    formulas = {name: of_code(name) for name in ("angle", "provided")}
    formulas |= {"V": "own.V", "VEd": "ABS(in_VEd)", "utilisation": _step(sheet.runs, UTILISATION.symbol)}
    symbols = {"VEd": "", "VRd": "", "Asv": "A"}  # each code has its own, which the working shows
    section.summary(sheet, symbols, formulas | {"required": "own.links"}, "design")
    more = (
        Figure("The code's minimum, A/s", of_code("least"), '0 "mm²/m"', "Asv_s_min"),
        Figure("Or fibres with f_R1 = f_R3 of", strengths, '0.00 "MPa"', "fR3"),
        Figure("Greatest spacing", of_code("s_max"), '0 "mm"', "s_max"),
    )
    sheet.figures("ISNUMBER(own.V)", more)


def _rules_and_working(sheet: CheckSheet, top: int) -> None:
    when = {code: f"AND(own.known,own.choice={number})" for number, code in enumerate(sheet.runs, start=1)}
    rules = sheet.row
    sheet.heading("Rules", whole=False)
    sheet.rules([line for code, run in sheet.runs.items() for line in rule_lines(run, sheet, when[code])], most=9)
    sheet.end_first_page(top, rules)
    each = [
        Steps(sheet, run).entries(steps_of(sheet.case, run), when[code], factors=True)
        for code, run in sheet.runs.items()
    ]
    Working(sheet, [entry for entries in each for entry in entries], SPARE_STEPS, max(map(len, each)))


def _comparison(sheet: DesignSheet, runs: Sequence[Run]) -> None:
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
    """The workbook, with every code traced on one set of cells."""
    codes = [for_sheets(code) for code in MODELS]
    program = Program()
    values = BEAM | dict.fromkeys(FURTHER)
    form = Form(values, {"b", "h", "d", "Asl", "fc", "VEd"}, {}, further=FURTHER, example=True)
    case = Case(program, [], entered(program, specs_of(codes, form.values), form.required))
    cases = [Case(program, [code], apart(case, code.id), guarded=False, within=case) for code in codes]
    runs = {code: run for own in cases for code, run in own.runs.items()}
    means = [model for model in compared_models() if not model.checks and not model.slow]
    predictions = Case(program, means, case.inputs, working=False, guarded=False, within=case)
    compared = [*runs.values(), *predictions.runs.values()]
    shear = entered(program, [LOADED], [LOADED.name])[LOADED.name]
    links, fibres = Search(case, codes, "links", "Asv", shear), Search(case, codes, "fibres", "fR3", shear)
    figures = {code: section.declare_summary(own, runs[code]) for code, own in zip(runs, cases, strict=True)}
    for code, (tried, run, _) in links.trials.items():
        figures[code]["s_max"] = tried.declare(run.beam.step("s_max"), "s_max", LENGTH)
        least = fill(run.beam.step("rho_v_min"), 0.0) * run.beam.b
        figures[code]["least"] = tried.declare(least, "least", AREA_PER_LENGTH)
    sizes = sketch.measures(cases[0], compared[0].beam)
    wanted = [cell for run in compared for cell in (*run.steps.values(), run.V, run.check, run.verdict) if cell]
    wanted += [cell for cells in (links.outcomes, fibres.outcomes, sizes, *figures.values()) for cell in cells.values()]
    book = new_book()
    sheet = CheckSheet(book, "Design check", case, form, wanted, symbols_for(codes[0]))
    sheet.runs = runs
    sheet.link(shear, ANY_SHEAR)

    _answer(sheet, runs)
    _summary(sheet, figures, links, fibres)
    top = sheet.inputs_heading()
    sheet.choose("code", "mc2010", runs)
    sheet.describe("The code to check to", "", "Choose from the list")
    for name in BEAM:
        sheet.further_row(name)
    sheet.further_inputs(top - 1)
    section.scope_note(sheet)
    drawing = sketch.draw(sheet, sizes)
    _rules_and_working(sheet, top)
    sheet.end_print("Every model, for this beam")
    _comparison(sheet, compared)
    sheet.finish()
    drawing.place(SKETCH, top)
    return book
