"""Charts of the crack laws of Araújo et al. (2023). Equation numbers are the paper's."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_
from typing import Any

from openpyxl import Workbook

from shearxl.core.arrays import fill, gauss, maximum, where
from shearxl.core.units import LENGTH, NUMBER, STRESS
from shearxl.inputs.table import INPUTS, Input
from shearxl.materials import concrete, dilatancy, retention
from shearxl.models.defaults import AG, FCU
from shearxl.models.record import Step
from shearxl.tracing import Case, Cell, Program, entered
from shearxl.udfs.cracks import CONSTANTS, CROSSING_STEEL, SLIP, STRAIN, WIDTH
from shearxl.workbooks.examples.example import Example
from shearxl.workbooks.kit import Axis, Column, Series, new_book, scatter_chart, searches, style
from shearxl.workbooks.kit.live import NO_RESULT

SOURCE = "Araújo, Siqueira Filho and Lobo (2023)"
USUAL = retention.Constants()
RETENTION = {
    "constant": ("Constant", ""),
    "al_mahaidi": ("Al-Mahaidi", "Eq. 1"),
    "figueiras": ("Figueiras", "Eq. 2"),
    "rots": ("Rots and Blaauwendraad", "Eq. 3"),
    "cervenka": ("Červenka et al.", "Eq. 4"),
    "araujo": ("Araújo et al.", "Table 2"),
}
THOUSANDTHS = (0.107, 0.15, 0.2, 0.3, 0.4, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5)
SLIPS = 16
DILATANCY = {
    "walraven_reinhardt": ("Walraven and Reinhardt", "From a secondary source"),
    "gambarova_karakoc": ("Gambarova and Karakoç", "From a secondary source"),
    "li_maekawa": ("Li and Maekawa", "σ is unconfirmed"),
    "two_phase": ("Walraven, two-phase", "Unconfirmed"),
}
STRESSES = {"shear": ("τ", "Shear stress"), "normal": ("σ", "Compression across the crack")}


def _in_rows(program: Program, table: str, low: float, *names: str) -> list[Any]:
    return list(entered(program, [Input(name, NUMBER, "", low, 1e6) for name in names], names, table).values())


def _table(sheet: Example, name: str, given: dict[str, Column], rows: int | None = None) -> None:
    cells = [cell for cell in sheet.case.program.cells() if cell.table == name]
    sheet.table(name, given | searches.as_columns(cells), rows)


def _reason(case: Case, law: str, name: str, reasons: Mapping[str, Any]) -> Cell:
    """Why a law does not apply to the crack that is entered, or nothing."""
    text = case.graph.nothing
    for words, holds in reasons.items():
        text = case.graph.where(case.node(holds), case.graph.text(f"{name} is not applicable: {words}."), text)
    return case.declare(text, f"beyond_{law}")


def _result(sheet: Example, name: str, words: Sequence[str], value: str, call: str, reason: Cell | None) -> None:
    symbol, meaning, standing, unit = words
    if reason:
        value = f'IF({reason.name}="",{value},"{NO_RESULT}")'
    formula = f'=IF(check="ok",{value},"{NO_RESULT}")'
    place = sheet.entry(symbol, meaning, standing, formula, unit, look=style.RESULT, fmt="0.00" if unit else "0.000")
    sheet.symbols[f"out_{name}"] = sheet.name(place, f"{sheet.prefix}out_{name}", everywhere=True)
    sheet.compare(name, f"{symbol}, {meaning}", f"out_{name}", call)


def _retention(book: Workbook) -> None:
    specs = [replace(STRAIN, name="eps_nn"), CONSTANTS["retention_beta"], INPUTS["fct"], INPUTS["Ec"]]
    specs += [replace(CONSTANTS["retention_strain"], name="eps_ult"), CONSTANTS["retention_k"], CROSSING_STEEL]
    program = Program("SI")
    names = [spec.name for spec in specs]
    x = entered(program, specs, names)
    case = Case(program, [], x)
    (thousandths,) = _in_rows(program, "t", 0.1, "e")
    constants = retention.Constants(x["beta"], x["fct"] / x["Ec"], x["eps_ult"], x["k"], x["rho"])
    opening = maximum(x["eps_nn"], retention.CLOSED)
    steps = []
    results = {}
    curves = {}
    case.declare(opening, "eps", NUMBER, Step("eps", NUMBER, "Strain of the open crack", ""))
    for law, (name, equation) in RETENTION.items():
        about = Step("beta", NUMBER, name, equation)
        steps.append(case.declare(retention.LAWS[law](opening, constants), "beta", NUMBER, about))
        results[law] = case.declare(retention.retention(law, x["eps_nn"], constants), law, NUMBER)
        curves[law] = case.declare(retention.retention(law, thousandths / 1000, constants), f"beta_{law}", NUMBER)
    beyond = {law: retention.beyond_bounds(law, constants) for law in RETENTION}
    reasons = {law: _reason(case, law, RETENTION[law][0], found) for law, found in beyond.items() if found}
    values = (0.001, USUAL.beta, 4.13, 39_040, USUAL.ultimate_strain, USUAL.k, 0)
    sheet = Example(book, "Shear retention", case, dict(zip(names, values, strict=True)))
    sheet.start("Shear retention of a smeared crack", SOURCE, 2, '"ok"')
    sheet.heading("Inputs (yellow cells)")
    sheet.ask(names, eps_nn="A plain number, not thousandths", fct="For Eq. 1", Ec="For Eq. 1", rho="For Eq. 4")
    sheet.heading("Share of the shear modulus that is kept, within 0.01 to 1")
    sheet.options = {name.replace("eps_ult", "ultimate_strain"): f"in_{name}" for name in names[1:]}
    for law, (name, equation) in RETENTION.items():
        call = f'SHEAR_RETENTION("{law}",in_eps_nn,options)'
        _result(
            sheet, law, ("β", name, f"{law}: {equation}".strip(": "), ""), results[law].name, call, reasons.get(law)
        )
    sheet.note("=" + "&".join(cell.name for cell in reasons.values()))
    room = sheet.charts(rows=17)
    sheet.heading("Working, before those limits", whole=False)
    sheet.steps(steps)
    sheet.unprinted("The chart's points")
    flat = {"flat": Column("β, constant", f"={curves['constant'].name}")}
    _table(sheet, "t", {"in_e": Column("ε × 1000", THOUSANDTHS)} | flat)
    series = [
        Series(RETENTION[law][0], sheet.cells("t.in_e"), sheet.cells(f"t.{cell.name if cell.table else 'flat'}"))
        for law, cell in curves.items()
    ]
    axes = Axis("Strain normal to the crack × 1000", high=5), Axis("β", high=1)
    sheet.place(room, scatter_chart("Shear retention factor", *axes, series))
    sheet.finish()


def _trace_dilatancy(case: Case) -> tuple[list[Cell], dict[str, Cell]]:
    """The stresses at the slip that is entered, and why each law may not apply. The stresses of the charts, and the
    contact areas, go into their tables."""
    x = case.inputs
    ag = fill(x["ag"], concrete.AGGREGATE_SIZE)
    mix = dilatancy.Mix(x["fc"], fill(x["fcu"], x["fc"] / concrete.CUBE_RATIO), ag)
    size, ratio = Step("s", LENGTH, "Size of the slip", ""), Step("r", NUMBER, "Slip over width", "")
    given = (FCU, mix.fcc), (AG, mix.ag), (size, abs(x["slip"])), (ratio, abs(x["slip"]) / x["w"])
    steps = [case.declare(value, about.symbol, about.kind, about) for about, value in given]
    at, position, weight = _in_rows(case.program, "contact", 1e-12, "at", "position", "weight")
    shares = dilatancy.contact_of_size(x["w"], at, ag, position, weight)
    for name, share in zip(("dAx", "dAy"), shares, strict=True):
        case.declare(share, name, NUMBER)
    slip, Ax, Ay = _in_rows(case.program, "t", 0, "s", "Ax", "Ay")
    reasons = {}
    for law, (name, _) in DILATANCY.items():
        beyond = dilatancy.beyond_bounds(law, x["w"], x["slip"], mix)
        reasons[law] = _reason(case, law, name, beyond)
        stopped = reduce(or_, beyond.values())
        if law == "two_phase":
            along = [maximum(stress, 0.0) for stress in dilatancy.contact_stresses(Ax, Ay, mix)]
        else:
            along = list(dilatancy.crack_stress(law, x["w"], slip, mix))
            for symbol, stress in dilatancy.LAWS[law](x["w"], abs(x["slip"]), mix)._asdict().items():
                steps.append(case.declare(stress, symbol, STRESS, Step(symbol, STRESS, name, "")))
        for which, stress in zip(STRESSES, along, strict=True):
            case.declare(where(stopped, 0.0, stress), f"{which}_{law}", STRESS)
    return steps, reasons


def _dilatancy(book: Workbook) -> None:
    program = Program("SI")
    values = {"w": 0.3, "slip": 0.6, "fc": 30}
    case = Case(program, [], entered(program, [WIDTH, SLIP, *(INPUTS[name] for name in ("fc", "fcu", "ag"))], values))
    steps, reasons = _trace_dilatancy(case)
    sheet = Example(book, "Dilatancy", case, values, "crack_")
    sheet.start("Aggregate interlock across a discrete crack", f"The models compared by {SOURCE}", 2, '"ok"')
    sheet.heading("Inputs (yellow cells)")
    sheet.ask(case.inputs, slip="The charts end at this slip", fcu="Blank for the default", ag="Blank for the default")
    for which, (symbol, meaning) in STRESSES.items():
        sheet.heading(f"{meaning}, at this width and slip")
        for law, (name, standing) in DILATANCY.items():
            key = f"{which}_{law}"
            sign = "SIGN(in_slip)*" if which == "shear" else ""
            call = f'CRACK_STRESS("{law}",in_w,in_slip,in_fc,options.{which})'
            _result(sheet, key, (symbol, name, f"{law}: {standing}", "MPa"), f"{sign}t.{key}.last", call, reasons[law])
    for reason in reasons.values():
        sheet.note(f'=IF({reason.name}="","",{reason.name}&" Its line in the charts is at zero.")')
    room = sheet.charts(rows=26)
    sheet.heading("Working. A stress below zero counts as none, and τ takes the sign of the slip")
    sheet.steps(steps)

    sheet.unprinted("The charts' points")
    options = {"name": Column("Option", ["stress", "fcu", "ag", "stress"])}
    rows = sheet.table("given", options | {"value": Column("Value", ["shear", "=fcu", "=ag", "normal"], "General")})
    sheet.symbols |= {"options.shear": f"$A${rows[0]}:$B${rows[2]}", "options.normal": f"$A${rows[1]}:$B${rows[3]}"}
    sums = {f"in_{A}": Column(A, f"=SUMIF(contact.n,i-1,contact.d{A})", "0.00000") for A in ("Ax", "Ay")}
    _table(sheet, "t", {"in_s": Column("Slip", f'=IF(check="ok",ABS(in_slip),0)*(i-1)/{SLIPS}')} | sums, SLIPS + 1)
    sheet.line("Two-phase model: contact at Gauss points, from the least particle that touches to ag", style.HEADING)
    position, weight = (points.round(12).tolist() for points in gauss(dilatancy.SIZES))
    given = {
        "n": Column("Point", [n for n in range(1, SLIPS + 1) for _ in position], "0"),
        "in_at": Column("Slip", f"=MAX(t.in_s.last*n/{SLIPS},1E-12)"),
        "in_position": Column("Position", position * SLIPS),
        "in_weight": Column("Weight", weight * SLIPS),
    }
    _table(sheet, "contact", given)
    charts = []
    for which, (symbol, meaning) in STRESSES.items():
        at = {name: sheet.cells(f"t.{which}_{law}") for law, (name, _) in DILATANCY.items()}
        series = [Series(name, sheet.cells("t.in_s"), cells) for name, cells in at.items()]
        charts.append(scatter_chart(meaning, Axis("Slip, mm"), Axis(f"{symbol}, MPa"), series))
    sheet.place(room, *charts)
    sheet.finish()


def build() -> Workbook:
    """The workbook with the shear retention laws and the dilatancy laws."""
    book = new_book()
    _retention(book)
    _dilatancy(book)
    return book
