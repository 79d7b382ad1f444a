"""The Summary's chart, which suits the list: test against model, utilisation, or strength by beam."""

from typing import Any

import numpy as np

from shearxl.core.status import Status
from shearxl.lists.results import Outcome, ResultColumn
from shearxl.looks import GREY, RULE

COLOURS = ("#1F3864", "#E69F00", "#7F7F7F", "#CC79A7", "#56B4E9", "#D55E00")
MARKERS = ("circle", "diamond", "square", "triangle", "circle", "diamond")
MOST_POINTS = 2000
MOST_BARS = 60
HIGHEST = 3  # utilisation on the axis


def add_chart(book: Any, sheet: Any, row: int, width: int, outcome: Outcome, results: str) -> None:
    """Of the models that cover most of the list. It points at the results, so it follows their filter."""
    kinds = {column.kind for column in outcome.columns}
    kind = next(kind for kind in ("utilisation", "ratio", "strength") if kind in kinds)
    beams, size = outcome.beams, min(outcome.beams.size, MOST_POINTS)
    places = {column.name: place for place, column in enumerate(outcome.saved, start=len(beams.header))}
    drawn = [c for c in outcome.columns if c.kind == kind and any(cell is not None for cell in c.cells[:size])]
    if not drawn:
        return
    shown = sorted(drawn, key=lambda column: -column.run.count(Status.OK))[: len(COLOURS)]

    def cells(place: int) -> list[Any]:
        return [results, 1, place, size, place]

    bars = kind != "ratio" and size * len(shown) <= MOST_BARS
    chart = book.add_chart({"type": "column" if bars else "scatter" if kind == "ratio" else "line"})
    for column, colour, marker in zip(shown, COLOURS, MARKERS, strict=False):
        series: dict[str, Any] = {
            "name": _name(column),
            "values": cells(places[column.name]),
            "values_data": column.cells[:size],
        }
        if kind == "ratio":
            series["categories"] = cells(places[f"{column.run.model.id}_{outcome.unit}"])
            series["categories_data"] = [None if np.isnan(V) else V for V in column.run.V[:size].tolist()]
        elif beams.label_column is not None:
            series |= {"categories": cells(beams.label_column), "categories_data": beams.names[:size]}
        if bars:
            series |= {"fill": {"color": colour}, "gap": 80}
        else:
            paint = {"fill": {"color": colour}, "border": {"color": colour}}
            series |= {"line": {"none": True}, "marker": {"type": marker, "size": 4} | paint}
        chart.add_series(series)

    titles = {"utilisation": "Utilisation", "ratio": "Test/model", "strength": f"Shear strength ({outcome.unit})"}
    limits = [f"{len(shown)} of {len(drawn)} models"] * (len(shown) < len(drawn))
    limits += [f"first {size:,} beams"] * (size < beams.size)
    meaning = {"utilisation": ": a beam below 1 may fail another rule", "ratio": ": below 1 is unsafe", "strength": ""}[
        kind
    ]
    title = titles[kind] + meaning + (f" ({', '.join(limits)})" if limits else "")
    font = {"size": 10, "bold": False, "color": GREY}
    grid = {"visible": True, "line": {"color": RULE}}
    chart.set_title({"name": title, "name_font": {"size": 12}})
    across = f"Model's strength ({outcome.unit})" if kind == "ratio" else "Beam"
    chart.set_x_axis({"name": across, "name_font": font, "num_format": "General"})
    chart.set_y_axis(
        {"name": titles[kind], "name_font": font, "min": 0, "num_format": "General", "major_gridlines": grid}
        | ({"max": HIGHEST} if kind == "utilisation" and _runs_off(shown) else {})
    )
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": width, "height": 380})
    sheet.insert_chart(row, 0, chart, {"description": title})


def _runs_off(columns: list[ResultColumn]) -> bool:
    return any(cell and cell > HIGHEST for column in columns for cell in column.cells[:MOST_POINTS])


def _name(column: ResultColumn) -> str:
    return f"{column.run.model.id} ({column.run.basis})"
