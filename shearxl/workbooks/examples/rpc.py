"""The three methods of Jin et al. (2024) on one beam of reactive powder concrete."""

from openpyxl import Workbook

from shearxl.inputs.table import STIRRUPS
from shearxl.workbooks.examples.example import SPAN, Example, case_of
from shearxl.workbooks.kit import Axis, Column, Series, bar_chart, new_book, style

BEAM = {
    **{"b": 150, "h": 250, "d": 200, "a": 450, "Asl": "4Ø25", "fy": 556, "fc": 126.2},
    **{"Asv": "Ø6@150", "fyv": 466, "dosage": 157, "lf": 13, "df": 0.22},
}
NAMES = ("b", "h", "d", *SPAN, "Asl", "fy", "fc", *STIRRUPS, "dosage", "lf", "df", "bf", "tf")
CONSTANTS = ("Vf", "Delta_form", "fcu", "fct", "Ec", "Es", "load_plate", "support_plate")
METHODS = {"plastic": "Plastic theory", "stm": "Strut and tie", "rankine": "Rankine criterion"}


def build() -> Workbook:
    """The workbook with each method's working, and a chart of the three strengths."""
    book = new_book()
    case = case_of(METHODS, NAMES + CONSTANTS)
    sheet = Example(book, "Reactive powder concrete", case, BEAM)
    sheet.start(
        "Shear strength of reactive powder concrete, three ways",
        "Methods and equation numbers: Jin et al. (2024). Their printed results follow from their equations only in "
        "part, as validation-jin.xlsx shows: we follow the equations.",
        example="This is their beam LL3.",
        lines=6,
    )
    sheet.heading("Inputs (yellow cells)")
    sheet.ask(NAMES, **dict.fromkeys(("dosage", "lf", "df"), "Only the strut and tie counts it"))
    sheet.results({model: f"{name} ({model})" for model, name in METHODS.items()})
    room = sheet.charts(rows=12)
    sheet.ranges()
    sheet.heading("Other inputs, and defaults that you may replace", new_page=True)
    sheet.ask(CONSTANTS)
    for model, run in case.runs.items():
        sheet.heading(f"{METHODS[model]} ({model})", whole=False)
        sheet.columns()
        sheet.working(run)

    sheet.unprinted("The chart's bars")
    columns = {
        "name": Column("Method", list(METHODS.values()), span=2, look=style.WORDS),
        "V": Column("V, kN", [f"=ROUND(N(out_{model}),0)" for model in METHODS], "0"),
    }
    sheet.table("bars", columns)
    bars = [Series("Strength", sheet.cells("bars.name"), sheet.cells("bars.V"))]
    sheet.place(room, bar_chart("The three methods on this beam", Axis("Shear strength, kN"), bars))
    sheet.finish()
    return book
