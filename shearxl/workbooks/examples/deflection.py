"""The hinge workbook's load-deflection sheet.

Its formulas are written by hand. `frames.deflection` merges, sorts and interpolates lists of points whose length
depends on the beam, and `frames.loading` raises its faults: a trace can follow neither. A test compares the two.
"""

from collections.abc import Iterable
from typing import Any

from openpyxl.workbook.defined_name import DefinedName

from shearxl.frames.bending import BAR_STRAIN_LIMIT, TENSION_LOST_AT
from shearxl.frames.deflection import CLOSE_CALL, FLEXURE, FLEXURE_SHEAR, SHEAR
from shearxl.frames.loading import ASCE, EXTRAS, FU_OVER_FY, SPAN_ROUNDING
from shearxl.inputs.table import BEAM, STIRRUPS
from shearxl.materials.concrete import CRUSHING_STRAIN, curve_shape
from shearxl.tracing import Case, Program, entered
from shearxl.workbooks.accuracy import basis_note
from shearxl.workbooks.examples.example import NO_ADD_IN, Example
from shearxl.workbooks.examples.section import ROWS, pin, section_sheet
from shearxl.workbooks.kit import Axis, Column, Series, scatter_chart, searches, style
from shearxl.workbooks.kit.live import NO_RESULT

PEAK_ROWS = (2, 5, 11)  # where HINGE_FAILURE gives the peak load of each curve
RISING = range(2, 6)  # the rows of the backbone's line that hold its points up to the peak
FAULTS = {
    "NOT(ISNUMBER(out_hinge))": "error: the Hinge sheet has none, and says why",
    f"AND(N(in_span)>0,N(in_span)<2*a*{1 - SPAN_ROUNDING})": "error: the span is less than twice a",
    "AND(N(in_fu)>0,OR(N(in_fu)<fy,N(in_fu)>2*fy))": "error: fu is not 1 to 2 times fy",
    f"MOD(COUNT(in_{',in_'.join(ASCE)}),4)>0": "error: the ASCE 41-style hinge needs all of V, a, b and c",
    "asce_b<asce_a": "error: the ASCE 41-style hinge's b is less than its a (swapped?)",
    'LEFT(check_hinge,3)="out"': "outside range: the Hinge sheet says why",
    'check_hinge<>"ok"': "ok: the Hinge sheet has a note",
}


class Sheet(Example):
    """Its steps and tables are blank while there is a fault."""

    guarding = True

    def guarded(self, value: Any) -> Any:
        """A formula wrapped so that it is blank until the beam is solved. Anything else is left as it is."""
        return f'=IF(solved,{value[1:]},"")' if self.guarding and str(value).startswith("=") else value

    def step(self, symbol: str, formula: str, meaning: str, unit: str = "", rule: str = "", label: str = "") -> None:
        """Write one row of working, and name its cell so that later formulas can use `symbol`."""
        place = self.entry(label or style.printed(symbol), meaning, rule, self.guarded(f"={formula}"), unit)
        self.symbols[symbol] = self.name(place, f"_{symbol}")


def _shared(sheet: Example, symbols: Iterable[str]) -> dict[str, str]:
    """Names that the whole workbook sees, for a sheet's steps."""
    names = {symbol: f"beam_{symbol}" for symbol in symbols}
    for symbol, name in names.items():
        sheet.book.defined_names[name] = DefinedName(name, attr_text=sheet.cells(symbol))
    return names


def _place(x: str, xs: str) -> str:
    """The last row at or below x. Spreadsheets' MATCH functions disagree where values repeat."""
    return f"SUMPRODUCT(({xs}<={x})*1)"


def _interpolated(x: str, xs: str, ys: str, place: str) -> str:
    """On a line that never falls, and level beyond its end."""
    x0, x1, y0, y1 = (f"INDEX({column},{row})" for column in (xs, ys) for row in (place, f"{place}+1"))
    return f"IF({x}>=MAX({xs}),MAX({ys}),{y0}+({y1}-{y0})*({x}-{x0})/({x1}-{x0}))"


def _bending(V: str, place: str = "") -> str:
    return _interpolated(V, "bending.V", "bending.deflection", place or _place(V, "bending.V"))


def _mode(strength: str) -> str:
    return f'IF({strength}>V_flexure,"{FLEXURE}",IF({strength}>V_yield,"{FLEXURE_SHEAR}","{SHEAR}"))'


def _start(sheet: Sheet) -> None:
    check = '"ok"'
    for condition, words in reversed(FAULTS.items()):
        check = f'IF({condition},"{words}",{check})'
    sheet.start(
        "Load and deflection of the beam, simply supported",
        "Bending from the section's moment and curvature, plus the shear hinges of the first sheet. This analysis is "
        "ours, not the paper's.",
        2,
        check,
    )
    sheet.heading("Inputs (yellow cells). The beam is on the Hinge sheet")
    for name, spec in EXTRAS.items():
        meaning, _, blank = spec.meaning.partition(". ")
        sheet.input(name, None, blank or "From your copy of the standard", meaning)
    sheet.symbols |= {name: f"N({sheet.symbols[f'in_{name}']})" for name in ASCE} | {"solved": 'LEFT(_check,1)="o"'}


def _results(sheet: Sheet) -> None:
    sheet.heading("Results")
    load = f'=IF(solved,2*V_peak,"{NO_RESULT}")'
    place = sheet.entry("P", "Peak total load, with hinges", "2 Vpeak", load, "kN", look=style.RESULT, fmt="0.0")
    sheet.name(place, "curve_out_peak_load", everywhere=True)
    sheet.step("margin", "V_flexure/V_u", "Flexural over shear strength", "", "Above 1, shear governs")
    close = f"The two strengths are within {100 * CLOSE_CALL:.0f} %, so either may govern."
    sheet.note(sheet.guarded(f'=IF(MAX(margin,1/margin)<{1 + CLOSE_CALL},"{close}","")'))

    def asce(formula: str) -> str:
        return f'=IF(asce_V>0,{formula},"not given")'

    names = ["With hinges", "Without hinges", "ASCE 41-style hinges"]
    deflections = ["=at_peak", "=MAX(bending.deflection)", asce("at_asce")]
    modes = [f"={_mode('V_u')}", f'="{FLEXURE}"', asce(_mode("asce_V"))]
    columns = {
        "name": Column("Curve", names, span=3, look=style.PLAIN),
        "load": Column("Peak load, kN", ["=2*V_peak", "=2*V_flexure", asce("2*V_asce")], "0.0", span=2),
        "at": Column("Deflection there, mm", deflections, "0.00", span=3),
        "mode": Column("Failure mode", modes, span=5, look=style.PLAIN),
    }
    sheet.name(sheet.sheet[f"I{sheet.table('outcome', columns)[0]}"], "curve_mode", everywhere=True)
    call = f"HINGE_FAILURE({','.join((*BEAM, *STIRRUPS, *(f'in_{name}' for name in EXTRAS)))},overrides)"
    for number, (name, row) in enumerate(zip(names, PEAK_ROWS, strict=True), start=1):
        theirs = f'IF(addin_hinge="{NO_ADD_IN}",addin_hinge,INDEX({call},{row},2))'
        sheet.compare("", f"Peak load, kN: {name}", f"outcome.load.{number}", theirs)
    basis_note(sheet, "mean")


def _bending_steps(sheet: Sheet) -> None:
    sheet.heading("Bending")
    sheet.note(
        "Plane sections, no compression steel and no self-weight. Concrete follows Popovics' curve in compression; in "
        f"tension its stress falls from fct to zero at {TENSION_LOST_AT} times the cracking strain. The bars harden in "
        "a straight line. The Section sheet has the working."
    )
    span = f"IF(N(in_span)>2*a*{1 + SPAN_ROUNDING},in_span,2*a)"
    sheet.step("span", span, "Span", "mm", "One central load if it is 2 a; else two", "L")
    sheet.step(
        "fu",
        f"IF(N(in_fu)>0,in_fu,{FU_OVER_FY}*fy)",
        "Stress in the bars at εsu",
        "MPa",
        f"{FU_OVER_FY} fy, if not given",
    )
    sheet.step("n", searches.written(curve_shape, "fc"), "Shape of the compression curve")
    sheet.step("K", "G*b*dv/1000", "Shear stiffness before cracking", "kN", "G b dv")
    sheet.step("eps_cr", "fct/Ec", "Cracking strain", "", "fct/Ec")
    sheet.step("eps_cu", f"{CRUSHING_STRAIN}", "Crushing strain")
    sheet.step("eps_y", "fy/Es", "Yield strain of the bars", "", "fy/Es")
    sheet.step("eps_su", f"MAX({BAR_STRAIN_LIMIT},2*eps_y)", "Limit of strain in the bars")
    sheet.step("Eh", "(fu-fy)/(eps_su-eps_y)", "Hardening modulus", "MPa", "(fu − fy)/(εsu − εy)")


def _peak_steps(sheet: Sheet) -> None:
    sheet.step("V_flexure", "MAX(bending.V)", "Shear at flexural failure", "kN", "Section sheet", label="V_flex")
    last = "COUNTIF(bending.yielded,0)"
    yielding = f"IF({last}={ROWS},V_flexure,MIN(INDEX(bending.V,{last})*eps_y/INDEX(bending.bars,{last}),V_flexure))"
    sheet.step(
        "V_yield", yielding, "Shear when the bars yield, at most Vflex", "kN", "Scaled from the last elastic row"
    )

    sheet.heading("Bending and hinges together")
    sheet.note(
        "Each shear span has a hinge at dv from its load. Up to the peak both slip alike, and their slip adds to the "
        "deflection. Ours: after it one hinge softens, which moves midspan by half its slip, while the rest unloads."
    )
    sheet.step("K_hinge", "K/hinge_length", "Hinge stiffness before cracking", "kN/mm", "K/Lh", "K_h")
    for key, strength, which, slip in (
        ("peak", "V_u", "the hinges", "MAX(stack.slip)"),
        ("asce", "asce_V", "ASCE 41-style hinges", "V_asce/K_hinge+IF(asce_V>V_flexure,0,asce_a*a)"),
    ):
        given = f'IF({strength}>0,{{}},"not given")'
        V, elastic = f"V_{key}", f"MIN(V_{key},V_yield)"
        sheet.step(V, given.format(f"MIN({strength},V_flexure)"), f"Peak shear with {which}", "kN", "At most Vflex")
        bent = given.format(_bending(V))
        sheet.step(f"bending_{key}", bent, "Deflection from bending", "mm", "Section sheet", "Δ_b")
        at = given.format(f"bending_{key}+{slip}")
        sheet.step(f"at_{key}", at, "Deflection with the slip", "mm", "Δb + δ", f"Δ_{key}")
        unloading = given.format(f"{_bending(elastic)}/{elastic}+1/K_hinge/2")
        rule = "Secant up to yield, and one hinge"
        sheet.step(f"back_{key}", unloading, "Flexibility on unloading", "mm/kN", rule, f"f_{key}")


def _softened(key: str, slip: str, V: str) -> str:
    return f"MAX(prev.x_{key},at_{key}+({slip})/2-(V_{key}-{V})*back_{key})"


def _chart(sheet: Sheet, room: range) -> None:
    sheet.unprinted("The section's rows and the backbone's points, before they are sorted")
    rows = range(1, ROWS + 1)
    slip = _interpolated("V", "line.V", "line.delta", "point")
    shears = [f"bending.V.{row}" for row in rows] + [f"line.V.{row}" for row in RISING]
    slips = [f"=IF(V>=V_u,line.delta.5,{slip})"] * ROWS
    slips += [f"=IF(line.V.{row}<=V_flexure,line.delta.{row},{slip})" for row in RISING]
    stack = {
        "V": Column("V, kN", [f"=MIN({V},V_peak)" for V in shears], "0.0"),
        "point": Column("Hinge row", f"={_place('V', 'line.V')}", "0"),
        "slip": Column("Slip, mm", slips),
        "place": Column("Section row", f"={_place('V', 'bending.V')}", "0"),
        "deflection": Column("Δ, mm", f"={_bending('V', 'place')}+slip"),
    }
    count = len(sheet.table("stack", stack))

    sheet.heading("The chart's curves: deflection in mm and total load in kN")
    hinged = [(f"SMALL(stack.deflection,{k})", f"2*SMALL(stack.V,{k})") for k in range(1, count + 1)]
    last = ("line.delta.6-line.delta.5", "line.V.6")
    after = [(_softened("peak", *last), f"2*{last[1]}"), ("prev.x_peak", "0")]
    hinged += [(f"IF(V_u>V_flexure,prev.x_peak,{x})", f"IF(V_u>V_flexure,prev.y_peak,{y})") for x, y in after]

    plain = [(f"bending.deflection.{row}", f"2*bending.V.{row}") for row in rows]
    plain += [("prev.x_plain", "prev.y_plain")] * (len(hinged) - ROWS)

    asce = [
        (f"MIN(bending.deflection.{row},bending_asce)+y_asce/2/K_hinge", f"2*MIN(bending.V.{row},V_asce)")
        for row in rows
    ]
    residual = "IF(asce_b>asce_a,2*asce_c*asce_V,0)"
    end = _softened("asce", "IF(asce_c>0,asce_b-asce_a,0)*a", "asce_c*asce_V")
    after = [("at_asce", "prev.y_asce"), ("at_asce", residual), (end, residual), ("prev.x_asce", "0")]
    asce += [(f"IF(asce_V>V_flexure,prev.x_asce,{x})", f"IF(asce_V>V_flexure,prev.y_asce,{y})") for x, y in after]
    asce += [("prev.x_asce", "prev.y_asce")] * (len(hinged) - len(asce))
    asce = [(f"IF(asce_V>0,{x},0)", f"IF(asce_V>0,{y},0)") for x, y in asce]

    curves = {"peak": ("With hinges", hinged), "plain": ("Without hinges", plain), "asce": ("ASCE 41-style", asce)}
    columns = {}
    for key, (name, points) in curves.items():
        columns[f"x_{key}"] = Column(f"{name}: Δ", [f"={x}" for x, _ in points])
        columns[f"y_{key}"] = Column("Load", [f"={y}" for _, y in points], "0.0")
    last_row = sheet.table("curve", columns)[-1]
    for key, letter in (("peak", "A"), ("asce", "E")):
        sheet.name(sheet.sheet[f"{letter}{last_row}"], f"curve_end_{key}", everywhere=True)
    at = sheet.cells
    series = [
        Series("With hinges", at("curve.x_peak"), at("curve.y_peak")),
        Series("Without hinges", at("curve.x_plain"), at("curve.y_plain"), "dashed"),
        Series("ASCE 41-style, if given", at("curve.x_asce"), at("curve.y_asce"), "dashed"),
    ]
    x_axis, y_axis = Axis("Deflection at midspan, mm"), Axis("Total load, kN")
    sheet.place(room, scatter_chart("Load against deflection (mean values)", x_axis, y_axis, series))


def add_sheets(hinge: Example) -> None:
    """Add the Deflection and Section sheets after the finished Hinge sheet."""
    program = Program("SI")
    sheet = Sheet(hinge.book, "Deflection", Case(program, [], entered(program, EXTRAS.values())), {}, "curve_")
    beam = {name: f"in_{name}" for name in BEAM}
    beam |= {name: hinge.cells(f"in_{name}") for name in ("Asl", *STIRRUPS)}  # the numbers in a drawing's text
    beam |= _shared(hinge, ("Es", "Ec", "fct", "eps0", "V_u", "G", "dv", "hinge_length"))
    sheet.symbols |= beam | {name: name for name in ("out_hinge", "addin_hinge", "check_hinge")}
    sheet.symbols |= {name: hinge.cells(name) for name in hinge.symbols if name.startswith(("line.", "overrides"))}
    for key in ("V", "delta"):  # from the origin to the peak
        sheet.symbols[f"line.{key}"] = f"{hinge.cells(f'line.{key}.1')}:{hinge.symbols[f'line.{key}.5']}"
    _start(sheet)
    _results(sheet)
    room = sheet.charts(rows=26)
    _bending_steps(sheet)
    beam |= _shared(sheet, ("span", "n", "K", "eps_cr", "eps_cu", "eps_y", "eps_su", "Eh"))
    section = section_sheet(hinge.book, beam | {"sound": f"ISNUMBER({beam['Eh']})"})
    sheet.symbols |= {symbol: section.cells(symbol) for symbol in section.symbols if symbol.startswith("bending.")}
    _peak_steps(sheet)
    start = sheet.row
    _chart(sheet, room)
    tables = range(start, sheet.row)
    sheet.guarding = False
    sheet.finish()
    pin(sheet, tables)
