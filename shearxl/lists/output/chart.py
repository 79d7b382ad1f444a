"""The workbook's charts. They point at the sheet Results, so they follow its filter."""

from typing import Any

from shearxl.core.status import Status
from shearxl.lists.results.columns import ESTIMATE, Outcome
from shearxl.looks import GREY, NAVY, RULE
from shearxl.page import Page

COLOURS = (NAVY, "#E69F00", "#7F7F7F", "#CC79A7", "#56B4E9", "#D55E00")
MARKERS = ("circle", "diamond", "square", "triangle", "circle", "diamond")
MOST_POINTS = 2000
MOST_RANGES = 100
HIGHEST = 3  # utilisation on the axis
ROWS = 16  # that a chart covers, at 20 pixels each


def draw_ranges(page: Page, outcome: Outcome) -> None:
    """Each beam's estimate, between its low and high values."""
    size = min(outcome.beams.size, MOST_RANGES)
    chart = page.pen.book.add_chart({"type": "line"})
    for name, step in (("High", "_high"), ("Estimate", ""), ("Low", "_low")):
        look = ("long_dash", GREY) if step else ("circle", NAVY)
        points = _points(outcome, f"{ESTIMATE}{step}_{outcome.unit}", size, *look)
        chart.add_series({"name": name} | points)
    chart.set_high_low_lines({"line": {"color": GREY}})
    title = "Estimated strength, and the range of 9 in 10 like tests" + _first(size, outcome)
    _place(page, chart, title, "Beam", {"name": f"Strength ({outcome.unit})"})


def draw_models(page: Page, outcome: Outcome) -> None:
    """Utilisation by beam, or else test/model against strength, for the models that cover most of the list."""
    drawn = [c for c in outcome.columns if c.kind == "utilisation"] or [c for c in outcome.columns if c.kind == "ratio"]
    if not drawn:
        return
    is_ratio, size = drawn[0].kind == "ratio", min(outcome.beams.size, MOST_POINTS)
    shown = sorted(drawn, key=lambda column: -column.run.count(Status.OK))[: len(COLOURS)]
    chart = page.pen.book.add_chart({"type": "scatter" if is_ratio else "line"})
    for column, colour, marker in zip(shown, COLOURS, MARKERS, strict=False):
        series = _points(outcome, column.name, size, marker, colour)
        if is_ratio:
            series["categories"] = _cells(outcome, f"{column.run.model.id}_{outcome.unit}", size)
        chart.add_series(series | {"name": f"{column.run.model.id} ({column.run.basis})"})
    limits = _first(size, outcome) + f", for {len(shown)} of {len(drawn)} models" * (len(shown) < len(drawn))
    if is_ratio:
        across = f"Model's strength ({outcome.unit})"
        _place(page, chart, f"Test/model{limits}: below 1 is unsafe", across, {"name": "Test/model"})
    else:
        runs_off = any(cell and cell > HIGHEST for column in shown for cell in column.cells[:size])
        axis = {"name": "Utilisation", "max": HIGHEST if runs_off else None}
        _place(page, chart, f"Utilisation{limits}: a beam below 1 may fail another rule", "Beam", axis)


def _first(size: int, outcome: Outcome) -> str:
    return f" (first {size:,} beams)" if size < outcome.beams.size else ""


def _cells(outcome: Outcome, name: str, size: int) -> list[Any]:
    place = len(outcome.beams.header) + [column.name for column in outcome.saved].index(name)
    return ["Results", 1, place, size, place]


def _points(outcome: Outcome, name: str, size: int, marker: str, colour: str) -> dict[str, Any]:
    """A column's values by beam. A storey's column just before the marks becomes a second line of labels."""
    paint = {
        "type": marker,
        "size": 7 if size <= MOST_RANGES else 4,
        "fill": {"color": colour},
        "border": {"none": True},
    }
    series = {"values": _cells(outcome, name, size), "line": {"none": True}, "marker": paint}
    beams = outcome.beams
    if beams.label:
        last = beams.columns.index(beams.label)
        series["categories"] = [
            "Results",
            1,
            last - (last > 0 and beams.columns[last - 1].role == "storey"),
            size,
            last,
        ]
    return series


def _place(page: Page, chart: Any, title: str, across: str, up: dict[str, Any]) -> None:
    axis = {"name_font": {"size": 10, "bold": False, "color": GREY}, "num_format": "General"}
    chart.set_title({"name": title, "name_font": {"size": 12}})
    chart.set_x_axis(axis | {"name": across})
    chart.set_y_axis(axis | up | {"min": 0, "major_gridlines": {"visible": True, "line": {"color": RULE}}})
    chart.set_legend({"position": "right"})
    chart.set_size({"width": round(7 * sum(page.widths)), "height": 20 * ROWS})
    page.sheet.insert_chart(page.row, 0, chart, {"description": title, "y_offset": 10})
    page.row += ROWS + 1
