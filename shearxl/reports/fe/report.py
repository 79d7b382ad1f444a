"""A summary, and for each beam its strength, curve, cracks and working."""

import math
import re
import textwrap
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from shearxl import looks
from shearxl.core.status import Status
from shearxl.core.units import FORCE, LENGTH, System
from shearxl.looks import Pen
from shearxl.models.fe.analysis import Analysis
from shearxl.reports.fe.parts import LINE, add_chart, dots, write_points, write_title
from shearxl.reports.fe.picture import INCHES, crack_picture
from shearxl.working import HEADER, Line

WIDTHS = (17, 19, 7, 48, 42, 11)  # of the working's columns, in characters
NOTE_WIDTH = 70
PIXELS = 7 * sum(WIDTHS) + 5 * len(WIDTHS)
ROW = 20  # pixels
CHART_ROWS = 17
CURVE_COLUMN = len(WIDTHS) + 1
COLOURS = ("#9ECAE1", "#6BAED6", "#2171B5", "#08306B", "#2E8B57", "#E69F00", "#9467BD", "#8C564B", "#C00000")


class Study(NamedTuple):
    """One beam by one model. `V` and `V_test` are in the user's units, and NaN where there is none."""

    name: str
    model: str
    system: System
    V: float
    V_test: float
    status: Status
    note: str
    lines: list[Line]
    analysis: Analysis | None  # None if the inputs did not allow one


def summary_table(studies: Sequence[Study]) -> list[list[Any]]:
    """With a header, and None for no value."""
    system = studies[0].system
    (force, N), (length, mm) = FORCE.unit(system), LENGTH.unit(system)
    tested = any(study.V_test == study.V_test for study in studies)
    header = ["Beam", "Model", f"Strength [{force}]", f"Deflection at the strength [{length}]"]
    loads = [f"Web fails at [{force}]", f"Greatest shear [{force}]"]
    rows: list[list[Any]] = [[*header, *[f"Test [{force}]", "Test/model"] * tested, "Status", *loads, "Note"]]
    for name, model, _, V, V_test, status, note, _, analysis in studies:
        deflection, web, peak = (
            (analysis.failure.deflection / mm, analysis.web_failure.shear / N, analysis.peak.shear / N)
            if analysis and V == V
            else [math.nan] * 3
        )
        cells = [V, deflection, *[V_test, V_test / V] * tested, status.label, web, peak]
        rows.append([name, model, *(cell if cell == cell else None for cell in cells), note])
    return rows


def write_report(studies: Sequence[Study], path: Path, together: bool = False) -> None:
    """`together` charts all the curves under the summary, for analyses of one beam."""
    with looks.workbook(path, "Finite-element analysis") as pen:
        tabs = [_tab(number, study) for number, study in enumerate(studies, start=1)]
        summary = _write_summary(pen, studies, tabs) if len(studies) > 1 else None
        curves = [_write_study(pen, study, tab) for study, tab in zip(studies, tabs, strict=True)]
        if summary and together:
            series = [
                curve | {"name": tab.partition(" ")[2], "line": {"color": colour, "width": 1.75}}
                for curve, tab, colour in zip(curves, tabs, cycle(COLOURS[:: 1 if len(curves) > 2 else -5]))
                if curve
            ]
            summary.fit_to_pages(1, 1)
            add_chart(pen, summary, (len(studies) + 5, 0), (PIXELS, 22 * ROW), _titles(studies[0]), *series)


def _titles(study: Study) -> tuple[str, str, str]:
    title = "Load and deflection"
    if study.V != study.V:
        title += ", as far as the analysis went: this curve shows no strength"
    length, force = (kind.unit(study.system).label for kind in (LENGTH, FORCE))
    return title, f"Deflection under the load ({length})", f"Shear force ({force})"


def _tab(number: int, study: Study) -> str:
    """Excel takes 31 characters, and not all of them."""
    name = re.sub(r"[^\w.+-]+", " ", study.name).strip()[:16]
    return f"{number} {name} {study.model.removeprefix('fe_')}"[:31]


def _write_summary(pen: Pen, studies: Sequence[Study], tabs: Sequence[str]) -> Any:
    sheet, (header, *rows) = pen.sheet("Summary"), summary_table(studies)
    write_title(pen, sheet, "Finite-element analyses")
    sheet.set_column(0, len(header) - 2, 15)
    sheet.set_column(len(header) - 1, len(header) - 1, NOTE_WIDTH)
    sheet.set_row(3, 32)
    sheet.freeze_panes(4, 1)
    for column, heading in enumerate(header):
        pen.put(sheet, 3, column, heading, pen.look(looks.HEADER))
    for row, (cells, study, tab) in enumerate(zip(rows, studies, tabs, strict=True), start=4):
        sheet.set_row(row, 15 * max(len(textwrap.wrap(study.note, NOTE_WIDTH)), 1))
        sheet.write_url(row, 0, f"internal:'{tab}'!A1", string=study.name)
        for column, cell in enumerate(cells[1:], start=1):
            colour = looks.BY_STATUS[study.status] if header[column] == "Status" else {}
            look = pen.look(colour, looks.LEFT, num_format="0.00", text_wrap=True)
            pen.put(sheet, row, column, cell, look)
    return sheet


def _write_study(pen: Pen, study: Study, tab: str) -> dict[str, Any] | None:
    """Returns the series of its curve."""
    sheet, last = pen.sheet(tab), len(WIDTHS) - 1
    sheet.set_portrait()
    for column, width in enumerate(WIDTHS):
        sheet.set_column(column, column, width)
    write_title(pen, sheet, f"{study.name}: {study.model}")
    large = {"bold": True, "font_size": 13}
    strength = study.V if study.V == study.V else "no strength"
    pen.put(sheet, 3, 0, "Strength", pen.look(large))
    pen.put(sheet, 3, 1, strength, pen.look(large, num_format="0.0", align="right"))
    pen.put(sheet, 3, 2, FORCE.unit(study.system).label if study.V == study.V else "", pen.look(large))
    status = ": ".join(filter(None, (study.status.label, study.note)))
    banner = pen.look(looks.BY_STATUS[study.status], text_wrap=True, valign="vcenter")
    sheet.merge_range(4, 0, 4, last, "", banner)
    pen.put(sheet, 4, 0, f"Status {status}", banner)
    sheet.set_row(4, 15 * (1 + len(status) // sum(WIDTHS)) + 6)

    row, curve = 6, None
    if study.analysis:
        curve = _write_curve(pen, sheet, row, study, study.analysis)
        row = _insert_picture(sheet, row + CHART_ROWS + 1, study.analysis, study.system) + 1
        sheet.set_h_pagebreaks([row])
    for column, heading in enumerate(HEADER):
        pen.put(sheet, row, column, heading, pen.look(looks.HEADER))
    plain = pen.look(text_wrap=True, valign="top", align="left", bottom=1, bottom_color=looks.RULE)
    for place, line in enumerate(study.lines, start=row + 1):
        texts = (cell if isinstance(cell, str) else "" for cell in line)
        sheet.set_row(place, 15 * max(map(len, map(textwrap.wrap, texts, WIDTHS))) + 1)
        for column, cell in enumerate(line):
            pen.put(sheet, place, column, float(f"{cell:.6g}") if isinstance(cell, float) else cell, plain)
    sheet.print_area(0, 0, row + len(study.lines), last)
    return curve


def _write_curve(pen: Pen, sheet: Any, row: int, study: Study, analysis: Analysis) -> dict[str, Any]:
    """The points beside the printed page, and their chart on it."""
    (force, N), (length, mm) = FORCE.unit(study.system), LENGTH.unit(study.system)
    columns = {
        f"Deflection under the load [{length}]": analysis.deflection / mm,
        f"Deflection at midspan [{length}]": analysis.midspan / mm,
        f"Shear [{force}]": analysis.shear / N,
        f"Total load [{force}]": 2 * analysis.shear / N,
        f"Opening of the web [{length}]": analysis.opening / mm,
    }
    curve = write_points(pen, sheet, row, CURVE_COLUMN, columns, up=2)
    series = [curve | {"name": "Shear", "line": LINE}]
    marks = [("Strength", analysis.failure, looks.BAD["font_color"], "above")]
    if analysis.web_failure.shear < analysis.strength:
        marks.append(("The web fails", analysis.web_failure, looks.WARNING["font_color"], "below"))
    for place, (name, (deflection, shear), colour, side) in enumerate(marks if study.V == study.V else []):
        point = {f"{name}: deflection [{length}]": np.r_[deflection / mm], f"Shear [{force}]": np.r_[shear / N]}
        label = {"name": name, "data_labels": {"value": True, "position": side, "num_format": "0.0"}}
        series.append(write_points(pen, sheet, row, CURVE_COLUMN + 6 + 3 * place, point) | label | dots(colour, 7))
    add_chart(pen, sheet, (row, 0), (PIXELS - 10, CHART_ROWS * ROW), _titles(study), *series)
    return curve


def _insert_picture(sheet: Any, row: int, analysis: Analysis, system: System) -> int:
    """Returns the first row below the picture."""
    png, inches_high = crack_picture(analysis, system)
    scale = (PIXELS - 10) / (96 * INCHES)
    options = {"image_data": png, "x_scale": scale, "y_scale": scale, "description": "Cracks in half the beam"}
    sheet.insert_image(row, 0, "cracks.png", options)
    return row + math.ceil(96 * inches_high * scale / ROW)
