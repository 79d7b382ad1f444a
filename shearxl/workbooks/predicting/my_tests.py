"""my-tests.xlsx: the user's own tests against the papers' models, and a design value from them."""

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from shearxl.tracing.spelling import quoted
from shearxl.validation.calibration import CHARACTERISTIC, DESIGN, METHOD, V_INPUTS, V_INPUTS_LIMITS
from shearxl.validation.own_tests import ROUNDING
from shearxl.validation.trials import PAPERS_MODELS
from shearxl.workbooks.kit import Axis, Column, Series, new_book, scatter_chart, style
from shearxl.workbooks.predicting import calibrating, form, headings
from shearxl.workbooks.predicting.calibrating import NEW_BEAM, READ, ROOM, TESTED
from shearxl.workbooks.predicting.form import FormSheet
from shearxl.workbooks.predicting.working import Sheet, Working, finish_together

HEADINGS = (
    *("id", "cast", "b [mm]", "h [mm]", "d [mm]", "a [mm]", "bars", "fy [MPa]", "fc [MPa]", "dosage [kg/m³]"),
    *("lf [mm]", "df [mm]", "V_test [kN]", "failure"),
)
MORE_HEADINGS = ("fR1 [MPa]", "fR3 [MPa]", "links", "fyv [MPa]", "bf [mm]", "tf [mm]", "notes")
EXAMPLE = (  # invented; docs/examples/tests.csv has the same
    ("T1", "March", 150, 300, 260, 780, "2H25", 545, 48.2, 30, 60, 0.9, 92, "shear"),
    ("T2", "March", 150, 300, 260, 780, "2H25", 545, 50.1, 30, 60, 0.9, 86, "shear"),
    ("T3", "March", 150, 300, 260, 910, "2H25", 545, 51.5, 60, 60, 0.9, 104, "shear"),
    ("T4", "April", 200, 400, 355, 1065, "3H25", 560, 47.3, 30, 60, 0.9, 158, "shear"),
    ("T5", "April", 200, 400, 355, 1065, "3H25", 560, 54.0, 45, 60, 0.9, 171, "shear"),
    ("T6", "April", 200, 400, 355, 1240, "2H20", 540, 52.6, 60, 60, 0.9, 99, "flexure"),
    ("T7", "May", 200, 500, 445, 1200, "4H25", 550, 55.8, 30, 60, 0.9, 214, "shear"),
    ("T8", "May", 200, 500, 445, 1350, "4H25", 550, 53.1, 45, 60, 0.9, 196, "shear"),
    ("T9", "May", 200, 500, 445, 1350, "4H25", 550, 57.4, 60, 60, 0.9, 251, "shear"),
    ("T10", "June", 250, 550, 490, 1470, "4H25+2H20", 550, 49.6, 30, 60, 0.9, 228, "shear"),
    ("T11", "June", 250, 550, 490, 1470, "4H25+2H20", 550, 56.2, 45, 60, 0.9, 305, "shear"),
    ("T12", "June", 250, 550, 490, 1715, "4H25+2H20", 550, 58.9, 60, 60, 0.9, 282, "shear"),
)
BOLD = style.NUMBER._replace(bold=True)


def _pasted(book: Workbook) -> Sheet:
    """The sheet for the user's table. It holds nothing else, so that a paste cannot leave anything behind."""
    titles = (*HEADINGS, *MORE_HEADINGS)
    page = Sheet(book, "Tests", [11] * len(titles), landscape=True)
    page.table("pasted", {title: Column(title, [None] * ROOM, "General", look=style.INPUT) for title in titles})
    advice = (
        "Type your tests under these headings, or paste your own table here with its headings, in any order. Give "
        "measured mean strengths, and the shear force at failure. Bars and links may be written as 4H25 and H8@200."
    )
    rule = form.prompt("Your tests", advice)
    rule.add("A1")
    page.sheet.add_data_validation(rule)
    page.sheet.freeze_panes = "B2"
    page.repeat(1, 1)
    page.symbols.clear()
    return page


def _example(book: Workbook) -> Sheet:
    page = Sheet(book, "Example", [11] * len(HEADINGS), landscape=True)
    cells = zip(HEADINGS, zip(*EXAMPLE, strict=True), strict=True)
    page.table("example", {title: Column(title, column, "General") for title, column in cells})
    page.symbols.clear()
    return page


def _columns(book: Workbook) -> Sheet:
    page = Sheet(book, "Columns", [9, 34, 16, 16])
    page.title("How your columns are read", "Units are mm, MPa, kN and kg/m³, with Vf and rho in per cent.")
    page.note(
        f'Where a column is "{headings.UNKNOWN}", choose what it holds, or choose "{headings.OWN}" if it changes no '
        "strength. For axial force, prestress, other units or any input that the list lacks, use shearxl validate."
    )
    columns = {
        "letter": Column("Column", "=INDEX(columns.letter,i)", look=style.PLAIN),
        "heading": Column("Your heading", "=INDEX(columns.heading,i)", look=style.PLAIN),
        "name": Column("Read as", "=INDEX(columns.name,i)", look=style.PLAIN),
        "chosen": Column("Or choose", [None] * headings.WIDTH, "General", look=style.INPUT._replace(align="left")),
    }
    rows = page.table("choice", columns, headings.WIDTH)
    rule = DataValidation(type="list", formula1=quoted(",".join((headings.OWN, *READ))), showErrorMessage=True)
    rule.add(f"D{rows[0]}:D{rows[-1]}")
    page.sheet.add_data_validation(rule)
    page.highlight(f"A{rows[0]}:C{rows[-1]}", f'$C{rows[0]}="{headings.UNKNOWN}"', style.WARNING)
    return page


def _ratios(book: Workbook) -> Sheet:
    page = Sheet(book, "Ratios", [12, 8, *[8, 6] * len(PAPERS_MODELS), 40], landscape=True)
    page.title(
        "Each test against each model",
        "Mean predictions in kN, and test/model. Amber is outside the model's range; a blank is beyond what it is for.",
    )
    page.note("=origin")
    page.repeat(page.row, page.row + 1)
    for place, model in enumerate(PAPERS_MODELS):
        page.put(3 + 2 * place, model, style.HEADER._replace(align="center"), span=2)
    page.row += 1
    columns = {
        "id": Column("Test", "=INDEX(tests.label,i)", look=style.WORDS),
        "V_test": Column("Test, kN", "=INDEX(tests.measured,i)", "0.0", look=style.FIGURE),
    }
    for model in PAPERS_MODELS:
        columns[f"V.{model}"] = Column("kN", f"=INDEX(tests.V.{model},i)", "0.0", look=style.FIGURE)
        columns[model] = Column("Ratio", f"=INDEX(tests.ratio.{model},i)", "0.00", look=BOLD._replace(size=9))
    columns["remark"] = Column("Left out because", "=INDEX(tests.remark,i)", look=form.SMALL._replace(wrap=False))
    rows = page.table("ratios", columns, ROOM)
    pairs = (f"{get_column_letter(place)}:{get_column_letter(place + 1)}" for place in range(3, len(page.widths), 2))
    page.flag_outside(rows, {pair: f"tests.outside.{model}" for pair, model in zip(pairs, PAPERS_MODELS, strict=True)})
    page.sheet.freeze_panes = f"B{rows[0]}"
    return page


def _statistics(page: FormSheet) -> None:
    page.heading("Test/model, and the factors on a prediction from mean properties")
    page.asks("model", "Model for the plots and the new beam", "estimate", choices=PAPERS_MODELS)
    cell = page.asks("V_inputs", "Scatter that real members add, V_inputs", V_INPUTS, side=1)
    low, high = V_INPUTS_LIMITS
    rule = DataValidation(type="decimal", formula1=str(low), formula2=str(high), showErrorMessage=True)
    rule.allow_blank = True
    rule.error = f"V_inputs must be {low:g} to {high:g}: write 10 % as 0.10."
    page.check(cell, rule)
    page.row += 1
    shown = {
        "n": ("Tests", "0"), "mean": ("Mean", "0.00"), "cov": ("COV", "0.00"), "lowest": ("Lowest", "0.00"),
        "b": ("Best fit b", "0.000"), "V_delta": ("Scatter Vδ", "0.000"), "factor_k": ("Characteristic", "0.000"),
        "factor_d": ("Design", "0.000"), "gamma_M": ("γM", "0.00"),
    }  # fmt: skip
    columns = {"model": Column("Model", PAPERS_MODELS, look=style.WORDS._replace(wrap=False))}
    for key, (header, fmt) in shown.items():
        look = BOLD if key.startswith("factor") else style.NUMBER
        columns[key] = Column(header, f"=INDEX(fit.{key},i)", fmt, look=look)
    rows = page.table("shown", columns)
    for model, row in zip(PAPERS_MODELS, rows, strict=True):
        for column, key in enumerate(shown, start=2):
            page.name(page.sheet[f"{get_column_letter(column)}{row}"], f"out_{model}_{key}", everywhere=True)
    cells = f"A{rows[0]}:J{rows[-1]}"
    page.highlight(cells, f"$A{rows[0]}=$D${rows[0] - 2}", style.HEADING)
    page.highlight(cells, f"N($B{rows[0]})=0", style.FADED)
    page.note(
        f"The factors follow {METHOD}: check the method against your own copy. The characteristic factor needs "
        f"{CHARACTERISTIC.least_tests} tests and the design factor {DESIGN.least_tests}. Tests outside a model's own "
        "range count. The sheet Ratios has each test."
    )


def _new_beam(page: FormSheet) -> None:
    page.heading("A new beam, with its mean properties (yellow cells)")
    page.fields(calibrating.SECTION, (*form.FIBRES, *form.MEANS), {})
    banner = page.banner("new_status", "new.status", 2)
    page.mark_slip(NEW_BEAM, banner)
    results = {
        "prediction": "Mean prediction",
        "characteristic": "Characteristic strength",
        "design": "Design strength",
    }
    top = page.row
    for key, label in results.items():
        page.put(1, f"{label} in shear", style.PLAIN._replace(bold=True), span=3)
        page.name(page.put(4, f"=new.{key}", style.RESULT, "0.0"), f"out_{key}", everywhere=True)
        page.put(5, "kN", style.WORDS)
        page.row += 1
    page.put(1, "=new.basis", style.ALERT)
    page.sheet.merge_cells(f"A{page.row}:E{page.row + 3}")
    page.row = top
    for column, header in ((8, "Least"), (9, "Most"), (10, "New beam")):
        page.put(column, header, style.HEADER._replace(align="right"))
    page.put(6, "Range of the tests", style.HEADER, span=2)
    for number, variable in enumerate(TESTED.values(), start=1):
        page.row += 1
        page.put(6, variable.title(), style.WORDS._replace(wrap=False), span=2)
        for column, key in enumerate(("least", "most", "new"), start=8):
            page.put(column, f"=range.{key}.{number}", style.FIGURE, "0.00")
    first = top + 1
    beyond = f"AND(COUNT($H{first}:$J{first})=3,OR($J{first}<$H{first}*{1 - ROUNDING},"
    page.highlight(f"F{first}:J{page.row}", f"{beyond}$J{first}>$I{first}*{1 + ROUNDING}))", style.BAD)
    page.row += 1


def _plots(page: FormSheet, working: Working) -> None:
    page.heading('="The tests that count, against "&typed.model', new_page=True)
    at = working.cells
    points = Series("Tests", at("points.V"), at("points.measured"), "points", size=5)
    equal = Series("Test = model", at("equal.V"), at("equal.V"), "dashed", style.GREY)
    charts = [scatter_chart("Measured against predicted", Axis("Model, kN"), Axis("Test, kN"), [points, equal])]
    charts[0].legend = None
    for name, variable in TESTED.items():
        if variable.plotted:
            series = [Series("Tests", at(f"points.{name}"), at("points.ratio"), "points", size=5)]
            title = f"Test/model against {variable.label[0].lower()}{variable.label[1:]}"
            charts.append(scatter_chart(title, Axis(variable.title(), None), Axis("Test/model", None), series))
            charts[-1].x_axis.crosses = None
            charts[-1].x_axis.crossesAt = 1
            charts[-1].y_axis.crosses = "min"
            charts[-1].y_axis.crossesAt = None
    for first in range(0, len(charts), 2):
        page.charts(*charts[first : first + 2], rows=12)


def build() -> Workbook:
    """The workbook."""
    book = new_book()
    page = FormSheet(book, "Summary")
    others = [_pasted(book), _columns(book), _ratios(book), _example(book)]
    working = Working(book)
    page.title(
        "Your own tests, and a design value from them",
        f"Paste up to {ROOM} tests on the sheet Tests, with their headings in its first row. It needs no add-in.",
    )
    page.job_line()
    page.banner("status", "status", 3)
    page.repeat(1, page.row - 1)
    _statistics(page)
    _new_beam(page)
    calibrating.add(working, page)
    _plots(page, working)
    finish_together(page, *others, working)
    return book
