"""The worked examples of the segmental model (Sturm, Visintin and Oehlers 2021). Equation numbers are the paper's."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from openpyxl import Workbook

from shearxl.core.units import FORCE, LENGTH
from shearxl.inputs.table import FLANGES, STIRRUPS
from shearxl.validation.trends import STUDY
from shearxl.workbooks.examples.example import FIBRES, SPAN, Example, case_of
from shearxl.workbooks.kit import Axis, Column, Series, bar_chart, new_book, scatter_chart, style

STUDY_BEAM: dict[str, Any] = {name: STUDY[name] for name in ("b", "h", "d", "a", "fy", "fc")}
STUDY_BEAM |= {"Asl": "3H40", "dosage": 60, "lf": 60, "df": 0.9}  # with the paper's 1 % of bars, flexure would govern
WITH_LINKS = {
    **{"b": 250, "h": 550, "d": 490, "a": 1500, "Asl": "8H25", "fy": 500, "fc": 50},
    **{"Asv": "H10@150", "dosage": 80, "lf": 60, "df": 0.75},
}
NAMES = ("b", "h", "d", *SPAN, "Asl", "fy", "fc", *FIBRES, *STIRRUPS, "stirrup_action", *FLANGES[:2])
OTHERS = (*FLANGES[2:], "Vf", "ff", "fct", "Ec", "db", "Es", "c", "m", "Scr")


def _charts(sheet: Example, room: range) -> None:
    sheet.unprinted("The charts' points")
    a, h = "=N(shear_span)", "=N(in_h)"
    outline = {"x": Column("Beam, x", [0, a, a, 0, 0], "0"), "y": Column("Beam, y", [0, 0, h, h, 0], "0")}
    sheet.table("outline", outline)
    ends = {
        "span": Column("Bars, x", [0, a], "0"),
        "bars": Column("Bars, y", "=N(in_h)-N(in_d)", "0"),
        "crack_x": Column("Crack, x", ["=N(x_foot)", "=zone_x"], "0"),
        "crack_y": Column("Crack, y", [0, "=zone_y"], "0"),
        "zone_x": Column("Plane, x", ["=IF(ISNUMBER(x_tip),a_eff,0)", "=N(x_tip)"], "0"),
        "zone_y": Column("Plane, y", ["=IF(ISNUMBER(x_tip),in_h,0)", "=IF(ISNUMBER(x_tip),in_h-dNA,0)"], "0"),
    }
    sheet.table("ends", ends)
    shares = {"Concrete": "N(V_concrete)", "Fibres": "N(V_fibres)", "Links": "N(Fst)+IF(ISNUMBER(Fst),N(Vs),0)"}
    columns = {name: Column(name, [f"={share}", 0], "0.0") for name, share in shares.items()}
    columns["Flexure"] = Column("Flexure", [0, "=N(V_flexure)"], "0.0")
    sheet.table("shares", {"mode": Column("Failure", ["Sliding", "Flexure"], look=style.WORDS)} | columns)
    at = sheet.cells
    lines = [
        Series("Beam", at("outline.x"), at("outline.y"), colour="A6A6A6"),
        Series("Bars", at("ends.span"), at("ends.bars"), "dashed", "404040"),
        Series("Crack", at("ends.crack_x"), at("ends.crack_y"), colour="D9730D"),
        Series("Uncracked", at("ends.zone_x"), at("ends.zone_y"), colour="1F5FA8"),
    ]
    bars = [Series(name, at("shares.mode"), at(f"shares.{name}")) for name in columns]
    bars[-1] = bars[-1]._replace(colour="A6A6A6")
    sheet.place(
        room,
        scatter_chart("The sliding plane, not to scale", Axis("From the support, mm"), Axis("Height, mm"), lines),
        bar_chart("Sliding against flexure", Axis("Shear, kN"), bars, stacked=True),
    )


def _sheet(book: Workbook, tab: str, example: str, beam: Mapping[str, Any], prefix: str = "") -> None:
    case = case_of(["segmental"], NAMES + OTHERS)
    run = case.runs["segmental"]
    steps = run.beam.steps
    beta = np.radians(run.beam.steps["beta"])
    case.declare(steps["S"] * np.sin(beta), "V_concrete", FORCE)  # the terms of Eq. 30
    case.declare(steps["Ff"] * np.cos(beta), "V_fibres", FORCE)
    for name, depth in (("x_foot", case.inputs["h"]), ("x_tip", steps["dNA"])):
        case.declare(steps["a_eff"] - depth / np.tan(beta), name, LENGTH)
    case.declare(run.beam.a, "shear_span", LENGTH)
    sheet = Example(book, tab, case, beam, prefix)
    sheet.start(
        "Shear strength by the segmental model",
        "Fibre concrete; rectangular, T and I sections. Model and equation numbers: Sturm, Visintin and Oehlers "
        "(2021).",
        example=f"Their own worked example, Appendix S4, is not available to us: this one is {example}.",
    )
    sheet.heading("Inputs (yellow cells)")
    sheet.ask(NAMES)
    sheet.results({"segmental": "Shear strength"}, '"Set by "&governs')
    room = sheet.charts(rows=13)
    sheet.heading("Other inputs, defaults that you may replace, and the model's range", new_page=True)
    sheet.ask(OTHERS)
    sheet.ranges()
    sheet.heading("Working", whole=False)
    sheet.columns()
    sheet.working(run)
    _charts(sheet, room)
    sheet.finish()


def build() -> Workbook:
    """The workbook with a sheet for the paper's study beam, and one for a beam with links."""
    book = new_book()
    _sheet(book, "Study beam", "the beam of their parametric study, with our bars and fibres", STUDY_BEAM)
    _sheet(book, "With links", "a beam of ours with links", WITH_LINKS, "two_")
    return book
