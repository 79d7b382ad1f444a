"""The workbook of an inverse analysis: the curve, and how well it fits the test."""

from pathlib import Path

import xlsxwriter

from shearxl import looks
from shearxl.core.units import FORCE, LENGTH, STRESS, System
from shearxl.looks import Pen
from shearxl.models.fe.inverse import Inverse
from shearxl.reports.fe.parts import LINE, add_chart, dots, write_points, write_title

CHART, CHART_ROWS = (690, 340), 18


def write_fit(found: Inverse, system: System, path: Path) -> None:
    (length, mm), (force, N), (stress, MPa) = (kind.unit(system) for kind in (LENGTH, FORCE, STRESS))
    prism = found.prism
    b, h, notch, span, knife = (LENGTH.show(size, system) for size in prism[:5])
    lines = {
        "tension_curve": found.text(system),
        "Prism": f"{b} wide and {h} deep, with a notch of {notch}, a span of {span} and knife {knife}",
        "Ec": STRESS.show(prism.Ec, system),
        "Orientation": f"{found.orientation:g}, which multiplies the stresses after cracking but not the fitted load",
        "Misfit": f"{found.misfit:.1%} of the greatest load (root mean square)",
    }
    rows = [*lines.items(), *(("Note", note) for note in found.notes)]
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        pen = Pen(book)
        sheet = pen.sheet("Inverse analysis")
        sheet.set_portrait()
        sheet.set_column(0, 0, 15)
        sheet.set_column(1, 1, 83)
        write_title(pen, sheet, "Tension curve from a notched beam")
        for row, (name, text) in enumerate(rows, start=3):
            sheet.set_row(row, 15 * (1 + len(text) // 85))
            pen.put(sheet, row, 0, name, pen.look(bold=True, valign="top"))
            pen.put(
                sheet, row, 1, text, pen.look(looks.WARNING if name == "Note" else {}, text_wrap=True, valign="top")
            )
        top, load = len(rows) + 4, prism.load_per_stress / N
        tables = (
            {f"Crack width [{length}]": found.curve.x / mm, f"Stress [{stress}]": found.curve.y / MPa},
            {f"Test: CMOD [{length}]": found.measured.x / mm, f"Test: load [{force}]": found.measured.y * load},
            {f"Fit: CMOD [{length}]": found.fitted.x / mm, f"Fit: load [{force}]": found.fitted.y * load},
        )
        curve, test, fit = (write_points(pen, sheet, top, 3 + 3 * i, table) for i, table in enumerate(tables))
        titles = "Tension curve", f"Crack width ({length})", f"Stress ({stress})"
        add_chart(pen, sheet, (top, 0), CHART, titles, curve | {"name": "Stress", "line": LINE})
        series = test | {"name": "Test"} | dots(looks.BAD["font_color"], 5), fit | {"name": "Fit", "line": LINE}
        titles = "The test and the fit", f"CMOD ({length})", f"Load ({force})"
        add_chart(pen, sheet, (top + CHART_ROWS, 0), CHART, titles, *series)
        sheet.print_area(0, 0, top + 2 * CHART_ROWS, 1)
