"""The worked example of Tabkhi Wayghan and Sadeghian (2021), on their beam H50/4."""

from openpyxl import Workbook

from shearxl.frames.backbone import LOST_AT
from shearxl.models.hinge.points import POINTS
from shearxl.workbooks.examples import deflection
from shearxl.workbooks.examples.example import Example, case_of
from shearxl.workbooks.kit import Axis, Column, Series, new_book, scatter_chart, style

BEAM = {"b": 200, "h": 400, "d": 351, "a": 1080, "Asl": 2098, "fy": 500, "fc": 49.9, "Asv": 100.6, "s": 210, "fyv": 540}
CONSTANTS = ("ag", "Es", "Ec", "fct", "alpha_M", "hinge_length")


def _points(sheet: Example) -> None:
    def kept(quantity: str) -> list[str]:
        return [f'=IF(AND(ISNUMBER(out_hinge),ISNUMBER(delta_{key})),{quantity}_{key},"")' for key in POINTS]

    states = [f'=IF(delta<>"","Kept",IF(COUNT(out_hinge,V_{key})=2,"Out of order","None"))' for key in POINTS]
    columns = {
        "name": Column("Point", [name.capitalize() for name in POINTS.values()], span=3, look=style.PLAIN),
        "V": Column("V, kN", kept("V"), "0.0", span=2),
        "gamma": Column("Strain γ", kept("gamma"), "0.000000", span=2),
        "delta": Column("δ, mm", kept("delta"), span=2),
        "state": Column("On the backbone", states, span=4, look=style.SOURCE),
    }
    rows = sheet.table("points", columns)
    call = f"HINGE_POINTS({','.join(f'in_{name}' for name in BEAM)},overrides)"
    for number, (key, row) in enumerate(zip(POINTS, rows, strict=True), start=1):
        for quantity, letter in (("V", "D"), ("gamma", "F"), ("delta", "H")):
            sheet.name(sheet.sheet[f"{letter}{row}"], f"point_{key}_{quantity}", everywhere=True)
        sheet.compare("", f"δ at {POINTS[key]}", f"points.delta.{number}", f"INDEX({call},{number},4)")


def _chart(sheet: Example, room: range) -> None:
    sheet.unprinted("The chart's line")

    def last_kept(key: str) -> list[str]:
        return [f'=IF(points.V.{n}="",prev.{key},points.{key}.{n})' for n in range(1, len(POINTS) + 1)]

    line = {
        "delta": Column("δ, mm", [0, *last_kept("delta"), f"={LOST_AT}*prev.delta"]),
        "V": Column("V, kN", [0, *last_kept("V"), 0], "0.0"),
    }
    sheet.table("line", line)
    given = [f'=IF(N(in_{name})>0,in_{name},"")' for name in CONSTANTS]
    rows = sheet.table("set", {"name": Column("Option", CONSTANTS, look=style.ASIDE), "value": Column("Value", given)})
    sheet.symbols["overrides"] = f"$A${rows[0]}:$B${rows[-1]}"
    series = [Series("Backbone", sheet.cells("line.delta"), sheet.cells("line.V"), "line and points")]
    x, y = Axis("Displacement across the hinge δ, mm"), Axis("Shear force V, kN")
    sheet.place(room, scatter_chart("The hinge's backbone (mean values)", x, y, series))


def build() -> Workbook:
    """The workbook with the hinge's working and chart, and the load-deflection sheets."""
    book = new_book()
    case = case_of(["hinge"], (*BEAM, *CONSTANTS))
    sheet = Example(book, "Hinge", case, BEAM)
    sheet.start(
        "Shear hinge of a reinforced concrete beam",
        "Rectangular section, no fibres, no axial force. Model and equation numbers: Tabkhi Wayghan and Sadeghian "
        "(2021).",
        example="This is their beam H50/4.",
    )
    sheet.heading("Inputs (yellow cells)")
    sheet.ask(sheet.entries)
    sheet.symbols["curve_mode"] = "curve_mode"
    mode = 'IF(curve_mode="","","Simply supported, it fails in "&curve_mode&" (Deflection sheet)")'
    sheet.results({"hinge": "Shear strength"}, mode)
    _points(sheet)
    room = sheet.charts(rows=16)
    sheet.note(f"After the last point the shear falls to zero at {LOST_AT} times its displacement (ours).")
    sheet.ranges()
    sheet.heading("Working", new_page=True, whole=False)
    sheet.columns()
    sheet.working(case.runs["hinge"])
    _chart(sheet, room)
    sheet.finish()
    deflection.add_sheets(sheet)
    return book
