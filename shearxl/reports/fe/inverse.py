"""The workbook of an inverse analysis: the curve, and how well it fits each specimen."""

from pathlib import Path

from shearxl import looks
from shearxl.core.units import FORCE, LENGTH, MODULUS, STRESS, System
from shearxl.inputs.bending_test import GAUGES
from shearxl.models.fe.inverse import Inverse, curve_text, described
from shearxl.reports.fe.parts import LINE, add_chart, dots, write_points, write_title

CHART, CHART_ROWS = (690, 340), 18
COLOURS = (looks.BAD["font_color"], looks.GREEN, "#B8860B", looks.PLUM, "#007C91", looks.GREY)


def _lines(found: Inverse, system: System) -> list[tuple[str, str]]:
    several = len(found.fits) > 1
    lines = [
        ("tension_curve", curve_text(found.curve, system)),
        ("Test", described(found, system) + f" The curve is the mean of {len(found.fits)} specimens." * several),
        ("Orientation", f"{found.orientation:g}, which multiplies the stresses after cracking but not the fitted load"),
    ]
    for fit in found.fits:
        text = (
            f"{fit.misfit:.1%} of the greatest load (root mean square), with Ec = {MODULUS.show(fit.prism.Ec, system)}"
        )
        lines.append((fit.name, f"{curve_text(fit.curve, system)}\nMisfit {text}") if several else ("Misfit", text))
    return [*lines, *(("Note", note) for note in found.notes)]


def write_fit(found: Inverse, system: System, path: Path) -> None:
    """One sheet, with a chart of the tension curve and one of the tests beside their fits."""
    (length, mm), (force, N), (stress, MPa) = (kind.unit(system) for kind in (LENGTH, FORCE, STRESS))
    gauge, rows = GAUGES[found.test], _lines(found, system)
    with looks.workbook(path, "Tension curve from a bending test") as pen:
        sheet = pen.sheet("Inverse analysis")
        sheet.set_portrait()
        sheet.set_column(0, 0, 15)
        sheet.set_column(1, 1, 83)
        write_title(pen, sheet, "Tension curve from a bending test")
        for row, (name, text) in enumerate(rows, start=3):
            sheet.set_row(row, 15 * sum(1 + len(line) // 85 for line in text.splitlines()))
            pen.put(sheet, row, 0, name, pen.look(bold=True, valign="top"))
            colours = looks.WARNING if name == "Note" else {}
            pen.put(sheet, row, 1, text, pen.look(colours, text_wrap=True, valign="top"))
        top = len(rows) + 4
        table = {f"Crack width [{length}]": found.curve.x / mm, f"Stress [{stress}]": found.curve.y / MPa}
        curve = write_points(pen, sheet, top, 3, table) | {"name": "Stress", "line": LINE}
        titles = "Tension curve", f"Crack width ({length})", f"Stress ({stress})"
        add_chart(pen, sheet, (top, 0), CHART, titles, curve)
        series: list[dict[str, object]] = []
        for index, fit in enumerate(found.fits):
            number = f" {index + 1}" if len(found.fits) > 1 else ""
            colour = COLOURS[index % len(COLOURS)]
            drawn = (
                (f"Test{number}", fit.measured, dots(colour, 5)),
                (f"Fit{number}", fit.fitted, {"line": LINE | ({"color": colour} if number else {})}),
            )
            for name, points, style in drawn:
                load = points.y * fit.prism.load_per_stress / N
                table = {f"{name}: {gauge} [{length}]": points.x / mm, f"{name}: load [{force}]": load}
                series.append(write_points(pen, sheet, top, 6 + 3 * len(series), table) | {"name": name} | style)
        titles = "The test and the fit", f"{gauge[0].upper()}{gauge[1:]} ({length})", f"Load ({force})"
        add_chart(pen, sheet, (top + CHART_ROWS, 0), CHART, titles, *series)
        sheet.print_area(0, 0, top + 2 * CHART_ROWS, 1)
