"""The worked example of Spinella, Colajanni and Recupero (2010). Equation numbers are the paper's."""

from openpyxl import Workbook

from shearxl.core.units import NUMBER, STRESS
from shearxl.inputs.table import Input
from shearxl.models.crack_sliding import cracking_stress, simple_sliding_stress, sliding_stress
from shearxl.tracing import Case, entered
from shearxl.workbooks.examples.example import FIBRES, SPAN, Example, case_of
from shearxl.workbooks.kit import Axis, Column, Series, new_book, scatter_chart, searches, style
from shearxl.workbooks.kit.example_values import CHANGED

BEAM = {"b": 125, "h": 250, "d": 215, "a": 860, "Asl": "2Ø28", "fc": 93.8, "dosage": 78.5, "lf": 60, "df": 0.8}
NAMES = ("b", "h", "d", *SPAN, "Asl", "fc", "fy", *FIBRES, "Vf", "fct", "ag")
PRINTED = {
    "nu0": "0.55",
    "tau_c": "5.66",
    "nu_t": "0.74",
    "ft": "2.37",
    "q": "-33",
    "projection": "3.10",
    "tau": "3.65",
}
CURVES = {"slides": "Sliding, Eq. 3", "cracks": "Cracking, Eq. 4", "simple": "Sliding, Eq. 12"}
CURVE_POINTS = 20


def _declare_curves(case: Case) -> None:
    steps = case.runs["csmf"].beam.steps | case.runs["csmf_simple"].beam.steps
    p = entered(case.program, [Input("p", NUMBER, "", 0.001, 1e4)], {"p"}, table="curve")["p"]
    case.declare(sliding_stress(steps["fc_ef"], p), "slides", STRESS)
    slenderness = case.runs["csmf"].beam.a / case.inputs["h"]
    case.declare(slenderness, "slenderness", NUMBER)
    case.declare(cracking_stress(steps["ft"], p, slenderness), "cracks", STRESS)
    case.declare(simple_sliding_stress(steps["tau_c"], p), "simple", STRESS)


def _printed(sheet: Example) -> None:
    sheet.unprinted("The paper's figures beside ours")
    cells = [sheet.case.runs["csmf_simple"].steps[symbol] for symbol in PRINTED]
    verdicts = [
        f'=IF(AND(ISNUMBER(ours),NOT({CHANGED})),IF(ROUND(ours,{len(value.partition(".")[2])})={value},"Reproduced","DIFFERS"),'
        '"Another beam")'
        for value in PRINTED.values()
    ]
    symbols = [style.subscripted(style.printed(symbol), style.WORDS) for symbol in PRINTED]
    columns = {
        "label": Column("Symbol", symbols, look=style.WORDS),
        "meaning": Column("Meaning", [cell.about.meaning for cell in cells], span=6, look=style.WORDS),
        "ours": Column("Ours", [f"={cell.name}" for cell in cells]),
        "printed": Column("Printed", list(PRINTED.values()), "@"),
        "verdict": Column("To the printed digits", verdicts, span=4, look=style.SOURCE),
    }
    sheet.table("paper", columns)
    sheet.note("The paper works only the closed form, and on a beam whose a/d of 4 is outside its own stated range.")


def _chart(sheet: Example, room: range) -> None:
    sheet.unprinted("The chart's curves, in MPa")
    p = Column("p", "=IF(ISNUMBER(nu0),slenderness,1)*(0.24+0.04*(i-1))")
    cells = [cell for cell in sheet.case.program.cells() if cell.table]
    sheet.table("curve", {"in_p": p} | searches.as_columns(cells), CURVE_POINTS)
    runs = sheet.case.runs
    points = {
        f"at.{key}": Column(key, [f"=N({run.steps[key].name})" for run in runs.values()])
        for key in ("projection", "tau")
    }
    sheet.table("failure", points)
    at = sheet.cells
    series = [Series(name, at("curve.in_p"), at(f"curve.{key}")) for key, name in CURVES.items()]
    series[-1] = series[-1]._replace(kind="dashed")
    for number, (model, colour) in enumerate(zip(runs, ("2E8B57", "1F5FA8"), strict=True), start=1):
        series.append(
            Series(model, at(f"failure.at.projection.{number}"), at(f"failure.at.tau.{number}"), "points", colour, 8)
        )
    x, y = Axis("Projection of the crack, (a − x)/h"), Axis("Shear stress on b h, MPa")
    sheet.place(room, scatter_chart("The beam fails where the cracking and sliding curves cross", x, y, series))


def build() -> Workbook:
    """The workbook with one beam by the closed form and by the full model, and its chart."""
    book = new_book()
    case = case_of(["csmf_simple", "csmf"], NAMES)
    _declare_curves(case)
    sheet = Example(book, "Crack sliding", case, BEAM | {"fy": 470})
    sheet.start(
        "Shear strength by the crack sliding model",
        "Steel-fibre concrete, rectangular section, no links. Model and equation numbers: Spinella, Colajanni and "
        "Recupero (2010).",
    )
    sheet.heading("Inputs (yellow cells)")
    sheet.ask(NAMES, fy="Only for the note on flexure")
    sheet.results({"csmf_simple": "Closed form (csmf_simple)", "csmf": "Full model (csmf)"})
    room = sheet.charts(rows=15)
    reproduced = f'COUNTIF(paper.verdict,"Reproduced")&" of its {len(PRINTED)} figures are reproduced: see below."'
    sheet.note(f'=IF({CHANGED},"","This is the paper\'s worked example. "&{reproduced})')
    sheet.heading("Working of the closed form (csmf_simple)", new_page=True, whole=False)
    sheet.columns()
    sheet.working(case.runs["csmf_simple"])
    sheet.heading("Full model (csmf): the crack that slides at the load that forms it")
    sheet.working(case.runs["csmf"])
    sheet.ranges()
    _printed(sheet)
    _chart(sheet, room)
    sheet.finish()
    return book
